//! Splits a list into numbers and texts. Every mark between them must be understood.

use crate::notation::declaration::{Head, starts_statement};
use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::escapes::{Escapes, Quoted};
use crate::notation::lexer::{Token, TokenClass, starts_with_three_quotes};
use crate::notation::number::{are_same_number, has_letter, is_digits, is_prefix, marked, value};
use crate::notation::text::touch;

pub(super) const CHR: [&str; 2] = ["chr$", "chr"];

pub(super) enum ListItem<'a> {
    Text(Vec<u8>),
    Number(&'a str, Surrounding),
}

pub(super) type ListNumbers<'a> = [(&'a str, Surrounding)];

/// What stands around a number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Surrounding {
    Alone,
    /// `[254]` or `(254)`.
    Brackets,
    /// `<FE>`.
    Angles,
    /// `FE-58` or `FE:58`.
    Joined,
    /// In braces or in `chr( )`.
    Code,
}

/// The radix that a first word names, as in the manuals' "Hex FE 58", and the tokens after it.
pub fn label<'t, 'a>(tokens: &'t [Token<'a>]) -> (Option<u32>, &'t [Token<'a>]) {
    let (radix, rest) = match tokens {
        [_, next, ..] if next.is_any(&["=", "(", "["]) => return (None, tokens),
        [first, rest @ ..] if first.is_any(&["hex", "hexadecimal"]) => (16, rest),
        [first, rest @ ..] if first.is_any(&["dec", "decimal"]) => (10, rest),
        [first, rest @ ..] if first.is_any(&["oct", "octal"]) => (8, rest),
        _ => return (None, tokens),
    };
    match rest {
        [colon, rest @ ..] if colon.is(":") => (Some(radix), rest),
        _ => (Some(radix), rest),
    }
}

/// The tokens that are not part of a declaration up to its `=`, and the names declared.
pub(super) fn without_declarations<'a>(tokens: &[Token<'a>]) -> (Vec<Token<'a>>, Vec<&'a str>) {
    let mut data = Vec::with_capacity(tokens.len());
    let mut names = Vec::new();
    let mut index = 0;
    while let Some(token) = tokens.get(index) {
        if starts_statement(tokens, index)
            && let Some(head) = Head::at_start_of(&tokens[index..])
        {
            names.push(head.name.text);
            index += head.tokens.len();
        } else {
            data.push(*token);
        }
        index += 1;
    }
    (data, names)
}

/// Whether the tokens start like `/254/`.
pub(super) fn is_slashed(tokens: &[Token]) -> bool {
    matches!(tokens, [open, number, close, ..] if open.is("/") && number.class == TokenClass::Word && close.is("/"))
}

pub(super) fn items<'a>(tokens: &[Token<'a>]) -> Result<Vec<ListItem<'a>>, BytesRefusal> {
    let mut items = Vec::new();
    let mut open: Vec<(Token, &str, Surrounding)> = Vec::new();
    let mut has_slashes = is_separated_by_slashes(tokens);
    let has_pluses = is_separated_by_pluses(tokens);
    for (index, token) in tokens.iter().enumerate() {
        let before = index.checked_sub(1).map(|before| &tokens[before]);
        let after = tokens.get(index + 1);
        let (closer, surrounding) = match open.last() {
            Some(&(_, closer, surrounding)) => (Some(closer), surrounding),
            None => (None, Surrounding::Alone),
        };
        has_slashes |= is_slashed(&tokens[index..]);
        match token.text {
            _ if token.class == TokenClass::Quoted => {
                items.push(ListItem::Text(text(&tokens[index..])?))
            }
            _ if token.is_any(&CHR) && after.is_some_and(|next| next.is("(")) => {}
            _ if token.class == TokenClass::Word => items.push(number(tokens, index, surrounding)?),
            "(" if before.is_some_and(|before| before.is_any(&CHR)) => {
                open.push((*token, ")", Surrounding::Code))
            }
            "(" => open.push((*token, ")", Surrounding::Brackets)),
            "[" => open.push((*token, "]", Surrounding::Brackets)),
            "{" => open.push((*token, "}", Surrounding::Code)),
            "<" => open.push((*token, ">", Surrounding::Angles)),
            mark if closer == Some(mark) => drop(open.pop()),
            "," => {}
            // In square brackets a semicolon would start Rust's repeat count.
            ";" if matches!(closer, None | Some("}")) => {}
            "/" if has_slashes => {}
            "+" if has_pluses => {}
            "+" if before.is_some_and(ends_sequence) && after.is_some_and(starts_sequence) => {}
            _ if joins(tokens, index) => {}
            _ => return Err(refuse_mark(token)),
        }
    }
    match open.pop() {
        Some((bracket, ..)) => Err(BytesRefusal::at(bracket.text, Reason::OpenBracket)),
        None => Ok(items),
    }
}

fn refuse_mark(token: &Token) -> BytesRefusal {
    token.unfinished().unwrap_or_else(|| match token.text {
        "/" | "+" => BytesRefusal::naming(token.text, Reason::MaybeArithmetic),
        mark if token.closes() => BytesRefusal::at(mark, Reason::StrayBracket),
        mark => BytesRefusal::naming(mark, Reason::NotAByte),
    })
}

/// Whether every number has this mark beside it. The mark is then a separator, and not an operator.
fn is_separated_by(tokens: &[Token], mark: &str) -> bool {
    let is_mark = |index: usize| tokens.get(index).is_some_and(|token| token.is(mark));
    tokens.iter().enumerate().all(|(index, token)| {
        token.class != TokenClass::Word || is_mark(index + 1) || (index > 0 && is_mark(index - 1))
    })
}

/// `254/88`, but not `88 / 0x58`, which gives one byte twice.
fn is_separated_by_slashes(tokens: &[Token]) -> bool {
    let is_twice =
        |three: &[Token]| three[1].is("/") && are_same_number(three[0].text, three[2].text);
    is_separated_by(tokens, "/") && !tokens.windows(3).any(is_twice)
}

/// `254 + 88`, whose sum would not be a byte.
fn is_separated_by_pluses(tokens: &[Token]) -> bool {
    let is_small = |word| {
        marked(word)
            .or(value(word, 10))
            .is_some_and(|number| number <= 1)
    };
    matches!(tokens, [first, _, second, ..] if is_prefix(first.text) && !is_small(second.text))
        && is_separated_by(tokens, "+")
}

fn number<'a>(
    tokens: &[Token<'a>],
    index: usize,
    surrounding: Surrounding,
) -> Result<ListItem<'a>, BytesRefusal> {
    refuse_name(tokens, index, surrounding)?;
    let word = tokens[index].text;
    if joins(tokens, index + 1) || (index > 0 && joins(tokens, index - 1)) {
        return Ok(ListItem::Number(word, Surrounding::Joined));
    }
    Ok(ListItem::Number(word, surrounding))
}

/// The quoted text that these tokens start with.
fn text(tokens: &[Token]) -> Result<Vec<u8>, BytesRefusal> {
    if starts_with_three_quotes(tokens) {
        return Err(BytesRefusal::naming(tokens[0].text, Reason::NotAByte));
    }
    Quoted::of(tokens[0].text).bytes(Escapes::Common)
}

fn ends_sequence(token: &Token) -> bool {
    token.class == TokenClass::Quoted || token.is_any(&[")", "]"])
}

fn starts_sequence(token: &Token) -> bool {
    token.class == TokenClass::Quoted || token.is("[") || token.is_any(&CHR)
}

/// Whether the token at this index is the dash of `FE-58`. Any other dash is a sign or a subtraction.
fn joins(tokens: &[Token], index: usize) -> bool {
    let is_pair = |token: &Token| token.text.len() == 2 && is_digits(token.text, 16);
    let around = index
        .checked_sub(1)
        .and_then(|before| tokens.get(before..index + 2));
    matches!(around, Some([left, mark, right])
        if mark.is_any(&["-", ":"]) && is_pair(left) && is_pair(right)
            && touch(left.text, mark.text) && touch(mark.text, right.text))
}

/// Refuses a word that looks like hex, but is where a name would be.
fn refuse_name(
    tokens: &[Token],
    index: usize,
    surrounding: Surrounding,
) -> Result<(), BytesRefusal> {
    let word = &tokens[index];
    let digits = word.text.strip_suffix(['h', 'H']).unwrap_or(word.text);
    let is_placeholder =
        surrounding != Surrounding::Alone && digits.len() == 1 && has_letter(digits);
    // An assembler's `DB 254, 88`.
    let is_directive = word.starts_line()
        && word.is("db")
        && matches!(&tokens[index + 1..], [first, next, ..] if first.class != TokenClass::Mark && next.is(","));
    let is_unknown = !is_digits(word.text, 16) && marked(word.text).is_none();
    if is_unknown || is_directive {
        return Err(BytesRefusal::naming(word.text, Reason::NotAByte));
    }
    if is_placeholder {
        return Err(BytesRefusal::naming(word.text, Reason::MaybeName));
    }
    Ok(())
}
