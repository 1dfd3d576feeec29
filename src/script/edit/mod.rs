//! What the editor does with a script, and how it words a step.

mod caption;
mod names;
mod paste;
mod reload;
mod standalone;
mod steps;

pub use caption::Caption;
pub use steps::{EditError, Nudge, Place, Selection};
