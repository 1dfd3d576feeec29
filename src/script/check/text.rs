//! The part of the check that reads a step's text: its names, its characters and its layout.

use std::cell::LazyCell;

use super::declarations::{KnownFaults, severity_of};
use super::languages::{EveryLanguage, in_languages};
use super::report::ReportDraft;
use crate::layout::names;
use crate::layout::{Composer, Fault, Rows, ScreenClock, nfc};
use crate::protocol::Command;
use crate::script::{Presenter, Program, StepKind};

pub(super) struct TextCheck<'a> {
    program: &'a Program,
    /// Faults that were reported for the header are not repeated at each step.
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

    /// Checks the step that has just been expanded. Returns whether it can be drawn as written.
    pub fn check(
        &self,
        index: usize,
        presenter: &mut Presenter,
        findings: &mut ReportDraft,
    ) -> bool {
        let kind = &self.program.script.steps[index].kind;
        let faults = self.faults(kind, presenter);
        // Lazy, because it formats the whole step, which may be long.
        let subject = LazyCell::new(|| subject(kind));
        for (fault, within) in &faults {
            if !self.known.has(kind.screen_name(), fault) {
                findings.note(
                    index,
                    severity_of(fault),
                    fault.into(),
                    format_args!("{}{within}: {fault}", *subject),
                );
            }
        }
        !faults.iter().any(|(fault, _)| fault.is_error())
    }

    fn faults(&self, kind: &StepKind, presenter: &mut Presenter) -> Vec<(Fault, String)> {
        let script = &self.program.script;
        let drawn = presenter.take_faults();
        let has_languages = !script.languages.is_empty();
        let free = presenter.painter().free_slots().count();
        let in_each = |check: &dyn Fn(Composer) -> Vec<Fault>| {
            let faults = EveryLanguage::new(presenter.composer())
                .faults(check)
                .into_iter();
            faults
                .map(|(fault, languages)| (fault, in_languages(&languages)))
                .collect::<Vec<_>>()
        };
        let mut faults = match (script.rows_of(kind), kind) {
            // A field may need more slots at another moment than the one that was drawn.
            (Some(rows @ (Rows::Named(_) | Rows::Step(_) | Rows::Menu(_))), _)
                if has_languages || !script.fields.is_empty() || !script.menus.is_empty() =>
            {
                return in_each(&|composer| composer.check(rows, free));
            }
            (Some(rows), _) if has_languages => {
                in_each(&|composer| composer.scene(rows, &mut ScreenClock::default()).faults)
            }
            (_, StepKind::Command(Command::Text(text))) if has_languages => {
                in_each(&|composer| composer.printed(text).faults)
            }
            _ => Vec::new(),
        };
        for fault in drawn {
            if faults.iter().all(|(known, _)| *known != fault) {
                faults.push((fault, String::new()));
            }
        }
        faults
    }
}

fn subject(kind: &StepKind) -> String {
    match (kind, kind.screen_name()) {
        (_, Some(name)) => format!("Screen \"{name:.60}\""),
        (StepKind::Command(Command::StartupScreen(_)), _) => "Start-up screen".to_owned(),
        _ => kind.name(),
    }
}
