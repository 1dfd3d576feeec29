//! Test patterns.

use super::screen::screen;
use crate::protocol::{Command, Device, Glyph};
use crate::script::StepKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TestPattern {
    AllDots,
    Checkerboard,
    Positions,
    Characters,
}

impl TestPattern {
    pub const ALL: [Self; 4] = [
        Self::AllDots,
        Self::Checkerboard,
        Self::Positions,
        Self::Characters,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::AllDots => "All dots",
            Self::Checkerboard => "Checkerboard",
            Self::Positions => "Positions",
            Self::Characters => "Characters",
        }
    }

    /// `page` selects a page of the ROM's characters, or inverts the checkerboard.
    pub fn steps(self, device: &Device, page: usize) -> Vec<StepKind> {
        let columns = device.columns as usize;
        let cells = |cell: &dyn Fn(usize) -> char| {
            screen(
                (0..device.rows as usize)
                    .map(|row| (row * columns..).take(columns).map(cell).collect()),
            )
        };
        // A glyph, because FF is not a full block on every ROM.
        let filled = |rows| {
            vec![
                Command::DefineGlyph { slot: 7, rows }.into(),
                cells(&|_| '\u{7}'),
            ]
        };
        match self {
            Self::AllDots => filled(Glyph::FULL),
            Self::Checkerboard => filled(Glyph::new(std::array::from_fn(|row| {
                [0b10101, 0b01010][(row + page) % 2]
            }))),
            Self::Positions => vec![cells(&|cell| match cell % columns {
                0 => char::from(b'A' + (cell / columns) as u8),
                column => char::from(b'0' + ((column + 1) % 10) as u8),
            })],
            Self::Characters => {
                let characters: Vec<char> = device
                    .rom
                    .repertoire()
                    .map(|(_, character)| character)
                    .collect();
                vec![cells(&|cell| {
                    characters[(page * device.cells() + cell) % characters.len()]
                })]
            }
        }
    }
}
