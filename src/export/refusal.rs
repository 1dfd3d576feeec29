//! Why a script can't be exported.

use super::language::Language;
use crate::lint::{Code, Diagnostic};
use crate::script::Kind;

pub fn refusal(step: usize, message: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error_at(step, Code::NotExportable, message)
}

/// For a step that waits for the display or the operator. Without it, what follows would run unguarded.
pub fn cannot_wait(step: usize, kind: &Kind, language: Language) -> Diagnostic {
    let name = kind.name();
    let code = match language {
        Language::C => "C or a sketch",
        Language::Python => "Python",
    };
    let other_way = match kind {
        Kind::Ask(_) | Kind::Inspect(_) | Kind::Expect { .. } => "Export to python",
        _ => "Use `lcdtune run`",
    };
    let message = format!(
        "{name} can't be exported to {code}, and the steps after it would run without it. \
         {other_way}, or put it in Skip(…) to leave it out."
    );
    refusal(step, message)
}
