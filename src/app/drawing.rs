//! A picture across one glyph or several.

use serde::{Deserialize, Serialize};

use crate::layout::NamedGlyph;
use crate::notation::{PictureError, WrittenGlyphError};
use crate::protocol::Glyph;
use crate::script::disk::DiskError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transform {
    /// By so many dots to the right and down, round the edges.
    Shift(isize, isize),
    Mirror,
    Flip,
    Invert,
    Clear,
}

#[derive(Clone, Debug, Deserialize, Serialize, PartialEq, Eq)]
#[serde(try_from = "Vec<Vec<Glyph>>", into = "Vec<Vec<Glyph>>")]
pub struct Drawing {
    columns: usize,
    /// Row by row.
    cells: Vec<Glyph>,
}

impl Default for Drawing {
    fn default() -> Self {
        Self::single(Glyph::BLANK)
    }
}

/// Why a drawing stays as it was.
#[derive(Debug, thiserror::Error)]
pub enum DrawingError {
    #[error("A drawing is a list of rows, each with the same number of glyphs.")]
    Ragged,
    #[error("That takes {0} glyphs, and a display holds 8 at a time. Use 8 cells or fewer.")]
    TooManyCells(usize),
    #[error(
        "From slot {slot}, these {cells} cells would need a ninth glyph. Start at slot {} or before.",
        Glyph::SLOTS - .cells
    )]
    PastLastSlot { slot: usize, cells: usize },
    #[error(transparent)]
    Code(#[from] WrittenGlyphError),
    #[error(transparent)]
    Picture(#[from] PictureError),
    #[error(transparent)]
    Disk(#[from] DiskError),
}

/// The canvas gives each cell a slot. A screen shows more than 8 cells, where some are alike or blank.
#[derive(Debug, thiserror::Error)]
#[error(
    "\"{name}\" has {cells} cells, and the Glyphs panel draws 8 at most. Change its dots in the script's file, or make it of smaller glyphs."
)]
pub struct TooLargeToDraw {
    pub name: String,
    pub cells: usize,
}

impl TryFrom<Vec<Vec<Glyph>>> for Drawing {
    type Error = DrawingError;

    fn try_from(rows: Vec<Vec<Glyph>>) -> Result<Self, DrawingError> {
        let columns = rows.first().map_or(0, Vec::len);
        if columns == 0 || rows.iter().any(|row| row.len() != columns) {
            return Err(DrawingError::Ragged);
        }
        let cells = rows.concat();
        if cells.len() > Glyph::SLOTS {
            return Err(DrawingError::TooManyCells(cells.len()));
        }
        Ok(Self { columns, cells })
    }
}

impl From<Drawing> for Vec<Vec<Glyph>> {
    fn from(drawing: Drawing) -> Self {
        drawing
            .cells
            .chunks(drawing.columns)
            .map(<[Glyph]>::to_vec)
            .collect()
    }
}

impl TryFrom<&NamedGlyph> for Drawing {
    type Error = DrawingError;

    fn try_from(glyph: &NamedGlyph) -> Result<Self, DrawingError> {
        let rows = glyph.cells().chunks(glyph.columns());
        Self::try_from(rows.map(<[Glyph]>::to_vec).collect::<Vec<_>>())
    }
}

impl Drawing {
    /// As a script keeps it. `None` if it is higher than any display.
    pub fn to_named(&self) -> Option<NamedGlyph> {
        NamedGlyph::new(self.columns, self.cells.clone()).ok()
    }

    pub fn single(glyph: Glyph) -> Self {
        Self {
            columns: 1,
            cells: vec![glyph],
        }
    }

    pub fn cells(&self) -> &[Glyph] {
        &self.cells
    }

    /// In cells.
    pub fn shape(&self) -> [usize; 2] {
        [self.columns, self.cells.len() / self.columns]
    }

    /// In dots, without the gaps between cells.
    pub fn size(&self) -> [usize; 2] {
        [
            self.shape()[0] * Glyph::WIDTH,
            self.shape()[1] * Glyph::HEIGHT,
        ]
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

    /// Keeps what fits, from the top left.
    pub fn reshaped(&self, [columns, rows]: [usize; 2]) -> Result<Self, DrawingError> {
        Ok(Self::try_from(vec![vec![Glyph::BLANK; columns]; rows])?.redrawn(|x, y| self.dot(x, y)))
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
