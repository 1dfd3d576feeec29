//! What typing on the display does to the step that it shows.

use unicode_normalization::UnicodeNormalization;

use crate::app::DisplayInput;
use crate::emulator::Position;
use crate::layout::{Piece, append, escaped, joined, pieces, tiles, unescaped};
use crate::protocol::{Command, Device};
use crate::script::StepKind;

/// The value of a `${name}` may take any number of cells, and the number may differ in each run.
#[derive(Debug, thiserror::Error)]
#[error(
    "Row {row} holds ${{{name}}}, so its characters don't line up with its cells. Edit it in Rows, under the display."
)]
pub struct RowHasName {
    row: usize,
    name: String,
}

pub fn has_rows(kind: &StepKind) -> bool {
    matches!(
        kind,
        StepKind::Screen(_) | StepKind::Command(Command::StartupScreen(_))
    )
}

pub fn takes_typing(kind: &StepKind) -> bool {
    has_rows(kind) || matches!(kind, StepKind::Command(Command::Text(_)))
}

/// Refused input does not move the caret.
pub fn apply(
    kind: &mut StepKind,
    caret: &mut Position,
    input: DisplayInput,
    device: &Device,
) -> Result<(), RowHasName> {
    match (kind, input) {
        (StepKind::Screen(rows) | StepKind::Command(Command::StartupScreen(rows)), input) => {
            *caret = type_in_rows(rows, *caret, input, device)?;
        }
        (StepKind::Command(Command::Text(text)), DisplayInput::Text(more)) => {
            type_at_end(text, &more)
        }
        (StepKind::Command(Command::Text(text)), DisplayInput::Backspace) => erase_last(text),
        _ => {}
    }
    Ok(())
}

/// Typed text is plain text, so it can't complete a `${name}`.
fn type_at_end(text: &mut String, more: &str) {
    *text = joined(pieces(text));
    append(text, &escaped(more));
}

/// Erases the last character, or the whole of a final `${name}`.
fn erase_last(text: &mut String) {
    let mut kept: Vec<_> = pieces(text).collect();
    if let Some(Piece::Text(last)) = kept.pop() {
        let mut letters = last.chars();
        letters.next_back();
        kept.push(Piece::Text(letters.as_str()));
    }
    *text = joined(kept);
}

/// Letters overwrite, as on the display itself. Returns the new caret, which may be just past the end of a row.
fn type_in_rows(
    rows: &mut Vec<String>,
    mut caret: Position,
    input: DisplayInput,
    device: &Device,
) -> Result<Position, RowHasName> {
    let columns = device.columns as usize;
    let last_row = device.rows as usize - 1;
    caret.row = caret.row.min(last_row);
    caret.column = caret.column.min(columns);
    match input {
        DisplayInput::Click(cell) => caret = cell,
        DisplayInput::Left => caret.column = caret.column.saturating_sub(1),
        DisplayInput::Right => caret.column = (caret.column + 1).min(columns - 1),
        DisplayInput::Up => caret.row = caret.row.saturating_sub(1),
        DisplayInput::Down => caret.row = (caret.row + 1).min(last_row),
        DisplayInput::Enter => caret = start_of_next_row(caret, last_row),
        DisplayInput::Backspace if caret.column == 0 => {}
        DisplayInput::Backspace => {
            caret.column -= 1;
            overwrite(rows, caret, ' ', device)?;
        }
        DisplayInput::Text(text) => {
            for character in one_for_each_cell(&text.replace('\r', ""), device) {
                if character == '\n' || caret.column == columns {
                    caret = start_of_next_row(caret, last_row);
                }
                if character != '\n' {
                    overwrite(rows, caret, character, device)?;
                    caret.column += 1;
                }
            }
        }
    }
    Ok(caret)
}

fn start_of_next_row(caret: Position, last_row: usize) -> Position {
    Position {
        column: 0,
        row: (caret.row + 1) % (last_row + 1),
    }
}

/// An accent shares its letter's cell, but the mark of a voiced katakana takes its own cell, as does each part of `℃`.
fn one_for_each_cell(text: &str, device: &Device) -> Vec<char> {
    let is_wide = |letter: char| tiles(&letter.to_string(), device).len() > 1;
    let mut characters = Vec::new();
    for letter in text.nfc() {
        if !is_wide(letter) {
            characters.push(letter);
            continue;
        }
        for part in letter.nfkc() {
            if is_wide(part) {
                characters.extend(part.nfd());
            } else {
                characters.push(part);
            }
        }
    }
    characters
}

fn overwrite(
    rows: &mut Vec<String>,
    cell: Position,
    character: char,
    device: &Device,
) -> Result<(), RowHasName> {
    rows.resize(rows.len().max(cell.row + 1), String::new());
    let row = &mut rows[cell.row];
    let plain = unescaped(row).map_err(|name| RowHasName {
        row: cell.row + 1,
        name: name.to_owned(),
    })?;
    let mut characters = one_for_each_cell(&plain, device);
    characters.resize(characters.len().max(cell.column + 1), ' ');
    characters[cell.column] = character;
    let written: String = characters.into_iter().nfc().collect();
    *row = escaped(written.trim_end_matches(' '));
    while rows.pop_if(|row| row.is_empty()).is_some() {}
    Ok(())
}
