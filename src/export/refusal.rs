//! Why a script can't be exported, and how much work an export may do.

use super::language::Language;
use crate::lint::{Code, Diagnostic};
use crate::script::{Op, StepError, StepKind, WorkLimit};

pub fn refusal(step: usize, message: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error_at(step, Code::NotExportable, message)
}

/// Refuses a step that waits for the display or the operator. Without that step, later steps would run unguarded.
pub fn cannot_wait(step: usize, kind: &StepKind, language: Language) -> Diagnostic {
    let name = kind.name();
    let code = match language {
        Language::C => "C or a sketch",
        Language::Python => "Python",
    };
    let other_way = match kind {
        StepKind::Ask(_) | StepKind::Inspect(_) | StepKind::Expect { .. } => "Export to python",
        _ => "Use `lcdtune run`",
    };
    let message = format!(
        "{name} can't be exported to {code}, and the steps after it would run without it. \
         {other_way}, or put it in Skip(…) to leave it out."
    );
    refusal(step, message)
}

/// Each picture is laid out and written in full, which takes far longer than a plain step.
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
        self.pictures += u32::from(matches!(op, Ok(Op::Picture { .. })));
        if self.pictures > MAX_PICTURES {
            let message = "An export holds every picture of a Play, and this is past the limit of 30,000. \
                           Shorten the Play and put it in a Loop, or export to library.";
            return Err(refusal(step, message));
        }
        self.work.spend(step, op)
    }
}
