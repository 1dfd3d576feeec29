//! What a display answers to its queries.

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::{Model, RESTART_ANSWER, Rom, onewire};
use crate::base::{count, hex};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Query {
    ModuleType,
    Version,
    SerialNumber,
    CustomerData,
    Key,
    OneWireSearch,
    OneWire,
    Restart,
}

impl Query {
    pub fn subject(self) -> &'static str {
        match self {
            Self::ModuleType => "Module type",
            Self::Version => "Version",
            Self::SerialNumber => "Serial number",
            Self::CustomerData => "Customer data",
            Self::Key => "Key",
            Self::OneWireSearch => "1-Wire devices",
            Self::OneWire => "1-Wire",
            Self::Restart => "Software reset",
        }
    }

    /// How many more bytes must come, at least, after these.
    pub fn missing(self, received: &[u8]) -> usize {
        match self {
            Self::ModuleType | Self::Version | Self::Key => 1_usize.saturating_sub(received.len()),
            Self::SerialNumber | Self::Restart => 2_usize.saturating_sub(received.len()),
            Self::CustomerData => 16_usize.saturating_sub(received.len()),
            Self::OneWireSearch | Self::OneWire => onewire::missing(received),
        }
    }
}

/// The bytes that arrived for a query before its timeout. There may be none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub query: Query,
    pub bytes: Vec<u8>,
}

pub fn version_text(version: u8) -> String {
    format!("{:X}.{:X}", version >> 4, version & 15)
}

impl Answer {
    pub fn is_complete(&self) -> bool {
        // An idle serial line or an empty I2C buffer reads as 00 or FF, and an echo as FE. None of
        // these is a module type or a version.
        let idle = matches!(self.query, Query::ModuleType | Query::Version)
            && matches!(self.byte(), Some(0x00 | 0xFE | 0xFF));
        let stray = self.query == Query::Restart && self.bytes != RESTART_ANSWER;
        self.query.missing(&self.bytes) == 0 && !idle && !stray
    }

    /// A one-byte answer, without the padding that an X-Board may put on either side of it.
    pub fn byte(&self) -> Option<u8> {
        let is_xboard = |&id: &u8| {
            Model::with_id(id)
                .iter()
                .any(|model| model.traits().pads_module_type)
        };
        match self.bytes[..] {
            [byte] => Some(byte),
            [first, second] if self.query == Query::ModuleType => {
                [first, second].into_iter().find(is_xboard)
            }
            _ => None,
        }
    }

    /// The answer as it is printed, and as `Expect` compares it.
    pub fn value(&self, rom: Rom) -> String {
        match (self.query, &self.bytes[..]) {
            (_, []) => "no answer".to_owned(),
            (_, bytes) if !self.is_complete() => {
                format!(
                    "no answer, only {} ({})",
                    count(bytes.len(), "byte"),
                    hex(bytes)
                )
            }
            (Query::ModuleType, bytes) => self
                .byte()
                .map_or_else(|| hex(bytes), |id| format!("0x{id:02X}")),
            (Query::Version, &[version]) => version_text(version),
            (Query::SerialNumber, [0xFF, 0xFF]) => "unset".to_owned(),
            (Query::SerialNumber, &[high, low]) => u16::from_be_bytes([high, low]).to_string(),
            (Query::CustomerData, bytes) if bytes.iter().all(|&byte| byte == 0xFF) => String::new(),
            (Query::CustomerData, bytes) => rom
                .decode_data(bytes)
                .trim_end_matches([' ', '\0'])
                .to_owned(),
            (Query::Restart, _) => "done".to_owned(),
            (Query::Key, [0]) => "none".to_owned(),
            (Query::Key, &[key]) => char::from(key & 0x7F).escape_debug().to_string(),
            (Query::OneWire | Query::OneWireSearch, bytes) => onewire::describe(bytes),
            (_, bytes) => hex(bytes),
        }
    }

    /// The value, followed by the models that have this id.
    pub fn explained(&self, rom: Rom) -> String {
        let aside = match self.models()[..] {
            [] if self.query == Query::Key && self.byte().is_some_and(|key| key >= 0x80) => {
                " (more keys are waiting)".to_owned()
            }
            [] => match self.module_id().and_then(Model::undriven_name) {
                Some(name) => format!(" ({name})"),
                None => String::new(),
            },
            ref few if few.len() <= 3 => {
                format!(
                    " ({})",
                    few.iter()
                        .map(|model| model.name.as_str())
                        .collect::<Vec<_>>()
                        .join(" or ")
                )
            }
            [first, ..] => format!(" ({} series)", first.traits().name),
        };
        self.value(rom) + &aside
    }

    /// `Version: 5.7`, or `Module type: 0x19 (DevDevil-204)`.
    pub fn describe(&self, rom: Rom) -> String {
        format!("{}: {}", self.query.subject(), self.explained(rom))
    }

    fn module_id(&self) -> Option<u8> {
        match self.query {
            Query::ModuleType => self.byte(),
            _ => None,
        }
    }

    fn models(&self) -> Vec<&'static Model> {
        self.module_id().map(Model::with_id).unwrap_or_default()
    }

    pub fn is(&self, expected: &Expected, rom: Rom) -> bool {
        match expected {
            Expected::Bytes(bytes) => self.is_bytes(bytes),
            Expected::Printed(text) => self.is_text(text, rom),
        }
    }

    pub fn is_bytes(&self, expected: &[u8]) -> bool {
        self.is_complete()
            && (self.bytes == expected || self.byte().is_some_and(|byte| expected == [byte]))
    }

    pub fn is_text(&self, expected: &str, rom: Rom) -> bool {
        let value = self.value(rom);
        let expected = expected.trim_end();
        let same = match self.query {
            Query::ModuleType => {
                value.eq_ignore_ascii_case(expected)
                    || self.models().iter().any(|model| model.is_called(expected))
            }
            // A variable may hold the serial number 42 as "0042".
            Query::SerialNumber => {
                let number = super::SerialNumber::Quoted(expected.to_owned()).value();
                value == expected || number.is_ok_and(|number| self.bytes == number.to_be_bytes())
            }
            Query::CustomerData => rom
                .encode_data(expected)
                .is_ok_and(|codes| rom.decode_data(&codes) == value),
            _ => expected.nfc().eq(value.chars()),
        };
        self.is_complete() && same
    }
}

/// The answer that a script wants.
#[derive(Clone, Debug, Deserialize, Serialize, PartialEq, Eq)]
#[serde(
    untagged,
    expecting = "Give the reply as a list of bytes such as [0x19], or in quotes as it is printed."
)]
pub enum Expected {
    Printed(String),
    Bytes(Vec<u8>),
}

impl std::fmt::Display for Expected {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Printed(text) => write!(formatter, "\"{text}\""),
            Self::Bytes(bytes) => write!(formatter, "[{}]", hex(bytes)),
        }
    }
}
