//! One model of display.

use std::time::Duration;

use serde::Deserialize;

use super::values::BAUD_RATES;
use super::{DisplayType, Family, Traits};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Model {
    pub name: String,
    /// Other names that people type for it.
    #[serde(default)]
    pub aliases: Vec<String>,
    pub family: Family,
    pub columns: u32,
    pub rows: u32,
    pub display_type: DisplayType,
    /// Its answers to the module type query.
    pub ids: Vec<u8>,
    #[serde(default)]
    pub keypad_5x5: bool,
    #[serde(default)]
    pub speed_lock: bool,
    #[serde(default)]
    pub no_underline: bool,
    #[serde(default)]
    pub i2c_only: bool,
    fastest_baud: Option<u32>,
    only_baud: Option<u32>,
    /// The same product with the other generation of firmware.
    pub(super) other_generation: Option<String>,
    #[serde(default)]
    pub(super) variants: Vec<String>,
    /// Filled in by the catalogue, from the family and the variants.
    #[serde(skip)]
    pub(super) traits: Traits,
}

impl Model {
    pub fn traits(&self) -> &Traits {
        &self.traits
    }

    /// The name on the board, without the suffix that marks the firmware generation.
    pub fn product(&self) -> &str {
        match &self.other_generation {
            Some(other_generation) if other_generation.len() < self.name.len() => other_generation,
            _ => &self.name,
        }
    }

    /// Whether this is its name or an alias, without regard to case.
    pub(super) fn is_called(&self, name: &str) -> bool {
        let mut names = std::iter::once(&self.name).chain(&self.aliases);
        names.any(|own| own.eq_ignore_ascii_case(name))
    }

    pub fn default_baud(&self) -> u32 {
        self.only_baud.unwrap_or(self.traits().bauds[0])
    }

    /// How long to wait after power-up before sending. It leaves time for the supply, and for a bridge's bootloader.
    pub fn start_time(&self) -> Duration {
        self.traits().boot_time()
            + Duration::from_millis(if self.is_plain_module() { 2000 } else { 500 })
    }

    pub fn is_plain_module(&self) -> bool {
        self.family == Family::H
    }

    /// On a serial port, it is behind an Arduino with our bridge.
    pub fn needs_bridge(&self) -> bool {
        self.is_plain_module() || self.i2c_only
    }

    /// The rates that it can be set to, with the default first.
    pub fn bauds(&self) -> impl Iterator<Item = u32> {
        self.traits().bauds.iter().copied().filter(|&baud| {
            self.only_baud.is_none_or(|only| baud == only)
                && self.fastest_baud.is_none_or(|fastest| baud <= fastest)
        })
    }

    /// Every standard rate, with the two usual ones first.
    pub fn all_bauds() -> Vec<u32> {
        let mut bauds = BAUD_RATES.map(|(baud, _)| baud);
        bauds.sort_by_key(|&baud| (baud != 19200, baud != 9600));
        bauds.to_vec()
    }
}

impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Model {}

impl std::fmt::Debug for Model {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.name)
    }
}
