//! Commands that have no step. They are listed so that their parameters are not read as text.

use serde::Deserialize;

/// What a display sends after a software reset.
pub const RESTART_ANSWER: [u8; 2] = [0xFE, 0xD4];

/// A command that only a `Raw` step or another program sends.
#[derive(Clone, Debug, Deserialize, PartialEq, Eq)]
#[serde(deny_unknown_fields)]
pub struct RawCommand {
    pub title: String,
    /// The bytes after the prefix.
    pub opcode: Vec<u8>,
    /// How many bytes follow the opcode.
    #[serde(default)]
    pub parameters: usize,
    #[serde(default)]
    pub saved_bytes: usize,
    pub hazard: Option<String>,
    /// `None` if the command changes nothing that the emulator tracks.
    pub effect: Option<RawEffect>,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
pub enum RawEffect {
    Restarts,
    /// The new rate is unknown, because no source lists the codes.
    ChangesBaud,
    ReportsBaud,
    ReportsFanSpeed,
}
