//! Exports a program as raw bytes, as bytes in text, or as code. No I/O.

mod bytes;
mod code;
mod distinct;
mod entry;
mod format;
mod language;
mod library;
mod listing;
mod python;
mod refusal;
mod statements;
mod template;

pub use entry::export;
pub use format::{Export, Format, Options};
pub use library::{LibraryError, LibraryFiles, library};

#[cfg(test)]
mod tests;
