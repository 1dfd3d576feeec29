//! "Check my display": the prediction for each question, and the report.

use std::fmt::Write;

use super::Setup;
use crate::base::printable;
use crate::emulator::Emulator;
use crate::job::{Ending, Record};
use crate::script::{Program, Script, StepId, StepKind};

#[derive(Default)]
pub struct DisplayCheck {
    /// Predicted for a display with factory settings, because the assumptions are about such a display.
    predictions: Vec<(StepId, Emulator)>,
    /// The model, ROM and port, for the report's heading.
    subject: String,
    record: Option<Record>,
}

impl DisplayCheck {
    pub(super) fn new(script: &Script, setup: &Setup) -> Self {
        let steps = 0..script.steps.len();
        let is_question = |&index: &usize| matches!(script.steps[index].kind, StepKind::Inspect(_));
        let questions: Vec<_> = steps.filter(is_question).collect();
        let previews = Program::new(script.clone(), setup.device).previews_of(&questions);
        let with_id = |(index, display): (usize, _)| (script.steps[index].id, display);
        let line = if setup.is_virtual() {
            "the virtual display, which says nothing of real ones".to_owned()
        } else {
            format!("a real port, at {} baud", setup.baud)
        };
        Self {
            predictions: previews.into_iter().map(with_id).collect(),
            subject: format!(
                "{} with the {:?} ROM, on {line}",
                setup.device.model.name, setup.device.rom
            ),
            record: None,
        }
    }

    pub(super) fn finish(&mut self, record: Record) {
        self.record = Some(record);
    }

    pub fn prediction(&self, step: StepId) -> Option<&Emulator> {
        let (_, display) = self.predictions.iter().find(|(own, _)| *own == step)?;
        Some(display)
    }

    /// `None` until a check has ended.
    pub fn record(&self) -> Option<&Record> {
        self.record.as_ref()
    }

    pub fn summary(&self) -> Option<String> {
        let record = self.record.as_ref()?;
        let answered = record.inspections.len();
        let agreeing = record
            .inspections
            .iter()
            .filter(|found| found.has_passed())
            .count();
        let mut summary = format!("{agreeing} of {answered} answers agree with the prediction.");
        match &record.ending {
            _ if answered == self.predictions.len() => {}
            Ending::Failed { cause, .. } => summary = format!("{summary} It ended early. {cause}"),
            _ => summary.push_str(" It was stopped."),
        }
        Some(summary)
    }

    pub fn report(&self) -> Option<String> {
        let record = self.record.as_ref()?;
        let version = env!("CARGO_PKG_VERSION");
        let mut report = format!(
            "lcdtune {version}: Check my display\n{}\n{}\n\n",
            self.subject,
            self.summary()?
        );
        let findings = record.inspections.iter().map(ToString::to_string);
        for line in findings
            .chain(record.listed_answers())
            .chain(record.listed_warnings())
        {
            let _ = writeln!(report, "{}", printable(&line));
        }
        Some(report)
    }
}
