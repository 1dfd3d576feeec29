//! The number formats that lists, code and glyphs share, and the error for an ambiguous radix.

use super::error::{Alternatives, BytesRefusal, Reason};
use super::text::split_while;
use crate::protocol::PREFIX;

pub(super) fn is_digits(word: &str, radix: u32) -> bool {
    !word.is_empty() && word.chars().all(|digit| digit.is_digit(radix))
}

/// A number that overflows becomes `u32::MAX`, which is not a byte either.
pub(super) fn value(digits: &str, radix: u32) -> Option<u32> {
    is_digits(digits, radix).then(|| u32::from_str_radix(digits, radix).unwrap_or(u32::MAX))
}

pub(super) fn byte(number: u32, word: &str) -> Result<u8, BytesRefusal> {
    u8::try_from(number).map_err(|_| BytesRefusal::naming(word, Reason::TooLarge))
}

/// Hex digits two by two.
pub(super) fn hex_pairs(word: &str) -> Option<Vec<u8>> {
    if !is_digits(word, 16) || !word.len().is_multiple_of(2) {
        return None;
    }
    (0..word.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&word[at..at + 2], 16).ok())
        .collect()
}

/// A number that names its radix in a way that can't be bare hex as well.
pub(super) fn marked(word: &str) -> Option<u32> {
    const MARKS: [(&str, u32); 9] = [
        ("0x", 16),
        ("$", 16),
        ("#$", 16),
        ("&h", 16),
        ("0o", 8),
        ("&o", 8),
        ("&b", 2),
        ("##", 10),
        ("#", 10),
    ];
    let may_have_mark = word.starts_with(['0', '$', '#', '&', '%']) || word.ends_with(['h', 'H']);
    if !may_have_mark {
        return None;
    }
    let after_mark = |(mark, radix): (&str, u32)| {
        let (start, digits) = word.split_at_checked(mark.len())?;
        if start.eq_ignore_ascii_case(mark) {
            value(digits, radix)
        } else {
            None
        }
    };
    // Shorter ones could be hex: `0b01` is two bytes, and `%10` is from a URL.
    let binary = |mark, fewest| match word.strip_prefix(mark) {
        Some(digits) if digits.len() >= fewest => value(digits, 2),
        _ => None,
    };
    MARKS
        .into_iter()
        .find_map(after_mark)
        .or_else(|| value(word.strip_suffix(['h', 'H'])?, 16))
        .or_else(|| binary("0b", 5))
        .or_else(|| binary("%", 3))
}

/// The digits of `0b11` or of Arduino's `B00100`. Both are hex numbers too.
pub(super) fn binary_digits(word: &str) -> Option<&str> {
    let digits = ["0b", "0B", "B"]
        .iter()
        .find_map(|mark| word.strip_prefix(mark))?;
    (is_digits(digits, 2) && digits.len() <= 8).then_some(digits)
}

/// Whether bare digits, such as `00000100`, are more likely binary that has lost its mark.
pub(super) fn looks_binary(word: &str) -> bool {
    word.len() >= 5 && value(word, 2).is_some_and(|number| number > 1)
}

pub(super) fn has_letter(word: &str) -> bool {
    word.contains(|digit: char| digit.is_ascii_alphabetic())
}

/// Whether the word is the command prefix. No name or placeholder looks like it.
pub(super) fn is_prefix(word: &str) -> bool {
    word == "254" || word.eq_ignore_ascii_case("fe") || marked(word) == Some(PREFIX.into())
}

/// Whether two words could be one number in two radixes, as `88` and `58` or `0x58` are.
pub(super) fn are_same_number(one: &str, other: &str) -> bool {
    let meanings = |word: &str| {
        [marked(word), value(word, 10), value(word, 16)]
            .into_iter()
            .flatten()
    };
    one != other && meanings(one).any(|number| meanings(other).any(|same| same == number))
}

#[derive(Clone, Copy)]
pub(super) enum Radix {
    Binary,
    Octal,
    Decimal,
    Hex,
}

impl Radix {
    fn name(self) -> &'static str {
        match self {
            Self::Binary => "binary",
            Self::Octal => "octal",
            Self::Decimal => "decimal",
            Self::Hex => "hex",
        }
    }

    /// The word's bytes in this radix, written unambiguously.
    fn rewrite(self, word: &str) -> Option<String> {
        // Code may have underscores among the digits, and a type after them.
        let (number, _) = split_while(word, |next| !next.is_alphabetic());
        let digits = binary_digits(word).unwrap_or(number).replace('_', "");
        let byte = |radix| u8::try_from(value(&digits, radix)?).ok();
        let bytes = match self {
            Self::Binary => return Some(format!("0b{:08b}", byte(2)?)),
            Self::Octal => vec![byte(8)?],
            Self::Decimal => vec![byte(10)?],
            Self::Hex => hex_pairs(word)?,
        };
        let marked: Vec<_> = bytes.iter().map(|byte| format!("0x{byte:02X}")).collect();
        Some(marked.join(" "))
    }
}

/// Refuses a number whose radix is ambiguous, and says how to write each possible meaning.
pub(super) fn unsure_radix(word: &str, radixes: [Radix; 2]) -> BytesRefusal {
    let readings = radixes.map(|radix| (radix.name(), radix.rewrite(word)));
    if readings.iter().all(|(_, spelling)| spelling.is_none()) {
        return BytesRefusal::naming(word, Reason::TooLarge);
    }
    let alternatives = Box::new(Alternatives(readings));
    BytesRefusal::at(word, Reason::UnsureRadix(word.into(), alternatives))
}
