//! Decides the radix of a list's bare numbers.

use super::items::{ListNumbers, Surrounding};
use crate::notation::TextKind;
use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::number::{
    Radix, binary_digits, byte, has_letter, hex_pairs, is_digits, looks_binary, marked,
    unsure_radix, value,
};

/// Whether the word shows that bare numbers are hex.
pub(super) fn is_bare_hex(word: &str) -> bool {
    is_digits(word, 16) && has_letter(word) && marked(word).is_none() && !may_be_binary(word)
}

/// `B0`, `B1` and `B101` are read as hex, which is far more common for them.
fn may_be_binary(word: &str) -> bool {
    binary_digits(word)
        .is_some_and(|digits| !word.starts_with('B') || !matches!(digits.len(), 1 | 3))
}

/// How the numbers with no mark are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bare {
    Absent,
    Decimal,
    Hex,
    Octal,
    Binary,
}

impl Bare {
    pub fn settle(numbers: &ListNumbers, labelled: Option<u32>) -> Result<Self, BytesRefusal> {
        let unmarked: Vec<&str> = numbers
            .iter()
            .map(|(word, _)| *word)
            .filter(|word| marked(word).is_none())
            .collect();
        let (either, plain): (Vec<&str>, Vec<&str>) =
            unmarked.iter().partition(|word| may_be_binary(word));
        match labelled {
            Some(10) => return Ok(Self::Decimal),
            Some(8) => return Ok(Self::Octal),
            _ => {}
        }
        if labelled == Some(16) || plain.iter().any(|word| is_bare_hex(word)) {
            return match either
                .iter()
                .find(|word| word.starts_with('B') && word.len() == 6)
            {
                Some(row) if plain.iter().all(|word| word.len() <= 2) => {
                    Err(unsure_radix(row, [Radix::Binary, Radix::Hex]))
                }
                _ => Ok(Self::Hex),
            };
        }
        // No decimal byte is this large, so a list that is valid in decimal is never read as binary.
        if plain
            .iter()
            .all(|word| word.len() == 8 && is_digits(word, 2))
            && plain.iter().any(|word| value(word, 10) > Some(255))
        {
            return Ok(Self::Binary);
        }
        let is_surely_binary = |word: &&str| word.starts_with('B') || word.len() % 2 == 1;
        let could_all_be_hex = unmarked.len() == numbers.len()
            && !either.iter().any(is_surely_binary)
            && plain
                .iter()
                .all(|word| word.len() % 2 == 0 || value(word, 16) < Some(256));
        match (either.first(), plain.is_empty()) {
            (Some(word), true) if could_all_be_hex => {
                Err(unsure_radix(word, [Radix::Binary, Radix::Hex]))
            }
            (Some(_), false) if could_all_be_hex => Ok(Self::Hex),
            (_, true) => Ok(Self::Absent),
            (_, false) => refuse_unsure_pairs(numbers).map(|()| Self::Decimal),
        }
    }

    pub fn read(self, word: &str, bytes: &mut Vec<u8>) -> Result<(), BytesRefusal> {
        if let Some(number) = marked(word) {
            bytes.push(byte(number, word)?);
            return Ok(());
        }
        if self == Self::Hex
            && let Some(pairs) = hex_pairs(word)
        {
            bytes.extend(pairs);
            return Ok(());
        }
        let number = match (self, binary_digits(word)) {
            (Self::Hex, _) if value(word, 16) < Some(256) => value(word, 16),
            (Self::Hex, digits) if digits.is_none_or(|digits| digits.len() < 8) => {
                return Err(BytesRefusal::naming(word, Reason::TooLargeInHex));
            }
            (_, Some(digits)) => value(digits, 2),
            (Self::Binary, None) => value(word, 2),
            (Self::Octal, None) => value(word, 8),
            _ if looks_binary(word) => {
                return Err(unsure_radix(word, [Radix::Binary, Radix::Decimal]));
            }
            _ => value(word, 10),
        };
        let number = number.ok_or_else(|| BytesRefusal::naming(word, Reason::NotAByte))?;
        bytes.push(byte(number, word)?);
        Ok(())
    }

    pub fn kind(self) -> TextKind {
        match self {
            Self::Absent => TextKind::List,
            Self::Decimal => TextKind::DecimalList,
            Self::Hex => TextKind::HexList,
            Self::Octal => TextKind::OctalList,
            Self::Binary => TextKind::BinaryList,
        }
    }
}

/// `<48><49>` and `48-49` are mostly hex, though no letter says so. `<254><88>` is plainly decimal.
fn refuse_unsure_pairs(numbers: &ListNumbers) -> Result<(), BytesRefusal> {
    let is_plainly_decimal = numbers
        .iter()
        .any(|(word, _)| word.len() != 2 && is_digits(word, 10));
    let is_unsure = |(word, surrounding): &&(&str, Surrounding)| match surrounding {
        Surrounding::Joined => is_plainly_decimal || value(word, 10) > Some(9),
        Surrounding::Angles => !is_plainly_decimal && value(word, 10) > Some(9),
        _ => false,
    };
    match numbers.iter().find(is_unsure) {
        Some((word, _)) => Err(unsure_radix(word, [Radix::Decimal, Radix::Hex])),
        None => Ok(()),
    }
}
