//! A script's screens as a C library for firmware: the runtime of `templates/library.c`, cut down to what the
//! script uses and joined to its tables.

mod c_text;
mod characters;
mod error;
mod fields;
mod header;
mod input;
mod join;
mod menus;
mod names;
mod pictures;
mod screens;
mod setup;
mod stores;
mod trim;
mod variables;
mod writer;

pub use error::LibraryError;
pub use join::library;
pub use names::LibraryFiles;

#[cfg(test)]
mod tests;
