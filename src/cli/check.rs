//! `lcdtune check`.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::{Serialize, Serializer};

use super::input::Choices;
use super::{Failed, console};
use crate::protocol::count;
use crate::script::Severity;

#[derive(clap::Args)]
pub struct Arguments {
    /// The scripts, or - for standard input
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    choices: Choices,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct ListedProblem {
    file: String,
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    column: Option<usize>,
    #[serde(serialize_with = "serialize_severity")]
    severity: Severity,
    message: String,
}

/// What stops only a run is a warning here, since the script may be for a preview or an export.
fn severity_word(severity: Severity) -> &'static str {
    if severity >= Severity::StopsCode {
        "error"
    } else {
        "warning"
    }
}

fn serialize_severity<S: Serializer>(
    severity: &Severity,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(severity_word(*severity))
}

impl fmt::Display for ListedProblem {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}", self.file, self.line)?;
        if let Some(column) = self.column {
            write!(formatter, ":{column}")?;
        }
        write!(
            formatter,
            ": {}: {}",
            severity_word(self.severity),
            self.message
        )
    }
}

fn problems_of(file: &Path, choices: &Choices) -> Vec<ListedProblem> {
    let problem = |line, column, severity, message: &str| ListedProblem {
        file: file.display().to_string(),
        line,
        column,
        severity,
        message: message.to_owned(),
    };
    match choices.open(file) {
        Err(error) => vec![problem(
            error.line,
            error.column,
            Severity::Error,
            &error.message,
        )],
        Ok(source) => {
            let report = source.program.check();
            let found = source.problems(&report).into_iter();
            found
                .map(|(line, severity, message)| problem(line, None, severity, message))
                .collect()
        }
    }
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    let problems: Vec<_> = arguments
        .files
        .iter()
        .flat_map(|file| problems_of(file, &arguments.choices))
        .collect();
    if arguments.json {
        console::print_json(&problems)?;
    } else if problems.is_empty() {
        let files = count(arguments.files.len(), "file");
        console::say(format_args!("No problems in {files}."));
    } else {
        problems.iter().try_for_each(console::print)?;
    }
    if problems
        .iter()
        .any(|problem| problem.severity >= Severity::StopsCode)
    {
        Err(Failed::AsReported)
    } else {
        Ok(())
    }
}
