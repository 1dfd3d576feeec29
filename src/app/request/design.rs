//! What can be asked of the screens, fields and named glyphs of the open script.

use crate::app::DisplayInput;
use crate::emulator::Position;
use crate::layout::{Drawing, ScreenField, Section};

#[derive(Debug)]
pub enum DesignRequest {
    /// By its place among the screens.
    Choose(usize),
    /// Goes to a screen, or to where a field or a glyph stands.
    Reveal(Section, String),
    Edit(ScreenEdit),
    Copy,
    /// A variable, and its new value.
    SetValue(String, String),
    SetLive(bool),
    /// With the window's time in milliseconds, like `Tick`.
    Play(u64),
    Tick(u64),
    Pause,
}

/// A change that can be undone. One that names no screen is about the chosen one.
#[derive(Debug)]
pub enum ScreenEdit {
    Add,
    Duplicate,
    Delete,
    Reorder {
        from: usize,
        to: usize,
    },
    Paste(String),
    Rename(Section, String, String),
    Display(DisplayInput),
    /// A row as a script writes it.
    Row(usize, String),
    /// Takes off whatever shows in this cell.
    Erase(Position),
    /// Moves the field or glyph that shows in one cell, so that it starts in another.
    Move {
        from: Position,
        to: Position,
    },
    Resize {
        from: Position,
        column: usize,
        width: usize,
    },
    /// With its first cell and its width.
    NewField(Position, usize),
    /// One that the script has already.
    PutField(Position, String),
    ChangeField(String, ScreenField),
    /// By its place among `ScreenField::kinds`.
    ChangeKind(String, usize),
    PutGlyph(Position, OfferedGlyph),
    /// At the end of one of a field's texts.
    AppendGlyph(String, usize, OfferedGlyph),
    /// Adds it, or redraws the glyph of that name.
    KeepGlyph(String, Drawing),
    RemoveGlyph(String),
}

/// A glyph of the script, or a drawing of a library, which joins the script when it is used.
#[derive(Clone, Debug)]
pub struct OfferedGlyph {
    pub name: String,
    pub glyph: Drawing,
}
