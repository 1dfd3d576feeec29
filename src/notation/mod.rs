//! Parses and formats bytes and glyphs in the notations that people use. No I/O.
//!
//! The parsed bytes go to hardware. So `bytes` first decides what kind of text it has. That kind's
//! reader must then understand every token, or return an error with its position.

mod analyser;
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
mod number;
mod picture;
mod reading;
mod shell;
mod source;
mod strace;
mod text;
mod timing;
mod traffic;
mod write;

pub use bytes::{parse_bytes, read_bytes};
pub use error::NotationError;
pub use foreign::ForeignFile;
pub use glyphs::{GlyphForm, WrittenGlyphError, parse_glyphs};
pub use picture::{MAX_PICTURE_BYTES, Picture, PictureError};
pub use reading::{Reading, TextKind};
pub use timing::{Event, Moment, Timing};
pub use traffic::{capture_header, intact_capture, power_words};
pub use write::{write_hex, write_slashes};

#[cfg(test)]
mod tests;
