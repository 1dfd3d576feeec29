//! Exports a program as raw bytes, as bytes in text, or as code. No I/O.

mod bridge;
mod bytes;
mod code;
mod distinct;
mod format;
mod language;
mod library;
mod listing;
mod python;
mod refusal;
mod statements;
mod template;

pub use bridge::{bridge, wires};
pub use format::{Export, Format, Options, export};
pub use library::{LibraryError, LibraryFiles, library};

#[cfg(test)]
mod tests;
