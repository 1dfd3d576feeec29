//! How an analyser's table formats its values.

use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::escapes::{Escapes, unescape};
use crate::notation::number::{byte, has_letter, is_digits, marked, value};
use crate::notation::text::trim;

/// The radix that the analyser was set to. It is the same for every row.
#[derive(Clone, Copy)]
pub(super) enum Spelling {
    Marked,
    Bare(u32),
    Characters,
}

impl Spelling {
    /// `None` if the values could be numbers or characters.
    pub fn of<'a>(values: impl Iterator<Item = &'a str> + Clone) -> Option<Self> {
        let cells = || values.clone().map(trim);
        let is_long_number = |cell: &str| cell.len() > 1 && is_digits(cell, 16);
        if cells()
            .next()
            .is_none_or(|cell| marked_value(cell).is_some())
        {
            Some(Self::Marked)
        } else if cells().any(|cell| is_long_number(cell) && has_letter(cell)) {
            Some(Self::Bare(16))
        } else if cells().any(is_long_number) {
            Some(Self::Bare(10))
        } else if cells().all(|cell| is_digits(cell, 10)) {
            None
        } else {
            Some(Self::Characters)
        }
    }

    pub fn read(self, cell: &str) -> Result<u8, BytesRefusal> {
        let number = match self {
            Self::Marked => marked_value(trim(cell)),
            Self::Bare(radix) => value(trim(cell), radix),
            Self::Characters => character(cell),
        };
        byte(
            number.ok_or_else(|| BytesRefusal::naming(cell, Reason::NotAByte))?,
            cell,
        )
    }
}

/// `0x58`, `X (0x58)` or `0b 0101 1000`.
fn marked_value(cell: &str) -> Option<u32> {
    match cell
        .strip_suffix(')')
        .and_then(|cell| cell.rsplit_once('('))
    {
        Some((_, hex)) => marked(hex),
        None if cell.starts_with("0b") => marked(&cell.replace(' ', "")),
        None => marked(cell),
    }
}

/// Logic 1 writes `'254'`, `' '` and `COMMA`, and Logic 2 writes `\xFE`.
fn character(cell: &str) -> Option<u32> {
    let cell = if cell == " " { cell } else { trim(cell) };
    let bytes = match cell {
        "COMMA" => vec![b','],
        "' '" => vec![b' '],
        "\\" => vec![b'\\'],
        _ if cell.len() > 2 && cell.starts_with('\'') => {
            return value(cell[1..].strip_suffix('\'')?, 10);
        }
        _ => unescape(cell, Escapes::Common).ok()?,
    };
    match bytes[..] {
        [byte] => Some(byte.into()),
        _ => None,
    }
}
