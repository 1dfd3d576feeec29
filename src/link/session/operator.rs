//! The operator of a run: the remarks and questions that they get, and their replies.

use super::{Inspection, KeyTest, ProbeReading, Unverified, Warning};
use crate::layout::MenuEvent;
use crate::protocol::Answer;
use crate::script::Pass;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OperatorQuestion {
    YesOrNo(String),
    /// A hazard that appears only during the run. The question comes from lcdtune, not from the script.
    Confirm(String),
    /// The run goes on after a no, and the reply may come with a note.
    Inspect(String),
    /// Asked again after each key, and needs no reply. The reply `No` gives up on the missing keys.
    Keys(KeyTest),
    PowerCycle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reply {
    Yes,
    No,
    /// There is nobody to ask.
    Nobody,
}

impl Reply {
    /// Parses a typed line, such as `y` or `no: a dead dot`, as a reply and its note.
    pub fn parse(line: &str) -> Option<(Self, &str)> {
        let (word, note) = line.split_once(": ").unwrap_or((line, ""));
        let word = word.trim_start_matches('\u{FEFF}').trim().to_lowercase();
        match word.as_str() {
            "y" | "yes" => Some((Self::Yes, note.trim())),
            "n" | "no" => Some((Self::No, note.trim())),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Remark {
    Answer(Answer),
    Key(u8),
    Menu(MenuEvent),
    Temperature(ProbeReading),
    Inspection(Inspection),
    Warning(Warning),
    Unverified(Unverified),
}

/// No method may block. The defaults suit an unattended run.
pub trait Operator {
    fn reach(&mut self, _step: usize) {}

    /// Which pass each block around the next step is in.
    fn count_passes(&mut self, _passes: Vec<Pass>) {}

    /// The step that was reached last has failed, or been cut short.
    fn leave_undone(&mut self) {}

    /// Whether the run waits before the step that it has reached.
    fn is_paused(&mut self) -> bool {
        false
    }

    /// Asks a question, or withdraws it with `None`.
    fn ask(&mut self, _question: Option<OperatorQuestion>) {}

    /// Returns the reply and the operator's note, or `None` if there is no reply yet.
    fn reply(&mut self) -> Option<(Reply, String)> {
        Some((Reply::Nobody, String::new()))
    }

    fn notify(&mut self, remark: Remark);
}
