//! A script while one of its screens is being edited, and the caret on that screen.

use std::collections::HashMap;

use super::Element;
use super::sheet::{ScreenSheet, written};
use crate::app::OfferedGlyph;
use crate::emulator::Position;
use crate::layout::{MenuItem, ScreenField, Section, names, nfc};
use crate::protocol::Device;
use crate::script::{EditError, Program, ReadError, Script, Selection, TableError, is_same_name};

#[derive(Debug, thiserror::Error)]
pub enum NotDesigned {
    #[error(transparent)]
    Refused(#[from] EditError),
    #[error("The clipboard holds no screen. Copy one first, here or in another script.")]
    NoScreen,
    #[error("The clipboard holds no screen that can be read. At {0}")]
    Unreadable(ReadError),
    #[error(transparent)]
    Table(#[from] TableError),
    #[error("There are no words here to translate. Click a word first.")]
    NoWords,
    #[error("The text \"{0:.60}\" is still used. Take it off its screens first.")]
    TextInUse(String),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Caret {
    /// May be outside the display, in a row that is too wide.
    pub cell: Position,
    /// The caret was placed here, not moved here by typing, so the field or glyph under it is selected.
    pub selects: bool,
}

impl Caret {
    pub fn selecting(cell: Position) -> Self {
        Self {
            cell,
            selects: true,
        }
    }

    pub fn typing(column: usize, row: usize) -> Self {
        Self {
            cell: Position { column, row },
            selects: false,
        }
    }
}

/// What edits have pushed aside or replaced, so that taking an edit back restores it.
#[derive(Default)]
pub struct EditMemory {
    /// By screen. Their parts are in the cells that they had before a neighbour grew over them.
    sheets: HashMap<String, ScreenSheet>,
    /// By the field's name: the kinds that it has been, each with the value that it had.
    pub(super) kinds: HashMap<String, Vec<(ScreenField, Option<String>)>>,
    /// The field inside the selected one whose form is open.
    pub(super) inner_field: Option<String>,
}

pub struct ScreenDraft<'a> {
    pub memory: &'a mut EditMemory,
    pub script: &'a mut Script,
    pub device: Device,
    /// The index among the screens and then the menus. If the script has no screen, the first write creates one.
    pub screen: usize,
    pub caret: Caret,
}

impl ScreenDraft<'_> {
    /// A program with the script's current header and no steps.
    pub(super) fn program(&self) -> Program {
        Program::new(
            self.script.excerpt(&Selection::new()),
            self.script.screen_device(self.device),
        )
    }

    pub(super) fn screen_name(&self) -> Option<String> {
        let name = self.script.screen_names().nth(self.screen);
        name.map(str::to_owned)
    }

    pub(super) fn rows(&self) -> Vec<String> {
        let screen = self.script.screens.iter().nth(self.screen);
        screen.map(|(_, rows)| rows.clone()).unwrap_or_default()
    }

    /// `None` unless a menu is chosen.
    pub(super) fn items(&self) -> Option<Vec<MenuItem>> {
        let place = self.screen.checked_sub(self.script.screens.len())?;
        self.script
            .menus
            .iter()
            .nth(place)
            .map(|(_, items)| items.clone())
    }

    pub(super) fn choose(&mut self, name: &str) {
        self.screen = self
            .script
            .screen_names()
            .position(|other| other == name)
            .unwrap_or(self.screen);
        self.caret = Caret::default();
    }

    pub(super) fn sheet(&self) -> ScreenSheet {
        ScreenSheet::read(&self.rows(), self.program().composer())
    }

    pub(super) fn write(&mut self, mut rows: Vec<String>) -> Result<(), EditError> {
        while rows.pop_if(|row| row.is_empty()).is_some() {}
        match self.screen_name() {
            Some(_) if self.items().is_some() => {}
            Some(name) => self.script.screens.insert(&name, rows),
            None if rows.is_empty() => {}
            None => self.add_screen("main", rows)?,
        }
        Ok(())
    }

    /// Inserts a screen after the chosen one, and chooses the new screen.
    pub(super) fn add_screen(&mut self, stem: &str, rows: Vec<String>) -> Result<(), EditError> {
        let count = self.script.screens.len();
        make_room(Section::Screens, count)?;
        let name = self.free_name(Section::Screens, stem);
        self.screen = count.min(self.screen + 1);
        self.script.screens.insert(&name, rows);
        self.script.screens.move_to(&name, self.screen);
        Ok(())
    }

    /// Returns `stem` if that name is free, or else `stem` with the first number that makes it free.
    pub(super) fn free_name(&self, section: Section, stem: &str) -> String {
        let bare = stem.trim_end_matches(|each: char| each.is_ascii_digit());
        let numbered = (2..).map(|number: u32| format!("{bare}{number}"));
        let mut names = std::iter::once(stem.to_owned()).chain(numbered);
        let name = names.find(|name| self.script.is_free(section, name));
        name.unwrap_or_default()
    }

    pub(super) fn element(&self, name: &str, corner: Position) -> Element {
        Element::new(name, corner, self.program().composer())
    }

    /// Changes a field or a glyph. On every screen that shows it, the neighbours stay in their cells if the new size
    /// allows.
    pub(super) fn reshape(&mut self, name: &str, change: impl FnOnce(&mut Script)) {
        let sheets = self.sheets_showing(name);
        change(self.script);
        let program = self.program();
        for (screen, sheet) in sheets {
            let earlier = self.memory.sheets.remove(&screen);
            let mut sheet = earlier
                .filter(|earlier| earlier.rows() == sheet.rows())
                .unwrap_or(sheet);
            sheet.measure_again(program.composer());
            self.script.screens.insert(&screen, sheet.rows());
            self.memory.sheets.insert(screen, sheet);
        }
    }

    pub(super) fn sheets_showing(&self, name: &str) -> Vec<(String, ScreenSheet)> {
        let program = self.program();
        let written = written(&nfc(name));
        let mut sheets = Vec::new();
        for (screen, rows) in self.script.screens.iter() {
            if rows.iter().any(|row| nfc(row).contains(&written)) {
                let sheet = ScreenSheet::read(rows, program.composer());
                sheets.push((screen.to_owned(), sheet));
            }
        }
        sheets
    }

    /// Adds the glyph to the script, unless the script already has that drawing. Returns its name in the script.
    pub(super) fn adopt_glyph(&mut self, offered: OfferedGlyph) -> Result<String, EditError> {
        let glyphs = &self.script.glyphs;
        if glyphs.get(&offered.name) == Some(&offered.glyph) {
            return Ok(offered.name);
        }
        if let Some((name, _)) = glyphs.iter().find(|(_, glyph)| **glyph == offered.glyph) {
            return Ok(name.to_owned());
        }
        make_room(Section::Glyphs, glyphs.len())?;
        let is_unfit = |each: char| !each.is_alphanumeric();
        let stem = offered.name.to_lowercase().replace(is_unfit, "_");
        let name = self.free_name(Section::Glyphs, &stem);
        self.script.glyphs.insert(&name, offered.glyph);
        Ok(name)
    }

    /// Removes a field that no screen shows, and its variable too. Otherwise every run would ask for the variable.
    pub(super) fn tidy_field(&mut self, name: &str) {
        if !self.script.is_used(Section::Fields, name)
            && let Some(field) = self.script.fields.remove(name)
        {
            field
                .variable(name)
                .into_iter()
                .for_each(|variable| self.tidy_variable(variable));
            field
                .texts()
                .iter()
                .flat_map(|text| names(text))
                .for_each(|inner| self.tidy_field(inner));
        }
    }

    pub(super) fn tidy_variable(&mut self, name: &str) {
        if !self.script.is_used(Section::Variables, name) {
            let name = as_declared(name, self.script);
            self.script.variables.remove(&name);
        }
    }
}

/// A variable's name as the script declares it, which may use combining accents.
pub fn as_declared(variable: &str, script: &Script) -> String {
    let mut names = script.variables.keys();
    let declared = names.find(|name| is_same_name(name, variable));
    declared.map_or(variable, String::as_str).to_owned()
}

pub(super) fn make_room(section: Section, count: usize) -> Result<(), EditError> {
    if count >= section.limit() {
        return Err(EditError::TooMany(section));
    }
    Ok(())
}
