//! Whoever watches a run: what they are told and asked, and what they reply.

use super::{Inspection, KeyTest, ProbeReading, Unverified, Warning};
use crate::protocol::Answer;
use crate::script::Pass;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OperatorQuestion {
    YesOrNo(String),
    /// A hazard that shows only during the run. It is lcdtune's question, and none of the script's.
    Confirm(String),
    /// The run goes on after a no, and the reply may come with a note.
    Inspect(String),
    /// It is put again after each key, and needs no reply. No gives up on the keys that are missing.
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
    /// Reads a typed line, such as `y` or `no: a dead dot`, as a reply and its note.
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
    Temperature(ProbeReading),
    Inspection(Inspection),
    Warning(Warning),
    Unverified(Unverified),
}

/// No call may block. The defaults are those of a run that nobody attends.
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

    /// Puts a question, or with `None` takes it back.
    fn ask(&mut self, _question: Option<OperatorQuestion>) {}

    /// With what the operator wrote beside it. `None` until there is one.
    fn reply(&mut self) -> Option<(Reply, String)> {
        Some((Reply::Nobody, String::new()))
    }

    fn notify(&mut self, remark: Remark);
}
