//! Looking back at what firmware has sent, and testing it against the virtual display.

mod descendants;
mod firmware_test;
mod flood;
mod program;
mod recording;
mod timeline;

pub use firmware_test::{FirmwareTest, TestFailure, TestOutcome};
pub use program::Invocation;
pub use recording::Recording;
pub use timeline::{MOST_LINES, Timeline};

#[cfg(test)]
mod tests;
