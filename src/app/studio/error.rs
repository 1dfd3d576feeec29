//! The reasons why the glyph editor refuses a change.

use crate::base::disk::DiskError;
use crate::layout::GlyphShapeError;
use crate::notation::{PictureError, WrittenGlyphError};
use crate::protocol::Glyph;

#[derive(Debug, thiserror::Error)]
pub enum DrawingError {
    #[error(transparent)]
    Shape(#[from] GlyphShapeError),
    #[error("That is larger than any display. Use at most 40 cells across and 4 down.")]
    TooLarge,
    #[error(
        "That takes {0} glyphs, and a display holds 8 at a time. Use 8 cells or fewer, or save it in the script first."
    )]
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
