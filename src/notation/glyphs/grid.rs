//! Glyphs drawn in a spreadsheet, with a cell for each dot.

use super::error::GlyphRefusal;
use super::found::{Placed, glyphs};
use crate::notation::text::{is_space, trim};
use crate::protocol::Glyph;

/// Fewer lines than this are a list.
const MIN_LINES: usize = 3;

/// `None` unless the whole text is such a grid. Blank lines separate glyphs, and glyphs may be side by side.
pub(super) fn read(text: &str) -> Option<Result<Vec<Placed<'_>>, GlyphRefusal<'_>>> {
    let separator = ['\t', ';', ',']
        .into_iter()
        .find(|&mark| text.contains(mark));
    let line_end = if text.contains('\n') { '\n' } else { '\r' };
    let lines: Vec<_> = text
        .split(line_end)
        .map(|line| Some((line, rows_on(line, separator)?)))
        .collect::<Option<_>>()?;
    let widths: Vec<_> = lines.iter().map(|(_, rows)| rows.len()).collect();
    let across = *widths.iter().max()?;
    let full_lines = widths.iter().filter(|&&width| width == across).count();
    if across == 0 || full_lines < MIN_LINES || widths.iter().any(|width| width % across != 0) {
        return None;
    }
    let mut found = Vec::new();
    for block in lines.split(|(_, rows)| rows.is_empty()) {
        // A block of another height stays whole, so that it is refused.
        let height = match block.len() % Glyph::HEIGHT {
            0 => Glyph::HEIGHT,
            _ => block.len(),
        };
        for band in block.chunks(height) {
            for index in 0..across {
                let rows: Vec<u32> = band.iter().map(|(_, rows)| rows[index]).collect();
                match glyphs(&rows, None, band[0].0) {
                    Ok(glyph) => found.extend(glyph),
                    Err(refusal) => return Some(Err(refusal)),
                }
            }
        }
    }
    Some(Ok(found))
}

/// One row of each glyph that the line crosses. An empty cell is an unlit dot.
fn rows_on(line: &str, separator: Option<char>) -> Option<Vec<u32>> {
    let mut cells: Vec<&str> = match separator {
        Some(separator) => line.split(separator).map(trim).collect(),
        None => line
            .split(is_space)
            .filter(|cell| !cell.is_empty())
            .collect(),
    };
    // The line is blank, or ends in its separator.
    if cells.len() % Glyph::WIDTH == 1 {
        cells.pop_if(|last| last.is_empty());
    }
    let row = |cells: &[&str]| {
        cells
            .iter()
            .try_fold(0, |row, cell| match cell.trim_matches('"') {
                "0" | "" => Some(2 * row),
                "1" => Some(2 * row + 1),
                _ => None,
            })
    };
    if !cells.len().is_multiple_of(Glyph::WIDTH) {
        return None;
    }
    cells.chunks(Glyph::WIDTH).map(row).collect()
}
