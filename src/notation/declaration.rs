//! The part of a declaration before its `=`.

use super::lexer::{Token, TokenClass};

/// Limits the search for an `=`, so that searching from every statement takes linear time.
const MAX_LENGTH: usize = 32;

const BYTE_TYPES: [&str; 8] = [
    "char", "byte", "uint8_t", "int8_t", "u8", "uint8", "uchar", "sbyte",
];
const OTHER_TYPES: [&str; 10] = [
    "int", "short", "long", "word", "void", "size_t", "uint16_t", "uint32_t", "string", "auto",
];
const QUALIFIERS: [&str; 9] = [
    "const",
    "constexpr",
    "static",
    "unsigned",
    "signed",
    "volatile",
    "final",
    "readonly",
    "progmem",
];

pub(super) fn is_byte_type(token: &Token) -> bool {
    token.is_any(&BYTE_TYPES)
}

pub(super) fn is_type(token: &Token) -> bool {
    is_byte_type(token) || token.is_any(&OTHER_TYPES) || token.is_any(&QUALIFIERS)
}

pub(super) struct Head<'t, 'a> {
    /// Without the `=`.
    pub tokens: &'t [Token<'a>],
    pub name: Token<'a>,
}

impl<'t, 'a> Head<'t, 'a> {
    /// The declaration or assignment that these tokens start with.
    pub fn at_start_of(tokens: &'t [Token<'a>]) -> Option<Self> {
        let mut names = vec![*tokens.first().filter(|first| first.is_name())?];
        let mut typed_name = None;
        let mut depth = 0_usize;
        for (index, pair) in tokens.windows(2).take(MAX_LENGTH).enumerate() {
            let (before, token) = (&pair[0], &pair[1]);
            match token.text {
                "=" if depth == 0 => {
                    return Some(Self {
                        tokens: &tokens[..=index],
                        name: typed_name.or(names.pop())?,
                    });
                }
                // A line that ends in anything but a type is a statement of its own.
                _ if token.starts_line() && !is_type(before) => return None,
                "[" | "(" | "<" => depth += 1,
                "]" | ")" | ">" => depth = depth.checked_sub(1)?,
                _ if depth > 0 && matches!(token.class, TokenClass::Word | TokenClass::Mark) => {}
                ":" if before.is(":") => typed_name = None,
                ":" => typed_name = names.last().copied(),
                "*" | "&" | "." | "@" => {}
                _ if token.is("as") => typed_name = names.last().copied(),
                _ if token.is("progmem") => {}
                _ if token.is_name() => names.push(*token),
                _ => return None,
            }
        }
        None
    }

    pub fn has(&self, word: &str) -> bool {
        self.tokens.iter().any(|token| token.is(word))
    }

    /// What stands in each pair of square brackets.
    pub fn sizes(&self) -> Vec<&'t [Token<'a>]> {
        let after_brackets = self.tokens.split(|token| token.is("[")).skip(1);
        after_brackets
            .filter_map(|after| after.split(|token| token.is("]")).next())
            .collect()
    }
}

/// Whether a statement may start at this token.
pub(super) fn starts_statement(tokens: &[Token], index: usize) -> bool {
    index == 0 || tokens[index].starts_line() || tokens[index - 1].is_any(&[";", "{", "}"])
}

/// Such as the `_len` that `xxd -i` declares.
pub(super) fn is_named_as_length(name: &str) -> bool {
    let name = name.to_lowercase();
    name == "n"
        || ["len", "length", "size", "count"]
            .iter()
            .any(|end| name.ends_with(end))
}
