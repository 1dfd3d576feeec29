//! Turns text and glyphs into tiles, and keeps the faults that it meets.

use super::block::Block;
use super::design::{Design, Named, Values, composed};
use super::fault::{Fault, Faults};
use super::named_glyph::NamedGlyph;
use super::template::{Piece, pieces};
use super::tile::{Tile, each_cell};
use crate::protocol::{Device, Glyph, nearest};

/// The texts of a field are cut here, far beyond any display, so that no script can make them huge.
const WIDEST_TEXT: usize = 1000;

pub struct Renderer<'a> {
    pub design: &'a Design,
    pub values: &'a Values,
    pub device: Device,
    pub(super) faults: Faults,
    /// The soonest time at which something that was rendered moves.
    pub(super) next_change: Option<u64>,
    pub(super) phases: Vec<u64>,
}

impl<'a> Renderer<'a> {
    pub fn new(design: &'a Design, values: &'a Values, device: Device) -> Self {
        Self {
            design,
            values,
            device,
            faults: Faults::default(),
            next_change: None,
            phases: Vec::new(),
        }
    }

    /// Text as it is, control characters and slot numbers too.
    pub fn literal(&mut self, text: &str) -> Vec<Tile> {
        let mut tiles = Vec::with_capacity(text.len());
        self.each_tile(text, |tile| tiles.push(tile));
        tiles
    }

    /// The tiles of `literal`, one at a time.
    pub(super) fn each_tile(&mut self, text: &str, mut take: impl FnMut(Tile)) {
        each_cell(text, &self.device, |cell| match cell {
            Ok(tile) => take(tile),
            Err(character) => {
                self.faults.add_undrawable(character, self.device.rom);
                take(Tile::UNKNOWN);
            }
        });
    }

    /// A value, which can never be a command or a slot.
    pub fn value(&mut self, variable: &str, value: &str) -> Vec<Tile> {
        if !value.contains(char::is_control) {
            return self.literal(value);
        }
        let variable = variable.to_owned();
        self.faults.add(Fault::ControlInValue { variable });
        self.literal(&value.replace(char::is_control, "?"))
    }

    pub fn glyph(&self, glyph: &NamedGlyph) -> Block {
        let tile = |&dots: &Glyph| Tile::picture(dots, self.device.rom);
        Block {
            width: glyph.columns(),
            height: glyph.rows(),
            tiles: glyph.cells().iter().map(tile).collect(),
        }
    }

    pub(super) fn nearest_name(&self, name: &str) -> Option<String> {
        let (fields, glyphs) = (self.design.fields.keys(), self.design.glyphs.keys());
        let names = fields.chain(glyphs).chain(self.values.keys());
        nearest(name, names.map(String::as_str)).map(str::to_owned)
    }

    /// The texts of `Frames` or `Choice`, each as large as the largest.
    pub fn texts(&mut self, texts: &[String]) -> Vec<Block> {
        let mut blocks: Vec<Block> = texts.iter().map(|text| self.one_text(text)).collect();
        let width = blocks.iter().map(|block| block.width).max().unwrap_or(0);
        let height = blocks.iter().map(|block| block.height).max().unwrap_or(1);
        let width = width.min(WIDEST_TEXT);
        for block in &mut blocks {
            if (block.width, block.height) != (width, height) {
                let mut padded = Block::filled(width, height, Tile::BLANK);
                padded.paste(block, 0, 0);
                *block = padded;
            }
        }
        blocks
    }

    fn one_text(&mut self, text: &str) -> Block {
        let mut blocks = Vec::new();
        for piece in pieces(text).take(WIDEST_TEXT) {
            blocks.push(match piece {
                Piece::Text(text) => {
                    let is_command = |each: char| each.is_control() && each >= '\u{8}';
                    Block::row(self.literal(&text.replace(is_command, "?")))
                }
                Piece::Name(name) => match self.design.find_outside_screens(name, self.values) {
                    Some(Named::Glyph(glyph)) => self.glyph(glyph),
                    Some(Named::Variable(value)) => Block::row(self.value(name, value)),
                    _ => {
                        self.faults.add(self.unknown_name(name));
                        Block::row(vec![Tile::UNKNOWN])
                    }
                },
            });
        }
        Block::beside(&blocks)
    }

    pub(super) fn unknown_name(&self, name: &str) -> Fault {
        let name = composed(name).into_owned();
        if self.design.fields.contains_key(&name) {
            return Fault::MisplacedField { name };
        }
        let nearest = self.nearest_name(&name);
        Fault::UnknownName { name, nearest }
    }
}
