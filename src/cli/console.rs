//! Standard output, standard error and Ctrl-C. A closed pipe never causes a panic.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use crate::base::process;
use crate::link::Stop;

pub use crate::base::printable;

#[derive(Debug, thiserror::Error)]
pub enum OutputError {
    #[error(
        "The output can't be written: the disk is full. Free some space, or write it elsewhere."
    )]
    DiskFull,
    #[error("The output can't be written: {0}.")]
    Unwritable(io::Error),
    #[error(transparent)]
    Json(#[from] serde_json::Error),
}

/// Writes to standard output. It is not an error if the reader, such as `head`, has exited.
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

/// Prints one line. Control characters are escaped, because the text may come from a file name, a script or a device.
pub fn print(line: impl Display) -> Result<(), OutputError> {
    emit(format!("{}\n", printable(&line.to_string())).as_bytes())
}

pub fn print_json(value: &impl serde::Serialize) -> Result<(), OutputError> {
    emit((serde_json::to_string(value)? + "\n").as_bytes())
}

/// Whether a file's name is `-`, which stands for standard input or output.
pub fn is_standard_stream(file: &Path) -> bool {
    file == Path::new("-")
}

/// Writes one line to standard error, escaped as `print` does.
pub fn say(line: impl Display) {
    let _ = writeln!(io::stderr(), "{}", printable(&line.to_string()));
}

pub fn warn(message: impl Display) {
    say(format_args!("warning: {message}"));
}

/// Returns a `Stop` that is set by Ctrl-C and other termination requests. They then no longer end the process.
pub fn stop_on_interrupt() -> Stop {
    let stop = Stop::default();
    let handlers_stop = stop.clone();
    process::on_termination(move || handlers_stop.request());
    stop
}
