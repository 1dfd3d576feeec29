//! The display that commands are encoded for.

use super::{Feature, Model, Rom};

/// A model with its character ROM and its size, which a backpack can be told to change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Device {
    pub model: &'static Model,
    pub rom: Rom,
    pub columns: u32,
    pub rows: u32,
    /// For a plain module, the bytes are then those of its backpack, and no commands.
    pub hears_i2c: bool,
}

impl Device {
    pub fn new(model: &'static Model, rom: Rom) -> Self {
        Self {
            model,
            rom,
            columns: model.columns,
            rows: model.rows,
            hears_i2c: false,
        }
    }

    pub fn hearing_i2c(self, hears_i2c: bool) -> Self {
        Self { hears_i2c, ..self }
    }

    pub fn is_on_backpack(&self) -> bool {
        self.hears_i2c && self.model.is_plain_module()
    }

    pub fn has_keys(&self) -> bool {
        [Feature::Keypad, Feature::Buttons]
            .into_iter()
            .any(|feature| self.model.traits().has(feature))
    }

    pub fn cells(&self) -> usize {
        (self.columns * self.rows) as usize
    }

    pub fn startup_length(&self) -> usize {
        self.model.traits().startup_length.unwrap_or(self.cells())
    }
}
