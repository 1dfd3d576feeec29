//! What `Inspect` and `TestKeys` find.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Inspection {
    Answer {
        question: String,
        is_yes: bool,
        /// What the operator added, if anything.
        note: String,
    },
    Keys(KeyTest),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeyTest {
    pub wanted: Vec<u8>,
    /// The keys that have not been pressed.
    pub missing: Vec<u8>,
}

impl Inspection {
    pub fn has_passed(&self) -> bool {
        match self {
            Self::Answer { is_yes, .. } => *is_yes,
            Self::Keys(test) => test.missing.is_empty(),
        }
    }
}

impl fmt::Display for Inspection {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Answer {
                question,
                is_yes,
                note,
            } => {
                write!(
                    formatter,
                    "{question} {}",
                    if *is_yes { "yes" } else { "no" }
                )?;
                if !note.is_empty() {
                    write!(formatter, " ({note})")?;
                }
                Ok(())
            }
            Self::Keys(KeyTest { wanted, missing }) if missing.is_empty() => {
                write!(formatter, "Keys pressed: all {}", wanted.len())
            }
            Self::Keys(KeyTest { missing, .. }) => {
                write!(formatter, "Keys not pressed: {}", key_names(missing))
            }
        }
    }
}

/// `A, B, C`.
pub fn key_names(keys: &[u8]) -> String {
    let names: Vec<_> = keys
        .iter()
        .map(|key| key.escape_ascii().to_string())
        .collect();
    names.join(", ")
}

/// The inspections that a run has failed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Defects {
    /// The first few, each with its step. A `Loop` must not fill the memory.
    first: Vec<(usize, Inspection)>,
    count: usize,
}

impl Defects {
    const MAX_NAMED: usize = 20;

    pub(super) fn add(&mut self, step: usize, inspection: Inspection) {
        self.count += 1;
        if self.first.len() < Self::MAX_NAMED {
            self.first.push((step, inspection));
        }
    }

    pub(super) fn first_step(&self) -> Option<usize> {
        self.first.first().map(|(step, _)| *step)
    }
}

impl fmt::Display for Defects {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.count {
            1 => write!(formatter, "An inspection failed: ")?,
            count => write!(formatter, "{count} inspections failed: ")?,
        }
        let named: Vec<_> = self
            .first
            .iter()
            .map(|(_, defect)| defect.to_string())
            .collect();
        let more = if self.count > named.len() {
            "; and more"
        } else {
            ""
        };
        write!(formatter, "{}{more}.", named.join("; "))
    }
}
