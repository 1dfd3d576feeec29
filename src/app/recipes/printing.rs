//! Putting a drawing on the display.

use crate::emulator::{Emulator, Position, Trust};
use crate::layout::Drawing;
use crate::protocol::Command;

#[derive(Debug, thiserror::Error)]
#[error("The drawing is {}x{} cells, and the display only {}x{}.", .drawing[0], .drawing[1], .display[0], .display[1])]
pub struct TooLarge {
    drawing: [usize; 2],
    display: [usize; 2],
}

/// Shows a drawing at the cursor, or as near to the cursor as it fits. First defines any glyph that its slot does not
/// hold yet.
pub fn print_drawing(
    drawing: &Drawing,
    first_slot: usize,
    display: &Emulator,
) -> Result<Vec<Command>, TooLarge> {
    let [columns, rows] = drawing.shape();
    let size = [
        display.device().columns as usize,
        display.device().rows as usize,
    ];
    let (Some(last_column), Some(last_row)) =
        (size[0].checked_sub(columns), size[1].checked_sub(rows))
    else {
        return Err(TooLarge {
            drawing: drawing.shape(),
            display: size,
        });
    };
    let cursor = match display.screen.cursor_trust {
        Trust::Unknown => Position::default(),
        _ => display.screen.cursor,
    };
    let (left, top) = (cursor.column.min(last_column), cursor.row.min(last_row));

    let mut steps = Vec::new();
    let mut codes = Vec::new();
    for (slot, &glyph) in (first_slot..).zip(drawing.cells()) {
        if display
            .slots
            .get(slot)
            .and_then(|held| held.known())
            .is_none_or(|held| held.glyph != glyph)
        {
            steps.push(Command::DefineGlyph {
                slot: slot as u32,
                rows: glyph,
            });
        }
        codes.push(char::from(slot as u8));
    }
    let writes_last_cell = left == last_column && top == last_row;
    if writes_last_cell && display.settings.scroll.known() != Some(false) {
        steps.push(Command::AutoScroll(false));
    }
    for (row, codes) in (top as u32 + 1..).zip(codes.chunks(columns)) {
        let column = left as u32 + 1;
        steps.push(Command::MoveTo { column, row });
        steps.push(Command::Text(codes.iter().collect()));
    }
    Ok(steps)
}
