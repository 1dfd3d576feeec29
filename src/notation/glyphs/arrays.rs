//! Finds the lists of numbers in any text, with the tokens before each.

use super::error::{GlyphReason, GlyphRefusal};
use super::rows::is_numeric;
use crate::notation::declaration::is_type;
use crate::notation::lexer::{Token, TokenClass};
use crate::notation::text::touch;

pub(super) struct Array<'t, 'a> {
    /// All tokens before its elements, up to its opening bracket.
    pub before: &'t [Token<'a>],
    /// The same for the outermost of the brackets that it is nested in.
    pub before_outermost: &'t [Token<'a>],
    pub after: &'t [Token<'a>],
    pub elements: Vec<Token<'a>>,
    pub has_brackets: bool,
}

/// Removes casts such as `(byte)`, which would look like nested arrays.
pub(super) fn without_casts<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut kept = Vec::with_capacity(tokens.len());
    let mut rest = tokens;
    while let [first, after @ ..] = rest {
        rest = match rest {
            [open, cast, close, number, ..]
                if open.is("(") && is_type(cast) && close.is(")") && is_numeric(number) =>
            {
                &rest[3..]
            }
            [cast, open, number, close, after @ ..]
                if is_type(cast) && open.is("(") && is_numeric(number) && close.is(")") =>
            {
                kept.push(*number);
                after
            }
            _ => {
                kept.push(*first);
                after
            }
        };
    }
    kept
}

pub(super) fn find<'t, 'a>(
    tokens: &'t [Token<'a>],
) -> Result<Vec<Array<'t, 'a>>, GlyphRefusal<'a>> {
    let mut arrays = Vec::new();
    // For each open bracket, where the outermost array around it starts.
    let mut open: Vec<usize> = Vec::new();
    let mut index = 0;
    while let Some(token) = tokens.get(index) {
        let may_hide_glyph =
            token.class == TokenClass::OpenComment || token.text.contains(['{', '[', '(']);
        if token.unfinished().is_some() && may_hide_glyph {
            return Err(GlyphRefusal(token.text, GlyphReason::Unclosed));
        }
        let mut array = |start: usize, outermost: usize, length: usize| {
            arrays.push(Array {
                before: &tokens[..start],
                before_outermost: &tokens[..outermost],
                after: &tokens[start + length..],
                elements: elements(&tokens[start..start + length]),
                has_brackets: start > index,
            });
            start + length
        };
        index = if token.closer().is_some() {
            let is_element = index > 0 && tokens[index - 1].is_any(&["{", "[", ","]);
            let outermost = match open.last() {
                Some(&outermost) if is_element => outermost,
                _ => index + 1,
            };
            open.push(outermost);
            bracketed_length(&tokens[index + 1..])
                .map_or(index + 1, |length| array(index + 1, outermost, length))
        } else if is_numeric(token) {
            array(index, index, run_length(&tokens[index..])).max(index + 1)
        } else {
            if token.closes() {
                open.pop();
            }
            index + 1
        };
    }
    Ok(arrays)
}

fn elements<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    tokens
        .iter()
        .copied()
        .filter(|token| !token.is(",") && token.class != TokenClass::Dots)
        .collect()
}

/// How many tokens there are up to the closing bracket, if they hold no bracket and no statement.
fn bracketed_length(tokens: &[Token]) -> Option<usize> {
    let length = tokens.iter().position(|token| {
        token.closes() || token.closer().is_some() || token.is_any(&[";", ":", "="])
    })?;
    tokens[length].closes().then_some(length)
}

/// How many tokens belong to the list that starts here. A typo inside the list is included, so that it is refused.
fn run_length(tokens: &[Token]) -> usize {
    let mut length = 0;
    while let Some(token) = tokens.get(length) {
        let next = tokens.get(length + 1);
        let is_label = next.is_some_and(|next| next.is_any(&["=", ":"]));
        let is_in_list = length > 0
            && (tokens[length - 1].is(",")
                || (!token.starts_line() && next.is_some_and(is_numeric)));
        let is_sign = token.is_any(&["-", "+"])
            && next.is_some_and(|next| touch(token.text, next.text) && is_numeric(next));
        let is_typo = is_in_list
            && (token.class == TokenClass::Word || is_sign)
            && next.is_none_or(|next| next.closer().is_none());
        if is_label || !(is_numeric(token) || is_typo || (length > 0 && token.is(","))) {
            break;
        }
        length += 1;
    }
    length
}
