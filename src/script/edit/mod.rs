//! What the editor does with a script, and how it words a step.

mod caption;
mod names;
mod paste;
mod reload;
mod standalone;
mod steps;
mod text_table;

pub use caption::Caption;
pub use steps::{EditError, Nudge, Place, Selection};
pub use text_table::TableError;
