//! Every command, named as in a script. `table.rs` describes each one.

use serde::{Deserialize, Serialize};

use super::{Direction, Glyph, KeyRepeat, Locks, ReplyProtocol, SerialNumber};

/// Numbers are wider than the byte that is sent, so that the check can report a value that is out of range.
#[derive(Clone, Debug, Deserialize, Serialize, PartialEq, Eq)]
#[serde(deny_unknown_fields)]
pub enum Command {
    Text(String),
    Clear,
    Home,
    MoveTo {
        column: u32,
        row: u32,
    },
    CursorLeft,
    CursorRight,
    Underline(bool),
    BlinkingBlock(bool),
    LineWrap(bool),
    AutoScroll(bool),
    StartupScreen(Vec<String>),
    DefineGlyph {
        slot: u32,
        rows: Glyph,
    },
    SaveStartupGlyph {
        slot: u32,
        rows: Glyph,
    },
    SaveBankGlyph {
        bank: u32,
        slot: u32,
        rows: Glyph,
    },
    LoadBank(u32),
    InitHorizontalBars,
    InitWideBars,
    InitNarrowBars,
    InitMediumDigits,
    InitLargeDigits,
    HorizontalBar {
        column: u32,
        row: u32,
        direction: Direction,
        length: u32,
    },
    VerticalBar {
        column: u32,
        height: u32,
    },
    MediumDigit {
        row: u32,
        column: u32,
        digit: u32,
    },
    LargeDigit {
        column: u32,
        digit: u32,
    },
    BacklightOn {
        minutes: u32,
    },
    BacklightOff,
    Contrast(u32),
    SaveContrast(u32),
    Brightness(u32),
    SaveBrightness(u32),
    VfdBrightness {
        percent: u32,
    },
    SaveVfdBrightness {
        percent: u32,
    },
    BacklightColor {
        red: u32,
        green: u32,
        blue: u32,
    },
    DisplaySize {
        columns: u32,
        rows: u32,
    },
    GpoOn(u32),
    GpoOff(u32),
    StartupGpo {
        number: u32,
        on: bool,
    },
    Remember(bool),
    DataLock(Locks),
    SaveDataLock(Locks),
    FlowControlOn {
        full: u32,
        empty: u32,
    },
    FlowControlOff,
    BaudRate(u32),
    CustomBaudRate(u32),
    I2cAddress(u32),
    ReplyProtocol(ReplyProtocol),
    ReadModuleType,
    ReadVersion,
    ReadSerialNumber,
    SetSerialNumber(SerialNumber),
    ReadCustomerData,
    WriteCustomerData(String),
    KeyAutoTransmit(bool),
    PollKey,
    ClearKeyBuffer,
    KeyDebounce(u32),
    KeyRepeat(KeyRepeat),
    KeyRepeatOff,
    KeyCodes {
        down: String,
        up: String,
    },
    OneWireSearch,
    OneWire {
        reset: bool,
        check_crc: bool,
        append_crc: bool,
        send: Vec<u8>,
        receive: u32,
    },
}

impl Command {
    /// One of each command, with values that suit every model that has it.
    /// The palette offers these, and the decoder fills them in.
    pub fn samples() -> Vec<Self> {
        let rows = Glyph::new([12, 18, 18, 12, 0, 0, 0, 0]);
        vec![
            Self::Text("Hello".into()),
            Self::Clear,
            Self::LineWrap(true),
            Self::AutoScroll(false),
            Self::Home,
            Self::MoveTo { column: 1, row: 1 },
            Self::CursorLeft,
            Self::CursorRight,
            Self::Underline(true),
            Self::BlinkingBlock(true),
            Self::Contrast(FACTORY_CONTRAST),
            Self::SaveContrast(FACTORY_CONTRAST),
            Self::Brightness(255),
            Self::SaveBrightness(255),
            Self::VfdBrightness { percent: 100 },
            Self::SaveVfdBrightness { percent: 100 },
            Self::BacklightOn { minutes: 0 },
            Self::BacklightOff,
            Self::BacklightColor {
                red: 255,
                green: 255,
                blue: 255,
            },
            Self::DefineGlyph { slot: 0, rows },
            Self::SaveBankGlyph {
                bank: 0,
                slot: 0,
                rows,
            },
            Self::LoadBank(0),
            Self::InitHorizontalBars,
            Self::HorizontalBar {
                column: 1,
                row: 1,
                direction: Direction::Right,
                length: 23,
            },
            Self::InitWideBars,
            Self::InitNarrowBars,
            Self::VerticalBar {
                column: 1,
                height: 6,
            },
            Self::InitMediumDigits,
            Self::MediumDigit {
                row: 1,
                column: 1,
                digit: 0,
            },
            Self::InitLargeDigits,
            Self::LargeDigit {
                column: 1,
                digit: 0,
            },
            Self::GpoOn(1),
            Self::GpoOff(1),
            Self::StartupScreen(vec!["Hello".into()]),
            Self::SaveStartupGlyph { slot: 0, rows },
            Self::StartupGpo {
                number: 1,
                on: true,
            },
            Self::Remember(false),
            Self::DataLock(Locks::NONE),
            Self::SaveDataLock(Locks::NONE),
            Self::DisplaySize {
                columns: 16,
                rows: 2,
            },
            Self::FlowControlOn {
                full: 20,
                empty: 10,
            },
            Self::FlowControlOff,
            Self::BaudRate(19200),
            Self::CustomBaudRate(31250),
            Self::I2cAddress(0x50),
            Self::ReplyProtocol(ReplyProtocol::Serial),
            Self::ReadModuleType,
            Self::ReadVersion,
            Self::ReadSerialNumber,
            Self::SetSerialNumber(SerialNumber::Number(1)),
            Self::ReadCustomerData,
            Self::WriteCustomerData("unit 1".into()),
            Self::KeyAutoTransmit(true),
            Self::PollKey,
            Self::ClearKeyBuffer,
            Self::KeyDebounce(8),
            Self::KeyRepeat(KeyRepeat::Typematic),
            Self::KeyRepeatOff,
            Self::KeyCodes {
                down: ('A'..='Y').collect(),
                up: ('a'..='y').collect(),
            },
            Self::OneWireSearch,
            Self::OneWire {
                reset: true,
                check_crc: false,
                append_crc: false,
                send: vec![0xCC, 0x44],
                receive: 0,
            },
        ]
    }

    /// Whether it sets the data lock. These two commands pass every lock.
    pub fn is_lock(&self) -> bool {
        matches!(self, Self::DataLock(_) | Self::SaveDataLock(_))
    }

    pub fn gpo(number: u32, on: bool) -> Self {
        if on {
            Self::GpoOn(number)
        } else {
            Self::GpoOff(number)
        }
    }
}

/// The byte that starts every command.
pub const PREFIX: u8 = 0xFE;

pub const FACTORY_CONTRAST: u32 = 128;

/// The control characters: backspace, line feed, form feed and carriage return.
pub const CONTROL_CODES: [u8; 4] = [0x08, 0x0A, 0x0C, 0x0D];
