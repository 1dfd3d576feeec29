//! Bytes to a script that sends the same bytes.

mod importer;

pub use importer::ImportError;
