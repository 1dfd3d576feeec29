//! The six kinds of field. Each is described once, for reading, writing, the check and the form.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::{Bound, Fault, Property, PropertyValue};

/// The widest display.
const MAX_WIDTH: u32 = 40;
/// How many cells of a text scroll, unless the field gives a `length`.
pub(super) const DEFAULT_LENGTH: u32 = 40;
const MAX_SCROLL_LENGTH: u32 = 250;
/// The firmware library keeps a number in 32 bits.
const MAX_DECIMALS: u32 = 9;
/// Up to an hour, so that a whole cycle fits the 32-bit clock of the firmware library.
const BEATS: RangeInclusive<u32> = 1..=3_600_000;
const TEXTS: RangeInclusive<u32> = 1..=64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize, Serialize)]
pub enum Align {
    #[default]
    Left,
    /// An odd spare cell goes to the right.
    #[serde(alias = "Center")]
    Centre,
    Right,
}

impl Align {
    pub const ALL: [Self; 3] = [Self::Left, Self::Centre, Self::Right];

    pub fn name(self) -> &'static str {
        match self {
            Self::Left => "Left",
            Self::Centre => "Centre",
            Self::Right => "Right",
        }
    }
}

/// A part of a screen that always fills its width. `of` is the variable that it shows, by default its own name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ScreenField {
    Text {
        of: Option<String>,
        width: u32,
        align: Align,
        scroll_ms: Option<u32>,
        length: Option<u32>,
    },
    Number {
        of: Option<String>,
        width: u32,
        decimals: u32,
        zeros: bool,
    },
    Bar {
        of: Option<String>,
        width: u32,
        min: Bound,
        max: Bound,
    },
    Big {
        of: Option<String>,
        width: u32,
        height: u32,
        decimals: Option<u32>,
    },
    Frames {
        texts: Vec<String>,
        ms: u32,
    },
    Choice {
        of: Option<String>,
        texts: Vec<String>,
    },
}

/// The description of a field.
pub struct FieldForm<'a> {
    /// The kind, as written in a script.
    pub kind: &'static str,
    pub help: &'static str,
    pub properties: Vec<Property<'a>>,
}

impl ScreenField {
    #[rustfmt::skip]
    pub fn describe(&mut self) -> FieldForm<'_> {
        let property = Property::new;
        let optional = |key, label, value| Property::new(key, label, value).optional();
        let variable = |of| optional("of", "Variable", PropertyValue::ShownVariable(of));
        let cells = |width, least| property("width", "Width", PropertyValue::Number(width, least..=MAX_WIDTH));
        let list = |texts| property("texts", "Texts", PropertyValue::Texts(texts, TEXTS));
        let (kind, help, properties) = match self {
            Self::Text { of, width, align, scroll_ms, length } => (
                "Text", "Text. What is too long is cut, or scrolls.",
                vec![
                    variable(of), cells(width, 1),
                    optional("align", "Align", PropertyValue::Align(align)),
                    optional("scroll_ms", "Scroll (ms a cell)", PropertyValue::Optional(scroll_ms, BEATS, 300)),
                    optional("length", "Longest scroll", PropertyValue::Optional(length, 1..=MAX_SCROLL_LENGTH, DEFAULT_LENGTH)),
                ],
            ),
            Self::Number { of, width, decimals, zeros } => (
                "Number", "A number, rounded, to the right. One that is too wide shows as #.",
                vec![
                    variable(of), cells(width, 1),
                    optional("decimals", "Decimals", PropertyValue::Number(decimals, 0..=MAX_DECIMALS)),
                    optional("zeros", "Leading zeros", PropertyValue::Switch(zeros)),
                ],
            ),
            Self::Bar { of, width, min, max } => (
                "Bar", "A bar from the left, to the nearest dot. It takes one glyph slot.",
                vec![
                    variable(of), cells(width, 1),
                    optional("min", "Empty at", PropertyValue::Bound(min)),
                    property("max", "Full at", PropertyValue::Bound(max)),
                ],
            ),
            Self::Big { of, width, height, decimals } => (
                "Big", "Digits 3 cells wide, with a blank, a colon or a point between them. With decimals, a number.",
                vec![
                    variable(of), cells(width, 3),
                    property("height", "Height", PropertyValue::OneOf(height, [2, 4])),
                    optional("decimals", "Decimals", PropertyValue::Optional(decimals, 0..=MAX_DECIMALS, 0)),
                ],
            ),
            Self::Frames { texts, ms } => (
                "Frames", "Each text in turn: an animation, or with an empty one a blink.",
                vec![list(texts), property("ms", "Each for (ms)", PropertyValue::Number(ms, BEATS))],
            ),
            Self::Choice { of, texts } => (
                "Choice", "The text that the variable numbers, from 0: a state, or a language.",
                vec![variable(of), list(texts)],
            ),
        };
        FieldForm { kind, help, properties }
    }

    /// A new field of each kind, as near to this width as the kind allows.
    #[rustfmt::skip]
    pub fn kinds(width: u32) -> [Self; 6] {
        let width = width.clamp(1, MAX_WIDTH);
        let texts = |texts: [&str; 2]| texts.map(|text| text.chars().take(width as usize).collect()).to_vec();
        [
            Self::Text { of: None, width, align: Align::Left, scroll_ms: None, length: None },
            Self::Number { of: None, width, decimals: 0, zeros: false },
            Self::Bar { of: None, width, min: 0.into(), max: 100.into() },
            Self::Big { of: None, width: width.max(3), height: 2, decimals: None },
            Self::Frames { texts: texts(["*", ""]), ms: 500 },
            Self::Choice { of: None, texts: texts(["No", "Yes"]) },
        ]
    }

    /// The variable that the field of this name shows. `Frames` shows none.
    pub fn variable<'a>(&'a self, name: &'a str) -> Option<&'a str> {
        match self {
            Self::Text { of, .. }
            | Self::Number { of, .. }
            | Self::Bar { of, .. }
            | Self::Big { of, .. }
            | Self::Choice { of, .. } => Some(of.as_deref().unwrap_or(name)),
            Self::Frames { .. } => None,
        }
    }

    /// Whether the field's value is treated as a measurement.
    pub fn shows_reading(&self) -> bool {
        matches!(
            self,
            Self::Number { .. } | Self::Bar { .. } | Self::Big { .. }
        )
    }

    /// The texts of `Frames` and `Choice`.
    pub fn texts(&self) -> &[String] {
        match self {
            Self::Frames { texts, .. } | Self::Choice { texts, .. } => texts,
            _ => &[],
        }
    }

    /// How many cells of its value a text field keeps.
    pub fn kept_length(&self) -> Option<usize> {
        match *self {
            Self::Text {
                scroll_ms: Some(_),
                length,
                ..
            } => Some(length.unwrap_or(DEFAULT_LENGTH) as usize),
            Self::Text { width, .. }
            | Self::Big {
                width,
                decimals: None,
                ..
            } => Some(width as usize),
            _ => None,
        }
    }

    /// The fault of the first property that is out of range.
    pub(super) fn fault(&self, name: &str) -> Option<Fault> {
        if let Self::Bar { min, max, .. } = *self
            && min >= max
        {
            let field = name.to_owned();
            return Some(Fault::EmptyRange { field, min, max });
        }
        let mut field = self.clone();
        let properties = field.describe().properties;
        properties.into_iter().find_map(|property| {
            let (value, allowed) = property.value.out_of_range()?;
            Some(Fault::OutOfRange {
                field: name.to_owned(),
                key: property.key,
                value,
                allowed,
            })
        })
    }
}
