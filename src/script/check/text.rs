//! The part of the check that reads a step's words: its names, its characters and its layout.

use std::cell::LazyCell;

use super::declarations::{KnownFaults, severity_of};
use super::report::ReportDraft;
use crate::layout::{Fault, Rows, nfc};
use crate::protocol::Command;
use crate::script::run::names;
use crate::script::{Presenter, Program, StepKind};

pub(super) struct TextCheck<'a> {
    program: &'a Program,
    /// What has been said of the header is not said again at each step.
    known: KnownFaults,
}

impl<'a> TextCheck<'a> {
    pub fn new(program: &'a Program, known: KnownFaults) -> Self {
        Self { program, known }
    }

    /// Whether the text has a variable that is yet to be filled in.
    pub fn is_unfilled(&self, text: &str, presenter: &Presenter) -> bool {
        names(text).map(nfc).any(|name| {
            let values =
                [&self.program.values, presenter.values()].map(|values| values.get(name.as_ref()));
            values
                .iter()
                .all(|value| value.is_some_and(String::is_empty))
        })
    }

    /// Takes the step that has just been expanded. Says whether it can be drawn as it is written.
    pub fn check(
        &self,
        index: usize,
        presenter: &mut Presenter,
        findings: &mut ReportDraft,
    ) -> bool {
        let kind = &self.program.script.steps[index].kind;
        let faults = self.faults(kind, presenter);
        // It spells the whole step out, which may be long.
        let subject = LazyCell::new(|| subject(kind));
        for fault in &faults {
            if !self.known.has(kind.screen_name(), fault) {
                findings.note(
                    index,
                    severity_of(fault),
                    fault.into(),
                    format_args!("{}: {fault}", *subject),
                );
            }
        }
        !faults.iter().any(Fault::is_error)
    }

    fn faults(&self, kind: &StepKind, presenter: &mut Presenter) -> Vec<Fault> {
        let script = &self.program.script;
        let drawn = presenter.take_faults();
        match script.rows_of(kind) {
            // A field may need more slots at another moment than the one that was drawn.
            Some(rows @ (Rows::Named(_) | Rows::Step(_))) if !script.fields.is_empty() => presenter
                .composer()
                .check(rows, presenter.painter().free_slots().count()),
            _ => drawn,
        }
    }
}

fn subject(kind: &StepKind) -> String {
    match (kind, kind.screen_name()) {
        (_, Some(name)) => format!("Screen \"{name:.60}\""),
        (StepKind::Command(Command::StartupScreen(_)), _) => "Start-up screen".to_owned(),
        _ => kind.name(),
    }
}
