//! Frames, the unit of sending: whole commands and short runs of text, with what each one risks.

use std::sync::LazyLock;
use std::time::Duration;

use super::backpack::{LIGHT, Transfer};
use super::{Command, Device, FirmwareAnswer, Guard, Memory, PREFIX, Query, RawCommand};
use crate::base::hex;

/// The time that the manuals allow for each byte that the display saves.
pub const MEMORY_WRITE_TIME: Duration = Duration::from_millis(10);

/// A longer memory write pauses after each byte, as the manuals require.
const MAX_UNSPREAD_WRITE: usize = 10;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    Text,
    Command(Command),
    Raw(&'static RawCommand),
    Unknown,
    /// Bytes on a backpack's pins.
    Pins(Option<Transfer>),
    /// The start of a command. The display will read the next bytes as the rest of it.
    Unfinished,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    pub bytes: Vec<u8>,
    pub meaning: Meaning,
    /// When a command of its kind writes permanent memory.
    pub memory: Memory,
    /// How many bytes the display writes to permanent memory, or may write while Remember is unknown.
    pub saved_bytes: usize,
    /// It writes permanent memory for certain.
    pub writes_memory: bool,
    pub query: Option<Query>,
    /// Why it must be confirmed: it can lock the user out, or can't be undone.
    pub hazard: Option<&'static str>,
    /// The frame could harm another model, so the unit's model is verified first.
    pub needs_right_model: bool,
    pub guard: Option<Guard>,
    /// It drives a fan on some units of this family, and must never be sent.
    pub forbidden: bool,
}

impl Frame {
    pub(super) fn plain(bytes: Vec<u8>, meaning: Meaning) -> Self {
        Self {
            bytes,
            meaning,
            memory: Memory::Never,
            saved_bytes: 0,
            writes_memory: false,
            query: None,
            hazard: None,
            needs_right_model: false,
            guard: None,
            forbidden: false,
        }
    }

    pub fn command(&self) -> Option<&Command> {
        match &self.meaning {
            Meaning::Command(command) => Some(command),
            _ => None,
        }
    }

    /// Splits the bytes into the pieces that are sent together, each with the pause that must follow it.
    pub fn pieces(&self, write_time: Duration) -> impl Iterator<Item = (&[u8], Duration)> {
        let (size, pause) = if self.saved_bytes > MAX_UNSPREAD_WRITE {
            (1, write_time)
        } else {
            (
                self.bytes.len().max(1),
                write_time * self.saved_bytes as u32,
            )
        };
        self.bytes.chunks(size).map(move |piece| (piece, pause))
    }

    pub fn describe(&self, device: &Device) -> String {
        match &self.meaning {
            Meaning::Text => format!("Text \"{}\"", device.rom.decode(&self.bytes)),
            Meaning::Command(command) => command.summary(device),
            Meaning::Raw(command) => {
                let parameters = &self.bytes[self.bytes.len().saturating_sub(command.parameters)..];
                format!("{} {}", command.title, hex(parameters))
                    .trim_end()
                    .to_owned()
            }
            Meaning::Unknown => "Unknown command".to_owned(),
            Meaning::Pins(Some(transfer)) => transfer.describe(device),
            Meaning::Pins(None) | Meaning::Unfinished if device.is_on_backpack() => {
                let is_lit = self.bytes.last().is_some_and(|pins| pins & LIGHT != 0);
                format!("Light {}", if is_lit { "on" } else { "off" })
            }
            Meaning::Pins(None) | Meaning::Unfinished => "Unfinished command".to_owned(),
        }
    }
}

impl FirmwareAnswer {
    /// The firmware query. It is also sent to models that have no step for it, and waits for the longer answer.
    pub fn query() -> Frame {
        static QUERY: LazyLock<RawCommand> = LazyLock::new(|| RawCommand {
            title: "Ask which firmware it has".to_owned(),
            opcode: vec![0x35],
            parameters: 0,
            saved_bytes: 0,
            hazard: None,
            effect: None,
        });
        let meaning = Meaning::Raw(&QUERY);
        Frame {
            query: Some(Query::CustomerData),
            ..Frame::plain(vec![PREFIX, 0x35], meaning)
        }
    }
}
