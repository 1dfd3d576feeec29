//! One unit's row in the log.

use std::time::Duration;

use chrono::{DateTime, FixedOffset, SecondsFormat};

use crate::job::cell::spreadsheet_safe;
use crate::link::Inspection;
use crate::protocol::version_text;
use crate::script::Variables;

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
    /// As the unit gave them.
    pub id: Option<u8>,
    pub version: Option<u8>,
    pub operator: String,
    pub script: String,
    pub script_hash: String,
    /// `None` while the unit is in hand.
    pub duration: Option<Duration>,
    pub answers: Vec<String>,
    pub inspections: Vec<Inspection>,
    pub values: Variables,
    /// The value that tells it from the others, which is among `values` too.
    pub number: Option<String>,
}

impl Row {
    /// Why it has not passed, or else its warnings.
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
        let seconds = self
            .duration
            .map(|time| format!("{:.2}", time.as_secs_f64()));
        let inspections: Vec<_> = self.inspections.iter().map(ToString::to_string).collect();
        let fixed: [String; COLUMNS.len()] = [
            self.time_text(),
            self.outcome.word().to_owned(),
            self.message.clone(),
            self.warnings.join("; "),
            self.port.clone(),
            self.model.clone(),
            self.id.map(|id| format!("0x{id:02X}")).unwrap_or_default(),
            self.version.map(version_text).unwrap_or_default(),
            self.operator.clone(),
            self.script.clone(),
            self.script_hash.clone(),
            seconds.unwrap_or_default(),
            self.answers.join("; "),
            inspections.join("; "),
        ];
        let cells = fixed.iter().chain(self.values.values());
        cells.map(|cell| spreadsheet_safe(cell)).collect()
    }
}
