//! Standard output and error, and Ctrl-C. A closed pipe is never a panic.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

pub use crate::job::printable;
use crate::link::Stop;
use crate::process;
use crate::script::disk::{self, FileError};

#[derive(Debug, thiserror::Error)]
pub enum OutputError {
    #[error(
        "The output can't be written: the disk is full. Free some space, or write it elsewhere."
    )]
    DiskFull,
    #[error("The output can't be written: {0}.")]
    Unwritable(io::Error),
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Json(#[from] serde_json::Error),
}

/// Writes a result. A reader that has gone, such as `head`, is no error.
pub fn emit(bytes: &[u8]) -> Result<(), OutputError> {
    let mut output = io::stdout().lock();
    let Err(error) = output.write_all(bytes).and_then(|()| output.flush()) else {
        return Ok(());
    };
    match error.kind() {
        ErrorKind::BrokenPipe => Ok(()),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => Err(OutputError::DiskFull),
        _ => Err(OutputError::Unwritable(error)),
    }
}

pub fn print(line: impl Display) -> Result<(), OutputError> {
    emit(format!("{line}\n").as_bytes())
}

pub fn print_json(value: &impl serde::Serialize) -> Result<(), OutputError> {
    print(serde_json::to_string(value)?)
}

/// Whether a file's name is `-`, which stands for standard input or output.
pub fn is_standard_stream(file: &Path) -> bool {
    file == Path::new("-")
}

/// Writes a result to a file, or with no file or `-` to standard output.
pub fn deliver(file: Option<&Path>, bytes: &[u8]) -> Result<(), OutputError> {
    match file {
        Some(file) if !is_standard_stream(file) => Ok(disk::write_atomically(file, bytes)?),
        _ => emit(bytes),
    }
}

/// Writes a message to standard error.
pub fn say(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// The message may hold a script's or a device's text.
pub fn warn(message: impl Display) {
    say(format_args!("warning: {}", printable(&message.to_string())));
}

/// A Stop that Ctrl-C and every other request to end set. They then no longer end the process by themselves.
pub fn stop_on_interrupt() -> Stop {
    let stop = Stop::default();
    let handlers_stop = stop.clone();
    process::on_termination(move || handlers_stop.request());
    stop
}
