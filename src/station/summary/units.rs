//! A log's rows, grouped by unit.

use std::collections::{HashMap, HashSet};

use crate::base::output::REPORT_COLUMNS;
use crate::base::printable;
use crate::station::Outcome;
use crate::station::log_file::LogFault;
use crate::station::log_text::Dialect;
use crate::station::number::unit_key;
use crate::station::row::{COLUMNS, is_rounded, without_apostrophe};

/// A variable of this name is the unit's number, if it holds a digit.
const USUAL_NAMES: [&str; 6] = ["unit", "serial", "serial_number", "number", "sn", "id"];

/// One row.
pub(super) struct Attempt {
    pub outcome: Outcome,
    /// In the order of `COLUMNS`, and then of the variables.
    pub cells: csv::StringRecord,
}

impl Attempt {
    pub fn cell(&self, column: &str) -> &str {
        COLUMNS
            .iter()
            .position(|name| *name == column)
            .map_or("", |index| &self.cells[index])
    }

    /// Without its fraction and its offset, unless a spreadsheet has rewritten it.
    pub fn short_time(&self) -> String {
        let time = self.cell("time");
        chrono::DateTime::parse_from_rfc3339(time)
            .map_or(time.to_owned(), |time| time.format("%F %T").to_string())
    }

    pub fn value(&self, variable: usize) -> &str {
        &self.cells[COLUMNS.len() + variable]
    }
}

pub(super) struct Unit<'a> {
    /// Empty if units have no numbers.
    pub number: &'a str,
    pub earlier: Vec<&'a Attempt>,
    pub last: &'a Attempt,
}

impl<'a> Unit<'a> {
    pub fn attempts(&self) -> impl Iterator<Item = &'a Attempt> {
        self.earlier.iter().copied().chain([self.last])
    }
}

pub(super) struct Batch {
    pub variables: Vec<String>,
    /// The variable that identifies a unit.
    pub number: Option<usize>,
    pub attempts: Vec<Attempt>,
}

impl Batch {
    pub fn read(text: &str, number: Option<&str>) -> Result<Self, LogFault> {
        if text.starts_with(&REPORT_COLUMNS.join(",")) {
            return Err(LogFault::OfOneRun);
        }
        let variables = Dialect::variables_in(text);
        let dialect = Dialect::of_log(text, &variables)?;
        let mut attempts = Vec::new();
        dialect.read(text, None, |row| {
            let cells = dialect
                .cells_of(row.record)
                .map(without_apostrophe)
                .map(printable)
                .collect();
            attempts.push(Attempt {
                outcome: row.outcome,
                cells,
            });
        })?;
        let mut batch = Self {
            variables,
            number: None,
            attempts,
        };
        batch.number = match number {
            Some(name) => Some(
                batch
                    .variables
                    .iter()
                    .position(|own| own.eq_ignore_ascii_case(name))
                    .ok_or_else(|| LogFault::NoVariable(name.to_owned()))?,
            ),
            None => batch.likely_number(),
        };
        // Several units would count as one.
        if let Some(variable) = batch.number.filter(|&variable| {
            batch
                .attempts
                .iter()
                .any(|attempt| is_rounded(attempt.value(variable)))
        }) {
            dialect.read(text, Some(&batch.variables[variable]), |_| {})?;
        }
        Ok(batch)
    }

    /// The log does not say which variable is the number. Unless its name tells, it is the one with the most values, if
    /// a value seldom passes twice.
    fn likely_number(&self) -> Option<usize> {
        let passes = self
            .attempts
            .iter()
            .filter(|attempt| attempt.outcome == Outcome::Pass)
            .count();
        let ranked = self
            .variables
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(variable, name)| {
                let values = HashSet::<_>::from_iter(
                    self.attempts.iter().map(|attempt| attempt.value(variable)),
                )
                .len();
                let is_usual = USUAL_NAMES
                    .iter()
                    .any(|usual| usual.eq_ignore_ascii_case(name))
                    && self.attempts.iter().any(|attempt| {
                        attempt
                            .value(variable)
                            .contains(|next: char| next.is_ascii_digit())
                    });
                (is_usual || (passes < 2 * values && (values > 1 || passes <= 1)))
                    .then_some(((is_usual, values), variable))
            });
        ranked
            .max_by_key(|(rank, _)| *rank)
            .map(|(_, variable)| variable)
    }

    /// In the order of their first rows. A row with no number is a unit of its own.
    pub fn units(&self) -> Vec<Unit<'_>> {
        let (mut units, mut places) = (Vec::<Unit>::new(), HashMap::new());
        for attempt in &self.attempts {
            let number = self.number.map_or("", |variable| attempt.value(variable));
            let place = if number.is_empty() {
                units.len()
            } else {
                *places.entry(unit_key(number)).or_insert(units.len())
            };
            match units.get_mut(place) {
                Some(unit) => unit
                    .earlier
                    .push(std::mem::replace(&mut unit.last, attempt)),
                None => units.push(Unit {
                    number,
                    earlier: Vec::new(),
                    last: attempt,
                }),
            }
        }
        units
    }
}
