//! Bytes to a script that sends the same bytes.

mod contents;
mod importer;

pub use contents::Contents;
pub use importer::ImportError;
