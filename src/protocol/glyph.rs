//! A character cell's dots.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// Eight rows of five dots, with bit 4 leftmost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Glyph([u8; 8]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum GlyphError {
    #[error("A glyph has 8 rows (or 7), and this has {0}.")]
    Height(usize),
    #[error("Row {row} is {value}, but a row has five dots. Use 0 to 31.")]
    Width { row: usize, value: u32 },
}

impl Glyph {
    pub const WIDTH: usize = 5;
    pub const HEIGHT: usize = 8;
    /// How many custom glyphs a display holds at once. Their codes are 0 to 7.
    pub const SLOTS: usize = 8;
    pub const BLANK: Self = Self([0; 8]);
    pub const FULL: Self = Self([31; 8]);

    /// Keeps the five low bits of each row, as the display does.
    pub fn new(rows: [u8; 8]) -> Self {
        Self(rows.map(|row| row & 31))
    }

    /// Takes seven or eight rows of 0 to 31.
    pub fn from_rows(rows: &[u32]) -> Result<Self, GlyphError> {
        if !matches!(rows.len(), 7 | 8) {
            return Err(GlyphError::Height(rows.len()));
        }
        let mut glyph = Self::BLANK;
        for (index, &row) in rows.iter().enumerate() {
            if row > 31 {
                return Err(GlyphError::Width {
                    row: index + 1,
                    value: row,
                });
            }
            glyph.0[index] = row as u8;
        }
        Ok(glyph)
    }

    /// Reads one row of a picture, such as `..#..`.
    pub fn parse_row(picture: &str) -> Option<u32> {
        let dot = |character| match character {
            '#' | '*' | 'X' | 'x' | '█' => Some(1),
            '.' | ' ' | '_' | '-' | '·' => Some(0),
            _ => None,
        };
        if picture.chars().count() != Self::WIDTH {
            return None;
        }
        picture
            .chars()
            .try_fold(0, |row, character| Some(row << 1 | dot(character)?))
    }

    pub fn rows(self) -> [u8; 8] {
        self.0
    }

    pub fn picture(self) -> [String; 8] {
        std::array::from_fn(|y| {
            (0..Self::WIDTH)
                .map(|x| if self.dot(x, y) { '#' } else { '.' })
                .collect()
        })
    }

    pub fn dot(self, x: usize, y: usize) -> bool {
        self.0[y] & (16 >> x) != 0
    }

    pub fn set_dot(&mut self, x: usize, y: usize, lit: bool) {
        self.0[y] = if lit {
            self.0[y] | (16 >> x)
        } else {
            self.0[y] & !(16 >> x)
        };
    }

    pub fn mirrored(self) -> Self {
        Self(self.0.map(|row| row.reverse_bits() >> 3))
    }
}

impl Serialize for Glyph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.picture())
    }
}

impl<'de> Deserialize<'de> for Glyph {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let rows: Vec<u32> = Vec::<WrittenRow>::deserialize(deserializer)?
            .into_iter()
            .map(|row| row.0)
            .collect();
        Self::from_rows(&rows).map_err(de::Error::custom)
    }
}

/// A row written as a picture or as a number.
struct WrittenRow(u32);

impl<'de> Deserialize<'de> for WrittenRow {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self(0))
    }
}

impl de::Visitor<'_> for WrittenRow {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("a row of five dots such as \"..#..\", or a number from 0 to 31")
    }

    fn visit_u64<E: de::Error>(self, row: u64) -> Result<Self, E> {
        u32::try_from(row)
            .map(Self)
            .map_err(|_| E::invalid_value(de::Unexpected::Unsigned(row), &self))
    }

    fn visit_str<E: de::Error>(self, picture: &str) -> Result<Self, E> {
        Glyph::parse_row(picture)
            .map(Self)
            .ok_or_else(|| E::invalid_value(de::Unexpected::Str(picture), &self))
    }
}
