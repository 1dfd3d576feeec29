//! A drawing of one cell or of several, for the glyph editor, the library and a script's `glyphs`.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::protocol::Glyph;

/// The size of the largest display.
const MAX_COLUMNS: usize = 40;
const MAX_ROWS: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Drawing {
    columns: usize,
    /// Row by row.
    cells: Vec<Glyph>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transform {
    /// By this many dots to the right and down, wrapping at the edges.
    Shift(isize, isize),
    Mirror,
    Flip,
    Invert,
    Clear,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum GlyphShapeError {
    #[error("A glyph has 8 rows for each cell down, and this has {0}.")]
    Height(usize),
    #[error("A glyph has 5 dots for each cell across, and this has {0}.")]
    Width(usize),
    #[error("Row {row} has {dots} dots, and the first row has {first}. Make them as long.")]
    Ragged {
        row: usize,
        dots: usize,
        first: usize,
    },
    #[error("Row {0} holds something that is not a dot. Use # for a lit dot and . for a dark one.")]
    NotDots(usize),
    #[error(
        "A glyph is at most {MAX_COLUMNS} cells across and {MAX_ROWS} down, and this is {columns} by {rows}."
    )]
    TooLarge { columns: usize, rows: usize },
}

impl Drawing {
    /// Takes the cells row by row.
    pub fn new(columns: usize, cells: Vec<Glyph>) -> Result<Self, GlyphShapeError> {
        if columns == 0 {
            return Err(GlyphShapeError::Width(0));
        }
        let rows = cells.len() / columns;
        if rows == 0 || rows * columns != cells.len() {
            return Err(GlyphShapeError::Height(
                cells.len() * Glyph::HEIGHT / columns,
            ));
        }
        Ok(Self { columns, cells })
    }

    /// A script accepts only drawings that fit the largest display.
    pub fn fits_a_display(&self) -> bool {
        self.columns <= MAX_COLUMNS && self.rows() <= MAX_ROWS
    }

    /// Parses rows of dots, such as `..#..`. A drawing that is one cell high may leave out its eighth row.
    pub fn parse(picture: &[impl AsRef<str>]) -> Result<Self, GlyphShapeError> {
        let height = picture.len();
        if height == 0 || !(height == 7 || height.is_multiple_of(Glyph::HEIGHT)) {
            return Err(GlyphShapeError::Height(height));
        }
        let first = picture[0].as_ref().chars().count();
        if first == 0 || !first.is_multiple_of(Glyph::WIDTH) {
            return Err(GlyphShapeError::Width(first));
        }
        let (columns, rows) = (first / Glyph::WIDTH, height.div_ceil(Glyph::HEIGHT));
        if columns > MAX_COLUMNS || rows > MAX_ROWS {
            return Err(GlyphShapeError::TooLarge { columns, rows });
        }
        let mut cells = vec![[0; Glyph::HEIGHT]; columns * rows];
        for (y, line) in picture.iter().enumerate() {
            let dots: Vec<char> = line.as_ref().chars().collect();
            if dots.len() != first {
                return Err(GlyphShapeError::Ragged {
                    row: y + 1,
                    dots: dots.len(),
                    first,
                });
            }
            for (column, five) in dots.chunks(Glyph::WIDTH).enumerate() {
                let bits = Glyph::parse_row(&String::from_iter(five))
                    .ok_or(GlyphShapeError::NotDots(y + 1))?;
                cells[y / Glyph::HEIGHT * columns + column][y % Glyph::HEIGHT] = bits as u8;
            }
        }
        Self::new(columns, cells.into_iter().map(Glyph::new).collect())
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn rows(&self) -> usize {
        self.cells.len() / self.columns
    }

    /// Row by row.
    pub fn cells(&self) -> &[Glyph] {
        &self.cells
    }

    /// Its rows of dots, as `parse` reads them.
    pub fn picture(&self) -> Vec<String> {
        let mut lines = vec![String::new(); self.rows() * Glyph::HEIGHT];
        for (index, cell) in self.cells.iter().enumerate() {
            let top = index / self.columns * Glyph::HEIGHT;
            for (line, dots) in lines[top..].iter_mut().zip(cell.picture()) {
                line.push_str(&dots);
            }
        }
        lines
    }

    /// In cells.
    pub fn shape(&self) -> [usize; 2] {
        [self.columns, self.rows()]
    }

    /// In dots, without the gaps between cells.
    pub fn size(&self) -> [usize; 2] {
        [self.columns * Glyph::WIDTH, self.rows() * Glyph::HEIGHT]
    }

    fn cell_of(&self, x: usize, y: usize) -> Option<usize> {
        (x < self.size()[0] && y < self.size()[1])
            .then(|| y / Glyph::HEIGHT * self.columns + x / Glyph::WIDTH)
    }

    pub fn dot(&self, x: usize, y: usize) -> bool {
        self.cell_of(x, y)
            .is_some_and(|cell| self.cells[cell].dot(x % Glyph::WIDTH, y % Glyph::HEIGHT))
    }

    pub fn set_dot(&mut self, x: usize, y: usize, lit: bool) {
        if let Some(cell) = self.cell_of(x, y) {
            self.cells[cell].set_dot(x % Glyph::WIDTH, y % Glyph::HEIGHT, lit);
        }
    }

    /// A drawing of the same shape, with the dots that `lit` picks.
    pub fn redrawn(&self, lit: impl Fn(usize, usize) -> bool) -> Self {
        let mut drawing = self.clone();
        let [width, height] = self.size();
        for y in 0..height {
            for x in 0..width {
                drawing.set_dot(x, y, lit(x, y));
            }
        }
        drawing
    }

    /// Keeps what fits, from the top left. It has at least one cell.
    pub fn reshaped(&self, [columns, rows]: [usize; 2]) -> Self {
        let columns = columns.max(1);
        let blank = Self {
            columns,
            cells: vec![Glyph::BLANK; columns * rows.max(1)],
        };
        blank.redrawn(|x, y| self.dot(x, y))
    }

    pub fn transformed(&self, transform: Transform) -> Self {
        let [width, height] = self.size();
        let back = |at: usize, by: isize, length: usize| {
            (at as isize - by).rem_euclid(length as isize) as usize
        };
        self.redrawn(|x, y| match transform {
            Transform::Shift(right, down) => self.dot(back(x, right, width), back(y, down, height)),
            Transform::Mirror => self.dot(width - 1 - x, y),
            Transform::Flip => self.dot(x, height - 1 - y),
            Transform::Invert => !self.dot(x, y),
            Transform::Clear => false,
        })
    }
}

impl Default for Drawing {
    fn default() -> Self {
        Glyph::BLANK.into()
    }
}

impl From<Glyph> for Drawing {
    fn from(glyph: Glyph) -> Self {
        Self {
            columns: 1,
            cells: vec![glyph],
        }
    }
}

impl Serialize for Drawing {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.picture())
    }
}

impl<'de> Deserialize<'de> for Drawing {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let rows = Vec::<DotRow>::deserialize(deserializer)?;
        let picture: Vec<String> = rows.into_iter().map(|row| row.0).collect();
        Self::parse(&picture).map_err(de::Error::custom)
    }
}

/// A row of dots, or a number for a row of five dots, as in `DefineGlyph`.
struct DotRow(String);

impl<'de> Deserialize<'de> for DotRow {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self(String::new()))
    }
}

impl de::Visitor<'_> for DotRow {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("a row of dots such as \"..#..\", or a number from 0 to 31")
    }

    fn visit_u64<E: de::Error>(self, row: u64) -> Result<Self, E> {
        if row > 31 {
            return Err(E::invalid_value(de::Unexpected::Unsigned(row), &self));
        }
        Ok(Self(
            format!("{row:05b}").replace('0', ".").replace('1', "#"),
        ))
    }

    fn visit_str<E: de::Error>(self, dots: &str) -> Result<Self, E> {
        Ok(Self(dots.to_owned()))
    }
}
