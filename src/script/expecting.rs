//! From a screen that is right to the test step that expects it.

use super::contents::Script;
use super::step::{Kind, USUAL_PATIENCE_MS};
use crate::emulator::{Emulator, Position};
use crate::layout::{Drawing, Piece, append, letters_in_slots};
use crate::protocol::Glyph;

impl Script {
    /// One `ExpectScreen`, with a named glyph for each picture that no character spells.
    pub fn expecting(display: &Emulator) -> Self {
        let device = display.device();
        let mut pictures = Vec::new();
        let mut rows = vec![String::new(); device.rows as usize];
        for position in display.screen.positions() {
            let cell = spell(display, position, &mut pictures);
            append(&mut rows[position.row], &cell);
        }
        for row in &mut rows {
            row.truncate(row.trim_end_matches(' ').len());
        }
        while rows.pop_if(|row| row.is_empty()).is_some() {}
        let mut script = Self::of([Kind::ExpectScreen {
            rows,
            ms: USUAL_PATIENCE_MS,
        }]);
        for (index, &dots) in pictures.iter().enumerate() {
            script
                .glyphs
                .insert(&picture_name(index), Drawing::from(dots));
        }
        script
    }
}

fn picture_name(index: usize) -> String {
    format!("picture{}", index + 1)
}

fn spell(display: &Emulator, position: Position, pictures: &mut Vec<Glyph>) -> String {
    let rom = display.device().rom;
    let code = display.screen.cell(position).map_or(b' ', |cell| cell.code);
    let dots = display.cell_dots(position).unwrap_or_default();
    let character = rom.character(code);
    if dots == Glyph::BLANK {
        return " ".to_owned();
    }
    if usize::from(code) >= Glyph::SLOTS && rom.code(character) == Some(code) {
        return character.to_string();
    }
    if let Some(&Some(letter)) = letters_in_slots(display).get(usize::from(code)) {
        return letter.to_string();
    }
    if !pictures.contains(&dots) {
        pictures.push(dots);
    }
    let index = pictures.iter().position(|&picture| picture == dots);
    Piece::Name(&picture_name(index.unwrap_or_default())).to_string()
}
