//! Rewrites a script for another model.

mod commands;
mod converter;
mod fit;
mod placing;

pub use converter::{Change, ChangeKind, Conversion};
