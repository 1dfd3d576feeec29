//! The types that describe a command. A description borrows the command's fields, so that the encoder,
//! the decoder, the check, the log and the step's form can all use it.

use std::ops::RangeInclusive;

use super::values::Choice;
use super::{Device, Family, Feature, Field, Glyph, PREFIX, Query, Value, WireForm};
use crate::base::hex;

const NOT_IN_FIRMWARE: &str = "its firmware lacks the command";

/// Why a plain module lacks a command, and what to do.
fn plain_remedy(group: Group, memory: Memory) -> &'static str {
    match (group, memory) {
        (Group::Startup, _) => "it saves nothing, so draw the first screen with Screen or Show",
        (Group::Memory, _) | (_, Memory::Saved(_)) => "it saves nothing",
        (Group::Light, _) => "its light is only on or off, and a trimmer sets its contrast",
        (Group::Bars | Group::Glyphs, _) => "a Bar or Big field in a screen draws such shapes",
        _ => "it is only a display",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Group {
    Text,
    Flow,
    Cursor,
    Light,
    Glyphs,
    Bars,
    Outputs,
    Startup,
    Memory,
    Link,
    Identity,
    Inputs,
    Test,
}

impl Group {
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "Text",
            Self::Flow => "Script",
            Self::Cursor => "Cursor",
            Self::Light => "Contrast and light",
            Self::Glyphs => "Glyphs",
            Self::Bars => "Bars and big digits",
            Self::Outputs => "Outputs",
            Self::Startup => "Start-up",
            Self::Memory => "Memory",
            Self::Link => "Communication",
            Self::Identity => "Identity",
            Self::Inputs => "Keypad and 1-Wire",
            Self::Test => "Firmware test",
        }
    }
}

/// When a command writes the display's permanent memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Memory {
    Never,
    /// One byte, while Remember is on.
    Remembered,
    /// Always, and this many bytes.
    Saved(usize),
}

pub struct Spec<'a> {
    device: Device,
    pub group: Group,
    pub title: &'static str,
    pub help: &'static str,
    /// The bytes after the prefix. Empty where the first field's code is the opcode.
    pub opcode: &'static [u8],
    pub fields: Vec<Field<'a>>,
    /// Why the model lacks the command. It follows "the model has no …" in a message.
    pub lacking: Option<&'static str>,
    pub memory: Memory,
    pub query: Option<Query>,
    /// Why it must be confirmed: it can lock the user out, or can't be undone.
    pub hazard: Option<&'static str>,
    /// What the other firmware generation would do with the command. It follows the word "would" in a message.
    pub misreading: Option<&'static str>,
}

impl<'a> Spec<'a> {
    pub(super) fn new(
        device: Device,
        group: Group,
        title: &'static str,
        opcode: &'static [u8],
    ) -> Self {
        Self {
            device,
            group,
            title,
            help: "",
            opcode,
            fields: Vec::new(),
            lacking: None,
            memory: Memory::Never,
            query: None,
            hazard: None,
            misreading: None,
        }
    }

    pub(super) fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub(super) fn field(mut self, label: &'static str, value: Value<'a>) -> Self {
        self.fields.push(Field { label, value });
        self
    }

    pub(super) fn byte(
        self,
        label: &'static str,
        value: &'a mut u32,
        range: RangeInclusive<u32>,
    ) -> Self {
        self.field(
            label,
            Value::Number {
                value,
                range,
                wire: WireForm::Byte,
            },
        )
    }

    pub(super) fn choice(
        self,
        label: &'static str,
        value: &'a mut dyn Choice,
        codes: [u8; 2],
    ) -> Self {
        self.field(
            label,
            Value::Choice {
                value,
                codes: Some(codes),
            },
        )
    }

    pub(super) fn glyph(self, slot: &'a mut u32, rows: &'a mut Glyph) -> Self {
        self.byte("Slot", slot, 0..=7)
            .field("Dots", Value::Glyph(rows))
    }

    pub(super) fn on(self, families: &[Family]) -> Self {
        let has = families.contains(&self.device.model.family);
        self.needs(has, NOT_IN_FIRMWARE)
    }

    pub(super) fn not_on(self, families: &[Family]) -> Self {
        let has = !families.contains(&self.device.model.family);
        self.needs(has, NOT_IN_FIRMWARE)
    }

    pub(super) fn with(self, feature: Feature) -> Self {
        let has = self.device.model.traits().has(feature);
        self.needs(has, NOT_IN_FIRMWARE)
    }

    pub(super) fn needs(self, met: bool, otherwise: &'static str) -> Self {
        Self {
            lacking: self.lacking.or((!met).then_some(otherwise)),
            ..self
        }
    }

    /// A setting that Remember covers, on the families that have Remember.
    pub(super) fn remembered(self) -> Self {
        if self.device.model.traits().has(Feature::Remember) {
            Self {
                memory: Memory::Remembered,
                ..self
            }
        } else {
            self
        }
    }

    pub(super) fn saves(self, bytes: usize) -> Self {
        Self {
            memory: Memory::Saved(bytes),
            ..self
        }
    }

    pub(super) fn saves_if(self, condition: bool) -> Self {
        if condition { self.saves(1) } else { self }
    }

    pub(super) fn asks(self, query: Query) -> Self {
        Self {
            query: Some(query),
            ..self
        }
    }

    pub(super) fn hazard_if(self, condition: bool, hazard: &'static str) -> Self {
        Self {
            hazard: condition.then_some(hazard),
            ..self
        }
    }

    pub(super) fn other_generation_would(self, harm: &'static str) -> Self {
        Self {
            misreading: Some(harm),
            ..self
        }
    }

    /// The values in words: `140`, or `column 1, row 2`.
    pub fn detail(&self) -> String {
        self.detail_with(|_| None)
    }

    /// The same, where `written` gives the text of a field that holds a variable.
    pub fn detail_with(&self, written: impl Fn(usize) -> Option<String>) -> String {
        let several = self.fields.len() > 1;
        let word = |(at, field): (usize, &Field)| {
            let (value, has_unit) = match (written(at), &field.value) {
                (Some(text), _) => (text, false),
                (None, Value::Glyph(_)) => return None,
                (None, value) => (
                    value.to_string(),
                    matches!(field.label, "Minutes" | "Percent"),
                ),
            };
            let label = field.label.to_lowercase();
            // A title such as "Start-up output" already names the value after it.
            let is_in_title = at == 0 && self.title.ends_with(&label);
            Some(if (several || has_unit) && !is_in_title {
                format!("{label} {value}")
            } else {
                value
            })
        };
        self.fields
            .iter()
            .enumerate()
            .filter_map(word)
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// The bytes, with a name and a range in place of each value: `FE 50 [level 0-255]`.
    pub fn layout(&self) -> String {
        let mut pieces = Vec::new();
        let is_text = |field: &Field| matches!(field.value, Value::Text(_));
        if !self.fields.iter().any(is_text) {
            pieces.push(hex(&[&[PREFIX], self.opcode].concat()));
        }
        pieces.extend(
            self.fields
                .iter()
                .filter_map(|field| self.field_layout(field)),
        );
        pieces.join(" ")
    }

    /// `None` for a field that has no byte of its own.
    fn field_layout(&self, field: &Field) -> Option<String> {
        let detail = match &field.value {
            Value::Number {
                wire: WireForm::Absent,
                ..
            }
            | Value::Choice { codes: None, .. } => return None,
            Value::Choice {
                value,
                codes: Some([first, second]),
            } => {
                let [first_name, second_name] = value.names();
                return Some(format!(
                    "[{first:02X} {first_name}, {second:02X} {second_name}]"
                ));
            }
            Value::Bytes(_) => {
                return Some("[flags] [bits to send] [bits to receive] [bytes to send]".to_owned());
            }
            Value::Number { range, .. } => format!(" {}-{}", range.start(), range.end()),
            Value::Listed { options, .. } => options
                .iter()
                .map(|(option, code)| format!(", {code:02X} for {option}"))
                .collect(),
            Value::Padded { length, .. } => format!(", {length} bytes"),
            Value::Rows(_) => format!(", {} bytes", self.device.startup_length()),
            Value::Glyph(_) => ", 8 bytes".to_owned(),
            Value::Serial(_) => ", 2 bytes".to_owned(),
            Value::Locks(_) | Value::Text(_) => String::new(),
        };
        Some(format!("[{}{detail}]", field.label.to_lowercase()))
    }

    /// Why the command can't be used, if the model lacks it.
    pub fn refusal(&self) -> Option<String> {
        self.lacking.map(|why| {
            let why = if self.device.model.is_plain_module() {
                plain_remedy(self.group, self.memory)
            } else {
                why
            };
            format!(
                "The {} has no \"{}\": {why}.",
                self.device.model.name, self.title
            )
        })
    }
}
