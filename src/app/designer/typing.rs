//! What clicks and keys on the display do to a screen.

use unicode_normalization::UnicodeNormalization;

use super::{Caret, ScreenDraft};
use crate::app::DisplayInput;
use crate::emulator::Position;
use crate::protocol::Glyph;
use crate::script::EditError;

/// Far more than any display holds. Stops an accidental paste from making a screen huge.
const MAX_TYPED: usize = 1000;

pub fn take(draft: &mut ScreenDraft, input: DisplayInput) -> Result<(), EditError> {
    let Position { column, row } = draft.caret.cell;
    let last_column = draft.device.columns as usize - 1;
    // The caret can also reach rows below the display, so that they can be emptied.
    let last_row = draft.rows().len().max(draft.device.rows as usize) - 1;
    let sheet = draft.sheet();
    let under = sheet
        .element_at(draft.caret.cell)
        .map(|element| element.area);
    let (column, row) = match input {
        DisplayInput::Text(text) => return write(draft, &text),
        DisplayInput::Backspace if draft.caret.selects && under.is_some() => {
            return erase(draft, draft.caret.cell);
        }
        DisplayInput::Backspace if column == 0 => return Ok(()),
        DisplayInput::Backspace => {
            let column = column - 1;
            return erase(draft, Position { column, row });
        }
        DisplayInput::Enter => {
            draft.caret = Caret::typing(0, (row + 1) % (last_row + 1));
            return Ok(());
        }
        DisplayInput::Click(cell) => (cell.column, cell.row),
        DisplayInput::Left => {
            let start = under.map_or(column, |area| area.corner.column);
            (start.saturating_sub(1), row)
        }
        DisplayInput::Right => (under.map_or(0, |area| area.end()).max(column + 1), row),
        DisplayInput::Up => (column, row.saturating_sub(1)),
        DisplayInput::Down => (column, row + 1),
    };
    draft.caret = Caret::selecting(Position {
        column: column.min(last_column),
        row: row.min(last_row),
    });
    Ok(())
}

/// Text beyond the edge of the display is kept, and the check reports it.
fn write(draft: &mut ScreenDraft, text: &str) -> Result<(), EditError> {
    let mut sheet = draft.sheet();
    let Position {
        mut column,
        mut row,
    } = draft.caret.cell;
    for letter in text.nfc().take(MAX_TYPED) {
        if letter == '\n' {
            column = 0;
            row += 1;
        } else if !letter.is_control() || (letter as usize) < Glyph::SLOTS {
            column = sheet.type_letter(Position { column, row }, letter, &draft.device);
        }
    }
    draft.caret = Caret::typing(column, row);
    draft.write(sheet.rows())
}

pub fn erase(draft: &mut ScreenDraft, cell: Position) -> Result<(), EditError> {
    let mut sheet = draft.sheet();
    let element = sheet.take_element(cell);
    let column = match &element {
        Some(element) => element.area.corner.column,
        None => sheet.erase_letter(cell),
    };
    draft.caret = Caret::typing(column, cell.row);
    draft.write(sheet.rows())?;
    if let Some(element) = element {
        draft.tidy_field(&element.name);
    }
    Ok(())
}
