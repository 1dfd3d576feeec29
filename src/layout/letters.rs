//! The letters that a ROM may lack, read from `assets/letters.txt`.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::emulator::Emulator;
use crate::protocol::{Device, DisplayType, Glyph, Rom, parse_character};

static LETTERS: LazyLock<HashMap<char, LetterForm>> = LazyLock::new(|| {
    let lines = include_str!("../../assets/letters.txt").lines();
    lines
        .filter(|line| !line.is_empty() && !line.starts_with("//"))
        .map(|line| parse(line).expect("the embedded letters are checked by a test"))
        .collect()
});

pub(super) enum LetterForm {
    LooksLike(char),
    Own(Letter),
}

pub(super) struct Letter {
    /// The letter without its accent.
    pub plain: Option<char>,
    /// The baseline is row 7, and a descender may use row 8.
    eight_rows: Glyph,
    /// For displays that have no row for a descender.
    seven_rows: Glyph,
}

impl Letter {
    pub fn dots(&self, device: &Device) -> Glyph {
        match (device.model.display_type, device.rom) {
            (DisplayType::Vfd, _) => self.seven_rows,
            // In this ROM the baseline is row 8.
            (_, Rom::European) => {
                let mut rows = self.seven_rows.rows();
                rows.rotate_right(1);
                Glyph::new(rows)
            }
            _ => self.eight_rows,
        }
    }
}

pub(super) fn find(character: char) -> Option<&'static LetterForm> {
    LETTERS.get(&character)
}

/// The letters that have a drawing or a look-alike.
pub fn drawn_letters() -> impl Iterator<Item = char> {
    LETTERS.keys().copied()
}

/// Each row as text, with a drawn letter as itself. Other glyphs are U+0000 to U+0007.
pub fn read_back(display: &Emulator) -> Vec<String> {
    let letters = letters_in_slots(display);
    let letter = |character| {
        letters
            .get(character as usize)
            .copied()
            .flatten()
            .unwrap_or(character)
    };
    display
        .text()
        .iter()
        .map(|row| row.chars().map(letter).collect())
        .collect()
}

/// The letter in each slot, if the slot is known to hold exactly that letter's dots.
pub fn letters_in_slots(display: &Emulator) -> [Option<char>; Glyph::SLOTS] {
    let device = display.device();
    display.slots.map(|slot| {
        let held = slot
            .known()
            .filter(|held| held.set.init().is_none() && held.glyph != Glyph::BLANK)?;
        let has_them = |(&character, form): (&char, &LetterForm)| match form {
            LetterForm::Own(letter) if letter.dots(device) == held.glyph => Some(character),
            _ => None,
        };
        let alike = LETTERS.iter().filter_map(has_them);
        // A plain line is more often a drawing than a sign such as ¯.
        let mut lit_rows = held.glyph.rows().into_iter().filter(|&row| row != 0);
        let is_line = lit_rows
            .next()
            .is_some_and(|first| lit_rows.all(|row| row == first));
        alike
            .filter(|&letter| device.rom.code(letter).is_none() && (letter.is_ascii() || !is_line))
            .min()
    })
}

#[cfg(test)]
pub(super) fn all() -> Vec<char> {
    let mut letters: Vec<char> = LETTERS.keys().copied().collect();
    letters.sort_unstable();
    letters
}

fn parse(line: &str) -> Option<(char, LetterForm)> {
    let words: Vec<&str> = line.split_ascii_whitespace().collect();
    let drawing = match words[1..] {
        ["=", other] => LetterForm::LooksLike(parse_character(other)?),
        [plain, ref rows @ ..] => {
            let mut pictures = rows.split(|&word| word == "/").map(picture);
            let eight_rows = pictures.next()??;
            LetterForm::Own(Letter {
                plain: if plain == "-" {
                    None
                } else {
                    Some(parse_character(plain)?)
                },
                eight_rows,
                seven_rows: pictures.next().unwrap_or(Some(eight_rows))?,
            })
        }
        [] => return None,
    };
    Some((parse_character(words[0])?, drawing))
}

fn picture(rows: &[&str]) -> Option<Glyph> {
    let rows: Option<Vec<u32>> = rows.iter().map(|row| Glyph::parse_row(row)).collect();
    Glyph::from_rows(&rows?).ok()
}
