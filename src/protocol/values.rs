//! The values that commands carry, other than plain numbers and text.

use serde::{Deserialize, Serialize};

use super::ValueError;

/// The standard baud rates and their codes.
pub(super) const BAUD_RATES: [(u32, u8); 9] = [
    (1200, 0x53),
    (2400, 0x29),
    (4800, 0xCF),
    (9600, 0x67),
    (19200, 0x33),
    (28800, 0x22),
    (38400, 0x19),
    (57600, 0x10),
    (115_200, 0x08),
];

/// A value with two states.
pub trait Choice {
    fn names(&self) -> [&'static str; 2];
    fn is_second(&self) -> bool;
    fn choose(&mut self, second: bool);
}

impl Choice for bool {
    fn names(&self) -> [&'static str; 2] {
        ["Off", "On"]
    }

    fn is_second(&self) -> bool {
        *self
    }

    fn choose(&mut self, second: bool) {
        *self = second;
    }
}

macro_rules! choice {
    ($name:ident { $first:ident: $first_name:literal, $second:ident: $second_name:literal }) => {
        #[derive(Clone, Copy, Debug, Deserialize, Serialize, PartialEq, Eq)]
        pub enum $name {
            $first,
            $second,
        }

        impl Choice for $name {
            fn names(&self) -> [&'static str; 2] {
                [$first_name, $second_name]
            }

            fn is_second(&self) -> bool {
                *self == Self::$second
            }

            fn choose(&mut self, second: bool) {
                *self = if second { Self::$second } else { Self::$first };
            }
        }
    };
}

choice!(Direction {
    Right: "Right",
    Left: "Left"
});
choice!(KeyRepeat {
    Typematic: "Typematic",
    DownUp: "Down and up"
});
choice!(ReplyProtocol {
    I2c: "I2C",
    Serial: "Serial"
});

/// One bit of the data lock.
#[derive(Clone, Copy, Debug, Deserialize, Serialize, PartialEq, Eq)]
pub enum Lock {
    Speed = 1 << 3,
    Settings = 1 << 4,
    Commands = 1 << 6,
    Text = 1 << 7,
}

impl Lock {
    pub const ALL: [Self; 4] = [Self::Speed, Self::Settings, Self::Commands, Self::Text];

    pub fn effect(self) -> &'static str {
        match self {
            Self::Speed => "The baud rate and I2C address can't change",
            Self::Settings => "Contrast, brightness, start-up screen and the like can't change",
            Self::Commands => "Commands are ignored, and their parameters print as text",
            Self::Text => "No new text is shown",
        }
    }
}

/// The data lock's byte. A script lists its bits by name.
#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize, PartialEq, Eq)]
#[serde(from = "Vec<Lock>", into = "Vec<Lock>")]
pub struct Locks(pub u8);

impl Locks {
    pub const NONE: Self = Self(0);

    pub fn has(self, lock: Lock) -> bool {
        self.0 & lock as u8 != 0
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn set(&mut self, lock: Lock, on: bool) {
        self.0 = if on {
            self.0 | lock as u8
        } else {
            self.0 & !(lock as u8)
        };
    }

    /// The byte without the bits that no manual names.
    pub(super) fn known_bits(self) -> u8 {
        self.iter().fold(0, |bits, lock| bits | lock as u8)
    }

    pub fn iter(self) -> impl Iterator<Item = Lock> {
        Lock::ALL.into_iter().filter(move |&lock| self.has(lock))
    }
}

impl From<Vec<Lock>> for Locks {
    fn from(locks: Vec<Lock>) -> Self {
        Self(locks.into_iter().fold(0, |bits, lock| bits | lock as u8))
    }
}

impl From<Locks> for Vec<Lock> {
    fn from(locks: Locks) -> Self {
        locks.iter().collect()
    }
}

impl std::fmt::Display for Locks {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let names: Vec<_> = self
            .iter()
            .map(|lock| format!("{lock:?}").to_lowercase())
            .collect();
        formatter.write_str(&if names.is_empty() {
            "none".to_owned()
        } else {
            names.join(", ")
        })
    }
}

/// A number, or a number in quotes so that it can hold a variable.
#[derive(Clone, Debug, Deserialize, Serialize, PartialEq, Eq)]
#[serde(
    untagged,
    expecting = "Give the serial number as a number, or as a number in quotes."
)]
pub enum SerialNumber {
    Number(u32),
    Quoted(String),
}

impl SerialNumber {
    pub fn value(&self) -> Result<u16, ValueError> {
        let text = self.to_string();
        let number = match text.trim().to_ascii_lowercase().strip_prefix("0x") {
            Some(digits) => u16::from_str_radix(digits, 16),
            None => text.trim().parse(),
        };
        number.map_err(|_| ValueError::SerialNumber(text))
    }
}

impl std::fmt::Display for SerialNumber {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Number(number) => number.fmt(formatter),
            Self::Quoted(text) => text.fmt(formatter),
        }
    }
}

/// The clock of the display's UART, which a custom baud rate divides.
const UART_CLOCK: f64 = 16_000_000.0 / 8.0;

/// The divisor for a custom baud rate, unless the display can't come within 3 % of the rate.
pub(super) fn divisor(baud: u32) -> Result<u16, ValueError> {
    let divisor = ((UART_CLOCK / f64::from(baud)).round() - 1.0).clamp(12.0, 2047.0);
    let real = UART_CLOCK / (divisor + 1.0);
    if (real - f64::from(baud)).abs() / f64::from(baud) >= 0.03 {
        return Err(ValueError::BaudTooFarOff {
            wanted: baud,
            nearest: real.round() as u32,
        });
    }
    Ok(divisor as u16)
}

/// The rate that someone most likely asked for to get this divisor.
pub(super) fn baud_for_divisor(wanted: u16) -> u32 {
    let real = UART_CLOCK / (f64::from(wanted) + 1.0);
    if real.fract() == 0.0 {
        return real as u32;
    }
    let rounded = [1200.0, 50.0].map(|unit| ((real / unit).round() * unit) as u32);
    let fits = |&baud: &u32| (1..=153_800).contains(&baud) && divisor(baud) == Ok(wanted);
    rounded
        .into_iter()
        .find(fits)
        .unwrap_or(real.round() as u32)
}
