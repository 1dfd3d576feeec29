//! Statements that are known to send nothing: imports, opening and closing a port, and waits.

use super::expression::Parser;
use super::language::LanguageFamily;
use super::sending::SendFunction;
use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::lexer::Token;

/// These take no brackets, and run to the end of the statement.
const KEYWORDS: [&str; 9] = [
    "import", "from", "using", "use", "require", "package", "binmode", "open", "close",
];
const BASIC_KEYWORDS: [&str; 5] = ["open", "close", "pause", "sleep", "end"];
const FUNCTIONS: [&str; 21] = [
    "begin",
    "pinmode",
    "open",
    "fopen",
    "close",
    "fclose",
    "flush",
    "fflush",
    "tcdrain",
    "endtransmission",
    "delay",
    "delaymicroseconds",
    "delay_ms",
    "_delay_ms",
    "lcd_delay_ms",
    "sleep",
    "usleep",
    "serial",
    "serialport",
    "softwareserial",
    "serial_for_url",
];

pub(super) fn is_silent(name: &Token) -> bool {
    name.is_any(&FUNCTIONS)
}

/// Skips a statement that starts with one of the keywords above.
pub(super) fn keyword_statement(parser: &mut Parser) -> Result<bool, BytesRefusal> {
    let is_basic = parser.language.family == LanguageFamily::Basic;
    let [keyword, rest @ ..] = parser.cursor.rest else {
        return Ok(false);
    };
    let is_keyword = match rest.first() {
        Some(next) if next.is_any(&["=", ".", "[", ":"]) => false,
        _ if is_basic => keyword.is_any(&BASIC_KEYWORDS),
        _ => KEYWORDS.contains(&keyword.text) || keyword.text == "sleep",
    };
    if !is_keyword {
        return Ok(false);
    }
    let ends = |token: &&Token| token.starts_line() || token.is(";") || (is_basic && token.is(":"));
    let skipped = parser
        .cursor
        .skip(1 + rest.iter().take_while(|token| !ends(token)).count());
    if keyword.is("end") {
        parser.ledger.change_function();
    }
    leave_out(parser, skipped).map(|()| true)
}

/// Skips a call such as `Serial.begin(19200)` or `new SerialPort("COM1")`, or `SoftwareSerial lcd(2, 3)`.
pub(super) fn silent_call(parser: &mut Parser) -> Result<bool, BytesRefusal> {
    let start = parser.cursor.rest;
    parser.cursor.eat(&["new"]);
    let path = parser.cursor.path();
    if path.last().is_some_and(|class| class.is("softwareserial")) && !parser.cursor.sees(&["("]) {
        parser.cursor.skip(1);
    }
    // Ruby's `SerialPort.new(…)`.
    let name = path.iter().rfind(|part| !part.is("new"));
    let has_brackets = parser.cursor.sees(&["("]);
    let is_bare_method = path.len() > 1 && parser.cursor.is_at_line_end();
    if !name.is_some_and(is_silent) || !(has_brackets || is_bare_method) {
        parser.cursor.rest = start;
        return Ok(false);
    }
    if has_brackets {
        let arguments = parser.cursor.skip_brackets()?;
        leave_out(parser, arguments)?;
    }
    Ok(true)
}

/// Checks that skipped tokens contain no call that sends.
pub(super) fn leave_out(parser: &mut Parser, tokens: &[Token]) -> Result<(), BytesRefusal> {
    if let Some(refusal) = tokens.iter().find_map(Token::unfinished) {
        return Err(refusal);
    }
    let sends = |pair: &&[Token]| SendFunction::named(pair[0].text).is_some() && pair[1].is("(");
    if let Some(call) = tokens.windows(2).find(sends) {
        return Err(BytesRefusal::naming(call[0].text, Reason::NeedsRunning));
    }
    parser.ledger.mark_used(tokens);
    Ok(())
}
