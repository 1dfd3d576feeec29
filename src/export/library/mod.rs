//! A script's screens as a C library for firmware: the runtime of `templates/library.c`, cut down to what the
//! script uses and joined to its tables.

mod c_text;
mod error;
mod header;
mod input;
mod join;
mod names;
mod pictures;
mod screens;
mod setup;
mod trim;
mod variables;

pub use error::LibraryError;
pub use join::library;
pub use names::LibraryFiles;

#[cfg(test)]
mod tests;
