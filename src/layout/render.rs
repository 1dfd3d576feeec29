//! Turns text and glyphs into tiles, and collects the faults that it finds.

use std::collections::HashMap;

use super::block::Block;
use super::fault::{Faults, start_of};
use super::tile::each_cell;
use super::{Design, Drawing, Fault, Tile, Values, nfc, unclosed_name};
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
    /// The index of the language that texts are drawn in.
    pub language: usize,
    /// The sizes that depend on a variable's value, and whether one was needed.
    pub(super) sizes_for_values: HashMap<String, (usize, usize)>,
    pub(super) has_read_variable: bool,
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
            language: design.translations.chosen(values),
            sizes_for_values: HashMap::new(),
            has_read_variable: false,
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
            let names = fields
                .chain(glyphs)
                .chain(self.design.translations.texts.keys())
                .chain(self.values.keys());
            let nearest = similar(&name, names.map(String::as_str));
            self.faults.add(Fault::UnknownName { name, nearest });
        }
        Block::row(vec![Tile::UNKNOWN])
    }
}
