//! One unit's row, in the station's log or in a report.

use std::time::Duration;

use chrono::{DateTime, FixedOffset, SecondsFormat};

use crate::base::printable;
use crate::link::{Address, Inspection};
use crate::protocol::version_text;
use crate::script::{Program, Variables};

/// The variables follow these.
pub(super) const COLUMNS: [&str; 14] = [
    "time",
    "result",
    "message",
    "warnings",
    "port",
    "model",
    "id",
    "version",
    "operator",
    "script",
    "script_hash",
    "seconds",
    "answers",
    "inspections",
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Outcome {
    Pass,
    #[default]
    Fail,
    Stopped,
}

impl Outcome {
    pub fn word(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::Stopped => "stopped",
        }
    }

    pub(super) fn from_word(word: &str) -> Option<Self> {
        let mut all = [Self::Pass, Self::Fail, Self::Stopped].into_iter();
        all.find(|outcome| outcome.word().eq_ignore_ascii_case(word))
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row {
    /// When the unit was started.
    pub time: DateTime<FixedOffset>,
    pub outcome: Outcome,
    pub message: String,
    pub warnings: Vec<String>,
    pub port: String,
    pub model: String,
    /// The id and version, as the unit reported them.
    pub id: Option<u8>,
    pub version: Option<u8>,
    pub operator: String,
    pub script: String,
    pub script_hash: String,
    /// `None` until the unit has finished.
    pub duration: Option<Duration>,
    pub answers: Vec<String>,
    pub inspections: Vec<Inspection>,
    pub values: Variables,
    /// The value that identifies the unit. It is also in `values`.
    pub number: Option<String>,
}

impl Row {
    /// A row that says "fail" until its unit has passed. `program` is `None` if the script could not be read.
    pub fn unfinished(port: &Address, program: Option<&Program>) -> Self {
        Self {
            time: chrono::Local::now().fixed_offset(),
            outcome: Outcome::Fail,
            message: "The unit was not finished.".to_owned(),
            port: port.to_string(),
            model: program
                .map(|program| program.device.model.name.clone())
                .unwrap_or_default(),
            values: program
                .map(|program| program.values.clone())
                .unwrap_or_default(),
            ..Self::default()
        }
    }

    pub(super) fn has_column(name: &str) -> bool {
        COLUMNS.contains(&name.trim().to_lowercase().as_str())
    }
    /// Why the unit did not pass, or else its warnings.
    pub fn remark(&self) -> String {
        if self.message.is_empty() {
            self.warnings.join(" ")
        } else {
            self.message.clone()
        }
    }

    pub(super) fn time_text(&self) -> String {
        self.time.to_rfc3339_opts(SecondsFormat::Millis, false)
    }

    /// In the order of `COLUMNS`, and then of the variables.
    pub(super) fn cells(&self) -> Vec<String> {
        let fixed = COLUMNS.map(|column| self.cell(column));
        fixed.into_iter().chain(self.value_cells()).collect()
    }

    pub(super) fn value_cells(&self) -> impl Iterator<Item = String> {
        self.values.values().map(|value| spreadsheet_safe(value))
    }

    /// The cell for one of `COLUMNS`.
    pub(super) fn cell(&self, column: &str) -> String {
        let text = match column {
            "time" => self.time_text(),
            "result" => self.outcome.word().to_owned(),
            "message" => self.message.clone(),
            "warnings" => self.warnings.join("; "),
            "port" => self.port.clone(),
            "model" => self.model.clone(),
            "id" => self.id.map(|id| format!("0x{id:02X}")).unwrap_or_default(),
            "version" => self.version.map(version_text).unwrap_or_default(),
            "operator" => self.operator.clone(),
            "script" => self.script.clone(),
            "script_hash" => self.script_hash.clone(),
            "seconds" => self
                .duration
                .map(|time| format!("{:.2}", time.as_secs_f64()))
                .unwrap_or_default(),
            "answers" => self.answers.join("; "),
            "inspections" => {
                Vec::from_iter(self.inspections.iter().map(ToString::to_string)).join("; ")
            }
            _ => String::new(),
        };
        spreadsheet_safe(&text)
    }
}

/// Adds an apostrophe before text that a spreadsheet would treat as a formula, or round as a number.
pub fn spreadsheet_safe(text: &str) -> String {
    let text = printable(text);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula || is_rounded(&text) || would_be_rounded(text.trim()) {
        format!("'{text}")
    } else {
        text
    }
}

/// Undoes `spreadsheet_safe`.
pub(super) fn without_apostrophe(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .filter(|text| spreadsheet_safe(text) == cell)
        .unwrap_or(cell)
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Excel shows twelve digits with an exponent, and reads `12E3` as 12000.
fn would_be_rounded(text: &str) -> bool {
    match text.split_once(['E', 'e']) {
        Some((mantissa, exponent)) => {
            is_digits(&mantissa.replacen(['.', ','], "", 1)) && is_digits(exponent)
        }
        None => text.len() >= 12 && is_digits(text),
    }
}

/// Whether the text looks like a long number that a spreadsheet has rounded, such as `4.00638E+12`.
pub(super) fn is_rounded(text: &str) -> bool {
    text.split_once(['E', 'e'])
        .is_some_and(|(mantissa, exponent)| {
            let exponent = exponent.strip_prefix(['+', '-']).unwrap_or_default();
            mantissa.replace(',', ".").parse::<f64>().is_ok() && exponent.parse::<u32>().is_ok()
        })
}
