//! The script column: its tools, the list of steps, and the verdict of the last run.

mod column;
mod dropping;
mod list;
mod outline;
mod step_row;
mod verdict;
mod welcome;

pub use column::ScriptColumn;
pub use dropping::DraggedSteps;
