//! Why a log can't be used, each cause with its remedy.

use std::io::{self, ErrorKind};
use std::path::PathBuf;

use crate::script::disk::DiskError;

#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct LogError {
    pub path: PathBuf,
    pub cause: LogFault,
}

#[derive(Debug, thiserror::Error)]
pub enum LogFault {
    #[error("Another station or a spreadsheet has this log open. Close it there.")]
    Held,
    #[error(
        "A spreadsheet has this log open, and would save over the new rows. Close it there. \
         If it is closed, delete {0} beside it."
    )]
    InSpreadsheet(String),
    #[error("The log can't be written: the disk is full. Free some space.")]
    Full,
    #[error(
        "The log can't be written: {0}. Check that its folder exists, and that you may write to it."
    )]
    Unwritable(io::Error),
    #[error(transparent)]
    Unreadable(DiskError),
    #[error(
        "The log has been moved or deleted. Put it back, since it holds the numbers that have been used."
    )]
    Gone,
    #[error("A log must be an ordinary file. Give a name such as units.csv.")]
    NoFile,
    #[error("The file is not UTF-8 text. If it is a log, save it again as \"CSV UTF-8\".")]
    NotUtf8,
    #[error(
        "The file is no station log: its first row lacks the column \"{0}\". \
         It has been left as it is. If it is your log, mend that row. If not, check the name."
    )]
    NoLog(&'static str),
    #[error(
        "The log is for other variables: it has {}, and the script has {}. \
         It has been left as it is. Check that it is this script's log, and that no column was added or removed.",
        listed(logged),
        listed(wanted)
    )]
    OtherVariables {
        logged: Vec<String>,
        wanted: Vec<String>,
    },
    #[error(
        "Line {0} is no whole row, so a unit's number or result may be missing. \
         Mend that line in a text editor."
    )]
    BrokenRow(usize),
    #[error("On line {0}, the result is not pass, fail or stopped. Mend that line.")]
    NoResult(usize),
    #[error(
        "On line {line}, a spreadsheet has rounded a unit's number to {value}, so it could be used again. \
         Put the numbers back as text."
    )]
    RoundedNumber { line: usize, value: String },
}

fn listed(names: &[String]) -> String {
    if names.is_empty() {
        return "none".to_owned();
    }
    let quoted: Vec<_> = names.iter().map(|name| format!("\"{name:.60}\"")).collect();
    quoted.join(", ")
}

impl From<io::Error> for LogFault {
    fn from(error: io::Error) -> Self {
        /// Windows' `ERROR_SHARING_VIOLATION`.
        const SHARING_VIOLATION: i32 = 32;
        match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                Self::Full
            }
            _ if cfg!(windows) && error.raw_os_error() == Some(SHARING_VIOLATION) => Self::Held,
            _ => Self::Unwritable(error),
        }
    }
}
