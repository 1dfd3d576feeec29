//! The kinds of field. Each is described once, for reading, writing, the check and the form.

use std::mem::discriminant;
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
const HEIGHTS: RangeInclusive<u32> = 1..=4;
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

    /// The first column of something `cells` wide in a place of this `width`.
    pub fn offset(self, cells: usize, width: usize) -> usize {
        width.saturating_sub(cells) * self as usize / 2
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(try_from = "String", into = "&str")]
pub enum TimeFormat {
    MinutesSeconds,
    HoursMinutes,
    HoursMinutesSeconds,
}

impl TimeFormat {
    pub const ALL: [Self; 3] = [
        Self::MinutesSeconds,
        Self::HoursMinutes,
        Self::HoursMinutesSeconds,
    ];

    /// The first part has two digits or more.
    pub(super) fn written(self, seconds: u128) -> String {
        let (minutes, hours) = (seconds / 60, seconds / 3600);
        match self {
            Self::MinutesSeconds => format!("{minutes:02}:{:02}", seconds % 60),
            Self::HoursMinutes => format!("{hours:02}:{:02}", minutes % 60),
            Self::HoursMinutesSeconds => {
                format!("{hours:02}:{:02}:{:02}", minutes % 60, seconds % 60)
            }
        }
    }
}

impl From<TimeFormat> for &str {
    fn from(format: TimeFormat) -> Self {
        ["mm:ss", "hh:mm", "hh:mm:ss"][format as usize]
    }
}

impl TryFrom<String> for TimeFormat {
    type Error = &'static str;

    fn try_from(written: String) -> Result<Self, Self::Error> {
        let format = Self::ALL
            .into_iter()
            .find(|&format| written.eq_ignore_ascii_case(format.into()));
        format.ok_or("Write the format as \"mm:ss\", \"hh:mm\" or \"hh:mm:ss\".")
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
        align: Align,
        plus: bool,
        unit: String,
        hex: bool,
    },
    Time {
        of: Option<String>,
        width: u32,
        format: TimeFormat,
    },
    Bar {
        of: Option<String>,
        width: u32,
        height: Option<u32>,
        min: Bound,
        max: Bound,
        from: Option<Bound>,
    },
    Graph {
        of: Option<String>,
        width: u32,
        height: u32,
        min: Bound,
        max: Bound,
        levels: u32,
    },
    Big {
        of: Option<String>,
        width: u32,
        height: u32,
        decimals: Option<u32>,
        format: Option<TimeFormat>,
    },
    Frames {
        texts: Vec<String>,
        ms: u32,
        width: Option<u32>,
        align: Align,
    },
    Choice {
        of: Option<String>,
        texts: Vec<String>,
        width: Option<u32>,
        align: Align,
    },
}

/// The description of a field, or of an item of a menu.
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
        let any_width = |width| optional("width", "Width", PropertyValue::Optional(width, 1..=MAX_WIDTH, 8)).since(3);
        let placing = |align| optional("align", "Align", PropertyValue::Align(align)).since(3);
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
            Self::Number { of, width, decimals, zeros, align, plus, unit, hex } => (
                "Number", "A number, rounded. One that is too wide loses decimals, and then shows as #.",
                vec![
                    variable(of), cells(width, 1),
                    optional("decimals", "Decimals", PropertyValue::Number(decimals, 0..=MAX_DECIMALS)),
                    optional("unit", "Unit", PropertyValue::Remark(unit)).since(3),
                    optional("align", "Align", PropertyValue::Align(align)).since(3),
                    optional("plus", "Plus sign", PropertyValue::Switch(plus)).since(3),
                    optional("hex", "Hexadecimal", PropertyValue::Switch(hex)).since(3),
                    optional("zeros", "Leading zeros", PropertyValue::Switch(zeros)),
                ],
            ),
            Self::Time { of, width, format } => (
                "Time", "Seconds, as a clock shows them.",
                vec![variable(of), cells(width, 1).since(3), optional("format", "Format", PropertyValue::Format(format))],
            ),
            Self::Bar { of, width, height, min, max, from } => (
                "Bar", "A bar, to the nearest dot. With a height it grows upward. It takes one glyph slot.",
                vec![
                    variable(of), cells(width, 1),
                    optional("height", "Height", PropertyValue::Optional(height, HEIGHTS, 2)).since(3),
                    optional("min", "Minimum", PropertyValue::Bound(min)),
                    property("max", "Maximum", PropertyValue::Bound(max)),
                    optional("from", "Grows from", PropertyValue::OptionalBound(from)).since(3),
                ],
            ),
            Self::Graph { of, width, height, min, max, levels } => (
                "Graph", "The last numbers of a variable, a column each, with the latest at the right.",
                vec![
                    variable(of), cells(width, 1).since(3),
                    optional("height", "Height", PropertyValue::Number(height, HEIGHTS)),
                    optional("min", "Minimum", PropertyValue::Bound(min)),
                    property("max", "Maximum", PropertyValue::Bound(max)),
                    optional("levels", "Levels a cell", PropertyValue::OneOf(levels, &[2, 4, 8])),
                ],
            ),
            Self::Big { of, width, height, decimals, format } => (
                "Big", "Digits 3 cells wide, with a blank, a colon or a point between them. With decimals a number, and with a format a time.",
                vec![
                    variable(of), cells(width, 3),
                    property("height", "Height", PropertyValue::OneOf(height, &[2, 4])),
                    optional("decimals", "Decimals", PropertyValue::Optional(decimals, 0..=MAX_DECIMALS, 0)),
                    optional("format", "Time format", PropertyValue::OptionalFormat(format)).since(3),
                ],
            ),
            Self::Frames { texts, ms, width, align } => (
                "Frames", "Each text in turn: an animation, or with an empty one a blink.",
                vec![list(texts), property("ms", "Each for (ms)", PropertyValue::Number(ms, BEATS)), any_width(width), placing(align)],
            ),
            Self::Choice { of, texts, width, align } => (
                "Choice", "The text that the variable numbers, from 0: a state, or a mode.",
                vec![variable(of), list(texts), any_width(width), placing(align)],
            ),
        };
        FieldForm { kind, help, properties }
    }

    /// A new field of each kind, as near to this width as the kind allows.
    #[rustfmt::skip]
    pub fn kinds(width: u32) -> [Self; 8] {
        let width = width.clamp(1, MAX_WIDTH);
        let texts = |texts: [&str; 2]| texts.map(|text| text.chars().take(width as usize).collect()).to_vec();
        [
            Self::Text { of: None, width, align: Align::Left, scroll_ms: None, length: None },
            Self::Number { of: None, width, decimals: 0, zeros: false, align: Align::Right, plus: false, unit: String::new(), hex: false },
            Self::Time { of: None, width: width.max(5), format: TimeFormat::MinutesSeconds },
            Self::Bar { of: None, width, height: None, min: 0.into(), max: 100.into(), from: None },
            Self::Graph { of: None, width, height: 1, min: 0.into(), max: 100.into(), levels: 4 },
            Self::Big { of: None, width: width.max(3), height: 2, decimals: None, format: None },
            Self::Frames { texts: texts(["*", ""]), ms: 500, width: None, align: Align::Left },
            Self::Choice { of: None, texts: texts(["No", "Yes"]), width: None, align: Align::Left },
        ]
    }

    /// The first version of the file format that has it as it is.
    pub fn version(&self) -> u32 {
        let mut sample = Self::kinds(1)
            .into_iter()
            .find(|sample| discriminant(sample) == discriminant(self))
            .unwrap_or(self.clone());
        let mut field = self.clone();
        let pairs = field
            .describe()
            .properties
            .into_iter()
            .zip(sample.describe().properties);
        let used = pairs
            .filter(|(property, default)| !property.is_optional || property.value != default.value);
        used.map(|(property, _)| property.version).fold(2, u32::max)
    }

    /// Whether it changes with time.
    pub fn moves(&self) -> bool {
        matches!(
            self,
            Self::Frames { .. }
                | Self::Text {
                    scroll_ms: Some(_),
                    ..
                }
        )
    }

    /// The variable that the field of this name shows. `Frames` shows none.
    pub fn variable<'a>(&'a self, name: &'a str) -> Option<&'a str> {
        match self {
            Self::Text { of, .. }
            | Self::Number { of, .. }
            | Self::Time { of, .. }
            | Self::Bar { of, .. }
            | Self::Graph { of, .. }
            | Self::Big { of, .. }
            | Self::Choice { of, .. } => Some(of.as_deref().unwrap_or(name)),
            Self::Frames { .. } => None,
        }
    }

    /// Whether the field's value is treated as a measurement.
    pub fn shows_reading(&self) -> bool {
        matches!(
            self,
            Self::Number { .. }
                | Self::Time { .. }
                | Self::Bar { .. }
                | Self::Graph { .. }
                | Self::Big { .. }
        )
    }

    /// The texts of `Frames` and `Choice`.
    pub fn texts(&self) -> &[String] {
        match self {
            Self::Frames { texts, .. } | Self::Choice { texts, .. } => texts,
            _ => &[],
        }
    }

    pub fn texts_mut(&mut self) -> &mut [String] {
        match self {
            Self::Frames { texts, .. } | Self::Choice { texts, .. } => texts,
            _ => &mut [],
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
                format: None,
                ..
            } => Some(width as usize),
            _ => None,
        }
    }

    /// The fault of the first property that is out of range.
    pub(super) fn fault(&self, name: &str) -> Option<Fault> {
        let conflict = |advice| {
            Some(Fault::Conflict {
                field: name.to_owned(),
                advice,
            })
        };
        match *self {
            Self::Bar { min, max, .. } | Self::Graph { min, max, .. } if min >= max => {
                return Some(Fault::EmptyRange {
                    field: name.to_owned(),
                    min,
                    max,
                });
            }
            Self::Bar {
                min,
                max,
                from: Some(from),
                ..
            } if !(min..=max).contains(&from) => {
                return conflict("has a `from` outside its range. Put it between `min` and `max`");
            }
            Self::Number {
                hex: true,
                decimals: 1..,
                ..
            }
            | Self::Number {
                hex: true,
                plus: true,
                ..
            } => {
                return conflict(
                    "is `hex`, which has no decimals and no sign. Remove `decimals` and `plus`",
                );
            }
            Self::Big {
                decimals: Some(_),
                format: Some(_),
                ..
            } => {
                return conflict("has both `decimals` and a `format`. Remove one");
            }
            _ => {}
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
