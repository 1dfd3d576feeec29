//! The display that commands are encoded for.

use super::{Model, Rom};

/// A model with its character ROM and its size, which a backpack can be told to change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Device {
    pub model: &'static Model,
    pub rom: Rom,
    pub columns: u32,
    pub rows: u32,
}

impl Device {
    pub fn new(model: &'static Model, rom: Rom) -> Self {
        Self {
            model,
            rom,
            columns: model.columns,
            rows: model.rows,
        }
    }

    pub fn cells(&self) -> usize {
        (self.columns * self.rows) as usize
    }

    pub fn startup_length(&self) -> usize {
        self.model.traits().startup_length.unwrap_or(self.cells())
    }
}
