//! Statements that send: calls with or without brackets, and BASIC's `PRINT #` and `SEROUT`.

use super::expression::Parser;
use super::language::LanguageFamily;
use super::sending::{SendFunction, SendingCall, Sent};
use super::value::{Argument, Constant};
use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::lexer::{Token, TokenClass};

/// Parses a statement that sends. Returns whether one came next.
pub(super) fn sending_statement(parser: &mut Parser) -> Result<bool, BytesRefusal> {
    let start = parser.cursor.rest;
    let path = parser.cursor.path();
    let Some((name, receivers)) = path.split_last() else {
        return Ok(false);
    };
    let is_basic = parser.language.family == LanguageFamily::Basic && receivers.is_empty();
    let (bytes, file) = if is_basic && name.is_any(&["print", "lprint"]) {
        basic_print(parser)?
    } else if is_basic && name.is_any(&["serout", "hserout", "sertxd"]) {
        serout(parser, name)?
    } else if !receivers.is_empty() && name.text == "Output" && parser.cursor.eat(&["="]) {
        (text(parser)?, None)
    } else if let Some(sender) = SendFunction::named(name.text)
        && is_call(parser)
    {
        let (handle, arguments) = arguments(parser, sender)?;
        let call = SendingCall {
            name: name.text,
            receiver: receivers.last().map(|receiver| receiver.text),
            arguments: &arguments,
            family: parser.language.family,
        };
        let (bytes, file) = call.sent(sender)?;
        refuse_unsure_line_end(parser, &call, sender)?;
        (bytes, file.or(handle))
    } else {
        parser.cursor.rest = start;
        return Ok(false);
    };
    let receiver = receivers
        .iter()
        .map(|part| part.text)
        .collect::<Vec<_>>()
        .join(".");
    let port = file.unwrap_or(if receiver.is_empty() {
        "standard output"
    } else {
        &receiver
    });
    parser.ledger.send(port, bytes, path[0].text)?;
    Ok(true)
}

/// Ruby leaves out the brackets, even before an array. But `write = …` and `send[] = …` declare names.
fn is_call(parser: &Parser) -> bool {
    match parser.cursor.rest {
        [open, ..] if open.is("(") => true,
        [open, first, after, ..] if open.is("[") => first.starts_with_digit() && after.is(","),
        [next, ..] => next.class != TokenClass::Mark && !next.starts_line(),
        [] => false,
    }
}

/// With no brackets, Perl's file handle may come first, and no comma follows it.
fn arguments<'a>(
    parser: &mut Parser<'_, 'a>,
    sender: SendFunction,
) -> Result<(Option<&'a str>, Vec<Argument<'a>>), BytesRefusal> {
    if parser.cursor.sees(&["("]) {
        return Ok((None, parser.arguments()?));
    }
    let handle = match parser.cursor.rest {
        [handle, next, ..]
            if matches!(sender, SendFunction::Print | SendFunction::Printf)
                && parser.is_unknown(handle)
                && next.class != TokenClass::Mark =>
        {
            Some(parser.cursor.skip(1)[0].text)
        }
        _ => None,
    };
    let mut arguments = vec![parser.argument()?];
    while parser.cursor.eat(&[","]) {
        arguments.push(parser.argument()?);
    }
    Ok((handle, arguments))
}

/// A lone `print "…"` adds a line end in Python 2 and none in Ruby. A semicolon shows Perl or PHP.
fn refuse_unsure_line_end(
    parser: &Parser,
    call: &SendingCall,
    sender: SendFunction,
) -> Result<(), BytesRefusal> {
    if sender == SendFunction::Print && call.receiver.is_none() && !parser.cursor.sees(&[";"]) {
        return Err(BytesRefusal::naming(call.name, Reason::NeedsRunning));
    }
    Ok(())
}

/// Refuses a number, because BASIC prints it with spaces around its digits, and dialects differ in how many.
fn text(parser: &mut Parser) -> Result<Vec<u8>, BytesRefusal> {
    let place = parser.cursor.place();
    match parser.value()? {
        Constant::Number(_) => Err(BytesRefusal::naming(place, Reason::NeedsRunning)),
        text => text.into_bytes(place),
    }
}

/// The manuals write commands this way, and mean no line end after them.
fn basic_print<'a>(parser: &mut Parser<'_, 'a>) -> Result<Sent<'a>, BytesRefusal> {
    let file = parser
        .cursor
        .peek()
        .map(|file| file.text)
        .filter(|file| file.starts_with('#'));
    if file.is_some() {
        parser.cursor.skip(1);
        parser.cursor.expect(",")?;
    }
    let mut bytes = text(parser)?;
    loop {
        parser.cursor.eat(&[";"]);
        if parser.cursor.is_at_line_end() || parser.cursor.sees(&[":"]) {
            return Ok((bytes, file));
        }
        bytes.extend(text(parser)?);
    }
}

/// `SEROUT pin, mode, [bytes]`. PICAXE has round brackets.
fn serout<'a>(parser: &mut Parser<'_, 'a>, name: &Token) -> Result<Sent<'a>, BytesRefusal> {
    let is_setting = |token: &&Token| {
        !token.starts_line()
            && (token.class == TokenClass::Word || token.is_any(&[",", ".", "\\", "+"]))
    };
    let settings = parser
        .cursor
        .skip(parser.cursor.rest.iter().take_while(is_setting).count());
    parser.ledger.mark_used(settings);
    let has_list = parser
        .cursor
        .peek()
        .is_some_and(|open| open.is_any(&["[", "("]));
    if !has_list || settings.last().is_some_and(|last| !last.is(",")) {
        return Err(BytesRefusal::naming(name.text, Reason::NeedsRunning));
    }
    let place = parser.cursor.place();
    let pin = settings
        .split(|token| token.is(","))
        .next()
        .and_then(<[Token]>::last);
    Ok((parser.value()?.into_bytes(place)?, pin.map(|pin| pin.text)))
}
