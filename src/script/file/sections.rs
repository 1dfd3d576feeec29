//! How the entries of each section of the header are read and written.

use std::collections::BTreeMap;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::read_steps::{read_field, read_item};
use super::spelling::spelled_item;
use super::tree::{Item, Node, Shape};
use super::{one_line, spelled_field};
use crate::layout::{Drawing, MAX_ITEMS, MenuItem, MenuKey, ScreenField, Section};
use crate::lint::Code;
use crate::script::model::Declared;
use crate::script::{ReadError, Script};

/// The rows of a screen share a line up to this many characters.
const MAX_LIST_WIDTH: usize = 80;

impl Script {
    pub(in crate::script) fn entries(&self, section: Section) -> &dyn Entries {
        match section {
            Section::Languages => &self.languages,
            Section::Texts => &self.texts,
            Section::Variables => &self.variables,
            Section::Outputs => &self.outputs,
            Section::Glyphs => &self.glyphs,
            Section::Fields => &self.fields,
            Section::Screens => &self.screens,
            Section::Menus => &self.menus,
            Section::Keys => &self.keys,
        }
    }

    pub(super) fn entries_mut(&mut self, section: Section) -> &mut dyn Entries {
        match section {
            Section::Languages => &mut self.languages,
            Section::Texts => &mut self.texts,
            Section::Variables => &mut self.variables,
            Section::Outputs => &mut self.outputs,
            Section::Glyphs => &mut self.glyphs,
            Section::Fields => &mut self.fields,
            Section::Screens => &mut self.screens,
            Section::Menus => &mut self.menus,
            Section::Keys => &mut self.keys,
        }
    }
}

pub(in crate::script) trait Entries {
    /// Adds one, and gives its name.
    fn read(&mut self, key: Node, value: Node) -> Result<String, ReadError>;
    /// The name of each, and its `key: value`. Further lines of a value are not yet indented.
    fn spelled(&self) -> Vec<(String, String)>;
    fn is_empty(&self) -> bool;
    /// Whether the entries are short enough to share a line.
    fn is_plain_map(&self) -> bool;
}

impl<K: Ord + Serialize + DeserializeOwned + ToString> Entries for BTreeMap<K, String> {
    fn read(&mut self, key: Node, value: Node) -> Result<String, ReadError> {
        let key: K = key.read()?;
        let name = key.to_string();
        self.insert(key, value.read()?);
        Ok(name)
    }

    fn spelled(&self) -> Vec<(String, String)> {
        let spell = |(key, value): (&K, _)| {
            (
                key.to_string(),
                format!("{}: {}", one_line(key), one_line(value)),
            )
        };
        self.iter().map(spell).collect()
    }

    fn is_empty(&self) -> bool {
        self.is_empty()
    }

    fn is_plain_map(&self) -> bool {
        true
    }
}

impl<T: Entry> Entries for Declared<T> {
    fn read(&mut self, key: Node, value: Node) -> Result<String, ReadError> {
        let name: String = key.read()?;
        self.insert(&name, T::read(value)?);
        Ok(name)
    }

    fn spelled(&self) -> Vec<(String, String)> {
        let spell = |(name, entry): (&str, &T)| {
            (
                name.to_owned(),
                format!("{}: {}", one_line(name), entry.spelled()),
            )
        };
        self.iter().map(spell).collect()
    }

    fn is_empty(&self) -> bool {
        self.is_empty()
    }

    fn is_plain_map(&self) -> bool {
        T::IS_SHORT
    }
}

trait Entry: Sized {
    const IS_SHORT: bool = false;
    fn read(node: Node) -> Result<Self, ReadError>;
    fn spelled(&self) -> String;
}

impl Entry for MenuKey {
    const IS_SHORT: bool = true;

    fn read(node: Node) -> Result<Self, ReadError> {
        node.read()
    }

    fn spelled(&self) -> String {
        one_line(self)
    }
}

impl Entry for Vec<MenuItem> {
    fn read(node: Node) -> Result<Self, ReadError> {
        let item = |(count, item): (usize, Item)| match count {
            MAX_ITEMS => Err(item
                .value
                .error(format!(
                    "A menu has at most {count} items. Move some to another menu."
                ))
                .with_code(Code::PastLimit)),
            _ => read_item(item.value),
        };
        node.items_of(Shape::List)?.enumerate().map(item).collect()
    }

    fn spelled(&self) -> String {
        line_by_line(self.iter().map(spelled_item))
    }
}

/// The name of a language.
impl Entry for String {
    const IS_SHORT: bool = true;

    fn read(node: Node) -> Result<Self, ReadError> {
        node.read()
    }

    fn spelled(&self) -> String {
        one_line(self)
    }
}

/// A text in each language.
impl Entry for Declared<String> {
    fn read(node: Node) -> Result<Self, ReadError> {
        let mut texts = Self::default();
        for (count, item) in node.items_of(Shape::Map)?.enumerate() {
            let key = item.key.unwrap_or(item.value);
            if count == Section::Languages.limit() {
                let message = format!("A script has at most {count} languages. Remove some.");
                return Err(key.error(message).with_code(Code::PastLimit));
            }
            let code = Entries::read(&mut texts, key, item.value)?;
            if texts.len() == count {
                return Err(key
                    .error(format!("This text has \"{code:.20}\" twice. Remove one."))
                    .with_code(Code::DuplicateName));
            }
        }
        Ok(texts)
    }

    fn spelled(&self) -> String {
        let texts: Vec<_> = Entries::spelled(self)
            .into_iter()
            .map(|(_, text)| text)
            .collect();
        match format!("{{{}}}", texts.join(", ")) {
            line if line.chars().count() <= MAX_LIST_WIDTH => line,
            _ => format!("{{\n    {},\n}}", texts.join(",\n    ")),
        }
    }
}

impl Entry for Drawing {
    fn read(node: Node) -> Result<Self, ReadError> {
        node.read()
    }

    fn spelled(&self) -> String {
        match self.cells() {
            [_] => one_line(self),
            _ => row_by_row(&self.picture()),
        }
    }
}

impl Entry for ScreenField {
    fn read(node: Node) -> Result<Self, ReadError> {
        read_field(node)
    }

    fn spelled(&self) -> String {
        spelled_field(self)
    }
}

/// The rows of a screen.
impl Entry for Vec<String> {
    fn read(node: Node) -> Result<Self, ReadError> {
        node.read()
    }

    fn spelled(&self) -> String {
        let line = one_line(self);
        if line.chars().count() <= MAX_LIST_WIDTH {
            line
        } else {
            row_by_row(self)
        }
    }
}

fn row_by_row(rows: &[String]) -> String {
    line_by_line(rows.iter().map(one_line))
}

fn line_by_line(items: impl Iterator<Item = String>) -> String {
    let lines: String = items.map(|item| format!("    {item},\n")).collect();
    format!("[\n{lines}]")
}
