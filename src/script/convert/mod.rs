//! Rewrites a script for another model.

mod change;
mod commands;
mod converter;
mod fit;

pub use change::{Change, ChangeKind};
pub use converter::Conversion;
