//! A script's glyphs, fields, texts and menus, by name.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::sync::{Mutex, PoisonError};

use unicode_normalization::UnicodeNormalization;

use super::{Drawing, Fault, Menus, Piece, ScreenField, Translations, pieces};
use crate::protocol::Rom;

/// How many of each a script may have.
pub const MAX_GLYPHS: usize = 256;
pub const MAX_FIELDS: usize = 256;
pub const MAX_SCREENS: usize = 250;
pub const MAX_LANGUAGES: usize = 64;
pub const MAX_TEXTS: usize = 4000;

/// A part of a script's header that holds entries by name or by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Section {
    Languages,
    Texts,
    Variables,
    Outputs,
    Glyphs,
    Fields,
    Screens,
    Menus,
    Keys,
}

impl Section {
    pub const ALL: [Self; 9] = [
        Self::Languages,
        Self::Texts,
        Self::Variables,
        Self::Outputs,
        Self::Glyphs,
        Self::Fields,
        Self::Screens,
        Self::Menus,
        Self::Keys,
    ];

    /// The first version of the file format that has it.
    pub fn since(self) -> u32 {
        match self {
            Self::Variables => 1,
            Self::Languages | Self::Texts | Self::Menus | Self::Keys => 3,
            _ => 2,
        }
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Languages => "languages",
            Self::Texts => "texts",
            Self::Variables => "variables",
            Self::Outputs => "outputs",
            Self::Glyphs => "glyphs",
            Self::Fields => "fields",
            Self::Screens => "screens",
            Self::Menus => "menus",
            Self::Keys => "keys",
        }
    }

    /// How many entries it may have.
    pub fn limit(self) -> usize {
        match self {
            Self::Variables | Self::Outputs => usize::MAX,
            Self::Languages => MAX_LANGUAGES,
            Self::Texts => MAX_TEXTS,
            Self::Glyphs => MAX_GLYPHS,
            Self::Fields => MAX_FIELDS,
            Self::Screens | Self::Menus => MAX_SCREENS,
            Self::Keys => 256,
        }
    }
}

/// The value of each variable, by its name in Unicode NFC.
pub type Values = BTreeMap<String, String>;

/// The value of a variable that has no reading.
pub const NO_READING: &str = "--";

pub fn is_no_reading(value: &str) -> bool {
    let value = value.trim();
    !value.is_empty() && value.bytes().all(|byte| byte == b'-')
}

/// Names are stored in Unicode NFC, so that it does not matter how an editor saved an accent.
#[derive(Debug, Default)]
pub struct Design {
    pub(super) glyphs: BTreeMap<String, Drawing>,
    pub(super) fields: BTreeMap<String, ScreenField>,
    pub translations: Translations,
    pub menus: Menus,
    /// The fields and texts that are never drawn, such as one that holds itself.
    pub(super) broken: BTreeMap<String, Fault>,
    fields_inside: BTreeMap<String, Vec<String>>,
    pub(super) sizes: SizeCache,
}

/// The width and height of each text, `Choice` and `Frames`. Measuring one draws it in every language.
#[derive(Debug, Default)]
pub(super) struct SizeCache([Mutex<HashMap<String, (usize, usize)>>; Rom::ALL.len()]);

impl SizeCache {
    pub fn get(&self, rom: Rom, name: &str) -> Option<(usize, usize)> {
        self.0[rom as usize]
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .get(name)
            .copied()
    }

    pub fn insert(&self, rom: Rom, name: &str, size: (usize, usize)) {
        self.0[rom as usize]
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(name.to_owned(), size);
    }
}

/// What a `${name}` stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Named<'a> {
    Field(&'a ScreenField),
    Text,
    Glyph(&'a Drawing),
    /// With its value.
    Variable(&'a str),
}

impl Design {
    pub fn new<'a>(
        glyphs: impl IntoIterator<Item = (&'a str, &'a Drawing)>,
        fields: impl IntoIterator<Item = (&'a str, &'a ScreenField)>,
        translations: Translations,
        menus: Menus,
    ) -> Self {
        let mut design = Self {
            translations,
            menus,
            ..Self::default()
        };
        for (name, glyph) in glyphs {
            design.glyphs.insert(nfc(name).into(), glyph.clone());
        }
        for (name, field) in fields {
            let name = nfc(name).into_owned();
            if let Some(fault) = field.fault(&name) {
                design.broken.insert(name.clone(), fault);
            }
            design.fields.insert(name, field.clone());
        }
        let nesting = design.nesting();
        design.broken.extend(nesting.faults);
        design.fields_inside = nesting.fields_inside;
        design
    }

    pub fn fields(&self) -> impl Iterator<Item = (&str, &ScreenField)> {
        self.fields
            .iter()
            .map(|(name, field)| (name.as_str(), field))
    }

    /// The fields anywhere inside a field or a text, in any language.
    pub fn fields_inside(&self, name: &str) -> &[String] {
        self.fields_inside.get(name).map_or(&[], Vec::as_slice)
    }

    /// Those that change with time, among a field itself and all that is inside it.
    pub fn moving_fields_in<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        let all = self
            .fields_inside(name)
            .iter()
            .map(String::as_str)
            .chain([name]);
        all.filter(|name| self.fields.get(*name).is_some_and(ScreenField::moves))
    }

    /// How many numbers of a variable its widest graph shows.
    pub fn graph_width(&self, variable: &str) -> Option<usize> {
        let width = |(name, field): (&str, &ScreenField)| match field {
            ScreenField::Graph { width, .. } if nfc(field.variable(name)?) == nfc(variable) => {
                Some(*width as usize)
            }
            _ => None,
        };
        self.fields().filter_map(width).max()
    }

    fn has_text(&self, name: &str) -> bool {
        self.translations.texts.contains_key(nfc(name).as_ref())
    }

    /// In the rows of a screen: the field of that name, else the text, the glyph or the variable.
    pub fn find<'a>(&'a self, name: &str, values: &'a Values) -> Option<Named<'a>> {
        match self.fields.get(nfc(name).as_ref()) {
            Some(field) => Some(Named::Field(field)),
            None if self.has_text(name) => Some(Named::Text),
            None => self.find_outside_screens(name, values),
        }
    }

    /// Anywhere else: the glyph of that name, else the variable or the text.
    pub fn find_outside_screens<'a>(&'a self, name: &str, values: &'a Values) -> Option<Named<'a>> {
        let name = nfc(name);
        match self.glyphs.get(name.as_ref()) {
            Some(glyph) => Some(Named::Glyph(glyph)),
            None => values
                .get(name.as_ref())
                .map(|value| Named::Variable(value))
                .or(self.has_text(&name).then_some(Named::Text)),
        }
    }

    /// What is wrong with the name of a glyph or a text.
    pub fn check_name(&self, section: Section, name: &str, values: &Values) -> Option<Fault> {
        let name = nfc(name).into_owned();
        let kind = if section == Section::Glyphs {
            "glyph"
        } else {
            "text"
        };
        let other = if self.fields.contains_key(&name) {
            "field"
        } else if values.contains_key(&name) {
            "variable"
        } else if section != Section::Glyphs && self.glyphs.contains_key(&name) {
            "glyph"
        } else {
            return None;
        };
        Some(Fault::NameClash { kind, name, other })
    }
}

/// The length in bytes of a text with its variables filled in. It is fast, because the text is not built.
pub fn filled_length(text: &str, values: &Values) -> usize {
    let length = |piece| match piece {
        Piece::Text(text) => text.len(),
        Piece::Name(name) => values.get(nfc(name).as_ref()).map_or(0, String::len),
    };
    pieces(text).map(length).fold(0, usize::saturating_add)
}

/// A name in Unicode NFC, the form that is used for lookups.
pub fn nfc(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        Cow::Borrowed(name)
    } else {
        Cow::Owned(name.nfc().collect())
    }
}
