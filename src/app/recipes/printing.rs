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

/// Prints the slots of a drawing, unless the display shows them all. It takes the place where the first slot shows
/// already, or else the next blank cell.
pub fn bring_into_view(drawing: &Drawing, first_slot: usize, display: &Emulator) -> Vec<Command> {
    let screen = &display.screen;
    let find = |code: usize, from: usize| {
        let mut positions = screen.positions().skip(from).chain(screen.positions());
        positions.find(|&position| {
            screen.cell(position).is_some_and(|cell| {
                usize::from(if cell.trust > Trust::Unknown {
                    cell.code
                } else {
                    b' '
                }) == code
            })
        })
    };
    if (first_slot..first_slot + drawing.cells().len()).all(|slot| find(slot, 0).is_some()) {
        return Vec::new();
    }
    let cursor = screen.index(known_cursor(display)).unwrap_or_default();
    let corner = find(first_slot, 0)
        .or(find(b' '.into(), cursor))
        .unwrap_or(known_cursor(display));
    let mut steps = print_at(corner, drawing, first_slot, display).unwrap_or_default();
    steps.retain(|step| !matches!(step, Command::DefineGlyph { .. }));
    steps
}

fn known_cursor(display: &Emulator) -> Position {
    match display.screen.cursor_trust {
        Trust::Unknown => Position::default(),
        _ => display.screen.cursor,
    }
}

pub fn print_drawing(
    drawing: &Drawing,
    first_slot: usize,
    display: &Emulator,
) -> Result<Vec<Command>, TooLarge> {
    print_at(known_cursor(display), drawing, first_slot, display)
}

/// Shows a drawing at `cursor`, or as near as it fits. First defines any glyph that its slot does not
/// hold yet.
fn print_at(
    cursor: Position,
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
