//! Examining what firmware has sent, and testing it against the virtual display.

mod capture;
mod descendants;
mod firmware_test;
mod flood;
mod program;
mod timeline;

pub use capture::ByteCapture;
pub use firmware_test::{FirmwareTest, TestFailure, TestOutcome};
pub use program::Invocation;
pub use timeline::{MAX_LINES, Timeline};

#[cfg(test)]
mod tests;
