//! Helpers for all other modules. They know nothing about displays.

pub mod disk;
pub mod output;
pub mod process;
pub mod spreadsheet;
mod wording;

pub use wording::{capitalised, count, hex, line_ends, nearest, printable, similar, suggestion};
