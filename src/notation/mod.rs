//! Bytes and glyphs to and from the ways that people write them. No I/O.

mod bytes;
mod glyphs;
mod lexer;
mod picture;

pub use bytes::{NotationError, parse_bytes, write_hex, write_slashes};
pub use glyphs::{GlyphForm, parse_glyphs};
pub use picture::{LARGEST_PICTURE_FILE, Picture};

#[cfg(test)]
mod tests;
