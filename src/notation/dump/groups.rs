//! What follows the offset on one line of a dump.

use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::escapes::{Escapes, unescape};
use crate::notation::number::{hex_pairs, value};
use crate::notation::text::{is_space, split_while, trim, trim_start};

/// `xxd` writes 256 bytes a line at most. With a limit, the search for the characters takes linear time.
const MAX_LINE_BYTES: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum DumpFormat {
    /// `hexdump -C`, which widens a gap in the middle.
    HexBytes,
    /// `xxd`, and `od -tx1`.
    BigEndian,
    /// BSD's `od -tx1`.
    PaddedHex,
    /// Plain `hexdump`, `od -x` and `xxd -e`.
    LittleEndian,
    /// `od -b`.
    OctalBytes,
    /// Plain `od`.
    OctalWords,
    /// `od -tu1`.
    PaddedDecimal,
    /// `od -td1`.
    SignedDecimal,
    /// `od -c`.
    Characters,
    /// `xxd -b`.
    Binary,
}

pub(super) struct Groups {
    pub bytes: Vec<u8>,
    /// How many bytes the first group holds.
    pub width: usize,
    /// Whether the line ends with the same bytes as characters.
    pub has_characters: bool,
}

impl DumpFormat {
    pub const ALL: [Self; 10] = [
        Self::PaddedHex,
        Self::HexBytes,
        Self::BigEndian,
        Self::LittleEndian,
        Self::OctalBytes,
        Self::OctalWords,
        Self::PaddedDecimal,
        Self::SignedDecimal,
        Self::Characters,
        Self::Binary,
    ];

    /// The spaces that BSD's `od` adds after the offset. `None` if it never prints this format.
    pub fn margin_on_bsd(self) -> Option<&'static str> {
        match self {
            Self::Characters => Some(" "),
            Self::PaddedHex
            | Self::LittleEndian
            | Self::OctalBytes
            | Self::OctalWords
            | Self::PaddedDecimal => Some("  "),
            _ => None,
        }
    }

    /// The bytes of a group after `gap` spaces. A wider gap means padded decimal, but some tools also
    /// indent the first group of their hex.
    fn read(self, group: &str, gap: usize, indent: usize) -> Option<Vec<u8>> {
        let low_byte_first = || Some(hex_pairs(group)?.into_iter().rev().collect());
        let byte = |radix| Some(vec![u8::try_from(value(group, radix)?).ok()?]);
        let is_padded_to =
            |width| gap + group.len() == width && (group == "0" || !group.starts_with('0'));
        match (self, group.len()) {
            (Self::HexBytes, 2) if gap <= 2 + indent => hex_pairs(group),
            (Self::PaddedHex, 2) if gap == 2 => hex_pairs(group),
            (Self::BigEndian, _) if gap <= 1 + indent => hex_pairs(group),
            (Self::LittleEndian, 4 | 8 | 16) if gap == 1 => low_byte_first(),
            (Self::LittleEndian, 4) if gap == 4 => low_byte_first(),
            (Self::OctalBytes, 3) if gap == 1 => byte(8),
            (Self::OctalWords, 6) if gap <= 2 => {
                Some(u16::try_from(value(group, 8)?).ok()?.to_le_bytes().to_vec())
            }
            (Self::PaddedDecimal, _) if is_padded_to(4) => byte(10),
            (Self::SignedDecimal, _) if is_padded_to(5) => {
                Some(vec![group.parse::<i8>().ok()?.cast_unsigned()])
            }
            (Self::Binary, 8) if gap == 1 => byte(2),
            _ => None,
        }
    }
}

pub(super) fn read_groups(line: &str, format: DumpFormat) -> Result<Groups, BytesRefusal> {
    if line.len() > MAX_LINE_BYTES {
        return Err(BytesRefusal::naming(trim_start(line), Reason::NotInDump));
    }
    if format == DumpFormat::Characters {
        return read_characters(line);
    }
    let mut groups = Groups {
        bytes: Vec::new(),
        width: 0,
        has_characters: false,
    };
    let mut rest = line;
    while !trim(rest).is_empty() {
        // Some tools put a dash in the middle of the line.
        let is_gap = |next| {
            is_space(next)
                || (next == '-' && format == DumpFormat::HexBytes && groups.bytes.len() == 8)
        };
        let (gap, after) = split_while(rest, is_gap);
        let gap = gap.chars().count();
        if gap > 1 && !groups.bytes.is_empty() && shows(rest, &groups.bytes) {
            groups.has_characters = true;
            break;
        }
        let (group, after) = split_while(after, |next| {
            !is_space(next) && (next != '-' || format != DumpFormat::HexBytes)
        });
        let bytes = format.read(group, gap, usize::from(groups.bytes.is_empty()));
        // Only the last group may be narrower than the first.
        let fits = |bytes: &Vec<u8>| {
            groups.width == 0
                || (bytes.len() <= groups.width && groups.bytes.len().is_multiple_of(groups.width))
        };
        let bytes = bytes
            .filter(fits)
            .ok_or_else(|| BytesRefusal::naming(trim_start(rest), Reason::NotInDump))?;
        groups.width = groups.width.max(bytes.len());
        groups.bytes.extend(bytes);
        rest = after;
    }
    Ok(groups)
}

/// Whether the column of characters shows these bytes. Spaces don't count, since editors trim them.
fn shows(column: &str, bytes: &[u8]) -> bool {
    let matches = |column: &str| {
        let mut characters = column.chars().filter(|next| !is_space(*next));
        let is_shown = |byte: &u8| match characters.next() {
            Some(character) if byte.is_ascii_graphic() => character == char::from(*byte),
            Some(character) => character == '.' || !character.is_ascii(),
            None => false,
        };
        bytes.iter().filter(|byte| **byte != b' ').all(is_shown) && characters.next().is_none()
    };
    let column = trim(column);
    let inside = |open, close| column.strip_prefix(open)?.strip_suffix(close);
    matches(column) || inside('|', '|').or(inside('>', '<')).is_some_and(matches)
}

/// Fields of four columns, each with a character, an escape or three octal digits.
fn read_characters(line: &str) -> Result<Groups, BytesRefusal> {
    let mut bytes = Vec::new();
    let mut rest = line;
    while !rest.is_empty() {
        let unfit = || BytesRefusal::naming(trim_start(line), Reason::NotInDump);
        let (field, after) = rest.split_at_checked(4).ok_or_else(unfit)?;
        let byte = match field.as_bytes() {
            [b' ', b' ', b' ', character] => Some(*character),
            [b' ', b' ', b'\\', _] => unescape(&field[2..], Escapes::Common)
                .ok()
                .and_then(|bytes| bytes.first().copied()),
            // A printable character is never written in octal.
            [b' ', ..] => value(&field[1..], 8)
                .and_then(|code| u8::try_from(code).ok())
                .filter(|code| !code.is_ascii_graphic()),
            _ => None,
        };
        bytes.push(byte.ok_or_else(unfit)?);
        rest = after;
    }
    Ok(Groups {
        bytes,
        width: 1,
        has_characters: false,
    })
}
