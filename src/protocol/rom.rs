//! The character ROMs: Unicode to codes, and codes to dots.

use std::collections::HashMap;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::Glyph;

#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize, PartialEq, Eq, Hash)]
pub enum Rom {
    #[default]
    Japanese,
    European,
    Cyrillic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("The {rom:?} ROM has no \"{character}\" (U+{:04X}). {}", u32::from(*.character), self.remedy())]
pub struct MissingCharacter {
    pub rom: Rom,
    pub character: char,
}

impl MissingCharacter {
    fn remedy(self) -> String {
        match Rom::ALL
            .into_iter()
            .find(|rom| rom.code(self.character).is_some())
        {
            Some(other) => format!(
                "Draw it as a glyph, or choose the {other:?} ROM if your display has that one."
            ),
            None => "Draw it as a glyph, or use another character.".to_owned(),
        }
    }
}

struct RomTable {
    dots: [Glyph; 256],
    characters: [char; 256],
    codes: HashMap<char, u8>,
    /// For each UTF-8 byte, whether it is a whole character whose ROM code is that same byte.
    is_own_code: [bool; 256],
}

impl RomTable {
    fn parse(source: &str) -> Option<Self> {
        let mut table = Self {
            dots: [Glyph::BLANK; 256],
            characters: [' '; 256],
            codes: HashMap::new(),
            is_own_code: [false; 256],
        };
        for line in source.lines().filter(|line| !line.starts_with("//")) {
            let mut words = line.split_ascii_whitespace();
            let code = u8::from_str_radix(words.next()?, 16).ok()?;
            let rows: Vec<u32> = words
                .by_ref()
                .take(Glyph::HEIGHT)
                .map(Glyph::parse_row)
                .collect::<Option<_>>()?;
            let characters: Vec<char> = words.map(parse_character).collect::<Option<_>>()?;
            table.dots[usize::from(code)] = Glyph::from_rows(&rows).ok()?;
            table.characters[usize::from(code)] = characters
                .first()
                .copied()
                .unwrap_or(char::REPLACEMENT_CHARACTER);
            table
                .codes
                .extend(characters.into_iter().map(|character| (character, code)));
        }
        for code in 0..0x80_u8 {
            table.is_own_code[usize::from(code)] =
                code.is_ascii_control() || table.characters[usize::from(code)] == char::from(code);
        }
        Some(table)
    }
}

/// Parses a character of an asset file, written as itself or as `U+00B0`.
pub fn parse_character(word: &str) -> Option<char> {
    match word.strip_prefix("U+") {
        Some(number) => char::from_u32(u32::from_str_radix(number, 16).ok()?),
        None => word.parse().ok(),
    }
}

impl Rom {
    pub const ALL: [Self; 3] = [Self::Japanese, Self::European, Self::Cyrillic];

    fn table(self) -> &'static RomTable {
        static TABLES: [OnceLock<RomTable>; 3] = [const { OnceLock::new() }; 3];
        let source = match self {
            Self::Japanese => include_str!("../../assets/roms/japanese.txt"),
            Self::European => include_str!("../../assets/roms/european.txt"),
            Self::Cyrillic => include_str!("../../assets/roms/cyrillic.txt"),
        };
        TABLES[self as usize].get_or_init(|| {
            RomTable::parse(source).expect("the embedded ROMs are checked by a test")
        })
    }

    pub fn dots(self, code: u8) -> Glyph {
        self.table().dots[usize::from(code)]
    }

    /// What a code shows. The glyph slots are U+0000 to U+0007.
    pub fn character(self, code: u8) -> char {
        if usize::from(code) < Glyph::SLOTS {
            char::from(code)
        } else {
            self.table().characters[usize::from(code)]
        }
    }

    /// The text that encodes to these codes, as far as one exists. Control characters are kept.
    pub fn decode(self, codes: &[u8]) -> String {
        codes
            .iter()
            .map(|&code| {
                if code < 0x10 {
                    char::from(code)
                } else {
                    self.character(code)
                }
            })
            .collect()
    }

    /// Like `decode`, for what `encode_data` gives.
    pub fn decode_data(self, codes: &[u8]) -> String {
        let character = |&code: &u8| match code {
            ..0x10 | b' '..=b'~' => char::from(code),
            _ => self.character(code),
        };
        codes.iter().map(character).collect()
    }

    /// Some ASCII characters have no code: the Japanese ROM has an arrow in place of the tilde.
    pub fn code(self, character: char) -> Option<u8> {
        let table = self.table();
        match u8::try_from(character) {
            Ok(code) if table.is_own_code[usize::from(code)] => Some(code),
            _ => table.codes.get(&character).copied(),
        }
    }

    /// Like `code`, for what `encode_data` takes.
    pub fn data_code(self, character: char) -> Option<u8> {
        if character.is_ascii() {
            Some(character as u8)
        } else {
            self.code(character)
        }
    }

    /// Whether a text's UTF-8 bytes are also its ROM codes. This test is fast, and most texts pass it.
    pub fn is_plain(self, text: &str) -> bool {
        let is_own_code = &self.table().is_own_code;
        text.bytes().all(|byte| is_own_code[usize::from(byte)])
    }

    /// Every character that has a code, in no order. Several characters may share one code.
    pub fn characters(self) -> impl Iterator<Item = char> {
        self.table().codes.keys().copied()
    }

    /// The characters that can be typed, each with its code.
    pub fn repertoire(self) -> impl Iterator<Item = (u8, char)> {
        let shown = (0x10..=0xFF).map(move |code| (code, self.character(code)));
        shown.filter(move |&(code, character)| self.code(character) == Some(code))
    }

    /// The codes that show a text.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, MissingCharacter> {
        self.encode_with(text, Self::code)
    }

    /// For customer data and keys. A program reads those and the display never shows them, so all ASCII stays ASCII.
    pub fn encode_data(self, text: &str) -> Result<Vec<u8>, MissingCharacter> {
        self.encode_with(text, Self::data_code)
    }

    fn encode_with(
        self,
        text: &str,
        code_of: fn(Self, char) -> Option<u8>,
    ) -> Result<Vec<u8>, MissingCharacter> {
        if self.is_plain(text) {
            return Ok(text.as_bytes().to_vec());
        }
        let mut codes = Vec::with_capacity(text.len());
        for character in text.nfc() {
            match code_of(self, character) {
                Some(code) => codes.push(code),
                // Voiced katakana take two cells: the letter, then its mark.
                None => {
                    let missing = MissingCharacter {
                        rom: self,
                        character,
                    };
                    for part in character.nfd() {
                        codes.push(code_of(self, part).ok_or(missing)?);
                    }
                }
            }
        }
        Ok(codes)
    }
}
