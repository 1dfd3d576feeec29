//! One value of a step or of a field. A description borrows these, so that reading, writing, the check
//! and the form can all use the same description.

use std::ops::RangeInclusive;

use super::{Align, Bound, MenuKey, TimeFormat};
use crate::protocol::{Command, Expected};

pub struct Property<'a> {
    /// As written in a script. It may be empty for the only value of a step.
    pub key: &'static str,
    pub label: &'static str,
    pub value: PropertyValue<'a>,
    /// A script may leave it out. It then has the value that it has in the sample.
    pub is_optional: bool,
    /// The first version of the file format that has it.
    pub version: u32,
}

#[derive(PartialEq)]
pub enum PropertyValue<'a> {
    Milliseconds(&'a mut u64),
    Integer(&'a mut i64),
    Number(&'a mut u32, RangeInclusive<u32>),
    /// An optional number, with its range and the value to offer when it is switched on.
    Optional(&'a mut Option<u32>, RangeInclusive<u32>, u32),
    OneOf(&'a mut u32, &'static [u32]),
    Bound(&'a mut Bound),
    OptionalBound(&'a mut Option<Bound>),
    Format(&'a mut TimeFormat),
    OptionalFormat(&'a mut Option<TimeFormat>),
    Align(&'a mut Align),
    Switch(&'a mut bool),
    /// Variables are filled in.
    Text(&'a mut String),
    /// With the allowed number of texts.
    Texts(&'a mut Vec<String>, RangeInclusive<u32>),
    /// A whole screen.
    Rows(&'a mut Vec<String>),
    /// Text for the reader. No variable is filled in.
    Remark(&'a mut String),
    /// Bytes as people write them. No variable is filled in, so that no value can turn into a command.
    Notation(&'a mut String),
    /// The name of one of the script's screens or menus.
    Screen(&'a mut String),
    /// The name of one of the script's fields.
    Field(&'a mut String),
    MenuKeys(&'a mut Vec<MenuKey>),
    /// The name of one of the script's variables.
    Variable(&'a mut String),
    /// The variable that a field shows. `None` is the one with the field's own name.
    ShownVariable(&'a mut Option<String>),
    /// A key of the keypad. `None` means any key.
    Key(&'a mut Option<String>),
    /// A command that the display answers.
    Query(&'a mut Command),
    Reply(&'a mut Expected),
}

impl<'a> Property<'a> {
    pub fn new(key: &'static str, label: &'static str, value: PropertyValue<'a>) -> Self {
        Self {
            key,
            label,
            value,
            is_optional: false,
            version: 1,
        }
    }

    pub fn since(self, version: u32) -> Self {
        Self { version, ..self }
    }

    pub fn optional(self) -> Self {
        Self {
            is_optional: true,
            ..self
        }
    }
}

impl<'a> PropertyValue<'a> {
    /// The strings that may contain a `${name}`.
    pub fn texts(self) -> Vec<&'a mut String> {
        match self {
            Self::Text(text) | Self::Key(Some(text)) | Self::Reply(Expected::Printed(text)) => {
                vec![text]
            }
            Self::Rows(texts) | Self::Texts(texts, _) => texts.iter_mut().collect(),
            _ => Vec::new(),
        }
    }

    /// The value and its allowed range, if the value is outside that range.
    pub(super) fn out_of_range(&self) -> Option<(usize, String)> {
        let (value, range) = match self {
            Self::Number(value, range) => (**value as usize, range),
            Self::Optional(Some(value), range, _) => (*value as usize, range),
            Self::Texts(texts, range) => (texts.len(), range),
            Self::OneOf(value, allowed) if !allowed.contains(value) => {
                let allowed: Vec<_> = allowed.iter().map(u32::to_string).collect();
                return Some((**value as usize, allowed.join(" or ")));
            }
            _ => return None,
        };
        let (low, high) = (*range.start() as usize, *range.end() as usize);
        (value < low || value > high).then(|| (value, format!("{low} to {high}")))
    }
}
