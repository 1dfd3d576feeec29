//! What clicks and keys on the display send.

use crate::app::{DisplayInput, Gesture, SendMode};
use crate::emulator::{Emulator, Position, Trust};
use crate::layout::escaped;
use crate::protocol::Command;

/// Prints plain text. An unknown cursor is sent home first, or else every cell would become unknown.
pub fn at_cursor(text: &str, display: &Emulator) -> Vec<Command> {
    let home = (display.screen.cursor_trust == Trust::Unknown).then_some(Command::Home);
    home.into_iter()
        .chain([Command::Text(escaped(text))])
        .collect()
}

pub fn typing(input: DisplayInput, display: &Emulator) -> (Vec<Command>, SendMode) {
    let Position { column, row } = display.screen.cursor;
    let (columns, rows) = (display.device().columns, display.device().rows);
    let to = |column: usize, row: usize| Command::MoveTo {
        column: (column as u32 + 1).min(columns),
        row: (row as u32 + 1).min(rows),
    };
    let movement = match input {
        DisplayInput::Text(text) => return (at_cursor(&text, display), SendMode::Typed),
        DisplayInput::Backspace if column == 0 => return (Vec::new(), SendMode::Plain),
        DisplayInput::Backspace => {
            let back = to(column - 1, row);
            return (
                vec![back.clone(), Command::Text(" ".into()), back],
                SendMode::Plain,
            );
        }
        DisplayInput::Click(cell) => to(cell.column, cell.row),
        DisplayInput::Left => to(column.saturating_sub(1), row),
        DisplayInput::Right => to(column + 1, row),
        DisplayInput::Up => to(column, row.saturating_sub(1)),
        DisplayInput::Down => to(column, row + 1),
        DisplayInput::Enter => to(0, (row + 1) % rows as usize),
    };
    (vec![movement], SendMode::Latest(Gesture::Cursor))
}
