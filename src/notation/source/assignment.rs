//! Statements that give a name a value: declarations, assignments and `#define`.

use super::cursor::Cursor;
use super::expression::Parser;
use super::language::LanguageFamily;
use super::ledger::Origin;
use super::setup::{leave_out, silent_call};
use super::value::Constant;
use crate::notation::declaration::{Head, is_byte_type, is_type};
use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::lexer::Token;
use crate::notation::text::touch;

/// Parses the declaration that has this head.
pub(super) fn declaration<'a>(
    parser: &mut Parser<'_, 'a>,
    head: &Head<'_, 'a>,
) -> Result<(), BytesRefusal> {
    let name = head.name.text;
    parser.cursor.skip(head.tokens.len() + 1);
    for size in head.sizes() {
        parser.ledger.mark_used(size);
    }
    if silent_call(parser)? {
        parser.ledger.forget(name);
        return Ok(());
    }
    // These values are not bytes, however they are written.
    if let Some(other) = head
        .tokens
        .iter()
        .find(|token| token.is_any(&["float", "double"]))
    {
        return Err(BytesRefusal::naming(other.text, Reason::Unexpected));
    }
    let place = parser.cursor.place();
    let value = values(parser)?;
    if is_element(parser, head, &value) {
        return element(parser, head, value.into_byte(place)?);
    }
    if is_port_setting(head, &value) {
        parser.ledger.forget(name);
        return Ok(());
    }
    declare(parser, head, value, place)
}

/// Gives the name its value, as the declared type would hold it.
fn declare<'a>(
    parser: &mut Parser<'_, 'a>,
    head: &Head<'_, 'a>,
    value: Constant,
    place: &str,
) -> Result<(), BytesRefusal> {
    let name = head.name.text;
    let sizes = head.sizes();
    let is_c_array =
        parser.language.family == LanguageFamily::C && !sizes.is_empty() && !value.is_scalar();
    if is_c_array && !(sizes.len() == 1 && head.tokens.iter().any(is_byte_type) && !head.has("*")) {
        // The elements are data, but their layout in memory is unknown, so no call can send the array.
        parser.ledger.add(name, value, Origin::Declaration);
        parser.ledger.forget(name);
        return Ok(());
    }
    let value = match value {
        _ if is_c_array => buffer(parser, sizes[0], value, place)?,
        Constant::Number(_) if head.has("char") && !head.has("unsigned") => {
            Constant::Character(value.into_byte(place)?)
        }
        Constant::Character(code) if head.tokens.iter().any(is_whole_number_type) => {
            Constant::Number(code.into())
        }
        other => other,
    };
    parser.ledger.add(name, value, Origin::Declaration);
    Ok(())
}

/// Whether this is `command[0] = 254`, and not `command[2] = {254, 88}`, which is an array without a type.
fn is_element(parser: &Parser, head: &Head, value: &Constant) -> bool {
    match (head.tokens, value) {
        ([_, open, close], Constant::Array(_)) if open.is("[") && close.is("]") => false,
        ([_, _, size, _], Constant::Array(bytes))
            if bytes.len() > 1 && number(parser, size) == Some(bytes.len()) =>
        {
            false
        }
        ([_, open, .., close], _) => open.is("[") && close.is("]"),
        _ => false,
    }
}

fn is_whole_number_type(token: &Token) -> bool {
    is_type(token) && !token.is_any(&["char", "const", "constexpr", "static", "auto"])
}

/// One value, or several up to the end of the statement, which make an array.
fn values(parser: &mut Parser) -> Result<Constant, BytesRefusal> {
    let is_at_end = |cursor: &Cursor| {
        cursor.is_at_line_end()
            || cursor
                .peek()
                .is_some_and(|next| next.is_any(&[";", ":", "}"]))
    };
    let mut place = parser.cursor.place();
    let mut value = parser.value()?;
    if is_at_end(&parser.cursor) {
        return Ok(value);
    }
    let mut bytes = Vec::new();
    loop {
        bytes.extend(value.into_bytes(place)?);
        parser.end_element()?;
        if is_at_end(&parser.cursor) {
            return Ok(Constant::Array(bytes));
        }
        place = parser.cursor.place();
        value = parser.value()?;
    }
}

/// `port = "COM3"` or `port.BaudRate = 19200`.
fn is_port_setting(head: &Head, value: &Constant) -> bool {
    match value {
        Constant::Text(text) => {
            let is_numbered =
                |number: &[u8]| !number.is_empty() && number.iter().all(u8::is_ascii_digit);
            let name = head.name.text.to_lowercase();
            let is_port =
                text.starts_with(b"/dev/") || text.strip_prefix(b"COM").is_some_and(is_numbered);
            is_port && (name.contains("port") || name.contains("dev"))
        }
        _ => {
            head.has(".")
                && head
                    .name
                    .is_any(&["baudrate", "timeout", "databits", "commport"])
        }
    }
}

fn buffer(
    parser: &Parser,
    size: &[Token],
    value: Constant,
    place: &str,
) -> Result<Constant, BytesRefusal> {
    let written_size = value.length() + usize::from(matches!(value, Constant::Text(_)));
    let size = match size {
        [] => Some(written_size),
        [size] => number(parser, size),
        _ => None,
    };
    let bytes = value.into_bytes(place)?;
    Ok(match size {
        Some(size) => Constant::Buffer { bytes, size },
        None => Constant::Array(bytes),
    })
}

fn number(parser: &Parser, token: &Token) -> Option<usize> {
    match parser.ledger.peek(token.text) {
        Some(Constant::Number(number)) => Some(*number as usize),
        _ => Some(parser.language.number(token).ok()?? as usize),
    }
}

/// The elements must be filled in their order.
fn element<'a>(
    parser: &mut Parser<'_, 'a>,
    head: &Head<'_, 'a>,
    byte: u8,
) -> Result<(), BytesRefusal> {
    let name = head.name.text;
    let index = match head.tokens {
        [_, _, index, _] => number(parser, index),
        _ => None,
    };
    match (parser.ledger.peek_mut(name), index) {
        (None, Some(0)) => {
            parser
                .ledger
                .add(name, Constant::Array(vec![byte]), Origin::Declaration)
        }
        (Some(Constant::Array(bytes)), Some(index)) if index == bytes.len() => bytes.push(byte),
        _ => return Err(BytesRefusal::naming(name, Reason::NeedsRunning)),
    }
    Ok(())
}

pub(super) enum Definition {
    /// It has a value, or is only a name.
    Read,
    /// Most such defines are not data, so the error matters only if the code holds nothing else.
    Unreadable(BytesRefusal),
}

/// Parses a `#define`.
pub(super) fn define(parser: &mut Parser) -> Result<Definition, BytesRefusal> {
    let length = 1 + parser.cursor.rest[1..]
        .iter()
        .take_while(|token| !token.starts_line())
        .count();
    let line = parser.cursor.skip(length);
    let [_, name, body @ ..] = line else {
        return Ok(Definition::Read);
    };
    let Some(first) = body.first() else {
        return Ok(Definition::Read);
    };
    let after = std::mem::replace(&mut parser.cursor.rest, body);
    let value = match values(parser) {
        _ if first.is("(") && touch(name.text, first.text) => {
            Err(BytesRefusal::naming(name.text, Reason::NeedsRunning))
        }
        Ok(_) if parser.cursor.peek().is_some() => Err(parser.cursor.unexpected()),
        other => other,
    };
    parser.cursor.rest = after;
    match value {
        Ok(value) => {
            parser.ledger.add(name.text, value, Origin::Define);
            Ok(Definition::Read)
        }
        Err(refusal) => {
            parser.ledger.forget(name.text);
            leave_out(parser, body).map(|()| Definition::Unreadable(refusal))
        }
    }
}
