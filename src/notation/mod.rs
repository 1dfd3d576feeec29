//! Parses and formats bytes and glyphs in the notations that people use. No I/O.
//!
//! The parsed bytes go to hardware. So `bytes` first decides what kind of text it has. That kind's
//! reader must then understand every token, or return an error with its position.

mod bare_escapes;
mod bytes;
mod declaration;
mod dump;
mod error;
mod escapes;
mod foreign;
mod glyphs;
mod lexer;
mod list;
mod log;
mod number;
mod picture;
mod reading;
mod shell;
mod source;
mod strace;
mod text;
mod timing;

mod write;

pub use bytes::{parse_bytes, read_bytes};
pub use error::NotationError;
pub use foreign::ForeignFile;
pub use glyphs::{GlyphForm, WrittenGlyphError, parse_glyphs};
pub use log::{LogReader, capture_header, power_words};
pub use picture::{MAX_PICTURE_BYTES, Picture, PictureError};
pub use reading::{LeftOut, Reading, TextKind};
pub use timing::{Event, Moment, Timing};

pub use write::{write_hex, write_slashes};

#[cfg(test)]
mod tests;
