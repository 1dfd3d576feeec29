//! The CSV file of `run --report`.

use std::path::Path;
use std::time::Duration;

use super::console;
use crate::link::Halt;
use crate::script::Program;

pub struct Row {
    pub port: String,
    pub time: Duration,
    pub answers: Vec<String>,
    /// Why it ended early, and that in words.
    pub failure: Option<(Halt, String)>,
}

/// Finding out after the run would lose its results.
pub fn require_folder(file: &Path) -> Result<(), String> {
    let folder = file.parent().filter(|folder| !folder.as_os_str().is_empty());
    if file.is_dir() || folder.is_some_and(|folder| !folder.is_dir()) {
        return Err(format!("The report can't be saved as {}. Name a file in a folder that exists.", file.display()));
    }
    Ok(())
}

/// A spreadsheet takes a cell that starts with one of these for a formula, unless an apostrophe comes first.
fn defused(text: &str) -> String {
    let text = console::printable(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}

pub fn to_csv(rows: &[Row], program: &Program) -> Result<Vec<u8>, String> {
    let header = ["port", "result", "message", "model", "seconds", "answers"].map(str::to_owned);
    let header = header.into_iter().chain(program.values.keys().cloned()).collect();
    let record = |row: &Row| {
        let (result, message) = match &row.failure {
            None => ("pass", ""),
            Some((Halt::Stopped, message)) => ("stopped", message.as_str()),
            Some((_, message)) => ("fail", message.as_str()),
        };
        let (seconds, answers) = (format!("{:.2}", row.time.as_secs_f64()), row.answers.join("; "));
        let cells = [&row.port, result, message, &program.device.model.name, &seconds, &answers].map(str::to_owned);
        cells.into_iter().chain(program.values.values().cloned()).collect::<Vec<_>>()
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    for cells in std::iter::once(header).chain(rows.iter().map(record)) {
        writer.write_record(cells.iter().map(|cell| defused(cell))).map_err(|error| error.to_string())?;
    }
    writer.into_inner().map_err(|error| error.to_string())
}
