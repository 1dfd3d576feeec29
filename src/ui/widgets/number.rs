//! A field for a number, which can be dragged or typed.
//!
//! egui's own field keeps the `0` of `0x52`, clamps 300 to 255 and cuts 1.5 to 1. This field accepts exactly the typed
//! number, or else keeps its previous value.

use std::cell::Cell;
use std::ops::RangeInclusive;

use eframe::egui::emath::Numeric;
use eframe::egui::{DragValue, Response, Ui, Widget};

pub struct NumberField<'a, N> {
    value: &'a mut N,
    rules: Rules,
    speed: f64,
    is_live: bool,
    is_unknown: bool,
}

/// What may be typed.
struct Rules {
    range: RangeInclusive<f64>,
    /// The maximum number of decimals, or `None` for no limit.
    decimals: Option<usize>,
    is_hex: bool,
    suffix: &'static str,
}

/// What is kept while the field has the focus.
#[derive(Clone, Copy, Default)]
struct Typing {
    value_before: f64,
    is_refused: bool,
}

impl<'a, N: Numeric> NumberField<'a, N> {
    pub fn new(value: &'a mut N) -> Self {
        Self {
            value,
            rules: Rules {
                range: N::MIN.to_f64()..=N::MAX.to_f64(),
                decimals: N::INTEGRAL.then_some(0),
                is_hex: false,
                suffix: "",
            },
            speed: if N::INTEGRAL { 0.25 } else { 1.0 },
            is_live: true,
            is_unknown: false,
        }
    }

    /// A value from a file is kept until it is edited, even if it is out of range.
    pub fn range(mut self, range: RangeInclusive<N>) -> Self {
        self.rules.range = range.start().to_f64()..=range.end().to_f64();
        self
    }

    pub fn speed(mut self, speed: impl Into<f64>) -> Self {
        self.speed = speed.into();
        self
    }

    pub fn suffix(mut self, suffix: &'static str) -> Self {
        self.rules.suffix = suffix;
        self
    }

    pub fn max_decimals(mut self, decimals: usize) -> Self {
        self.rules.decimals = Some(decimals);
        self
    }

    pub fn update_while_editing(mut self, is_live: bool) -> Self {
        self.is_live = is_live;
        self
    }

    /// Shows the value in hex, and parses digits without a prefix as hex.
    pub(super) fn hexadecimal(mut self) -> Self {
        self.rules.is_hex = true;
        self
    }

    /// An unknown value shows as a question mark.
    pub(super) fn known(mut self, is_known: bool) -> Self {
        self.is_unknown = !is_known;
        self
    }
}

impl<N: Numeric> Widget for NumberField<'_, N> {
    fn ui(self, ui: &mut Ui) -> Response {
        let Self { value, rules, .. } = self;
        let id = ui.next_auto_id().with("typing");
        let kept = ui.data_mut(|data| data.remove_temp::<Typing>(id));
        let value_before = kept.map_or(value.to_f64(), |typing| typing.value_before);
        let is_refused = Cell::new(kept.is_some_and(|typing| typing.is_refused));
        // egui clamps the parser's result, but the previous value may be out of range.
        let typed = Cell::new(None);
        let parse = |text: &str| {
            let number = rules.read(text);
            is_refused.set(number.is_none());
            // A live field has already accepted the start of the text, so restore the previous value.
            typed.set(number.or((self.is_live && kept.is_some()).then_some(value_before)));
            typed.get()
        };
        let mut field = DragValue::from_get_set(|new| {
            if let Some(new) = new {
                *value = N::from_f64(typed.take().unwrap_or(new));
            }
            value.to_f64()
        })
        .range(rules.range.clone())
        .clamp_existing_to_range(false)
        .speed(self.speed)
        .max_decimals_opt(rules.decimals)
        .update_while_editing(self.is_live)
        .custom_parser(parse);
        if !rules.suffix.is_empty() {
            field = field.suffix(rules.suffix);
        }
        if self.is_unknown {
            field = field.custom_formatter(|_, _| "?".to_owned());
        } else if rules.is_hex {
            field = field.custom_formatter(|number, _| format!("0x{:02X}", number as u64));
        }
        let response = ui.add(field);
        if response.has_focus() {
            let is_refused = is_refused.get();
            let typing = Typing {
                value_before,
                is_refused,
            };
            ui.data_mut(|data| data.insert_temp(id, typing));
            if is_refused {
                response.show_tooltip_text(rules.advice());
            }
        }
        response
    }
}

impl Rules {
    fn read(&self, text: &str) -> Option<f64> {
        let text = text.trim().to_lowercase().replace('−', "-");
        let unit = self.suffix.trim().to_lowercase();
        let text = text.strip_suffix(&unit).unwrap_or(&text).trim_end();
        let marked = text.strip_prefix("0x").or(text.strip_suffix('h'));
        let number = match marked.or(self.is_hex.then_some(text)) {
            Some(digits) if digits.starts_with('+') => return None,
            Some(digits) => u64::from_str_radix(digits, 16).ok()? as f64,
            // Rust would parse `1e3`, `inf` and `nan`.
            None if text.contains(char::is_alphabetic) => return None,
            None => text.parse().ok()?,
        };
        let (_, fraction) = text.split_once('.').unwrap_or_default();
        let decimals = fraction.trim_end_matches('0').len();
        let fits = self.range.contains(&number) && self.decimals.is_none_or(|max| decimals <= max);
        fits.then_some(number)
    }

    fn advice(&self) -> String {
        let (min, max) = (*self.range.start(), *self.range.end());
        let number = match self.decimals {
            _ if self.is_hex => return "Type two hex digits, such as 0x52.".to_owned(),
            Some(0) => "a whole number".to_owned(),
            Some(decimals) => format!("a number with at most {decimals} decimals"),
            None => "a number".to_owned(),
        };
        if max < f64::from(u32::MAX) {
            format!("Type {number} from {min} to {max}.")
        } else {
            format!("Type {number}.")
        }
    }
}
