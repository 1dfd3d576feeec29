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
    /// A letter that the ROM lacks. When no slot is left, it shows as the code `plain`, or else as `capital`.
    Letter {
        letter: char,
        dots: Glyph,
        plain: Option<u8>,
        capital: Option<u8>,
    },
}

/// The priority for getting a slot, highest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rank {
    Picture,
    LetterWithoutPlainForm,
    LetterWithPlainForm,
    /// A small Cyrillic or Greek letter whose capital is in the ROM.
    LetterWithCapital,
}

impl Rank {
    /// Whether it can still be read when it gets no slot.
    pub(super) fn has_stand_in(self) -> bool {
        matches!(self, Self::LetterWithPlainForm | Self::LetterWithCapital)
    }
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
        let (dots, plain) = match letters::find(character)? {
            LetterForm::LooksLike(other) => match Self::of(*other, device)? {
                Self::Letter { dots, plain, .. } => (dots, plain),
                code => return Some(code),
            },
            LetterForm::Own(letter) => (
                letter.dots(device),
                letter.plain.and_then(|plain| code_of(plain, device.rom)),
            ),
        };
        Some(Self::Letter {
            letter: character,
            dots,
            plain,
            capital: capital_of(character, device.rom),
        })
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
                dots,
                plain,
                capital,
                ..
            } => Some(match (plain, capital) {
                (Some(_), _) => (dots, Rank::LetterWithPlainForm),
                (None, Some(_)) => (dots, Rank::LetterWithCapital),
                (None, None) => (dots, Rank::LetterWithoutPlainForm),
            }),
        }
    }

    /// The code to show when the tile gets no slot.
    pub fn fallback(self) -> u8 {
        match self {
            Self::Code(code) => code,
            Self::Letter { plain, capital, .. } => plain.or(capital).unwrap_or(b'?'),
            Self::Picture(_) => b'?',
        }
    }
}

/// The ROM's code for a character, or for its look-alike.
fn code_of(character: char, rom: Rom) -> Option<u8> {
    rom.code(character)
        .or_else(|| match letters::find(character)? {
            LetterForm::LooksLike(other) => code_of(*other, rom),
            LetterForm::Own(_) => None,
        })
}

/// The ROM's code for the capital of a small Greek or Cyrillic letter.
fn capital_of(letter: char, rom: Rom) -> Option<u8> {
    let capital = match letter {
        // Greek drops its accents in capitals.
        'ΐ' | 'ά'..='ώ' => letter.nfd().next()?.to_uppercase(),
        'а'..='џ' | 'ґ' => letter.to_uppercase(),
        _ => return None,
    };
    code_of(capital.last()?, rom)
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
        match voiced_kana(character, device.rom).or_else(|| spelled_out(character, device)) {
            Some(tiles) => tiles.into_iter().for_each(|tile| take(Ok(tile))),
            None => take(Err(character)),
        }
    }
}

/// Voiced katakana take two cells: the letter, then its mark.
fn voiced_kana(character: char, rom: Rom) -> Option<Vec<Tile>> {
    let codes = character.nfd().map(|part| rom.code(part));
    codes.map(|code| code.map(Tile::Code)).collect()
}

/// What a compatibility form such as `℃` stands for, if all of that can be drawn.
fn spelled_out(character: char, device: &Device) -> Option<Vec<Tile>> {
    // 10⁴ must not show as 104.
    if matches!(character, '⁰' | '⁴'..='⁹') {
        return None;
    }
    let mut tiles = Vec::new();
    for part in character.nfkc() {
        match Tile::of(part, device) {
            Some(tile) => tiles.push(tile),
            None => tiles.extend(voiced_kana(part, device.rom)?),
        }
    }
    Some(tiles)
}
