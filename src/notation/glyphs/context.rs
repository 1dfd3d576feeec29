//! What the words around an array say about it: its name, its size and its slot.

use std::collections::HashMap;

use super::drawings::named_slot;
use crate::notation::declaration::is_byte_type;
use crate::notation::lexer::{Token, TokenClass};
use crate::notation::number::{marked, value};

/// How far before an array its declaration may start.
const MAX_HEAD_LENGTH: usize = 24;

pub(super) fn defines_glyph(function: &Token) -> bool {
    function.is_any(&[
        "createChar",
        "create_char",
        "custom_char",
        "customChar",
        "defineChar",
    ])
}

fn number(token: &Token) -> Option<u32> {
    value(token.text, 10).or_else(|| marked(token.text))
}

/// The array names in calls such as `createChar(3, heart)`, each with its slot if that is a number.
pub(super) fn created<'a>(tokens: &[Token<'a>]) -> HashMap<&'a str, Option<u32>> {
    let mut slots = HashMap::new();
    for call in tokens.windows(6) {
        if defines_glyph(&call[0]) && call[1].is("(") && call[3].is(",") && call[5].is(")") {
            slots.entry(call[4].text).or_insert(number(&call[2]));
        }
    }
    slots
}

#[derive(Default)]
pub(super) struct ArrayContext<'a> {
    pub name: Option<&'a str>,
    /// Whether it is declared as seven or eight bytes, or as rows of so many.
    pub is_sized_for_glyph: bool,
    pub is_of_ints: bool,
    pub slot: Option<u32>,
}

impl<'a> ArrayContext<'a> {
    /// `before` holds the tokens up to the array's first element.
    pub fn of(before: &[Token<'a>]) -> Self {
        let mut head = &before[before.len().saturating_sub(MAX_HEAD_LENGTH)..];
        // Steps back over wrappers, such as `bytearray([` and `new byte[] {`.
        while let [rest @ .., last] = head
            && (last.closer().is_some()
                || last.is_any(&["bytes", "bytearray", "array", "new", "byte"])
                || (last.is("]") && rest.last().is_some_and(|open| open.is("["))))
        {
            head = rest;
        }
        match head {
            [.., function, _, slot, comma] if defines_glyph(function) && comma.is(",") => Self {
                slot: number(slot),
                ..Self::default()
            },
            [head @ .., equals] if equals.is("=") => Self::declared(head),
            _ => Self {
                slot: named_slot(before),
                ..Self::default()
            },
        }
    }

    fn declared(head: &[Token<'a>]) -> Self {
        let start = head
            .iter()
            .rposition(|token| token.starts_line() || token.is_any(&[";", "{", "}"]));
        let head = &head[start.unwrap_or(0)..];
        let is_name = |token: &&Token| token.class == TokenClass::Word && !token.is("progmem");
        let outside_sizes = head.split(|token| token.is("[")).next().unwrap_or_default();
        let after_sizes = head
            .rsplit(|token| token.is("]"))
            .next()
            .unwrap_or_default();
        let size = head
            .windows(2)
            .rfind(|pair| pair[1].is("]"))
            .and_then(|pair| number(&pair[0]));
        let is_of_bytes = head.iter().any(is_byte_type) && !head.iter().any(|token| token.is("*"));
        Self {
            name: after_sizes
                .iter()
                .rfind(is_name)
                .or(outside_sizes.iter().rfind(is_name))
                .map(|name| name.text),
            is_sized_for_glyph: matches!(size, Some(7 | 8)) && is_of_bytes,
            is_of_ints: head.iter().any(|token| token.is("int")),
            slot: None,
        }
    }

    /// Whether a word of its name is "pin" or "pins", as in `rowPins` but not in `spinner`.
    pub fn is_named_pins(&self) -> bool {
        let mut words = String::new();
        let mut is_after_lowercase = false;
        for letter in self.name.unwrap_or_default().chars() {
            if letter.is_uppercase() && is_after_lowercase {
                words.push('_');
            }
            words.push(letter.to_ascii_lowercase());
            is_after_lowercase = letter.is_lowercase();
        }
        words
            .split(|letter: char| !letter.is_alphabetic())
            .any(|word| matches!(word, "pin" | "pins"))
    }
}
