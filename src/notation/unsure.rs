//! Refuses a number whose radix is ambiguous, and says how to write each possible meaning.

use super::error::{Alternatives, BytesRefusal, Reason};
use super::number::{binary_digits, hex_pairs, value};
use super::text::split_while;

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
    fn respell(self, word: &str) -> Option<String> {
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

pub(super) fn unsure_radix(word: &str, radixes: [Radix; 2]) -> BytesRefusal {
    let readings = radixes.map(|radix| (radix.name(), radix.respell(word)));
    if readings.iter().all(|(_, spelling)| spelling.is_none()) {
        return BytesRefusal::naming(word, Reason::TooLarge);
    }
    let alternatives = Box::new(Alternatives(readings));
    BytesRefusal::at(word, Reason::UnsureRadix(word.into(), alternatives))
}
