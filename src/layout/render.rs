//! Turns text and glyphs into tiles, and collects the faults that it finds.

use super::block::Block;
use super::fault::{Faults, MAX_WIDTH, start_of};
use super::tile::each_cell;
use super::{
    Design, Drawing, Fault, NO_VALUE, Named, Piece, Tile, Values, nfc, pieces, unclosed_name,
};
use crate::base::similar;
use crate::protocol::{Device, Glyph};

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

    /// Renders text unchanged, including control characters and slot numbers.
    pub fn literal(&mut self, text: &str) -> Vec<Tile> {
        let text = start_of(text);
        let mut tiles = Vec::with_capacity(text.len());
        self.each_tile(text, |tile| tiles.push(tile));
        tiles
    }

    /// The tiles of a text of any length, one at a time.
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
        if value == NO_VALUE {
            return vec![Tile::DASH; 3];
        }
        let value = start_of(value);
        if !value.contains(char::is_control) {
            return self.literal(value);
        }
        let variable = variable.to_owned();
        self.faults.add(Fault::ControlInValue { variable });
        self.literal(&value.replace(char::is_control, "?"))
    }

    pub fn glyph(&self, glyph: &Drawing) -> Block {
        let tile = |&dots: &Glyph| Tile::picture(dots, self.device.rom);
        Block {
            width: glyph.columns(),
            height: glyph.rows(),
            tiles: glyph.cells().iter().map(tile).collect(),
        }
    }

    /// The texts of `Frames` or `Choice`, each as large as the largest.
    pub fn texts(&mut self, texts: &[String]) -> Vec<Block> {
        let mut blocks: Vec<Block> = texts.iter().map(|text| self.one_text(text)).collect();
        let width = blocks.iter().map(|block| block.width).max().unwrap_or(0);
        let height = blocks.iter().map(|block| block.height).max().unwrap_or(1);
        let width = width.min(MAX_WIDTH + 1);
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
        let (mut blocks, mut width) = (Vec::new(), 0);
        for piece in pieces(text).take(MAX_WIDTH) {
            let block = match piece {
                Piece::Text(text) => {
                    self.check_closed(text);
                    let is_command = |each: char| each.is_control() && each >= '\u{8}';
                    Block::row(self.literal(&start_of(text).replace(is_command, "?")))
                }
                Piece::Name(name) => match self.design.find_outside_screens(name, self.values) {
                    Some(Named::Glyph(glyph)) => self.glyph(glyph),
                    Some(Named::Variable(value)) => Block::row(self.value(name, value)),
                    _ => self.unknown(name),
                },
            };
            width += block.width;
            blocks.push(block);
            if width > MAX_WIDTH {
                break;
            }
        }
        Block::beside(&blocks)
    }

    /// Reports a declared name that lacks its `}` at the start of this piece of text.
    pub(super) fn check_closed(&mut self, text: &str) {
        if let Some(name) = unclosed_name(text)
            && self.design.find(name, self.values).is_some()
        {
            let name = name.to_owned();
            self.faults.add(Fault::Unclosed { name });
        }
    }

    /// Reports a name that is unknown or not allowed here, and returns its placeholder.
    pub(super) fn unknown(&mut self, name: &str) -> Block {
        let name = nfc(name).into_owned();
        if self.design.fields.contains_key(&name) {
            self.faults.add(Fault::MisplacedField { name });
        } else if !self.faults.would_drop_name(&name) {
            let (fields, glyphs) = (self.design.fields.keys(), self.design.glyphs.keys());
            let names = fields.chain(glyphs).chain(self.values.keys());
            let nearest = similar(&name, names.map(String::as_str));
            self.faults.add(Fault::UnknownName { name, nearest });
        }
        Block::row(vec![Tile::UNKNOWN])
    }
}
