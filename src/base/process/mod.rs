//! What belongs to the process as a whole: requests to end it, its log, and the note that a crash leaves.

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
