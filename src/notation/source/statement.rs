//! Parses the statements in order. Each must have a known form.

use super::assignment::Definition;
use super::cursor::Cursor;
use super::expression::Parser;
use super::language::{LanguageFamily, SourceLanguage};
use super::ledger::{Ledger, Origin};
use super::value::Constant;
use super::{assignment, calls, setup};
use crate::notation::declaration::{Head, is_type};
use crate::notation::error::{BytesRefusal, Channel, Reason};
use crate::notation::lexer::{self, LinePlace, Syntax, Token, TokenClass};
use crate::notation::number::{is_digits, looks_binary, value};
use crate::notation::text::max_expanded_bytes;

const CONTROL: [&str; 17] = [
    "for", "foreach", "while", "do", "loop", "until", "repeat", "if", "else", "elif", "unless",
    "switch", "case", "goto", "gosub", "try", "next",
];

pub fn read<'a>(text: &'a str, tokens: Vec<Token<'a>>) -> Result<Vec<u8>, BytesRefusal> {
    let family = LanguageFamily::of(&tokens);
    let tokens = if family == LanguageFamily::Basic {
        lexer::tokens(text, Syntax::Basic)
    } else {
        tokens
    };
    let mut reader = StatementReader {
        parser: Parser::new(
            Cursor::new(&tokens, text),
            SourceLanguage::new(family, &tokens),
            Ledger::new(max_expanded_bytes(text)),
        ),
        has_setup: false,
        is_in_def: false,
        endless_loop: None,
        address: Channel::default(),
        unread_define: None,
    };
    while let Some(token) = reader.parser.cursor.peek() {
        reader.statement(token)?;
    }
    let ledger = reader.parser.ledger;
    match (ledger.first_loose(), reader.unread_define) {
        // The text could also be prose that starts with "open" or "use".
        (Some(loose), _) if reader.has_setup => {
            Err(BytesRefusal::naming(loose, Reason::MaybeUnsent))
        }
        (_, Some(refusal)) if ledger.has_only_defines() => Err(refusal),
        _ => ledger.into_bytes(),
    }
}

struct StatementReader<'t, 'a> {
    parser: Parser<'t, 'a>,
    /// Whether a statement that sends nothing was left out.
    has_setup: bool,
    /// Inside a Python function, which ends at the next unindented line.
    is_in_def: bool,
    /// The name of Arduino's `loop`, while inside it.
    endless_loop: Option<&'a str>,
    /// The I2C address.
    address: Channel,
    unread_define: Option<BytesRefusal>,
}

impl<'a> StatementReader<'_, 'a> {
    fn statement(&mut self, token: Token<'a>) -> Result<(), BytesRefusal> {
        if self.is_in_def && token.place == LinePlace::Margin {
            self.is_in_def = false;
            self.parser.ledger.change_function();
        }
        if self.punctuation(token) {
            return Ok(());
        }
        if token.class == TokenClass::Define {
            if let Definition::Unreadable(refusal) = assignment::define(&mut self.parser)? {
                self.unread_define.get_or_insert(refusal);
            }
            return Ok(());
        }
        let is_assigned = self
            .parser
            .cursor
            .rest
            .get(1)
            .is_some_and(|next| next.is_any(&["=", "["]));
        if token.class == TokenClass::Condition || (token.is_any(&CONTROL) && !is_assigned) {
            return Err(BytesRefusal::naming(token.text, Reason::NeedsRunning));
        }
        if token.is_name() && self.block_head()? {
            self.has_setup = true;
            return Ok(());
        }
        if token.is_name() && self.named_statement()? {
            return self.expect_end();
        }
        self.loose_values()
    }

    /// Skips a separator between statements, or a line number.
    fn punctuation(&mut self, token: Token) -> bool {
        let cursor = &mut self.parser.cursor;
        let is_basic = self.parser.language.family == LanguageFamily::Basic;
        let is_line_number = is_basic
            && token.starts_line()
            && is_digits(token.text, 10)
            && cursor.rest.get(1).is_none_or(|next| {
                next.starts_line() || (next.is_name() && !next.is_any(&["chr", "chr$"]))
            });
        // Perl's arrays are named like any other.
        if token.is_any(&[";", "@"]) || is_line_number || (is_basic && token.is(":")) {
            cursor.skip(1);
            return true;
        }
        if cursor.eat(&["}"]) {
            self.endless_loop = None;
            self.parser.ledger.change_function();
            return true;
        }
        cursor.eat(&["<", "?", "php"]) || cursor.eat(&["?", ">"])
    }

    /// Parses the head of a function, or Python's `with`. Their bodies run once, from top to bottom.
    fn block_head(&mut self) -> Result<bool, BytesRefusal> {
        let parser = &mut self.parser;
        if parser.cursor.eat(&["with"]) {
            if !setup::silent_call(parser)? || !parser.cursor.eat(&["as"]) {
                return Err(parser.cursor.unexpected());
            }
            parser.cursor.skip(1);
            return parser.cursor.expect(":").map(|()| true);
        }
        let words = parser.cursor.rest.iter().take(8).enumerate();
        let length = words
            .take_while(|(index, word)| word.is_name() && (*index == 0 || !word.starts_line()))
            .count();
        let ([.., kind, name], [open, ..]) = parser.cursor.rest.split_at(length) else {
            return Ok(false);
        };
        let is_function =
            kind.is_any(&["void", "def", "sub", "function", "fn", "func"]) || name.is("main");
        if !is_function || !open.is("(") {
            return Ok(false);
        }
        parser.cursor.skip(length);
        for parameter in parser.cursor.skip_brackets()? {
            parser.ledger.forget(parameter.text);
        }
        self.is_in_def = kind.is("def") && parser.cursor.eat(&[":"]);
        self.endless_loop = name.is("loop").then_some(name.text);
        parser.cursor.eat(&["{"]);
        parser.ledger.change_function();
        Ok(true)
    }

    fn named_statement(&mut self) -> Result<bool, BytesRefusal> {
        let parser = &mut self.parser;
        if calls::sending_statement(parser)? {
            return match self.endless_loop {
                Some(name) => Err(BytesRefusal::naming(name, Reason::NeedsRunning)),
                None => Ok(true),
            };
        }
        if setup::keyword_statement(parser)? || setup::silent_call(parser)? || self.bookkeeping()? {
            self.has_setup = true;
            return Ok(true);
        }
        let parser = &mut self.parser;
        if let [name, con, ..] = parser.cursor.rest
            && con.is_any(&["con", "pin"])
            && parser.language.family == LanguageFamily::Basic
            && !name.is("dim")
        {
            parser.cursor.skip(2);
            let value = parser.value()?;
            parser.ledger.add(name.text, value, Origin::Define);
            return Ok(true);
        }
        match Head::at_start_of(parser.cursor.rest) {
            Some(head) => assignment::declaration(parser, &head).map(|()| true),
            None => Ok(false),
        }
    }

    /// Parses the choice of an I2C address, a plain `return`, or a declaration that has no value.
    fn bookkeeping(&mut self) -> Result<bool, BytesRefusal> {
        let Parser { cursor, ledger, .. } = &mut self.parser;
        if let [_, dot, name, open, address, close, ..] = cursor.rest
            && dot.is(".")
            && name.is("beginTransmission")
            && open.is("(")
            && close.is(")")
        {
            self.address.keep_to(address.text, address.text)?;
            ledger.mark_used(cursor.skip(6));
            return Ok(true);
        }
        if cursor.eat(&["return"]) {
            cursor.eat(&["0"]);
            ledger.change_function();
            return Ok(true);
        }
        let is_part =
            |token: &&Token| token.class == TokenClass::Word || token.is_any(&["*", "[", "]"]);
        let length = cursor.rest.iter().take(12).take_while(is_part).count();
        let is_declaration = match cursor.rest.split_at(length) {
            ([first, rest @ ..], [end, ..]) => {
                is_type(first)
                    && end.is(";")
                    && !rest.iter().any(Token::starts_line)
                    && rest.iter().any(Token::is_name)
            }
            _ => false,
        };
        if is_declaration {
            ledger.mark_used(cursor.skip(length));
        }
        Ok(is_declaration)
    }

    fn is_at_end(&self) -> bool {
        let cursor = &self.parser.cursor;
        let is_basic_colon =
            self.parser.language.family == LanguageFamily::Basic && cursor.sees(&[":"]);
        cursor.is_at_line_end() || cursor.sees(&[";"]) || cursor.sees(&["}"]) || is_basic_colon
    }

    fn expect_end(&self) -> Result<(), BytesRefusal> {
        if self.is_at_end() {
            Ok(())
        } else {
            Err(self.parser.cursor.unexpected())
        }
    }

    /// Values that stand alone, up to the end of the statement.
    fn loose_values(&mut self) -> Result<(), BytesRefusal> {
        loop {
            let place = self.parser.cursor.place();
            // As in a list, a number that stands alone is decimal even with a zero in front.
            let value = match value(place, 10) {
                Some(number) if place.starts_with('0') && !looks_binary(place) => {
                    self.parser.cursor.skip(1);
                    Constant::Number(number)
                }
                _ => self.parser.value()?,
            };
            self.parser.ledger.add(place, value, Origin::Loose);
            self.parser.end_element()?;
            if self.is_at_end() {
                return Ok(());
            }
        }
    }
}
