//! The ways in which a panel's steps are sent and recorded.

use crate::emulator::{GlyphSet, Position};
use crate::protocol::Direction;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SendMode {
    Plain,
    /// Never recorded: it only reads the display, or looks after it.
    Quiet,
    /// The next steps of the same gesture outdate these, on the wire and in the recording.
    Latest(Gesture),
    /// Every letter is sent, and they are recorded as one text.
    Typed,
    /// Every step goes out, but Esc or All off cuts the waits short.
    Pulse,
    /// As a run, with progress and Stop.
    PanelTask(PanelTask),
}

/// A drag, or typing in a field. It names all that its steps change, so that later ones with the
/// same gesture leave nothing of the earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture {
    Cursor,
    Screen,
    Contrast,
    Brightness,
    /// Of the variable in this place among the script's.
    Value(usize),
    Glyphs {
        first: usize,
        count: usize,
    },
    HorizontalBar {
        column: u32,
        row: u32,
        direction: Direction,
    },
    VerticalBars(GlyphSet),
    Number {
        set: GlyphSet,
        column: u32,
        row: u32,
    },
}

/// A run that a panel starts, and that is no part of the script.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PanelTask {
    StoreStartup,
    MakePermanent,
    SweepContrast,
    CheckDisplay,
    Recover,
    ShowRates,
}

/// A click or a key on the picture of the display.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DisplayInput {
    Click(Position),
    Text(String),
    Left,
    Right,
    Up,
    Down,
    Enter,
    Backspace,
}

/// Where clicks and keys on the display go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypingTarget {
    Display,
    Step,
    /// The one that is being designed.
    Screen,
}
