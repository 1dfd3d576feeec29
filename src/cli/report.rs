//! The CSV file of `run --report`.

use std::time::Duration;

use crate::job::station::Outcome;
use crate::job::{Ending, Record, spreadsheet_safe};
use crate::script::Program;

pub struct ReportRow {
    pub port: String,
    pub time: Duration,
    /// `None` until the run has ended.
    pub record: Option<Record>,
    /// Why it ended early, in words.
    pub message: String,
}

impl ReportRow {
    pub fn unrun(port: String) -> Self {
        Self {
            port,
            time: Duration::ZERO,
            record: None,
            message: "The run was refused, or did not finish.".to_owned(),
        }
    }

    pub fn has_passed(&self) -> bool {
        self.record
            .as_ref()
            .is_some_and(|record| record.ending == Ending::Passed)
    }

    fn cells(&self, model: &str) -> [String; 6] {
        let outcome = match self.record.as_ref().map(|record| &record.ending) {
            Some(Ending::Passed) => Outcome::Pass,
            Some(Ending::Stopped { .. }) => Outcome::Stopped,
            Some(Ending::Failed { .. }) | None => Outcome::Fail,
        };
        let record = self.record.clone().unwrap_or_default();
        let message = if self.has_passed() {
            record.warnings.join(" ")
        } else {
            self.message.clone()
        };
        let mut answers = record.answers;
        answers.extend(record.inspections.iter().map(ToString::to_string));
        [
            self.port.clone(),
            outcome.word().to_owned(),
            message,
            model.to_owned(),
            format!("{:.2}", self.time.as_secs_f64()),
            answers.join("; "),
        ]
    }
}

pub fn to_csv(rows: &[ReportRow], program: Option<&Program>) -> Result<Vec<u8>, csv::Error> {
    let model = program.map_or("", |program| &program.device.model.name);
    let values = program
        .map(|program| program.values.clone())
        .unwrap_or_default();
    let mut writer = csv::Writer::from_writer(Vec::new());
    let header = ["port", "result", "message", "model", "seconds", "answers"];
    writer.write_record(
        header
            .into_iter()
            .chain(values.keys().map(String::as_str))
            .map(spreadsheet_safe),
    )?;
    for row in rows {
        writer.write_record(
            row.cells(model)
                .iter()
                .chain(values.values())
                .map(|cell| spreadsheet_safe(cell)),
        )?;
    }
    writer
        .into_inner()
        .map_err(|error| error.into_error().into())
}
