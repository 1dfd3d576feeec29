//! Named drawings: the built-in ones, and the user's own.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::stored::Stored;
use crate::layout::Drawing;

#[derive(Clone, Debug, Deserialize, Serialize, PartialEq, Eq)]
#[serde(deny_unknown_fields, rename = "Entry")]
pub struct NamedDrawing {
    pub name: String,
    #[serde(with = "rows_of_cells")]
    pub drawing: Drawing,
}

/// A library holds a drawing as rows of glyphs.
mod rows_of_cells {
    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    use crate::layout::Drawing;
    use crate::protocol::Glyph;

    pub fn serialize<S: Serializer>(drawing: &Drawing, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(drawing.cells().chunks(drawing.columns()))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Drawing, D::Error> {
        let rows = Vec::<Vec<Glyph>>::deserialize(deserializer)?;
        let (columns, cells) = (rows.first().map_or(0, Vec::len), rows.concat());
        if rows.iter().any(|row| row.len() != columns) || cells.len() > Glyph::SLOTS {
            return Err(Error::custom(
                "A drawing is a list of rows of the same length, with 8 glyphs at most in all.",
            ));
        }
        Drawing::new(columns, cells).map_err(Error::custom)
    }
}

#[derive(Clone, Debug, Deserialize, Serialize, PartialEq, Eq)]
#[serde(deny_unknown_fields)]
pub struct Library {
    version: u32,
    glyphs: Vec<NamedDrawing>,
}

impl Stored for Library {
    const VERSION: u32 = 1;
}

impl Default for Library {
    fn default() -> Self {
        Self {
            version: Self::VERSION,
            glyphs: Vec::new(),
        }
    }
}

impl Library {
    pub fn built_in() -> &'static Self {
        static BUILT_IN: LazyLock<Library> = LazyLock::new(|| {
            ron::from_str(include_str!("../../../assets/glyphs.ron"))
                .expect("the embedded glyphs are checked by a test")
        });
        &BUILT_IN
    }

    pub fn drawings(&self) -> &[NamedDrawing] {
        &self.glyphs
    }

    pub fn find(&self, name: &str) -> Option<&Drawing> {
        let named = self.glyphs.iter().find(|named| named.name == name);
        named.map(|named| &named.drawing)
    }

    /// With no drawing, removes the entry.
    pub(super) fn set(&mut self, name: String, drawing: Option<Drawing>) {
        self.glyphs.retain(|named| named.name != name);
        if let Some(drawing) = drawing {
            self.glyphs.push(NamedDrawing { name, drawing });
        }
    }
}
