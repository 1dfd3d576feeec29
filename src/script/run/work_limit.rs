//! The work that a preview or an export may do, so that no repeat count can make it hang.

use super::{Op, Passes, StepError};
use crate::lint::{Code, Diagnostic};
use crate::script::{Script, StepKind};

const MAX_STEPS: u64 = 2_000_000;
const TOO_MUCH: &str = "With its repeats, the script is past the limit of a preview or an export: \
                        2,000,000 steps or 64 MiB sent. Lower a repeat count. A run has no such limit.";
/// A screen takes far longer than any other step, and someone is waiting for a preview.
const MAX_REPEATED_SCREENS: u64 = 100_000;
const TOO_MANY_SCREENS: &str = "With its repeats, the script is past the limit of a preview: 100,000 screens. \
                                Lower a repeat count. A run has no such limit.";

/// The steps and bytes that remain before the limit.
pub struct WorkLimit {
    steps: u64,
    bytes: usize,
}

impl WorkLimit {
    pub fn new() -> Self {
        Self {
            steps: MAX_STEPS,
            bytes: 64 << 20,
        }
    }

    pub fn spend(&mut self, step: usize, op: Result<Op, StepError>) -> Result<Op, Diagnostic> {
        let op = op.map_err(|cause| Diagnostic::error_at(step, cause.code(), cause))?;
        if self.steps == 0 || self.bytes < op.bytes().len() {
            return Err(error(step, TOO_MUCH));
        }
        self.steps -= 1;
        self.bytes -= op.bytes().len();
        Ok(op)
    }
}

fn error(step: usize, message: &str) -> Diagnostic {
    Diagnostic::error_at(step, Code::PastLimit, message)
}

/// These checks multiply the repeat counts, so that no work starts that is sure to be refused. The
/// error is reported at the first block that ends past the limit.
impl Script {
    pub(super) fn check_preview_size(&self) -> Result<(), Diagnostic> {
        let max_screens = MAX_REPEATED_SCREENS + self.steps.len() as u64;
        self.check_size(max_screens, |_| true)
    }

    pub fn check_bytes_size(&self) -> Result<(), Diagnostic> {
        self.check_size(u64::MAX, |_| true)
    }

    /// Code may keep a `Repeat` as a loop.
    pub fn check_code_size(&self) -> Result<(), Diagnostic> {
        self.check_size(u64::MAX, |block| block.counting().is_some())
    }

    fn check_size(
        &self,
        max_screens: u64,
        is_unrolled: fn(&StepKind) -> bool,
    ) -> Result<(), Diagnostic> {
        let (mut steps, mut screens) = (0_u64, 0_u64);
        // Each open block, with its passes and the two sums at the start of its first pass.
        let mut open: Vec<(usize, u64, u64, u64)> = Vec::new();
        let mut index = 0;
        loop {
            let depth = self.steps.get(index).map_or(0, |step| step.depth);
            while let Some((block, passes, steps_before, screens_before)) =
                open.pop_if(|(block, ..)| self.steps[*block].depth >= depth)
            {
                let in_all = |sum: u64, before: u64| {
                    (sum - before).saturating_mul(passes).saturating_add(before)
                };
                (steps, screens) = (in_all(steps, steps_before), in_all(screens, screens_before));
                if steps > MAX_STEPS {
                    return Err(error(block, TOO_MUCH));
                } else if screens > max_screens {
                    return Err(error(block, TOO_MANY_SCREENS));
                }
            }
            let Some(step) = self.steps.get(index) else {
                return Ok(());
            };
            steps += 1;
            if step.never_runs() {
                index = self.block_end(index);
                continue;
            }
            screens += u64::from(step.kind.draws_screen());
            if let Some(Passes::Times(passes)) = step.kind.passes()
                && is_unrolled(&step.kind)
            {
                open.push((index, passes, steps, screens));
            }
            index += 1;
        }
    }
}
