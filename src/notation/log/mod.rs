//! Captures, analysers' exports and terminals' logs. They may be very long, so they are read a line at a time.

mod annotations;
mod channels;
mod collector;
mod reader;
mod table;
mod time;
mod timed;
mod traffic;

pub use reader::LogReader;
pub use traffic::{capture_header, power_words};
