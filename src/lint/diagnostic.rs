//! One thing that is wrong with a script: its code, its place and how bad it is.

use std::fmt::Display;

use super::Code;
use crate::layout::Section;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    Warning,
    /// A warning in a preview or an export, and an error in a run.
    StopsRun,
    /// An error in a run and in exported code. A preview and an export as bytes only warn.
    StopsCode,
    Error,
}

/// Places sort in file order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Place {
    /// In a file that can't be read as a script.
    Text {
        line: usize,
        column: Option<usize>,
    },
    /// Something that the header declares, such as a variable.
    Entry {
        line: usize,
        section: Section,
        name: String,
    },
    Step(usize),
}

/// Logic reads the code and the place. The message is only for people.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{message}")]
pub struct Diagnostic {
    pub code: Code,
    pub place: Place,
    pub severity: Severity,
    pub message: String,
}

impl Diagnostic {
    pub fn new(code: Code, place: Place, severity: Severity, message: impl Display) -> Self {
        Self {
            code,
            place,
            severity,
            message: message.to_string(),
        }
    }

    pub fn error_at(step: usize, code: Code, message: impl Display) -> Self {
        Self::new(code, Place::Step(step), Severity::Error, message)
    }

    pub fn step(&self) -> Option<usize> {
        match self.place {
            Place::Step(step) => Some(step),
            _ => None,
        }
    }

    pub fn entry(&self) -> Option<(Section, &str)> {
        match &self.place {
            Place::Entry { section, name, .. } => Some((*section, name)),
            _ => None,
        }
    }
}
