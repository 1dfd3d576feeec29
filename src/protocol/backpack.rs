//! An HD44780 on a PCF8574 backpack: the bytes on the expander's pins, and what the controller takes from them.

use super::Device;

pub const RS: u8 = 0x01;
pub const RW: u8 = 0x02;
pub const ENABLE: u8 = 0x04;
pub const LIGHT: u8 = 0x08;
const DATA_PINS: u8 = 0xF0;

/// The length of each of the two lines in the controller's screen memory.
pub const LINE_LENGTH: u8 = 40;
pub const SECOND_LINE: u8 = 0x40;

/// How a plain module is connected to its processor.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    clap::ValueEnum,
    serde::Deserialize,
    serde::Serialize,
)]
pub enum Wiring {
    /// The usual I2C backpack
    #[default]
    Pcf8574,
    /// RS, E and D4 to D7 on pins 12, 11, 5, 4, 3 and 2
    Parallel,
    /// The keypad shield
    Shield,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    Nothing,
    Clear,
    Home,
    EntryMode {
        increments: bool,
        shifts: bool,
    },
    Display {
        is_on: bool,
        underline: bool,
        block: bool,
    },
    Shift {
        display: bool,
        right: bool,
    },
    Function {
        eight_bits: bool,
        two_lines: bool,
    },
    GlyphAddress(u8),
    ScreenAddress(u8),
}

impl From<u8> for Instruction {
    fn from(byte: u8) -> Self {
        let has = |bit: u8| byte & bit != 0;
        match byte {
            0x00 => Self::Nothing,
            0x01 => Self::Clear,
            0x02..0x04 => Self::Home,
            0x04..0x08 => Self::EntryMode {
                increments: has(2),
                shifts: has(1),
            },
            0x08..0x10 => Self::Display {
                is_on: has(4),
                underline: has(2),
                block: has(1),
            },
            0x10..0x20 => Self::Shift {
                display: has(8),
                right: has(4),
            },
            0x20..0x40 => Self::Function {
                eight_bits: has(0x10),
                two_lines: has(8),
            },
            0x40..0x80 => Self::GlyphAddress(byte - 0x40),
            0x80.. => Self::ScreenAddress(byte - 0x80),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transfer {
    Instruction(Instruction),
    Data(u8),
    Read { is_data: bool },
}

/// The controller's side of the pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pins {
    levels: u8,
    /// From power-up it takes eight bits at a time.
    pub takes_nibbles: bool,
    /// The levels at the first half of a byte.
    first_half: Option<u8>,
}

/// A fall of E.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pulse {
    pub is_write: bool,
    /// It differs in RS or RW from the first half of its byte.
    pub is_out_of_step: bool,
    /// `None` for a first half.
    pub transfer: Option<Transfer>,
}

impl Default for Pins {
    fn default() -> Self {
        Self {
            levels: 0xFF,
            takes_nibbles: false,
            first_half: None,
        }
    }
}

impl Pins {
    pub fn is_lit(&self) -> bool {
        self.levels & LIGHT != 0
    }

    pub fn has_half_a_byte(&self) -> bool {
        self.first_half.is_some()
    }

    pub fn set(&mut self, levels: u8) -> Option<Pulse> {
        let held = std::mem::replace(&mut self.levels, levels);
        if held & ENABLE == 0 || levels & ENABLE != 0 {
            return None;
        }
        let mut pulse = Pulse {
            is_write: held & RW == 0,
            is_out_of_step: false,
            transfer: None,
        };
        let (byte, first) = match self.first_half.take() {
            Some(first) => (first & DATA_PINS | held >> 4, first),
            None if self.takes_nibbles => {
                self.first_half = Some(held);
                return Some(pulse);
            }
            // D0 to D3 are not wired, and the controller pulls them high.
            None => (held | !DATA_PINS, held),
        };
        pulse.is_out_of_step = (first ^ held) & (RS | RW) != 0;
        let transfer = match ((first | held) & RW != 0, held & RS != 0) {
            // The pins start high, so a driver's first byte looks like a read.
            (true, is_data) => Transfer::Read {
                is_data: is_data && self.takes_nibbles,
            },
            (false, true) => Transfer::Data(byte),
            (false, false) => Transfer::Instruction(byte.into()),
        };
        if let Transfer::Instruction(Instruction::Function { eight_bits, .. }) = transfer {
            self.takes_nibbles = !eight_bits;
        }
        Some(Pulse {
            transfer: Some(transfer),
            ..pulse
        })
    }
}

/// Whether a stream starts with pulse after pulse of E, as no text or command does.
pub fn looks_like_pins(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(64)];
    let pulses = start
        .windows(2)
        .filter(|pair| pair[0] & ENABLE != 0 && pair[1] == pair[0] & !ENABLE);
    let pulses = Vec::from_iter(pulses);
    pulses.len() >= 8.max(start.len() / 4)
        && pulses.iter().any(|pulse| *pulse != pulses[0])
        && !start.contains(&super::PREFIX)
}

impl Device {
    /// Where a cell is in the controller's screen memory. Rows 3 and 4 continue rows 1 and 2.
    pub fn address_of(&self, column: usize, row: usize) -> u8 {
        (row % 2) as u8 * SECOND_LINE + (row / 2 * self.columns as usize + column) as u8
    }
}

impl Transfer {
    pub fn describe(self, device: &Device) -> String {
        let either = |condition, yes, no| if condition { yes } else { no };
        let on = |condition| either(condition, "on", "off");
        let instruction = match self {
            Self::Read { .. } => return "Read".to_owned(),
            Self::Data(code) if code < b' ' => return format!("Data {code:02X}"),
            Self::Data(code) => {
                return format!("Data {code:02X} \"{}\"", device.rom.character(code));
            }
            Self::Instruction(instruction) => instruction,
        };
        match instruction {
            Instruction::Nothing => "No instruction".to_owned(),
            Instruction::Clear => "Clear".to_owned(),
            Instruction::Home => "Home".to_owned(),
            Instruction::EntryMode { increments, shifts } => {
                format!(
                    "Write to the {}, shift {}",
                    either(increments, "right", "left"),
                    on(shifts)
                )
            }
            Instruction::Display {
                is_on,
                underline,
                block,
            } => {
                format!(
                    "Display {}, underline {}, block {}",
                    on(is_on),
                    on(underline),
                    on(block)
                )
            }
            Instruction::Shift { display, right } => {
                format!(
                    "Move the {} {}",
                    either(display, "display", "cursor"),
                    either(right, "right", "left")
                )
            }
            Instruction::Function {
                eight_bits,
                two_lines,
            } => {
                format!(
                    "{} bits, {}",
                    either(eight_bits, "8", "4"),
                    either(two_lines, "2 lines", "1 line")
                )
            }
            Instruction::GlyphAddress(address) => {
                format!("Glyph {}, row {}", address / 8, address % 8 + 1)
            }
            Instruction::ScreenAddress(address) => format!("Screen address {address:02X}"),
        }
    }
}
