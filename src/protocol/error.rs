//! Why a command can't be encoded. Each message gives a remedy.

use std::ops::RangeInclusive;

use super::MissingCharacter;
use crate::base::count;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum EncodeError {
    #[error("{refusal} Remove the step, or choose another model.")]
    Lacking { refusal: String },
    #[error("{title}: {problem}")]
    Value {
        title: &'static str,
        problem: ValueError,
    },
}

/// What is wrong with one value of a command. It is worded to follow the command's title.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ValueError {
    #[error("{} {value} is out of range on the {model}. Use {allowed}.", .label.to_lowercase())]
    OutOfRange {
        label: &'static str,
        value: String,
        model: &'static str,
        allowed: Allowed,
    },
    #[error("the {model} has no Speed lock. Take it off the list.")]
    NoSpeedLock { model: &'static str },
    #[error(transparent)]
    Character(#[from] MissingCharacter),
    #[error("{} has {}. Use at most {most}.", .label.to_lowercase(), count(*.length, "character"))]
    TooLong {
        label: &'static str,
        length: usize,
        most: usize,
    },
    #[error("{} has {}. Use exactly {needed}.", .label.to_lowercase(), count(*.length, "character"))]
    WrongLength {
        label: &'static str,
        length: usize,
        needed: usize,
    },
    #[error("there are {rows} rows, and the {model} has {most}. Remove the rest.")]
    TooManyRows {
        rows: usize,
        model: &'static str,
        most: usize,
    },
    #[error("row {row} takes {cells} cells, and the {model} has {most}. Shorten it.")]
    RowTooLong {
        row: usize,
        cells: usize,
        model: &'static str,
        most: usize,
    },
    #[error("row {row} holds a control character. Write each row as a string of its own.")]
    ControlInRow { row: usize },
    #[error("\"{0}\" is not a serial number. Use a number from 0 to 65535.")]
    SerialNumber(String),
    #[error(
        "The display can't come within 3 % of {wanted} baud. The nearest it can do is {nearest}."
    )]
    BaudTooFarOff { wanted: u32, nearest: u32 },
    #[error("{bytes} bytes are too many to send. Use at most {most}.")]
    TooManyBytes { bytes: usize, most: usize },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Allowed {
    Range(RangeInclusive<u32>),
    List(Vec<u32>),
    Addresses(RangeInclusive<u32>),
    EvenAddress,
}

impl std::fmt::Display for Allowed {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Range(range) if range.start() == range.end() => range.start().fmt(formatter),
            Self::Range(range) => write!(formatter, "{} to {}", range.start(), range.end()),
            Self::List(options) => {
                let options: Vec<_> = options.iter().map(u32::to_string).collect();
                write!(formatter, "one of {}", options.join(", "))
            }
            Self::Addresses(range) => write!(
                formatter,
                "an even write address from 0x{:02X} to 0x{:02X}, because I2C reserves the others",
                range.start(),
                range.end()
            ),
            Self::EvenAddress => formatter.write_str("the even write address"),
        }
    }
}
