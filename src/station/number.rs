//! The values that identify units: which is next, and which are refused.

use std::collections::{BTreeSet, HashSet};
use std::str::FromStr;

use unicode_normalization::UnicodeNormalization;

use super::row::is_digits;
use crate::link::Reply;

/// In characters. No label holds more, so a longer line is a scanning error.
const MAX_SCAN_LENGTH: usize = 200;

/// The variable that identifies a unit, as `NAME` or `NAME=FIRST`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numbering {
    pub variable: String,
    pub series: Option<Series>,
}

/// A prefix and a counter. The counter gets another digit only when it passes 9, 99, 999 and so on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Series {
    prefix: String,
    first: u128,
    width: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("The first value must end in a number of up to 30 digits, such as SN-0001.")]
pub struct BadSeries;

/// Whether a value that has passed before is accepted again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeats {
    Refused,
    Allowed,
}

/// Why a line starts no unit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadScan {
    #[error("\"{0}\" looks like a reply, but no question is open.")]
    StrayAnswer(String),
    #[error("The unit needs a number. Scan or type it.")]
    Missing,
    #[error("\"{value}\" is not a number of this batch, whose numbers look like {next}.")]
    OutsideSeries { value: String, next: String },
    #[error(
        "\"{0}\" starts with the name of the barcode's type. Set the scanner to send no symbology identifier."
    )]
    SymbologyPrefix(String),
    #[error("The value is longer than {MAX_SCAN_LENGTH} characters. Scan it again.")]
    TooLong,
    #[error(
        "\"{}\" holds a character that is not text. Scan it again, or set the scanner to send plain text.",
        .0.escape_debug()
    )]
    NoText(String),
    #[error("{0} has passed before.")]
    PassedBefore(String),
    #[error("This unit holds the number {0}, which has passed before.")]
    HoldsNumber(String),
    #[error(
        "With several ports each unit takes the next number, so none can be typed. Press Enter alone."
    )]
    SeveralPorts,
}

impl FromStr for Numbering {
    type Err = BadSeries;

    fn from_str(text: &str) -> Result<Self, BadSeries> {
        let (variable, series) = match text.split_once('=') {
            Some((variable, first)) => (variable, Some(first.parse()?)),
            None => (text, None),
        };
        Ok(Self {
            variable: variable.nfc().collect(),
            series,
        })
    }
}

impl FromStr for Series {
    type Err = BadSeries;

    fn from_str(first: &str) -> Result<Self, BadSeries> {
        let first = read_scan(first).map_err(|_| BadSeries)?;
        let prefix = first.trim_end_matches(|last: char| last.is_ascii_digit());
        let digits = &first[prefix.len()..];
        Ok(Self {
            prefix: prefix.to_owned(),
            first: parse_digits(digits).ok_or(BadSeries)?,
            width: digits.len(),
        })
    }
}

impl Series {
    pub(super) fn first(&self) -> String {
        self.value(self.first)
    }

    fn value(&self, number: u128) -> String {
        format!("{}{number:0width$}", self.prefix, width = self.width)
    }

    /// Parses the counter from a value, in any form that a log may hold.
    fn number(&self, value: &str) -> Option<u128> {
        parse_digits(plain(value).strip_prefix(&plain(&self.prefix))?)
    }
}

/// Removes what a scanner, Caps Lock or the log's apostrophe may have added or changed.
fn plain(value: &str) -> String {
    without_symbology(value.trim_start_matches('\'')).to_uppercase()
}

/// A scanner may put the barcode's type first, as `]C0` or `]E4`.
fn without_symbology(value: &str) -> &str {
    match value.as_bytes() {
        [b']', code, modifier, ..]
            if code.is_ascii_alphabetic() && modifier.is_ascii_alphanumeric() =>
        {
            &value[3..]
        }
        _ => value,
    }
}

/// The limit of 30 digits ensures that counting never overflows.
fn parse_digits(digits: &str) -> Option<u128> {
    if is_digits(digits) && digits.trim_start_matches('0').len() <= 30 {
        digits.parse().ok()
    } else {
        None
    }
}

/// Extracts and validates the value in a line from a scanner.
pub(super) fn read_scan(line: &str) -> Result<String, BadScan> {
    let value: String = line.trim_start_matches('\u{FEFF}').trim().nfc().collect();
    if value.chars().count() > MAX_SCAN_LENGTH {
        return Err(BadScan::TooLong);
    }
    if Reply::parse(&value).is_some() {
        return Err(BadScan::StrayAnswer(value));
    }
    if without_symbology(&value) != value {
        return Err(BadScan::SymbologyPrefix(value));
    }
    // The display would take a control character for a glyph, or clear its screen.
    if value.contains(|part: char| part.is_control() || part == char::REPLACEMENT_CHARACTER) {
        return Err(BadScan::NoText(value));
    }
    Ok(value)
}

/// A key that is equal for all forms in which a spreadsheet may save a number: `001234`, `1234`, `1234.0` and `1,234`.
pub(super) fn unit_key(value: &str) -> String {
    let value = &plain(value);
    let whole = match value.rsplit_once(['.', ',']) {
        Some((whole, "0" | "00")) => whole,
        _ => value,
    };
    let mut groups = whole.split([',', '.', ' ', '\u{A0}', '\u{202F}']);
    let is_number = groups.next().is_some_and(is_digits)
        && groups.all(|group| group.len() == 3 && is_digits(group));
    if !is_number {
        return value.to_owned();
    }
    let digits = whole.chars().filter(char::is_ascii_digit);
    let key: String = digits.skip_while(|&digit| digit == '0').collect();
    if key.is_empty() { "0".to_owned() } else { key }
}

/// The values that have been used.
#[derive(Debug, Default)]
pub(super) struct UsedNumbers {
    series: Option<Series>,
    /// The counters of the values with the series' prefix. In an old log, some may come from other barcodes.
    used: BTreeSet<u128>,
    passed: HashSet<String>,
}

impl UsedNumbers {
    pub fn new(series: Option<Series>) -> Self {
        Self {
            series,
            ..Self::default()
        }
    }

    pub fn note_used(&mut self, value: &str) {
        if let Some(series) = &self.series {
            let number = series
                .number(value)
                .or_else(|| series.number(&unit_key(value)));
            self.used.extend(number);
        }
    }

    pub fn note_passed(&mut self, value: &str) {
        self.passed.insert(unit_key(value));
    }

    pub fn has_passed(&self, value: &str) -> bool {
        self.passed.contains(&unit_key(value))
    }

    /// The numbers that have never been handed out. There are none without a series.
    pub fn unused(&self) -> impl Iterator<Item = String> {
        self.series.iter().flat_map(|series| {
            let unused = (self.next(series)..).filter(|number| !self.used.contains(number));
            unused.map(|number| series.value(number))
        })
    }

    /// The number after the highest one that counting has reached.
    fn next(&self, series: &Series) -> u128 {
        let mut next = series.first;
        loop {
            let width = series.width.max(next.to_string().len());
            let too_wide = 10_u128.saturating_pow(width as u32);
            match self.used.range(next..too_wide).next_back() {
                Some(highest) => next = highest + 1,
                None => return next,
            }
        }
    }

    pub fn check_typed(&self, value: &str, repeats: Repeats) -> Result<(), BadScan> {
        if let Some(series) = &self.series {
            let next = series.value(self.next(series));
            let is_exact = series
                .number(value)
                .is_some_and(|number| series.value(number) == value);
            if !is_exact || value.len() > next.len() {
                let value = value.to_owned();
                return Err(BadScan::OutsideSeries { value, next });
            }
        }
        if repeats == Repeats::Refused && self.has_passed(value) {
            return Err(BadScan::PassedBefore(value.to_owned()));
        }
        Ok(())
    }
}
