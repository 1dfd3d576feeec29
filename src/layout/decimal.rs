//! Decimal numbers, kept as written so that 2.675 rounds to 2.68, as people expect.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// A number with any count of digits, such as `-12.5`, `+.5` or `1e-05`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    negative: bool,
    /// Each from 0 to 9, with no leading zero.
    digits: Vec<u8>,
    /// How many digits follow the point. An exponent can make this negative.
    decimals: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
pub enum NotANumber {
    #[error("has a decimal comma. Write it with a point")]
    DecimalComma,
    #[error("is not a number. Write one such as 12 or -3.5")]
    Other,
}

impl FromStr for Decimal {
    type Err = NotANumber;

    fn from_str(text: &str) -> Result<Self, NotANumber> {
        Self::parse(text).ok_or_else(|| match Self::parse(&text.replacen(',', ".", 1)) {
            Some(_) => NotANumber::DecimalComma,
            None => NotANumber::Other,
        })
    }
}

impl Decimal {
    fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        let unsigned = text.strip_prefix(['-', '−', '+']).unwrap_or(text);
        let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, exponent.parse::<i32>().ok()?),
            None => (unsigned, 0),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let written = || whole.bytes().chain(fraction.bytes());
        if written().next().is_none() || !written().all(|digit| digit.is_ascii_digit()) {
            return None;
        }
        let digits = written().map(|digit| digit - b'0');
        Some(Self {
            negative: text.starts_with(['-', '−']),
            digits: digits.skip_while(|&digit| digit == 0).collect(),
            decimals: fraction.len() as i64 - i64::from(exponent),
        })
    }

    pub(super) fn is_negative(&self) -> bool {
        self.negative && !self.digits.is_empty()
    }

    /// How many decimals it is written with: 2 for `1.50`.
    pub fn decimals(&self) -> u32 {
        self.decimals.clamp(0, u32::MAX.into()) as u32
    }

    /// The number times 10 to the `decimals`, truncated towards zero. `None` if that has over 38 digits.
    pub fn scaled(&self, decimals: u32) -> Option<i128> {
        if self.digits.is_empty() {
            return Some(0);
        }
        let length = self.digits.len() as i64 - self.decimals + i64::from(decimals);
        let mut digits = self.digits.iter().copied().chain(std::iter::repeat(0));
        let size = (0..length).try_fold(0_i128, |size, _| {
            size.checked_mul(10)?.checked_add(digits.next()?.into())
        })?;
        Some(if self.negative { -size } else { size })
    }

    /// Like `scaled`, but a number that is too large is held at the end of the range.
    pub(super) fn saturated(&self, decimals: u32) -> i128 {
        let end = if self.negative { i128::MIN } else { i128::MAX };
        self.scaled(decimals).unwrap_or(end)
    }

    /// The number, if it has no fraction.
    pub fn whole(&self) -> Option<i128> {
        let mut fraction = self.digits.iter().rev().take(self.decimals() as usize);
        if fraction.any(|&digit| digit != 0) {
            return None;
        }
        self.scaled(0)
    }

    /// Rounded half away from zero, and never `-0`. It is padded to `least_width` with zeros after the sign.
    pub(super) fn rounded(
        &self,
        decimals: u32,
        least_width: usize,
        has_plus: bool,
    ) -> Option<String> {
        let finer = self.scaled(decimals + 1)?;
        let size = (finer.unsigned_abs() + 5) / 10;
        let sign = match (size, finer) {
            (1.., ..0) => "-",
            (1.., _) if has_plus => "+",
            _ => "",
        };
        let decimals = decimals as usize;
        let others = sign.len() + usize::from(decimals > 0);
        let digits = least_width.saturating_sub(others).max(decimals + 1);
        let mut text = format!("{sign}{size:0digits$}");
        if decimals > 0 {
            text.insert(text.len() - decimals, '.');
        }
        Some(text)
    }
}

/// An end of a bar: a number of up to six decimals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bound {
    millionths: i64,
}

impl Bound {
    pub const DECIMALS: u32 = 6;
    pub const MAX: f64 = 1e12;

    /// `None` if the number has more decimals, or its magnitude exceeds `MAX`.
    pub fn new(number: f64) -> Option<Self> {
        // A float prints as the shortest decimal that gives it, which is what its author wrote.
        let written = Decimal::parse(&number.to_string())?;
        if number.abs() > Self::MAX || written.decimals() > Self::DECIMALS {
            return None;
        }
        let millionths = written.scaled(Self::DECIMALS)?.try_into().ok()?;
        Some(Self { millionths })
    }

    pub fn value(self) -> f64 {
        self.millionths as f64 / 1e6
    }

    /// The fewest decimals that it can be written with.
    pub fn decimals(self) -> u32 {
        let is_enough = |decimals: &u32| self.millionths % 10_i64.pow(6 - decimals) == 0;
        (0..Self::DECIMALS).find(is_enough).unwrap_or(6)
    }

    /// The number times 10 to the `decimals`, which are at most 18.
    pub fn scaled(self, decimals: u32) -> i128 {
        i128::from(self.millionths) * 10_i128.pow(decimals) / 1_000_000
    }
}

impl From<i32> for Bound {
    fn from(whole: i32) -> Self {
        Self {
            millionths: i64::from(whole) * 1_000_000,
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.value().fmt(formatter)
    }
}

impl Serialize for Bound {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.decimals() {
            0 => serializer.serialize_i64(self.millionths / 1_000_000),
            _ => serializer.serialize_f64(self.value()),
        }
    }
}

impl<'de> Deserialize<'de> for Bound {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(f64::deserialize(deserializer)?).ok_or_else(|| {
            de::Error::custom(
                "An end of a bar or a graph has at most 12 digits before the point and 6 after.",
            )
        })
    }
}
