//! The panels under the display: one file and one small struct each.

mod bars;
mod capture;
mod catalogue;
mod check;
mod contrast;
mod cursor;
mod find_by_eye;
mod glyph_library;
mod glyphs;
mod inputs;
mod keypad;
mod listen;
mod memory;

mod named_glyphs;
mod navigation;
mod outputs;
mod probes;
mod recover;
mod screens;
mod startup;
mod station;
mod text;

pub use catalogue::{Panels, height};
pub use navigation::navigation;
