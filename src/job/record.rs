//! The one record of how a run ended.

use super::gate::Refusal;
use crate::link::{Failure, Halt, Inspection, Remark};
use crate::protocol::Rom;

/// Nobody reads more, and a `Loop` must not fill the memory.
const MOST_KEPT: usize = 200;
const MOST_INSPECTIONS: usize = 10_000;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record {
    pub ending: Ending,
    /// The first answers, in words.
    pub answers: Vec<String>,
    /// The first warnings, in words.
    pub warnings: Vec<String>,
    pub warning_count: usize,
    /// The first of the warnings that tells of an unanswered query.
    pub first_silence: Option<String>,
    pub inspections: Vec<Inspection>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Ending {
    #[default]
    Passed,
    Stopped {
        step: Option<usize>,
    },
    Failed {
        step: Option<usize>,
        cause: Cause,
    },
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Cause {
    #[error(transparent)]
    Refused(Refusal),
    #[error(transparent)]
    Link(Halt),
    #[error("lcdtune ran into a fault of its own, and closed the port. Connect again.")]
    Crash,
}

impl Cause {
    /// Whether the run got to its end, and fails for the inspections on the way.
    pub fn is_defects(&self) -> bool {
        matches!(self, Self::Link(halt) if halt.is_for_defects())
    }
}

/// A remark of a run, in words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RemarkText {
    Answer(String),
    Warning(String),
}

impl RemarkText {
    pub fn of(remark: &Remark, rom: Rom) -> Self {
        match remark {
            Remark::Answer(answer) => Self::Answer(answer.describe(rom)),
            Remark::Key(key) => Self::Answer(format!("Key: {}", key.escape_ascii())),
            Remark::Temperature(reading) if reading.celsius.is_ok() => {
                Self::Answer(reading.to_string())
            }
            Remark::Temperature(reading) => Self::Warning(reading.to_string()),
            Remark::Inspection(inspection) => Self::Answer(inspection.to_string()),
            Remark::Warning(warning) => Self::Warning(warning.to_string()),
        }
    }
}

impl Record {
    pub(super) fn note(&mut self, remark: &Remark, rom: Rom) {
        match remark {
            Remark::Inspection(_) if self.inspections.len() == MOST_INSPECTIONS => {}
            Remark::Inspection(inspection) => self.inspections.push(inspection.clone()),
            _ => self.note_words(RemarkText::of(remark, rom)),
        }
        if let Remark::Warning(warning) = remark
            && warning.is_silence()
        {
            self.first_silence
                .get_or_insert_with(|| warning.to_string());
        }
    }

    fn note_words(&mut self, text: RemarkText) {
        let (list, words) = match text {
            RemarkText::Answer(words) => (&mut self.answers, words),
            RemarkText::Warning(words) => {
                self.warning_count += 1;
                (&mut self.warnings, words)
            }
        };
        if list.len() < MOST_KEPT {
            list.push(words);
        }
    }
}

impl Ending {
    /// The step at which it ended early.
    pub fn step(&self) -> Option<usize> {
        match self {
            Self::Passed => None,
            Self::Stopped { step } | Self::Failed { step, .. } => *step,
        }
    }
}

impl From<Ending> for Record {
    fn from(ending: Ending) -> Self {
        Self {
            ending,
            ..Self::default()
        }
    }
}

impl From<Failure> for Ending {
    fn from(Failure { step, halt }: Failure) -> Self {
        match halt {
            Halt::Stopped => Self::Stopped { step },
            halt => Self::Failed {
                step,
                cause: Cause::Link(halt),
            },
        }
    }
}

impl From<Halt> for Ending {
    fn from(halt: Halt) -> Self {
        Failure { step: None, halt }.into()
    }
}

impl From<Refusal> for Ending {
    fn from(refusal: Refusal) -> Self {
        Self::Failed {
            step: refusal.step(),
            cause: Cause::Refused(refusal),
        }
    }
}
