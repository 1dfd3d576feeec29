//! Process-wide concerns: termination requests, logging and the crash note.

mod crash;
mod logging;
mod termination;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

pub use crash::take_crash_note;
pub use logging::start;
pub use termination::on_termination;

#[cfg(test)]
mod tests;
