//! What goes on the wire: models, commands, characters and replies. No I/O and no clocks.

mod catalogue;
mod colour;
mod command;
mod decode;
mod device;
mod encode;
mod frame;
mod glyph;
pub mod onewire;
mod reply;
mod rom;
mod spec;
mod spelling;
mod table;
mod values;

pub use catalogue::{Answers, Drive, Family, Glass, Model};
pub use colour::{Colour, Rgb};
pub use command::Command;
pub use decode::{Decoded, Decoder};
pub use device::Device;
pub use encode::encode_rows;
pub use frame::{Frame, MEMORY_WRITE_TIME, Meaning, Splitter};
pub use glyph::Glyph;
pub use reply::{Answer, Query, version_text};
pub use rom::Rom;
pub use spec::{Field, Group, Memory, Value, Wire};
pub use spelling::{count, hex, nearest};
pub use values::{BAUD_RATES, Direction, KeyRepeat, Lock, Locks, ReplyProtocol, SerialNumber};

/// The byte that starts every command.
pub const PREFIX: u8 = 0xFE;

pub const FACTORY_CONTRAST: u32 = 128;

/// The control characters: backspace, line feed, form feed and carriage return.
pub const CONTROL_CODES: [u8; 4] = [0x08, 0x0A, 0x0C, 0x0D];

#[cfg(test)]
pub mod tests;
