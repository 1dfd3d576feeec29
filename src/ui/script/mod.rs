//! The script column: its tools, the steps or the design, and the verdict of the last run.

mod column;
mod design;
mod dropping;
mod find;
mod list;
mod outline;
mod step_row;
mod thumbnails;
mod values;
mod verdict;
mod welcome;

pub use column::ScriptColumn;
pub use dropping::DraggedSteps;
