//! What a cell is to show, before any slot is chosen.

use unicode_normalization::UnicodeNormalization;

use super::letters::{self, LetterForm};
use crate::protocol::{Device, Glyph, Rom};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tile {
    /// A character of the ROM, or a slot by its number.
    Code(u8),
    /// A cell of a glyph, a bar or a big digit.
    Picture(Glyph),
    /// A letter that the ROM lacks. `plain` is the code to show when no slot is left.
    Letter {
        letter: char,
        dots: Glyph,
        plain: Option<u8>,
    },
}

/// The priority for getting a slot, highest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rank {
    Picture,
    LetterWithoutPlainForm,
    LetterWithPlainForm,
}

impl Rank {
    pub const ALL: [Self; 3] = [
        Self::Picture,
        Self::LetterWithoutPlainForm,
        Self::LetterWithPlainForm,
    ];
}

impl Tile {
    pub const BLANK: Self = Self::Code(b' ');
    pub const UNKNOWN: Self = Self::Code(b'?');
    /// It fills a field that can't show its value.
    pub(super) const DASH: Self = Self::Code(b'-');

    /// An empty cell takes no slot, nor does a full one where the ROM has a block.
    pub fn picture(dots: Glyph, rom: Rom) -> Self {
        match dots {
            Glyph::BLANK => Self::BLANK,
            Glyph::FULL => rom.code('█').map_or(Self::Picture(dots), Self::Code),
            _ => Self::Picture(dots),
        }
    }

    /// The ROM's own character, else its look-alike, else our drawing of it.
    pub fn of(character: char, device: &Device) -> Option<Self> {
        if let Some(code) = device.rom.code(character) {
            return Some(Self::Code(code));
        }
        match letters::find(character)? {
            LetterForm::LooksLike(other) => Some(match Self::of(*other, device)? {
                Self::Letter { dots, plain, .. } => Self::Letter {
                    letter: character,
                    dots,
                    plain,
                },
                code => code,
            }),
            LetterForm::Own(letter) => Some(Self::Letter {
                letter: character,
                dots: letter.dots(device),
                plain: match letter.plain.and_then(|plain| Self::of(plain, device)) {
                    Some(Self::Code(code)) => Some(code),
                    _ => None,
                },
            }),
        }
    }

    /// Whether the tile needs no slot assigned.
    pub fn is_code(&self) -> bool {
        matches!(self, Self::Code(_))
    }

    /// The dots that need a slot, and their priority.
    pub fn claim(self) -> Option<(Glyph, Rank)> {
        match self {
            Self::Code(_) => None,
            Self::Picture(dots) => Some((dots, Rank::Picture)),
            Self::Letter {
                dots, plain: None, ..
            } => Some((dots, Rank::LetterWithoutPlainForm)),
            Self::Letter { dots, .. } => Some((dots, Rank::LetterWithPlainForm)),
        }
    }

    /// The code to show when the tile gets no slot.
    pub fn fallback(self) -> u8 {
        match self {
            Self::Code(code)
            | Self::Letter {
                plain: Some(code), ..
            } => code,
            _ => b'?',
        }
    }
}

/// The cells that a text takes. A character that can't be drawn comes back as the error, in its place.
pub fn tiles(text: &str, device: &Device) -> Vec<Result<Tile, char>> {
    let mut cells = Vec::with_capacity(text.len());
    each_cell(text, device, |cell| cells.push(cell));
    cells
}

/// Like `tiles`, but passes the cells to `take` one at a time.
pub(super) fn each_cell(text: &str, device: &Device, mut take: impl FnMut(Result<Tile, char>)) {
    if device.rom.is_plain(text) {
        text.bytes().for_each(|code| take(Ok(Tile::Code(code))));
        return;
    }
    for character in text.nfc() {
        if let Some(tile) = Tile::of(character, device) {
            take(Ok(tile));
            continue;
        }
        // Voiced katakana take two cells: the letter, then its mark.
        let parts = character.nfd().map(|part| device.rom.code(part));
        match parts.collect::<Option<Vec<u8>>>() {
            Some(codes) => codes
                .into_iter()
                .for_each(|code| take(Ok(Tile::Code(code)))),
            None => take(Err(character)),
        }
    }
}
