//! The work that an export may do.

use super::refusal::refusal;
use crate::lint::Diagnostic;
use crate::script::{Op, StepError, WorkLimit};

/// Each is laid out and written in full, which takes far longer than a plain step.
const MAX_PICTURES: u32 = 30_000;

pub struct ExportLimit {
    work: WorkLimit,
    pictures: u32,
}

impl ExportLimit {
    pub fn new() -> Self {
        Self {
            work: WorkLimit::new(),
            pictures: 0,
        }
    }

    pub fn spend(&mut self, step: usize, op: Result<Op, StepError>) -> Result<Op, Diagnostic> {
        self.pictures += u32::from(matches!(op, Ok(Op::Frame { .. })));
        if self.pictures > MAX_PICTURES {
            let message = "An export holds every picture of a Play, and this is past the limit of 30,000. \
                           Shorten the Play and put it in a Loop, or export to library.";
            return Err(refusal(step, message));
        }
        self.work.spend(step, op)
    }
}
