//! Collects the C for a script: its tables, and the parts of the runtime that they need.

use std::collections::HashMap;

use super::c_text::{lines, table};
use super::input::LibraryInput;
use super::names::Identifiers;
use super::pictures::PictureTable;
use super::trim::{RuntimePart, RuntimeParts};
use super::variables::Variable;
use crate::layout::{Renderer, Tile};
use crate::protocol::Rom;

pub struct Writer<'a> {
    pub input: &'a LibraryInput<'a>,
    pub names: Identifiers,
    pub pictures: PictureTable,
    pub parts: RuntimeParts,
    /// The definitions, each before its first use.
    pub code: String,
    /// For each field: its variable, and the C variable that holds the value.
    pub stores: HashMap<&'a str, (&'a Variable<'a>, String)>,
    /// Each action and each edited variable, by its kind and name, with its constant.
    pub events: Vec<((String, String), String)>,
    /// The C name of each field, text, label and screen that has been written.
    pub written: HashMap<String, String>,
    /// The name of each table, by its type and its contents.
    tables: HashMap<(&'static str, String), String>,

    /// The fields that move, by their place in `motions`.
    pub motions: Vec<String>,
    /// The static RAM that the values take.
    pub value_bytes: usize,
    pub value_tiles: usize,
}

impl<'a> Writer<'a> {
    pub fn new(input: &'a LibraryInput<'a>, names: Identifiers) -> Self {
        let mut parts = RuntimeParts::default();
        parts.add(input.back_end());
        if input.composer.device.rom == Rom::Japanese {
            parts.add(RuntimePart::Kana);
        }
        if input.composer.design.menus.iter().next().is_some() {
            parts.add(RuntimePart::Menus);
        }
        Self {
            input,
            names,
            pictures: PictureTable::new(input.composer.device, input.slots),
            parts,
            code: String::new(),
            stores: HashMap::new(),
            events: Vec::new(),
            written: HashMap::new(),
            tables: HashMap::new(),

            motions: Vec::new(),
            value_bytes: 0,
            value_tiles: 0,
        }
    }

    pub fn tile_codes(&mut self, tiles: &[Tile], owner: &str) -> Vec<String> {
        let to_code = |&tile| self.pictures.tile_code(tile, owner, &mut self.names);
        tiles.iter().map(to_code).collect()
    }

    /// Writes a table unless the same one exists, and returns its name.
    pub fn table(
        &mut self,
        item_type: &'static str,
        kind: &str,
        owner: &str,
        rows: String,
    ) -> String {
        let name = self
            .tables
            .entry((item_type, rows))
            .or_insert_with_key(|(_, rows)| {
                let name = self.names.private(kind, owner);
                self.code += &(table(item_type, &name, rows) + "\n");
                name
            });
        name.clone()
    }

    pub fn tile_table(&mut self, kind: &str, owner: &str, tiles: &[Tile]) -> String {
        let rows = lines(self.tile_codes(tiles, owner));
        self.table("tile_t", kind, owner, rows)
    }

    /// A C expression for the state of a field that moves.
    pub fn motion(&mut self, field: &str) -> String {
        self.parts.add(RuntimePart::Motion);
        let place = self.motions.iter().position(|name| name == field);
        let place = place.unwrap_or_else(|| {
            self.motions.push(field.to_owned());
            self.motions.len() - 1
        });
        format!("motions[{place}]")
    }

    /// What `render` gives in each language, or once in a script that has none.
    pub fn in_each_language<T>(&self, mut render: impl FnMut(&mut Renderer) -> T) -> Vec<T> {
        let mut renderer = self.input.composer.renderer();
        let in_language = |language| {
            renderer.language = language;
            render(&mut renderer)
        };
        (0..self.input.languages().len().max(1))
            .map(in_language)
            .collect()
    }
}
