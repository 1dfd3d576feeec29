//! Glyphs as sketches, online generators, LCD Smartie and plain text write them.

mod arrays;
mod context;
mod drawings;
mod error;
mod form;
mod found;
mod grid;
mod parse;
mod rows;

pub use error::WrittenGlyphError;
pub use form::GlyphForm;
pub use parse::parse_glyphs;
