//! What goes on the wire: models, commands, characters and replies. No I/O and no clocks.

pub mod backpack;
mod catalogue;
mod colour;
mod command;
mod decode;
mod device;
mod encode;
mod error;
mod field;
mod firmware;
mod frame;
mod glyph;
mod model;
pub mod onewire;
mod raw;
mod reply;
mod rom;
mod spec;
mod splitter;
mod table;
mod traits;
mod values;

pub use backpack::Wiring;
pub use catalogue::UnknownModel;
pub use colour::{Colour, DisplayType, Rgb};
pub use command::{CONTROL_CODES, Command, FACTORY_CONTRAST, PREFIX};
pub use decode::{Decoded, Decoder, parameter_counts};
pub use device::Device;
pub use error::{EncodeError, ValueError};
pub use field::{Field, Value, WireForm};
pub use firmware::{FirmwareAnswer, Guard};
pub use frame::{Frame, MEMORY_WRITE_TIME, Meaning};
pub use glyph::Glyph;
pub use model::Model;
pub use onewire::{
    CONVERSION_MS, CONVERT, MATCH_ROM, NO_DEVICE, Probe, READ_ROM, READ_SCRATCHPAD, ReplyError,
    SKIP_ROM,
};
pub use raw::{RESTART_ANSWER, RawCommand, RawEffect};
pub use reply::{Answer, Expected, Query, version_text};
pub use rom::{MissingCharacter, Rom, parse_character};
pub use spec::{Group, Memory};
pub use splitter::Splitter;
pub use traits::{
    Answers, Drive, Family, Feature, LockMemory, Quirk, SettingsLock, SharedMemory, Traits,
};
pub use values::{Direction, KeyRepeat, Lock, Locks, ReplyProtocol, SerialNumber};

#[cfg(test)]
pub mod tests;
