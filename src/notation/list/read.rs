//! Reads a list, once it is sure that every number in it is a byte.

use super::brackets::{are_within_commands, may_be_values};
use super::items::{ListItem, ListNumbers, Surrounding, items, label, without_declarations};
use super::radix::{Bare, is_bare_hex};
use crate::notation::Reading;
use crate::notation::declaration::is_named_as_length;
use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::lexer::Token;
use crate::notation::number::{is_digits, value};

pub fn read(tokens: &[Token]) -> Result<Reading, BytesRefusal> {
    let (labelled, tokens) = label(tokens);
    let (data, names) = without_declarations(tokens);
    if names.len() > 1
        && let Some(length) = names.iter().find(|name| is_named_as_length(name))
    {
        return Err(BytesRefusal::naming(length, Reason::MaybeUnsent));
    }
    let items = items(&data)?;
    let numbers: Vec<_> = items
        .iter()
        .filter_map(|item| match item {
            ListItem::Number(word, surrounding) => Some((*word, *surrounding)),
            ListItem::Text(_) => None,
        })
        .collect();
    let unlike = |word| Err(BytesRefusal::naming(word, Reason::UnlikeTheRest));
    let odd_bracket = first_unlike(&numbers, is_in_brackets);
    if let Some(word) = odd_bracket
        && !may_be_values(&numbers)
    {
        return unlike(word);
    }
    if let Some(word) = odd_one_out(&numbers) {
        return unlike(word);
    }
    let bare = Bare::settle(&numbers, labelled)?;
    if bare == Bare::Decimal && labelled.is_none() {
        refuse_run_on_digits(&items)?;
    }

    let mut bytes = Vec::new();
    let mut bracketed = Vec::new();
    for item in items {
        match item {
            ListItem::Text(text) => bytes.extend(text),
            ListItem::Number(word, surrounding) => {
                let start = bytes.len();
                bare.read(word, &mut bytes)?;
                if odd_bracket.is_some() && surrounding == Surrounding::Brackets {
                    bracketed.extend(start..bytes.len());
                }
            }
        }
    }
    match odd_bracket {
        Some(word) if !are_within_commands(&bytes, &bracketed) => unlike(word),
        _ => Ok(Reading::new(bytes, bare.kind())),
    }
}

/// The first word whose `test` result differs from the first word's. Words for which `test` returns `None` are ignored.
fn first_unlike<'a>(
    numbers: &ListNumbers<'a>,
    test: fn(&str, Surrounding) -> Option<bool>,
) -> Option<&'a str> {
    let mut compared = numbers
        .iter()
        .filter_map(|&(word, surrounding)| Some((word, test(word, surrounding)?)));
    let (_, first) = compared.next()?;
    let (word, _) = compared.find(|(_, next)| *next != first)?;
    Some(word)
}

fn is_in_brackets(_: &str, surrounding: Surrounding) -> Option<bool> {
    match surrounding {
        Surrounding::Code => None,
        Surrounding::Brackets | Surrounding::Angles => Some(true),
        Surrounding::Alone | Surrounding::Joined => Some(false),
    }
}

fn odd_one_out<'a>(numbers: &ListNumbers<'a>) -> Option<&'a str> {
    // In `12:30:45 FE 58`, the first three are the time.
    let joined = |_: &str, surrounding| Some(surrounding == Surrounding::Joined);
    // In `254 88 #2`, the last is a comment.
    let after_hash = |word: &str, _| (!word.starts_with('$')).then(|| word.starts_with('#'));
    // In `[0xFE, cc]`, the second is a name.
    let prefixed = |word: &str, surrounding| match surrounding {
        Surrounding::Brackets | Surrounding::Code if word.starts_with("0x") => Some(true),
        Surrounding::Brackets if is_bare_hex(word) => Some(false),
        _ => None,
    };
    first_unlike(numbers, joined)
        .or(first_unlike(numbers, after_hash))
        .or(first_unlike(numbers, prefixed))
}

/// `xxd -p` writes one word of hex on each line, and may happen to need no letter: `000102` is then not 102.
fn refuse_run_on_digits(items: &[ListItem]) -> Result<(), BytesRefusal> {
    let max_digits = match items {
        [ListItem::Number(word, _)] if value(word, 10) > Some(255) => 3,
        // For compatibility, `0102` is read as 102.
        [_] => 4,
        // Among other numbers, one may be padded like them.
        _ => 8,
    };
    for item in items {
        if let ListItem::Number(word, Surrounding::Alone) = item
            && word.len() > max_digits
            && word.len().is_multiple_of(2)
            && is_digits(word, 10)
        {
            return Err(BytesRefusal::naming(word, Reason::HexWithNoLetter));
        }
    }
    Ok(())
}
