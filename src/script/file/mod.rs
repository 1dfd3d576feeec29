//! A script as RON text, with its comments and its syntax errors.

mod comments;
mod read;
mod read_steps;
mod sections;
mod spelling;
mod tokens;
mod tree;
mod values;
mod write;

pub use read::read_stored;
pub use spelling::{one_line, spelled_field, spelled_value};
pub use tokens::statements;
