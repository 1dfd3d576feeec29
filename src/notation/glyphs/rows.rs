//! The numbers of one list. A row is never over 31, which often settles the radix.

use super::error::{GlyphReason, GlyphRefusal};
use crate::notation::escapes::{Escapes, Quoted};
use crate::notation::lexer::{Token, TokenClass};
use crate::notation::number::{has_letter, hex_pairs, is_digits, marked, value};

/// Whether a word looks like a number, and not like a name.
pub(super) fn is_numeric(token: &Token) -> bool {
    let word = token.text;
    let is_short_hex =
        is_digits(word, 16) && word.len() <= 2 && word.starts_with(char::is_uppercase);
    let is_marked = word.starts_with(['$', '&', '%']) && own_radix(word).is_some();
    let is_arduino =
        word.len() > 2 && word.starts_with(['B', 'b']) && word[1..].starts_with(['0', '1']);
    token.class == TokenClass::Word
        && (token.starts_with_digit() || is_short_hex || is_marked || is_arduino || word == "fe")
}

fn own_radix(word: &str) -> Option<u32> {
    let binary = ["0b", "0B", "B", "b", "%"]
        .iter()
        .find_map(|mark| value(word.strip_prefix(mark)?, 2));
    binary.or_else(|| marked(word))
}

pub(super) fn values<'a>(tokens: &[Token<'a>]) -> Result<Vec<u32>, GlyphRefusal<'a>> {
    let bare: Vec<&str> = tokens
        .iter()
        .filter(|token| token.class == TokenClass::Word)
        .map(|token| token.text)
        .filter(|word| own_radix(word).is_none())
        .collect();
    let radix = bare_radix(&bare, tokens.len())?;
    let mut values = Vec::new();
    for token in tokens {
        let word = token.text;
        let not_a_row = || GlyphRefusal(word, GlyphReason::NotARow(word.into()));
        if token.class == TokenClass::Quoted {
            let bytes = Quoted::of(word)
                .bytes(Escapes::Common)
                .map_err(|_| not_a_row())?;
            values.extend(bytes.into_iter().map(u32::from));
        } else if let (1, Some(pairs)) = (tokens.len(), hex_pairs(word)) {
            values.extend(pairs.into_iter().map(u32::from));
        } else {
            values.push(
                own_radix(word)
                    .or_else(|| value(word, radix))
                    .ok_or_else(not_a_row)?,
            );
        }
    }
    Ok(values)
}

fn bare_radix<'a>(bare: &[&'a str], length: usize) -> Result<u32, GlyphRefusal<'a>> {
    let is_binary = |word: &&str| word.len() >= 5 && is_digits(word, 2);
    if bare.iter().any(is_binary)
        && bare
            .iter()
            .all(|word| is_binary(word) || value(word, 10) == Some(0))
    {
        return Ok(2);
    }
    // Among numbers that name their radix, a lone letter is a name.
    let is_hex = |word: &&str| is_digits(word, 16) && has_letter(word);
    if length == 1 || (bare.len() == length && bare.iter().any(is_hex)) {
        return Ok(16);
    }
    // `04 15` is padded as hex is, and `012` as octal is.
    let is_padded = bare
        .iter()
        .any(|word| word.len() > 1 && word.starts_with('0'));
    let may_be_hex = is_padded
        && bare
            .iter()
            .all(|word| word.len() == 2 && value(word, 16) < Some(32));
    let is_unsure =
        |word: &&&str| (may_be_hex || word.starts_with('0')) && value(word, 10) > Some(9);
    match bare.iter().find(is_unsure) {
        Some(word) => Err(GlyphRefusal(word, GlyphReason::UnsureRadix((*word).into()))),
        None => Ok(10),
    }
}
