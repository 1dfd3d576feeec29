//! Big digits, built of at most five pieces.

use super::Tile;
use super::block::Block;
use crate::protocol::{Device, DisplayType, Glyph};

/// What can be drawn 3 cells wide.
pub const BIG_CHARACTERS: &[u8; 12] = b"0123456789- ";
const WIDTH: usize = 3;

/// In these, `#` is a full cell, `^` a stroke along the top, `_` one along the bottom, and `=` both.
#[rustfmt::skip]
const TWO_ROWS: [&str; 2] = [
    "#^# ^#  ==# ==# #_# #== #== ^^# #=# #=# ___    ",
    "#_# _#_ #__ __#   # __# #_#   # #_# __#        ",
];
#[rustfmt::skip]
const FOUR_ROWS: [&str; 4] = [
    "#^# _#  ^^# ^^# # # #^^ #^^ ^^# #^# #^#        ",
    "# #  #  __# __# #_# #__ #__   # #_# #_# ___    ",
    "# #  #  #     #   #   # # #   # # #   #        ",
    "#_# _#_ #__ __#   # __# #_#   # #_# __#        ",
];

pub struct BigFont {
    device: Device,
    height: usize,
}

impl BigFont {
    /// The height is 2 or 4.
    pub fn new(device: Device, height: usize) -> Self {
        Self { device, height }
    }

    /// How many characters fit in a width.
    pub fn room(width: usize) -> usize {
        (width + 1) / (WIDTH + 1)
    }

    fn piece(&self, mark: u8) -> Tile {
        // A VFD shows only seven rows, so its bottom stroke is one row higher.
        let bottom =
            Glyph::HEIGHT - usize::from(self.device.model.display_type == DisplayType::Vfd);
        let thickness = self.height;
        let dots = |y: usize| {
            let (is_top, is_bottom) = (y < thickness, y + thickness >= bottom);
            match mark {
                b'#' => 0b11111,
                b'^' | b'=' if is_top => 0b11111,
                b'_' | b'=' if is_bottom => 0b11111,
                b'.' if (4..7).contains(&y) => 0b01110,
                _ => 0,
            }
        };
        Tile::picture(Glyph::new(std::array::from_fn(dots)), self.device.rom)
    }

    /// One of `BIG_CHARACTERS`.
    pub fn character(&self, character: u8) -> Option<Block> {
        let left = (WIDTH + 1) * BIG_CHARACTERS.iter().position(|&each| each == character)?;
        let rows: &[&str] = if self.height == 2 {
            &TWO_ROWS
        } else {
            &FOUR_ROWS
        };
        let marks = rows.iter().flat_map(|row| row[left..left + WIDTH].bytes());
        Some(Block {
            width: WIDTH,
            height: self.height,
            tiles: marks.map(|mark| self.piece(mark)).collect(),
        })
    }

    /// The column that holds a `:` or a `.`.
    pub fn separator(&self, character: u8) -> Option<Block> {
        let marks = match (character, self.height) {
            (b':', 2) => "..",
            (b':', _) => " .. ",
            (b'.', 2) => " .",
            (b'.', _) => "   .",
            _ => return None,
        };
        Some(Block {
            width: 1,
            height: self.height,
            tiles: marks.bytes().map(|mark| self.piece(mark)).collect(),
        })
    }

    /// `None` if the text holds an unsupported character, or a separator that is not between two characters.
    pub fn draw(&self, text: &[u8]) -> Option<Block> {
        self.draw_with_gap(text, 1)
    }

    /// Leaves no gap between two digits, if the text would not fit otherwise.
    pub fn draw_within(&self, text: &[u8], width: usize) -> Option<Block> {
        self.draw(text)
            .filter(|block| block.width <= width)
            .or_else(|| self.draw_with_gap(text, 0))
    }

    fn draw_with_gap(&self, text: &[u8], gap: usize) -> Option<Block> {
        let mut blocks = Vec::new();
        let mut after_character = false;
        for &code in text {
            if after_character && let Some(separator) = self.separator(code) {
                blocks.push(separator);
                after_character = false;
                continue;
            }
            if after_character {
                blocks.push(Block::filled(gap, self.height, Tile::BLANK));
            }
            blocks.push(self.character(code)?);
            after_character = true;
        }
        after_character.then(|| Block::beside(&blocks))
    }
}
