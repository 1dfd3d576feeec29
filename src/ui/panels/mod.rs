//! The panels under the display: one file and one small struct each.

mod bars;
mod bridge;
mod capture;
mod catalogue;
mod check;
mod contrast;
mod cursor;
mod glyph_library;
mod glyphs;
mod holdings;
mod identity;
mod inputs;
mod keypad;
mod languages;
mod listen;
mod lock;
mod named_glyphs;
mod navigation;
mod outputs;
mod probes;
mod recover;
mod save;
mod screens;
mod startup;
mod station;
mod text;

pub use catalogue::Panels;
pub use navigation::navigation;
