//! `lcdtune check`.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::base::count;
use crate::cli::input::Choices;
use crate::cli::{Failed, console};
use crate::lint::{Code, Diagnostic, Place, Severity};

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
    severity: Level,
    code: Code,
    message: String,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Error,
    Warning,
}

impl fmt::Display for ListedProblem {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}", self.file, self.line)?;
        if let Some(column) = self.column {
            write!(formatter, ":{column}")?;
        }
        match self.severity {
            Level::Error => write!(formatter, ": error: {}", self.message),
            Level::Warning => write!(formatter, ": warning: {}", self.message),
        }
    }
}

fn problems_of(file: &Path, choices: &Choices) -> Vec<ListedProblem> {
    let listed = |line, problem: Diagnostic| ListedProblem {
        file: file.display().to_string(),
        line,
        column: match problem.place {
            Place::Text { column, .. } => column,
            _ => None,
        },
        // A problem that stops only a run is a warning here, because the script may be for a preview or an export.
        severity: if problem.severity >= Severity::StopsCode {
            Level::Error
        } else {
            Level::Warning
        },
        code: problem.code,
        message: problem.message,
    };
    match choices.open(file) {
        Err(error) => vec![listed(error.line, error.into())],
        Ok(source) => {
            let problems = source.program.check().problems.into_iter();
            problems
                .map(|problem| listed(source.program.script.line_of(&problem.place), problem))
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
        .any(|problem| problem.severity == Level::Error)
    {
        Err(Failed::AsReported)
    } else {
        Ok(())
    }
}
