//! The station's log: a row for each unit, and the numbers that those rows have used.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use super::log_file::{LogError, LogFault, LogFile};
use super::log_text::{self, Dialect};
use super::number::{UsedNumbers, unit_key};
use super::{Numbering, Outcome, Row};

pub(super) struct Log {
    path: PathBuf,
    file: LogFile,
    variables: Vec<String>,
    /// The variable that identifies a unit.
    variable: Option<String>,
    dialect: Dialect,
    numbers: UsedNumbers,
    /// The rows that this station has finished, to put back if an older copy is saved over them.
    settled: Vec<Row>,
    /// The last rows of the file, which may still change, by port index.
    active: BTreeMap<usize, Row>,
    /// The offset at which the active rows start.
    settled_end: u64,
}

/// Identifies a row, even after a spreadsheet has saved the file.
#[derive(PartialEq, Eq, Hash)]
struct RowKey {
    time: String,
    port: String,
    outcome: &'static str,
    number: Option<String>,
}

impl Log {
    /// Creates the file if it does not exist. Existing rows are not changed.
    pub fn open(
        path: &Path,
        variables: Vec<String>,
        numbering: Option<&Numbering>,
    ) -> Result<Self, LogError> {
        let file = LogFile::open(path).map_err(|cause| LogError {
            path: path.to_owned(),
            cause,
        })?;
        let mut log = Self {
            path: path.to_owned(),
            file,
            dialect: Dialect::of_new_log(&variables),
            variables,
            variable: numbering.map(|numbering| numbering.variable.clone()),
            numbers: UsedNumbers::new(numbering.and_then(|numbering| numbering.series.clone())),
            settled: Vec::new(),
            active: BTreeMap::new(),
            settled_end: 0,
        };
        log.make_ready()?;
        Ok(log)
    }

    pub fn numbers(&self) -> &UsedNumbers {
        &self.numbers
    }

    /// Call this before choosing each unit's number, because another program may have saved the file.
    pub fn make_ready(&mut self) -> Result<(), LogError> {
        let ready = self
            .file
            .refuse_spreadsheet()
            .and_then(|()| self.catch_up());
        ready.map_err(|cause| self.error(cause))
    }

    /// Adds the rows of units that are about to start. If this fails, the units must not start.
    pub fn begin(&mut self, rows: Vec<Row>) -> Result<(), LogError> {
        for row in std::mem::take(&mut self.active).into_values() {
            self.settled_end += self.dialect.row(&row).len() as u64;
            self.settled.push(row);
        }
        let rows = rows.into_iter().enumerate().collect();
        self.write(self.settled_end, Vec::new(), &rows)
            .map_err(|cause| self.error(cause))?;
        self.active = rows;
        Ok(())
    }

    /// Replaces an active row, or with `None` removes it and frees its number. On failure, the row stays as it was.
    pub fn finish(&mut self, index: usize, row: Option<&Row>) -> Result<(), LogError> {
        let number = row.and_then(|row| row.number.as_ref());
        if let Some(number) = number {
            self.numbers.note_used(number);
        }
        let mut rows = self.active.clone();
        match row {
            Some(row) => rows.insert(index, row.clone()),
            None => rows.remove(&index),
        };
        self.catch_up()
            .and_then(|()| self.write(self.settled_end, Vec::new(), &rows))
            .map_err(|cause| self.error(cause))?;
        if let (Some(Outcome::Pass), Some(number)) = (row.map(|row| row.outcome), number) {
            self.numbers.note_passed(number);
        }
        self.active = rows;
        Ok(())
    }

    /// Replaces the file from `offset` on with the settled rows in `tail`, followed by the active rows.
    fn write(
        &mut self,
        offset: u64,
        mut tail: Vec<u8>,
        active: &BTreeMap<usize, Row>,
    ) -> Result<(), LogFault> {
        let settled_end = offset + tail.len() as u64;
        tail.extend(active.values().flat_map(|row| self.dialect.row(row)));
        self.file.replace_tail(offset, &tail)?;
        self.settled_end = settled_end;
        Ok(())
    }

    /// Reads the file if it has changed, and restores any of our rows that are missing.
    fn catch_up(&mut self) -> Result<(), LogFault> {
        let Some(text) = self.file.read_if_changed()? else {
            return Ok(());
        };
        let mut missing: HashSet<_> = self.settled.iter().map(RowKey::of).collect();
        let (end, mut tail) = if log_text::is_blank(&text) {
            self.dialect = Dialect::of_new_log(&self.variables);
            (0, self.dialect.header())
        } else {
            self.dialect = Dialect::of_log(&text, &self.variables)?;
            let active_start = self.read_rows(&text, &mut missing)?;
            end_of_rows(&text[..active_start], self.dialect.line_end())
        };
        let lost = self
            .settled
            .iter()
            .filter(|row| missing.contains(&RowKey::of(row)));
        tail.extend(lost.flat_map(|row| self.dialect.row(row)));
        self.write(end as u64, tail, &self.active.clone())
    }

    /// Notes the numbers in the rows. Returns the offset after which the file holds only active rows.
    fn read_rows(&mut self, text: &str, missing: &mut HashSet<RowKey>) -> Result<usize, LogFault> {
        let active: HashSet<_> = self.active.values().map(RowKey::of).collect();
        let mut active_start = None;
        self.dialect.read(text, self.variable.as_deref(), |entry| {
            if let Some(number) = entry.number {
                self.numbers.note_used(number);
                if entry.outcome == Outcome::Pass {
                    self.numbers.note_passed(number);
                }
            }
            if active.is_empty() && missing.is_empty() {
                return;
            }
            let key = RowKey::new(entry.time, entry.port, entry.outcome, entry.number);
            missing.remove(&key);
            if active.contains(&key) {
                active_start.get_or_insert(entry.offset);
            } else {
                active_start = None;
            }
        })?;
        Ok(active_start.unwrap_or(text.len()))
    }

    fn error(&self, cause: LogFault) -> LogError {
        log::warn!("{}: {cause}", self.path.display());
        LogError {
            path: self.path.clone(),
            cause,
        }
    }
}

/// Returns the offset for the next row, before any blank lines, and a line end to add if the last row has none.
fn end_of_rows(text: &str, line_end: &str) -> (usize, Vec<u8>) {
    let end = text.trim_end_matches(['\r', '\n']).len();
    let mut line_ends = ["\r\n", "\n", "\r"].into_iter();
    match line_ends.find(|own| text[end..].starts_with(own)) {
        Some(own) => (end + own.len(), Vec::new()),
        None => (end, line_end.into()),
    }
}

impl RowKey {
    fn new(time: &str, port: &str, outcome: Outcome, number: Option<&str>) -> Self {
        Self {
            time: time.to_owned(),
            port: port.to_owned(),
            outcome: outcome.word(),
            number: number.map(unit_key),
        }
    }

    fn of(row: &Row) -> Self {
        Self::new(
            &row.time_text(),
            &row.port,
            row.outcome,
            row.number.as_deref(),
        )
    }
}
