//! Commands that have no step. They are known so that their parameters are not taken for text.

use serde::Deserialize;

/// What a display says once a software reset is done.
pub const RESTART_ANSWER: [u8; 2] = [0xFE, 0xD4];

/// A command that only `Raw` sends, or another program.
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
    /// `None` where it changes nothing that the emulator follows.
    pub effect: Option<RawEffect>,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
pub enum RawEffect {
    Restarts,
    /// To a rate that no source gives the code of.
    ChangesBaud,
    ReportsBaud,
    ReportsFanSpeed,
}
