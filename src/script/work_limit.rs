//! The work that a preview or an export may do, so that no repeat count can make it hang.

use super::op::Op;
use super::report::{Problem, Severity};
use super::step_error::StepError;

/// What is left of it.
pub struct WorkLimit {
    steps: u64,
    bytes: usize,
}

impl WorkLimit {
    pub fn new() -> Self {
        Self {
            steps: 2_000_000,
            bytes: 64 << 20,
        }
    }

    pub fn spend(&mut self, step: usize, op: Result<Op, StepError>) -> Result<Op, Problem> {
        let error = |message| Problem {
            step,
            severity: Severity::Error,
            message,
        };
        let op = op.map_err(|cause| error(cause.to_string()))?;
        if self.steps == 0 || self.bytes < op.bytes().len() {
            let message = "With its repeats, the script is past the limit of a preview or an export: \
                           2,000,000 steps or 64 MiB sent. Lower a repeat count. A run has no such limit.";
            return Err(error(message.to_owned()));
        }
        self.steps -= 1;
        self.bytes -= op.bytes().len();
        Ok(op)
    }
}
