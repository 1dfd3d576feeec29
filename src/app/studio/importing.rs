//! Drawings from pasted code, from pictures, and from what the display holds.

use std::path::Path;

use super::DrawingError;
use crate::base::disk;
use crate::emulator::Emulator;
use crate::layout::Drawing;
use crate::notation::{MAX_PICTURE_BYTES, Picture, parse_glyphs};
use crate::protocol::Glyph;

/// What a slot is known to hold.
pub fn held(display: &Emulator, slot: usize) -> Option<Glyph> {
    Some(display.slots.get(slot)?.known()?.glyph)
}

/// Returns the drawing, and its first slot if the text names one.
pub fn from_text(
    text: &str,
    canvas: &Drawing,
    display: &Emulator,
) -> Result<(Drawing, Option<usize>), DrawingError> {
    let found = parse_glyphs(text)?;
    let first_slot = found.iter().filter_map(|found| found.slot).min();
    let mut cells = Vec::new();
    for found in &found {
        let (Some(slot), Some(first)) = (found.slot, first_slot) else {
            cells.push(found.glyph);
            continue;
        };
        // Slots between the named slots keep their glyphs.
        while first + cells.len() <= slot {
            cells.push(held(display, first + cells.len()).unwrap_or(Glyph::BLANK));
        }
        cells[slot - first] = found.glyph;
    }
    // Keep the canvas's shape if there is one glyph for each of its cells.
    let columns = if cells.len() == canvas.cells().len() {
        canvas.shape()[0]
    } else {
        cells.len().max(1)
    };
    Ok((Drawing::new(columns, cells)?, first_slot))
}

/// Reads the file, and fits it to the canvas.
pub fn from_picture(path: &Path, canvas: &Drawing) -> Result<Drawing, DrawingError> {
    let file = disk::read(path, MAX_PICTURE_BYTES)?;
    let picture = Picture::from_png(&file)?;
    Ok(canvas.redrawn(|x, y| picture.dot(canvas.size(), x, y)))
}
