//! Simulated defects of the virtual display, so that an inspection has something to find.

use super::Position;
use crate::protocol::{Device, Glyph};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flaws {
    /// The key in the middle of the keypad sends nothing.
    pub dead_key: bool,
    /// A dot in the middle of the display never comes on.
    pub dead_dot: bool,
}

impl Flaws {
    /// Counted from 0, row by row. By default this key sends M.
    const DEAD_KEY: usize = 12;

    pub(super) fn silences(self, key: usize) -> bool {
        self.dead_key && key == Self::DEAD_KEY
    }

    pub(super) fn spoil(self, glyph: Glyph, position: Position, device: &Device) -> Glyph {
        let middle = Position {
            column: device.columns as usize / 2,
            row: device.rows as usize / 2,
        };
        let mut rows = glyph.rows();
        if self.dead_dot && position == middle {
            rows[3] &= !0b00100;
        }
        Glyph::new(rows)
    }
}
