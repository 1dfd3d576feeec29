//! What clicks and keys on the glass send.

use crate::app::common::{Gesture, GlassInput, Manner};
use crate::emulator::{Emulator, Position};
use crate::layout::escaped;
use crate::protocol::Command;

pub fn typing(input: GlassInput, display: &Emulator) -> (Vec<Command>, Manner) {
    let Position { column, row } = display.screen.cursor;
    let (columns, rows) = (display.device().columns, display.device().rows);
    let to = |column: usize, row: usize| Command::MoveTo {
        column: (column as u32 + 1).min(columns),
        row: (row as u32 + 1).min(rows),
    };
    let movement = match input {
        GlassInput::Text(text) => return (vec![Command::Text(escaped(&text))], Manner::Typed),
        GlassInput::Backspace if column == 0 => return (Vec::new(), Manner::Plain),
        GlassInput::Backspace => {
            let back = to(column - 1, row);
            return (
                vec![back.clone(), Command::Text(" ".into()), back],
                Manner::Plain,
            );
        }
        GlassInput::Click(cell) => to(cell.column, cell.row),
        GlassInput::Left => to(column.saturating_sub(1), row),
        GlassInput::Right => to(column + 1, row),
        GlassInput::Up => to(column, row.saturating_sub(1)),
        GlassInput::Down => to(column, row + 1),
        GlassInput::Enter => to(0, (row + 1) % rows as usize),
    };
    (vec![movement], Manner::Latest(Gesture::Cursor))
}
