//! A script's glyphs and fields, by name.

use std::borrow::Cow;
use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;

use super::{Drawing, Fault, Piece, ScreenField, pieces};

/// How many of each a script may have.
pub const MAX_GLYPHS: usize = 256;
pub const MAX_FIELDS: usize = 256;
pub const MAX_SCREENS: usize = 250;

/// A part of a script's header that holds entries by name or by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Section {
    Variables,
    Outputs,
    Glyphs,
    Fields,
    Screens,
}

impl Section {
    pub const ALL: [Self; 5] = [
        Self::Variables,
        Self::Outputs,
        Self::Glyphs,
        Self::Fields,
        Self::Screens,
    ];

    /// The first version of the file format that has it.
    pub fn since(self) -> u32 {
        if self == Self::Variables { 1 } else { 2 }
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Variables => "variables",
            Self::Outputs => "outputs",
            Self::Glyphs => "glyphs",
            Self::Fields => "fields",
            Self::Screens => "screens",
        }
    }

    /// How many entries it may have.
    pub fn limit(self) -> usize {
        match self {
            Self::Variables | Self::Outputs => usize::MAX,
            Self::Glyphs => MAX_GLYPHS,
            Self::Fields => MAX_FIELDS,
            Self::Screens => MAX_SCREENS,
        }
    }
}

/// The value of each variable, by its name in Unicode NFC.
pub type Values = BTreeMap<String, String>;

/// The value of a variable whose source reports no value. It shows as dashes. No text holds this character.
pub const NO_VALUE: &str = "\u{FFFF}";

/// Names are stored in Unicode NFC, so that it does not matter how an editor saved an accent.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Design {
    pub(super) glyphs: BTreeMap<String, Drawing>,
    pub(super) fields: BTreeMap<String, ScreenField>,
    /// The fields whose properties are out of range. They are never drawn.
    pub(super) broken: BTreeMap<String, Fault>,
}

/// What a `${name}` stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Named<'a> {
    Field(&'a ScreenField),
    Glyph(&'a Drawing),
    /// With its value.
    Variable(&'a str),
}

impl Design {
    pub fn new<'a>(
        glyphs: impl IntoIterator<Item = (&'a str, &'a Drawing)>,
        fields: impl IntoIterator<Item = (&'a str, &'a ScreenField)>,
    ) -> Self {
        let mut design = Self::default();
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
        design
    }

    pub fn fields(&self) -> impl Iterator<Item = &ScreenField> {
        self.fields.values()
    }

    /// In the rows of a screen: the field of that name, else the glyph, else the variable.
    pub fn find<'a>(&'a self, name: &str, values: &'a Values) -> Option<Named<'a>> {
        match self.fields.get(nfc(name).as_ref()) {
            Some(field) => Some(Named::Field(field)),
            None => self.find_outside_screens(name, values),
        }
    }

    /// Anywhere else: the glyph of that name, else the variable.
    pub fn find_outside_screens<'a>(&'a self, name: &str, values: &'a Values) -> Option<Named<'a>> {
        let name = nfc(name);
        match self.glyphs.get(name.as_ref()) {
            Some(glyph) => Some(Named::Glyph(glyph)),
            None => values
                .get(name.as_ref())
                .map(|value| Named::Variable(value)),
        }
    }

    /// What is wrong with the name of a glyph.
    pub fn check_glyph(&self, name: &str, values: &Values) -> Option<Fault> {
        let name = nfc(name).into_owned();
        let other = if self.fields.contains_key(&name) {
            "field"
        } else if values.contains_key(&name) {
            "variable"
        } else {
            return None;
        };
        Some(Fault::NameClash { name, other })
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
