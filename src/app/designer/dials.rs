//! The variables that a screen shows, and the range of each one's slider.

use crate::layout::{Decimal, Named, Rows, ScreenField, TimeFormat, nfc};
use crate::script::Program;

/// A wider range would leave a slider too coarse to be of use.
const MAX_DIGITS: u32 = 6;

#[derive(Clone, Debug, PartialEq)]
pub struct Dial {
    pub variable: String,
    pub value: String,
    /// `None` for a text.
    pub scale: Option<Scale>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub min: f64,
    pub max: f64,
    pub decimals: u32,
}

impl Scale {
    pub fn step(self) -> f64 {
        0.1_f64.powi(self.decimals as i32)
    }

    pub fn written(self, number: f64) -> String {
        let rounded = (number / self.step()).round() * self.step();
        // Adding 0 turns -0 into 0.
        format!("{:.*}", self.decimals as usize, rounded + 0.0)
    }

    /// The range that `digits` digits can show. While the value is negative, the sign takes one digit.
    fn of_digits(digits: u32, decimals: u32, value: &str) -> Self {
        let whole = digits.saturating_sub(decimals).clamp(1, MAX_DIGITS);
        let largest = |whole: u32| 10_f64.powi(whole as i32) - 0.1_f64.powi(decimals as i32);
        let is_signed = value.trim_start().starts_with('-') && value.parse::<Decimal>().is_ok();
        Self {
            min: if is_signed { -largest(whole - 1) } else { 0.0 },
            max: largest(whole),
            decimals,
        }
    }

    /// A plus sign takes a digit too.
    fn narrowed_if(self, has_plus: bool) -> Self {
        Self {
            max: if has_plus { -self.min } else { self.max },
            ..self
        }
    }

    fn of(field: &ScreenField, value: &str) -> Option<Self> {
        Some(match *field {
            ScreenField::Bar { min, max, .. } if min < max => {
                // About a hundred steps at least.
                let needed = (2.0 - (max.value() - min.value()).log10()).ceil().max(0.0);
                Self {
                    min: min.value(),
                    max: max.value(),
                    decimals: needed as u32,
                }
            }
            ScreenField::Choice { ref texts, .. } if texts.len() > 1 => Self {
                min: 0.0,
                max: (texts.len() - 1) as f64,
                decimals: 0,
            },
            ScreenField::Number {
                width,
                decimals,
                ref unit,
                plus,
                ..
            } => {
                let digits =
                    width.saturating_sub(u32::from(decimals > 0) + unit.chars().count() as u32);
                Self::of_digits(
                    digits,
                    decimals.min(MAX_DIGITS),
                    if plus { "-1" } else { value },
                )
                .narrowed_if(plus)
            }
            ScreenField::Time { format, .. }
            | ScreenField::Big {
                format: Some(format),
                ..
            } => Self {
                min: 0.0,
                max: if format == TimeFormat::MinutesSeconds {
                    3599.0
                } else {
                    86_399.0
                },
                decimals: 0,
            },
            ScreenField::Big {
                width,
                decimals: Some(decimals),
                ..
            } => Self::of_digits(width.saturating_add(1) / 4, decimals.min(MAX_DIGITS), value),
            _ => return None,
        })
    }
}

/// The screen's dials, in reading order. A variable that several fields show gets the narrowest of their ranges.
pub fn dials(rows: Rows, program: &Program) -> Vec<Dial> {
    let mut dials: Vec<Dial> = Vec::new();
    let mut note = |variable: &str, field: Option<&ScreenField>| {
        let variable = nfc(variable).into_owned();
        let Some(value) = program.values.get(&variable) else {
            return;
        };
        let scale = field.and_then(|field| Scale::of(field, value));
        let span = |scale: &Scale| scale.max - scale.min;
        match dials.iter_mut().find(|dial| dial.variable == variable) {
            Some(dial) => {
                let scales = dial.scale.into_iter().chain(scale);
                dial.scale = scales.min_by(|one, other| span(one).total_cmp(&span(other)));
            }
            None => dials.push(Dial {
                variable,
                value: value.clone(),
                scale,
            }),
        }
    };
    for name in rows.names().flat_map(|name| program.design.names_in(name)) {
        match program.design.find(&name, &program.values) {
            Some(Named::Field(field)) if program.design.text_shown_by(&name, field).is_none() => {
                field
                    .variable(&name)
                    .into_iter()
                    .for_each(|variable| note(variable, Some(field)));
            }
            Some(Named::Variable(_)) => note(&name, None),
            _ => {}
        }
    }
    dials
}
