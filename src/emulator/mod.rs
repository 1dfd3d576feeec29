//! The virtual display: bytes in; dots, settings, permanent memory and replies out. No I/O and no clocks.
//!
//! The same code predicts what a real display shows. It then starts with everything unknown.

mod controller;
mod display;
mod drawing;
mod effects;
mod face;
mod flaws;
mod identity;
mod keypad;
mod locks;
mod look;
mod permanent;
mod power;
mod probe;
mod screen;
mod settings;
mod shapes;

pub use controller::Controller;
pub use display::{Emulator, Slot};
pub use effects::Taken;
pub use flaws::Flaws;
pub use keypad::{Keypad, NoSuchKey};
pub use locks::locks_against;
pub use look::{Blink, Look};
pub use permanent::Permanent;
pub use power::Power;
pub use probe::VirtualProbe;
pub use screen::{Cell, Position, Screen, Trust};
pub use settings::{Setting, Settings, Source};
pub use shapes::GlyphSet;

#[cfg(test)]
mod tests;
