//! Requests about the screens, fields and named glyphs of the open script.

use crate::app::DisplayInput;
use crate::emulator::Position;
use crate::layout::{Drawing, MenuItem, MenuKey, ScreenField, Section};
use crate::protocol::Colour;

#[derive(Debug)]
pub enum DesignRequest {
    /// With the index of the screen.
    Choose(usize),
    /// Goes to a screen, or to the position of a field or a glyph.
    Reveal(Section, String),
    Edit(ScreenEdit),
    /// Opens the form of the selected field, or of one inside it.
    OpenField(String),
    /// Shows a screen that uses this text, in the language with this code.
    TryText(String, String),
    /// A key of the menus, and a code from the display's keypad.
    Press(MenuKey),
    Keypad(u8),
    SaveSheet(&'static Colour),
    Copy,
    /// A variable, and its new value.
    SetValue(String, String),
    /// Writes the values that are being tried into the script.
    KeepValues,
    ResetValues,
    /// Shows the display itself, until the next change of the design.
    StepAside,
    SetLive(bool),
    /// With the window's time in milliseconds, like `Tick`.
    Play(u64),
    Tick(u64),
    Pause,
}

/// A change that can be undone. Unless it names a screen, it applies to the chosen screen.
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
    /// Removes whatever shows in this cell.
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
    /// A new field in the first free cells from here.
    InsertField(Position),
    /// Places a field that the script already has.
    PutField(Position, String),
    ChangeField(String, ScreenField),
    /// With an index into `ScreenField::kinds`.
    ChangeKind(String, usize),
    PutGlyph(Position, OfferedGlyph),
    /// Appends something to one of a field's texts.
    Append(String, usize, Addition),
    Languages(LanguageEdit),
    Menu(MenuEdit),
    /// Adds the glyph, or replaces the glyph of that name.
    KeepGlyph(String, Drawing),
    RemoveGlyph(String),
}

/// Most apply to the selected item of the chosen menu.
#[derive(Debug)]
pub enum MenuEdit {
    AddMenu,
    Select(usize),
    /// After the selected one.
    AddItem,
    Change(MenuItem),
    /// With an index into `MenuItem::kinds`.
    ChangeKind(usize),
    MoveTo(usize),
    Remove,
    Translate,
    /// With its code on the keypad.
    SetKey(MenuKey, String),
}

#[derive(Debug)]
pub enum Addition {
    Glyph(OfferedGlyph),
    /// A field or a text of the script.
    Named(String),
    NewField,
}

#[derive(Debug)]
pub enum LanguageEdit {
    Add {
        code: String,
        name: String,
    },
    Remove(String),
    MakeFirst(String),
    AddText,
    RemoveText(String),
    Set {
        text: String,
        code: String,
        words: String,
    },
    /// A table with its headings, as a spreadsheet saves or copies it.
    Table(Vec<u8>),
    /// Cells from a spreadsheet, which start at this text and language.
    PasteAt {
        text: String,
        code: String,
        cells: String,
    },
    /// Makes a text of the words in this cell of the screen.
    TranslateAt(Position),
    TranslateScreen,
    /// Makes a text of one of a field's texts.
    TranslateInField(String, usize),
}

/// A glyph from the script or from a library. A library's glyph is added to the script when it is used.
#[derive(Clone, Debug)]
pub struct OfferedGlyph {
    pub name: String,
    pub glyph: Drawing,
}
