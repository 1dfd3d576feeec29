//! What the centre holds in place of a panel: the selected step, the steps to add, or the script's details.

mod conversion;
mod details;
mod editors;
mod palette;
mod references;
mod step;

pub use editors::Editors;
