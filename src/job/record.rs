//! The record of a run: how it ended, and its answers, warnings and inspections.

use super::Refusal;
use crate::base::count;
use crate::link::{Failure, Halt, Inspection, LinkError, Remark, Unverified};
use crate::protocol::Rom;

/// The limit on kept answers and warnings. Nobody reads more, and a `Loop` must not fill the memory.
const MAX_KEPT: usize = 200;
const MAX_INSPECTIONS: usize = 10_000;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record {
    pub ending: Ending,
    /// The first answers, in words.
    pub answers: Vec<String>,
    answer_count: usize,
    /// The first warnings, in words.
    pub warnings: Vec<String>,
    pub warning_count: usize,
    pub inspections: Vec<Inspection>,
    inspection_count: usize,
    pub unverified: Option<Unverified>,
    /// The unit or the operator has confirmed a result.
    pub is_confirmed: bool,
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
    /// Whether the run reached its end, and failed only because inspections failed.
    pub fn is_defects(&self) -> bool {
        matches!(self, Self::Link(Halt::Failed(LinkError::Defects(_))))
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
            Remark::Menu(event) => Self::Answer(event.to_string()),
            Remark::Temperature(reading) if reading.celsius.is_ok() => {
                Self::Answer(reading.to_string())
            }
            Remark::Temperature(reading) => Self::Warning(reading.to_string()),
            Remark::Inspection(inspection) => Self::Answer(inspection.to_string()),
            Remark::Warning(warning) => Self::Warning(warning.to_string()),
            Remark::Unverified(cause) => Self::Warning(cause.to_string()),
        }
    }
}

impl Record {
    /// The record of work that has no steps.
    pub(super) fn without_steps(result: Result<(), Halt>) -> Self {
        result.map_or_else(Ending::from, |()| Ending::Passed).into()
    }

    pub(super) fn note(&mut self, remark: &Remark, rom: Rom) {
        match remark {
            Remark::Inspection(inspection) => {
                self.inspection_count += 1;
                if self.inspections.len() < MAX_INSPECTIONS {
                    self.inspections.push(inspection.clone());
                }
            }
            Remark::Unverified(cause) => self.unverified = Some(*cause),
            _ => self.note_words(RemarkText::of(remark, rom)),
        }
    }

    /// The kept answers, followed by the number left out.
    pub fn listed_answers(&self) -> Vec<String> {
        let mut listed = self.answers.clone();
        listed.extend(left_out(self.answer_count - self.answers.len(), "answer"));
        listed
    }

    /// The warnings for a unit's row: why it is unverified, the kept warnings, and the numbers left out.
    pub fn listed_warnings(&self) -> Vec<String> {
        let mut listed = Vec::from_iter(self.unverified.map(|cause| cause.to_string()));
        listed.extend_from_slice(&self.warnings);
        listed.extend(left_out(
            self.warning_count - self.warnings.len(),
            "warning",
        ));
        listed.extend(left_out(
            self.inspection_count - self.inspections.len(),
            "inspection",
        ));
        listed
    }

    fn note_words(&mut self, text: RemarkText) {
        let (list, words) = match text {
            RemarkText::Answer(words) => {
                self.answer_count += 1;
                (&mut self.answers, words)
            }
            RemarkText::Warning(words) => {
                self.warning_count += 1;
                (&mut self.warnings, words)
            }
        };
        if list.len() < MAX_KEPT {
            list.push(words);
        }
    }
}

fn left_out(number: usize, noun: &str) -> Option<String> {
    (number > 0).then(|| format!("Left out: {}.", count(number, &format!("more {noun}"))))
}

impl Ending {
    /// The link error that ended the run, if any.
    pub fn link_error(&self) -> Option<&LinkError> {
        match self {
            Self::Failed {
                cause: Cause::Link(Halt::Failed(error)),
                ..
            } => Some(error),
            _ => None,
        }
    }
    /// The step at which the run ended early.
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
        Failure::from(halt).into()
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
