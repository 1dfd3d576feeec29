//! Steps through tokens.

use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::lexer::{Token, TokenClass};

pub(super) struct Cursor<'t, 'a> {
    pub rest: &'t [Token<'a>],
    /// The last token that was consumed. An error at the end of the text is reported there.
    last: &'a str,
}

impl<'t, 'a> Cursor<'t, 'a> {
    pub fn new(tokens: &'t [Token<'a>], text: &'a str) -> Self {
        Self {
            rest: tokens,
            last: text,
        }
    }

    pub fn peek(&self) -> Option<Token<'a>> {
        self.rest.first().copied()
    }

    pub fn place(&self) -> &'a str {
        self.peek().map_or(self.last, |token| token.text)
    }

    /// Whether these tokens come next, ignoring case.
    pub fn sees(&self, texts: &[&str]) -> bool {
        self.rest.len() >= texts.len()
            && self
                .rest
                .iter()
                .zip(texts)
                .all(|(token, text)| token.is(text))
    }

    pub fn skip(&mut self, count: usize) -> &'t [Token<'a>] {
        let (skipped, rest) = self.rest.split_at(count.min(self.rest.len()));
        self.last = skipped.last().map_or(self.last, |token| token.text);
        self.rest = rest;
        skipped
    }

    /// Consumes these tokens if they come next.
    pub fn eat(&mut self, texts: &[&str]) -> bool {
        let is_seen = self.sees(texts);
        if is_seen {
            self.skip(texts.len());
        }
        is_seen
    }

    pub fn expect(&mut self, text: &str) -> Result<(), BytesRefusal> {
        if self.eat(&[text]) {
            Ok(())
        } else {
            Err(self.unexpected())
        }
    }

    pub fn unexpected(&self) -> BytesRefusal {
        let is_operator =
            |token: Token| token.class == TokenClass::Mark && "+-*/%|&^~<>?".contains(token.text);
        match self.peek() {
            Some(token) if is_operator(token) => {
                BytesRefusal::naming(token.text, Reason::NeedsRunning)
            }
            next => next
                .and_then(|token| token.unfinished())
                .unwrap_or_else(|| BytesRefusal::naming(self.place(), Reason::Unexpected)),
        }
    }

    pub fn is_at_line_end(&self) -> bool {
        self.peek().is_none_or(|token| token.starts_line())
    }

    /// Consumes a name such as `port.write` or `$port->write`, and returns its parts.
    pub fn path(&mut self) -> Vec<Token<'a>> {
        let mut parts = self.skip(1).to_vec();
        loop {
            let joint = match self.rest {
                [dot, name, ..] if dot.is(".") && name.is_name() => 1,
                [first, second, name, ..]
                    if name.is_name()
                        && matches!((first.text, second.text), ("-", ">") | (":", ":")) =>
                {
                    2
                }
                _ => return parts,
            };
            self.skip(joint);
            parts.extend(self.skip(1));
        }
    }

    /// Consumes an opening bracket and everything up to its closing bracket.
    pub fn skip_brackets(&mut self) -> Result<&'t [Token<'a>], BytesRefusal> {
        let mut depth = 0_usize;
        let is_last = |token: &Token| {
            if token.closer().is_some() {
                depth += 1;
            } else if token.closes() {
                depth = depth.saturating_sub(1);
            }
            depth == 0
        };
        match self.rest.iter().position(is_last) {
            Some(last) => Ok(self.skip(last + 1)),
            None => Err(BytesRefusal::at(self.place(), Reason::OpenBracket)),
        }
    }
}
