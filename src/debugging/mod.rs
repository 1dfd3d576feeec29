//! Examining what firmware has sent, and testing it against the virtual display.

mod capture;
mod capture_file;
mod descendants;
mod examination;
mod firmware_test;
mod flood;
mod program;
mod timeline;

pub use capture::ByteCapture;
pub use capture_file::{CaptureFile, Contents};
pub use examination::Examination;
pub use firmware_test::{FirmwareTest, TestFailure, TestOutcome};
pub use program::Invocation;
pub use timeline::{MAX_BYTES, MAX_LINES, Timeline};

#[cfg(test)]
mod tests;
