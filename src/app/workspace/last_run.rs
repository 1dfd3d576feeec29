//! The result of the script's last run: a mark on each step that the run reached, and the verdict.

use std::collections::HashSet;
use std::sync::Arc;

use crate::app::request::RunEnd;
use crate::base::count;
use crate::job::{Cause, Ending};
use crate::script::{Script, Step, StepId};

#[derive(Default)]
pub struct LastRun {
    passed: HashSet<StepId>,
    failed: HashSet<StepId>,
    end: Option<RunEnd>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunMark {
    Passed,
    Failed,
    Stopped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunOutcome {
    /// The unit or the operator has confirmed something.
    Passed,
    /// Every step was sent, but nothing confirmed the result.
    Sent,
    Warned,
    Stopped,
    Failed,
}

#[derive(Debug)]
pub struct RunVerdict {
    pub outcome: RunOutcome,
    /// What happened, and where.
    pub headline: String,
    pub reason: Option<String>,
}

impl LastRun {
    pub fn note_passed(&mut self, step: StepId) {
        self.passed.insert(step);
    }

    pub fn note_failed(&mut self, step: StepId) {
        self.failed.insert(step);
    }

    pub fn note_end(&mut self, end: RunEnd) {
        self.end = Some(end);
    }

    /// The mark for one or more steps, such as a folded section: whether the run ended in them or passed them.
    pub fn mark_of(&self, steps: &[Arc<Step>]) -> Option<RunMark> {
        if let Some(RunEnd {
            record,
            step: Some(last),
        }) = &self.end
            && steps.iter().any(|step| step.id == *last)
        {
            return Some(match record.ending {
                Ending::Stopped { .. } => RunMark::Stopped,
                _ => RunMark::Failed,
            });
        }
        if steps.iter().any(|step| self.failed.contains(&step.id)) {
            return Some(RunMark::Failed);
        }
        let last = steps.last().filter(|step| !step.skipped)?;
        self.passed.contains(&last.id).then_some(RunMark::Passed)
    }

    pub fn verdict(&self, script: &Script) -> Option<RunVerdict> {
        let RunEnd { record, step } = self.end.as_ref()?;
        let place = match step.and_then(|id| script.position(id)) {
            Some(index) => format!(" at step {}", index + 1),
            None => String::new(),
        };
        let (done, word) = if record.is_confirmed {
            (RunOutcome::Passed, "Passed")
        } else {
            (RunOutcome::Sent, "Sent")
        };
        let (outcome, headline) = match &record.ending {
            Ending::Passed if record.warning_count == 0 => (done, word.to_owned()),
            Ending::Passed => {
                let warnings = count(record.warning_count, "warning");
                (RunOutcome::Warned, format!("{word}, with {warnings}"))
            }
            Ending::Stopped { .. } => (RunOutcome::Stopped, format!("Stopped{place}")),
            Ending::Failed {
                cause: Cause::Refused(_),
                ..
            } => (
                RunOutcome::Failed,
                format!("Nothing was sent: a problem{place}"),
            ),
            Ending::Failed { .. } => (RunOutcome::Failed, format!("Failed{place}")),
        };
        let reason = match &record.ending {
            Ending::Failed { cause, .. } => Some(cause.to_string()),
            _ => {
                let unverified = record.unverified.map(|cause| cause.to_string());
                let sentences: Vec<_> = unverified
                    .into_iter()
                    .chain(record.warnings.last().cloned())
                    .collect();
                (!sentences.is_empty()).then(|| sentences.join(" "))
            }
        };
        Some(RunVerdict {
            outcome,
            headline,
            reason,
        })
    }
}
