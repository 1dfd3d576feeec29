//! The check, the preview and the thumbnails of the open script. They are computed in the background when the script
//! changes.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use super::editing::conversion;
use super::firmware;
use crate::app::DocumentRequest;
use crate::app::common::Outbox;
use crate::app::recipes::slots_in;
use crate::app::request::{Addressed, Analysed, Checked};
use crate::emulator::Emulator;
use crate::job::other_device;
use crate::layout::OwnSlots;
use crate::lint::{Diagnostic, Severity};
use crate::protocol::{Command, Wiring};
use crate::script::{Change, Preview, Program, Report, StepId, StepKind};

#[derive(Default)]
pub struct Analysis {
    checked: Checked,
    worst: Option<Severity>,
    preview: Option<(usize, Result<Preview, Diagnostic>)>,
    steps_in_view: Range<usize>,
    displays: HashMap<StepId, Emulator>,
    /// The input of the current results, or of the analysis in progress.
    subject: Option<AnalysisSubject>,
    is_working: bool,
}

#[derive(Clone)]
struct AnalysisSubject {
    program: Program,
    wiring: Wiring,
    previewed: Option<usize>,
    /// The steps in view that have a picture in the list.
    pictured: Vec<usize>,
}

impl Analysis {
    /// The report may be one edit behind.
    pub fn report(&self) -> &Report {
        &self.checked.report
    }

    /// The slots that the script uses by number.
    pub fn own_slots(&self) -> OwnSlots {
        self.checked.own_slots
    }

    /// In bytes, if the screens can be exported as a firmware library.
    pub fn library_ram(&self) -> Option<usize> {
        self.checked.library_ram
    }

    pub fn worst(&self) -> Option<Severity> {
        self.worst
    }

    pub fn problems_of(&self, steps: Range<usize>) -> &[Diagnostic] {
        self.report().of_steps(steps)
    }

    /// The changes that would convert the script to the chosen model.
    pub fn changes_to_convert(&self) -> &[Change] {
        &self.checked.changes
    }

    pub fn steps_in_view(&self) -> Range<usize> {
        self.steps_in_view.clone()
    }

    /// For a step in view that draws a screen or prints a glyph.
    pub fn display_after(&self, step: StepId) -> Option<&Emulator> {
        self.displays.get(&step)
    }

    pub(super) fn preview(&self) -> Option<&(usize, Result<Preview, Diagnostic>)> {
        self.preview.as_ref()
    }

    pub(super) fn set_steps_in_view(&mut self, steps: Range<usize>) {
        self.steps_in_view = steps;
    }

    /// Starts to analyse whatever has changed, unless an analysis is in progress.
    pub(super) fn follow(
        &mut self,
        program: Program,
        wiring: Wiring,
        previewed: Option<usize>,
        out: &mut Outbox,
    ) {
        /// More steps than fit in any window. Folded sections can make the visible range far longer.
        const MAX_STEPS_IN_VIEW: usize = 2000;
        if self.is_working {
            return;
        }
        let steps = &program.script.steps;
        let in_view = self.steps_in_view().take(MAX_STEPS_IN_VIEW);
        let pictured =
            in_view.filter(|&index| steps.get(index).is_some_and(|step| has_picture(&step.kind)));
        let subject = AnalysisSubject {
            pictured: pictured.collect(),
            program,
            wiring,
            previewed,
        };
        let last = self
            .subject
            .as_ref()
            .filter(|last| last.has_program_of(&subject));
        let is_checked = last.is_some();
        if last.is_some_and(|last| last.previewed == previewed && last.pictured == subject.pictured)
        {
            return;
        }
        self.subject = Some(subject.clone());
        self.is_working = true;
        let target = out.target();
        out.tasks.spawn(move || {
            let analysed = Analysed {
                checked: (!is_checked).then(|| subject.check()),
                preview: previewed.map(|step| (step, subject.preview(step))),
                displays: subject.displays(),
            };
            DocumentRequest::Analysed(Box::new(analysed)).addressed(target)
        });
    }

    pub(super) fn take(&mut self, analysed: Analysed) {
        self.is_working = false;
        self.preview = analysed.preview;
        self.displays = analysed.displays;
        if let Some(checked) = analysed.checked {
            self.worst = checked
                .report
                .problems
                .iter()
                .map(|problem| problem.severity)
                .max();
            self.checked = checked;
        }
    }
}

fn has_picture(kind: &StepKind) -> bool {
    match kind {
        StepKind::Command(Command::Text(text)) => {
            slots_in(std::slice::from_ref(text)).next().is_some()
        }
        kind => kind.draws_screen(),
    }
}

impl AnalysisSubject {
    fn has_program_of(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.program, &other.program);
        Arc::ptr_eq(&ours.script, &theirs.script)
            && ours.device == theirs.device
            && ours.values == theirs.values
            && self.wiring == other.wiring
    }

    fn check(&self) -> Checked {
        let Program { script, device, .. } = &self.program;
        Checked {
            report: self.program.check(),
            own_slots: self.program.own_slots(),
            library_ram: if script.screen_count() == 0 {
                None
            } else {
                firmware::ram_of(&Program::new(script.clone(), *device), self.wiring).ok()
            },
            changes: match other_device(script, device) {
                Some(_) => conversion(script, device).changes,
                None => Vec::new(),
            },
        }
    }

    /// Shows the subject of the step, such as its glyph, even if the step itself changes no cell.
    fn preview(&self, step: usize) -> Result<Preview, Diagnostic> {
        let mut preview = self.program.preview_at(step)?;
        let display = &mut preview.display;
        match self.program.script.steps[step].kind {
            StepKind::Command(Command::StartupScreen(_)) if preview.faults.is_empty() => {
                display.power_cycle()
            }
            StepKind::Command(Command::DefineGlyph { slot, .. })
                if display
                    .screen
                    .cells()
                    .iter()
                    .any(|cell| u32::from(cell.code) == slot) => {}
            StepKind::Command(
                Command::DefineGlyph { slot, rows }
                | Command::SaveStartupGlyph { slot, rows }
                | Command::SaveBankGlyph { slot, rows, .. },
            ) => {
                let label = Command::Text(format!("{} Glyph {slot}", char::from(slot as u8 % 8)));
                for command in [Command::Clear, Command::DefineGlyph { slot, rows }, label] {
                    let bytes = command.encode(display.device()).unwrap_or_default();
                    display.feed(&bytes);
                }
            }
            _ => {}
        }
        Ok(preview)
    }

    fn displays(&self) -> HashMap<StepId, Emulator> {
        let steps = &self.program.script.steps;
        let displays = self.program.previews_of(&self.pictured).into_iter();
        displays
            .map(|(index, display)| (steps[index].id, display))
            .collect()
    }
}
