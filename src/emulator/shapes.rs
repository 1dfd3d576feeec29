//! The pieces of bars and big digits. The manuals print none of them, so these are our own drawing.

use crate::protocol::{Command, Glyph};

/// What the live glyphs were loaded for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum GlyphSet {
    Startup,
    Own,
    HorizontalBars,
    WideBars,
    NarrowBars,
    MediumDigits,
    LargeDigits,
}

/// Slots of the top and bottom half of each digit.
pub(super) const MEDIUM_DIGITS: [[u8; 2]; 10] = [
    [0, 3],
    [1, 1],
    [5, 4],
    [2, 7],
    [3, 1],
    [4, 7],
    [4, 3],
    [5, 1],
    [6, 3],
    [6, 7],
];

/// Four rows of three cells. The marks stand for the slots in `LARGE_PIECES`.
const LARGE_DIGITS: [[&str; 4]; 10] = [
    ["a^b", "# #", "# #", "c_d"],
    ["^# ", " # ", " # ", "_#_"],
    ["^^b", "__d", "#  ", "#__"],
    ["^^b", " _d", "  b", "__d"],
    ["# #", "#_#", "  #", "  #"],
    ["#^^", "#__", "  b", "__d"],
    ["a^^", "#__", "# b", "c_d"],
    ["^^#", "  d", " a ", " # "],
    ["a^b", "c_d", "a b", "c_d"],
    ["a^b", "c_#", "  #", "__d"],
];
const LARGE_PIECES: &str = "#^_abcd";

impl GlyphSet {
    /// The sets in the order of the banks that hold them.
    pub const BANKS: [Self; 5] = [
        Self::Startup,
        Self::HorizontalBars,
        Self::WideBars,
        Self::MediumDigits,
        Self::LargeDigits,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Startup => "start-up glyphs",
            Self::Own => "your glyphs",
            Self::HorizontalBars => "horizontal bars",
            Self::WideBars => "vertical bars",
            Self::NarrowBars => "narrow bars",
            Self::MediumDigits => "medium digits",
            Self::LargeDigits => "large digits",
        }
    }

    /// The command that loads the set. Only bars and digits have one.
    pub fn init(self) -> Option<Command> {
        match self {
            Self::Startup | Self::Own => None,
            Self::HorizontalBars => Some(Command::InitHorizontalBars),
            Self::WideBars => Some(Command::InitWideBars),
            Self::NarrowBars => Some(Command::InitNarrowBars),
            Self::MediumDigits => Some(Command::InitMediumDigits),
            Self::LargeDigits => Some(Command::InitLargeDigits),
        }
    }

    /// The set with which a command replaces all eight glyphs.
    pub fn loaded_by(command: &Command) -> Option<Self> {
        match *command {
            Command::LoadBank(bank) => Self::BANKS.get(bank as usize).copied(),
            Command::InitHorizontalBars => Some(Self::HorizontalBars),
            Command::InitWideBars => Some(Self::WideBars),
            Command::InitNarrowBars => Some(Self::NarrowBars),
            Command::InitMediumDigits => Some(Self::MediumDigits),
            Command::InitLargeDigits => Some(Self::LargeDigits),
            _ => None,
        }
    }

    /// The set that a command draws with. A vertical bar also takes the narrow one.
    pub fn drawn_by(command: &Command) -> Option<Self> {
        match command {
            Command::HorizontalBar { .. } => Some(Self::HorizontalBars),
            Command::VerticalBar { .. } => Some(Self::WideBars),
            Command::MediumDigit { .. } => Some(Self::MediumDigits),
            Command::LargeDigit { .. } => Some(Self::LargeDigits),
            _ => None,
        }
    }

    pub(super) fn glyphs(self) -> [Glyph; Glyph::SLOTS] {
        let column = |dots: u8| {
            std::array::from_fn(|slot| {
                std::array::from_fn(|y| if y + slot >= 7 { dots } else { 0 })
            })
        };
        let rows: [[u8; 8]; 8] = match self {
            Self::Startup | Self::Own => [[0; 8]; 8],
            Self::HorizontalBars => [16, 24, 28, 30, 31, 0, 0, 0].map(|dots| [dots; 8]),
            Self::WideBars => column(0b11111),
            Self::NarrowBars => column(0b01100),
            // Bottom strokes are two rows thick, so that they still show on a VFD's seven rows.
            Self::MediumDigits => [
                [31, 31, 17, 17, 17, 17, 17, 17],
                [1, 1, 1, 1, 1, 1, 1, 1],
                [31, 31, 1, 1, 1, 1, 31, 31],
                [17, 17, 17, 17, 17, 17, 31, 31],
                [31, 31, 16, 16, 16, 16, 31, 31],
                [31, 31, 1, 1, 1, 1, 1, 1],
                [31, 31, 17, 17, 17, 17, 31, 31],
                [1, 1, 1, 1, 1, 1, 31, 31],
            ],
            Self::LargeDigits => [
                [31; 8],
                [31, 31, 31, 31, 0, 0, 0, 0],
                [0, 0, 0, 0, 31, 31, 31, 31],
                [3, 15, 15, 31, 31, 31, 31, 31],
                [24, 30, 30, 31, 31, 31, 31, 31],
                [31, 31, 31, 31, 31, 15, 15, 3],
                [31, 31, 31, 31, 31, 30, 30, 24],
                [0; 8],
            ],
        };
        rows.map(Glyph::new)
    }
}

/// The code of the cell that lies `along` cells from the foot of a bar of `length` dots.
pub(super) fn bar_piece(length: usize, along: usize, dots_a_cell: usize) -> u8 {
    match length.saturating_sub(along * dots_a_cell).min(dots_a_cell) {
        0 => b' ',
        dots => dots as u8 - 1,
    }
}

/// Each cell of a large digit: columns to the right, rows down, and code.
pub(super) fn large_digit(digit: usize) -> impl Iterator<Item = (u32, u32, u8)> {
    let code = |mark| LARGE_PIECES.find(mark).map_or(b' ', |slot| slot as u8);
    let rows = LARGE_DIGITS[digit].into_iter().zip(0..);
    rows.flat_map(move |(row, down)| {
        row.chars()
            .zip(0..)
            .map(move |(mark, right)| (right, down, code(mark)))
    })
}
