//! The [`Diagnostic`], and every rule about a stream of bytes. No I/O and no clocks.
//!
//! The check, Listen, `explain` and `test` all use a [`Linter`]. A false alarm is a bug too, so text is
//! reported as a garbled command only if it is hard to read as text.

mod backpack;
mod code;
mod commands;
mod context;
mod diagnostic;
mod disguised;
mod findings;
mod glyphs;
mod linter;
mod mistake;
mod noise;
mod parameters;
mod scrolling;
mod sequel;
mod spelled;
mod text;
mod utf8;
mod wear;

pub use code::Code;
pub use diagnostic::{Diagnostic, Place, Severity};
pub use findings::Findings;
pub use linter::{CUT_AFTER, Linter, LinterState};
pub use mistake::{Finding, Mistake, Sender};
pub use wear::{MAX_SAVES_IN_TEST, MAX_WRITES_IN_RUN, SaveCounts};

#[cfg(test)]
mod tests;
