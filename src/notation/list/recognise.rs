//! Tells a list from source code.

use std::collections::HashSet;

use super::items::{CHR, is_slashed, label, without_declarations};
use crate::notation::lexer::{Token, TokenClass};
use crate::notation::number::{binary_digits, has_letter, is_digits, marked};

/// A list may have a declaration, braces or `chr` around its numbers. It then counts as code, unless it
/// also holds something that code never does: uProject's slashes, bare hex, or numbers separated by
/// semicolons.
pub fn recognises(tokens: &[Token]) -> bool {
    let (_, tokens) = label(tokens);
    let (data, names) = without_declarations(tokens);
    let names: HashSet<&str> = names.into_iter().collect();
    let is_code = |token: &Token| match token.class {
        TokenClass::Define | TokenClass::Condition => true,
        TokenClass::Word if token.is_name() => {
            names.contains(token.text) || !(is_number(token) || token.is_any(&CHR))
        }
        _ => false,
    };
    if data.iter().any(is_code) {
        // A word among plain numbers is a typo in a list. BASIC's line numbers are the exception.
        return starts_as_list(&data) && names.is_empty();
    }
    let is_wrapped =
        !names.is_empty() || data.iter().any(|token| token.is("{") || token.is_any(&CHR));
    !is_wrapped || holds_what_no_code_would(&data, &names)
}

fn is_number(token: &Token) -> bool {
    is_digits(token.text, 16) || marked(token.text).is_some()
}

fn starts_as_list(data: &[Token]) -> bool {
    let is_plain = |token: &Token| {
        token.class == TokenClass::Word || token.is_any(&[",", "/", "<", ">", "[", "]", "-", ":"])
    };
    let has_statement = data
        .iter()
        .any(|token| token.is_any(&["serout", "hserout", "lprint", "print", "rem"]));
    data.iter().all(is_plain) && !has_statement
}

fn holds_what_no_code_would(data: &[Token], names: &HashSet<&str>) -> bool {
    let has_prefixed_hex = data
        .iter()
        .any(|token| token.text.starts_with("0x") || token.text.starts_with("0X"));
    let mut depth = 0_usize;
    for (index, token) in data.iter().enumerate() {
        if token.closer().is_some() {
            depth += 1;
        } else if token.closes() {
            depth = depth.saturating_sub(1);
        }
        let digits = token.text.strip_suffix(['h', 'H']).unwrap_or(token.text);
        let is_hex = is_digits(digits, 16)
            && has_letter(digits)
            && binary_digits(digits).is_none_or(|bits| bits.len() == 1);
        let may_be_name = digits.starts_with(char::is_lowercase) && digits != "fe";
        let is_no_name = match depth {
            0 => digits.len() > 1 || names.is_empty(),
            _ => digits.len() > 1 && !has_prefixed_hex && !may_be_name,
        };
        // Within brackets, a slash after a number divides it.
        let may_divide = depth > 0 && index > 0 && data[index - 1].closer().is_none();
        let has_slashes = !may_divide && is_slashed(&data[index..]);
        let is_semicolon_in_array =
            depth > 0 && token.is(";") && data.get(index + 1).is_some_and(Token::starts_with_digit);
        if (is_hex && is_no_name) || has_slashes || is_semicolon_in_array {
            return true;
        }
    }
    false
}
