//! One value of a command, borrowed together with its range and its form on the wire.

use std::ops::RangeInclusive;

use super::values::Choice;
use super::{Glyph, Locks, SerialNumber};
use crate::base::hex;

/// How a number goes on the wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WireForm {
    Byte,
    /// An even byte, which people write in hex.
    Address,
    /// A baud rate as a two-byte divisor.
    Divisor,
    /// The number has no byte of its own.
    Absent,
}

pub enum Value<'a> {
    Number {
        value: &'a mut u32,
        range: RangeInclusive<u32>,
        wire: WireForm,
    },
    /// A number from a list, each with its code.
    Listed {
        value: &'a mut u32,
        options: Vec<(u32, u8)>,
    },
    /// `codes` is `None` if the choice has no byte of its own.
    Choice {
        value: &'a mut dyn Choice,
        codes: Option<[u8; 2]>,
    },
    Glyph(&'a mut Glyph),
    Locks(&'a mut Locks),
    Text(&'a mut String),
    /// Text of a fixed length. Unless it must be `exact`, a shorter one is padded with spaces.
    Padded {
        value: &'a mut String,
        length: usize,
        exact: bool,
    },
    /// A whole screen.
    Rows(&'a mut Vec<String>),
    Serial(&'a mut SerialNumber),
    Bytes(&'a mut Vec<u8>),
}

pub struct Field<'a> {
    pub label: &'static str,
    pub value: Value<'a>,
}

impl Value<'_> {
    /// False for a number that the model can't take.
    pub fn is_in_range(&self) -> bool {
        match self {
            Self::Number { value, range, .. } => range.contains(&**value),
            Self::Listed { value, options } => options.iter().any(|(option, _)| option == &**value),
            _ => true,
        }
    }
}

impl std::fmt::Display for Value<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Number {
                value,
                wire: WireForm::Address,
                ..
            } => write!(formatter, "0x{value:02X}"),
            Self::Number { value, .. } | Self::Listed { value, .. } => value.fmt(formatter),
            Self::Choice { value, .. } => match value.names()[usize::from(value.is_second())] {
                "I2C" => formatter.write_str("I2C"),
                name => name.to_lowercase().fmt(formatter),
            },
            Self::Glyph(glyph) => hex(&glyph.rows()).fmt(formatter),
            Self::Locks(locks) => locks.fmt(formatter),
            Self::Text(value) | Self::Padded { value, .. } => write!(formatter, "\"{value}\""),
            Self::Rows(rows) => {
                write!(
                    formatter,
                    "\"{}\"",
                    rows.iter()
                        .map(|row| row.trim_end())
                        .collect::<Vec<_>>()
                        .join("\" \"")
                )
            }
            Self::Serial(number) => number.fmt(formatter),
            Self::Bytes(bytes) => hex(bytes).fmt(formatter),
        }
    }
}
