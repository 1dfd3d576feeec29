//! The bottom pane: the script's problems or the traffic, above a bar with the input line for raw bytes.

mod problems;
mod raw_line;
mod tabs;
mod traffic;

pub use tabs::{Pane, usual_height};
