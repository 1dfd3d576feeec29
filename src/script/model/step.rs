//! One step of a script.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::layout::MenuKey;
use crate::protocol::{Command, Expected};

/// The default timeout of a step of a firmware test.
pub const DEFAULT_TIMEOUT_MS: u64 = 2000;

/// A step's line in its file, or 0.
#[derive(Clone, Copy, Debug, Default)]
pub struct SourceLine(pub usize);

/// Follows a step through edits, so that breakpoints and progress can name it. Never saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StepId(u64);

impl StepId {
    pub fn fresh() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

#[derive(Clone, Debug)]
pub struct Step {
    pub id: StepId,
    pub kind: StepKind,
    /// How many blocks hold it.
    pub depth: u8,
    /// Written as `Skip(step)`.
    pub skipped: bool,
    pub comments: Comments,
    pub line: SourceLine,
}

impl Step {
    pub fn new(kind: StepKind) -> Self {
        Self {
            id: StepId::fresh(),
            kind,
            depth: 0,
            skipped: false,
            comments: Comments::default(),
            line: SourceLine(0),
        }
    }
}

impl PartialEq for Step {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
            && self.depth == other.depth
            && self.skipped == other.skipped
            && self.comments == other.comments
    }
}

/// `table.rs` describes each one, and `run/effect.rs` says what it does.
#[derive(Clone, Debug, PartialEq)]
pub enum StepKind {
    Command(Command),
    /// A command with variables for some of its numbers.
    Computed {
        command: Command,
        numbers: Vec<QuotedNumber>,
    },
    Show(String),
    Play {
        screen: String,
        ms: u64,
    },
    Set {
        variable: String,
        to: String,
    },
    Count {
        variable: String,
        from: i64,
        to: i64,
        by: i64,
    },
    Push {
        variable: String,
        value: String,
    },
    SaveStartupScreen(String),
    Navigate(Vec<MenuKey>),
    Repeat {
        times: u32,
    },
    Loop,
    Wait {
        ms: u64,
    },
    Raw(String),
    Screen(Vec<String>),
    Note(String),
    Expect {
        query: Command,
        reply: Expected,
    },
    Ask(String),
    WaitForKey {
        key: Option<String>,
        ms: u64,
    },
    ReadTemperatures,
    PowerCycle,
    Inspect(String),
    TestKeys {
        keys: String,
        ms: u64,
    },
    Finally,
    ExpectText {
        text: String,
        ms: u64,
    },
    ExpectScreen {
        rows: Vec<String>,
        ms: u64,
    },
    ExpectOutput {
        number: u32,
        on: bool,
        ms: u64,
    },
    ExpectBacklight {
        on: bool,
        ms: u64,
    },
    PressKey(String),
}

/// Quoted text in place of one of a command's numbers, such as `${n}`.
#[derive(Clone, Debug, PartialEq)]
pub struct QuotedNumber {
    /// The index among the command's fields.
    pub place: usize,
    pub text: String,
}

impl StepKind {
    /// Returns a plain `Command` if `numbers` is empty.
    pub fn with_quoted_numbers(command: Command, mut numbers: Vec<QuotedNumber>) -> Self {
        if numbers.is_empty() {
            return Self::Command(command);
        }
        numbers.sort_by_key(|number| number.place);
        Self::Computed { command, numbers }
    }

    pub fn quoted_numbers(&self) -> &[QuotedNumber] {
        match self {
            Self::Computed { numbers, .. } => numbers,
            _ => &[],
        }
    }

    /// The named screen that it draws.
    pub fn screen_name(&self) -> Option<&str> {
        match self {
            Self::Show(screen) | Self::Play { screen, .. } => Some(screen),
            _ => None,
        }
    }
}

impl From<Command> for StepKind {
    fn from(command: Command) -> Self {
        Self::Command(command)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Comments {
    /// On lines of their own, above. Each keeps its `//` or `/* */`.
    pub above: Vec<String>,
    /// At the end of the line.
    pub beside: Option<String>,
}

impl Comments {
    pub fn is_empty(&self) -> bool {
        self.above.is_empty() && self.beside.is_none()
    }

    /// Appends comments that came later in the file.
    pub(in crate::script) fn append(&mut self, later: Self) {
        if !later.is_empty() {
            self.above.extend(self.beside.take());
            self.above.extend(later.above);
            self.beside = later.beside;
        }
    }
}
