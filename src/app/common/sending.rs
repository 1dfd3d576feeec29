//! How a panel's steps are sent and recorded, and typing on the display.

use crate::emulator::{GlyphSet, Position};
use crate::layout::LANGUAGE;
use crate::protocol::Direction;
use crate::script::{Script, is_same_name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SendMode {
    Plain,
    /// Never recorded, because the steps only query or maintain the display.
    Quiet,
    /// The next steps of the same gesture replace these, in the send queue and in the recording.
    Latest(Gesture),
    /// Every letter is sent, and the letters are recorded as one text.
    Typed,
    /// Every step is sent, but Esc or "All off" ends the waits early.
    Pulse,
    /// Sent as a run, with progress and Stop.
    PanelTask(PanelTask),
}

/// A drag, or typing in a field. A gesture identifies everything that its steps change, so later steps of the same
/// gesture fully replace the earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture {
    Cursor,
    Screen,
    Contrast,
    Brightness,
    /// With the index of the script's variable.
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

impl Gesture {
    pub fn of_value(variable: &str, script: &Script) -> Option<Self> {
        let mut names = script
            .variables
            .keys()
            .map(String::as_str)
            .chain([LANGUAGE]);
        names
            .position(|name| is_same_name(name, variable))
            .map(Self::Value)
    }
}

/// A run that a panel starts. It is not part of the script.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PanelTask {
    StoreStartup,
    SaveSettings,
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
    /// The screen that is being designed.
    Screen,
}
