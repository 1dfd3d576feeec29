//! Constant expressions: literals, arrays, casts, names that have a value, and texts joined together.

use super::cursor::Cursor;
use super::functions;
use super::language::{LanguageFamily, SourceLanguage};
use super::ledger::Ledger;
use super::value::{Argument, Constant};
use crate::notation::declaration::is_type;
use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::lexer::{LinePlace, Token, TokenClass, starts_with_three_quotes};

const MAX_DEPTH: usize = 32;

pub(super) struct Parser<'t, 'a> {
    pub cursor: Cursor<'t, 'a>,
    pub language: SourceLanguage,
    pub ledger: Ledger<'a>,
    depth: usize,
}

impl<'t, 'a> Parser<'t, 'a> {
    pub fn new(cursor: Cursor<'t, 'a>, language: SourceLanguage, ledger: Ledger<'a>) -> Self {
        Self {
            cursor,
            language,
            ledger,
            depth: 0,
        }
    }

    pub fn value(&mut self) -> Result<Constant, BytesRefusal> {
        let place = self.cursor.place();
        let mut value = self.operand()?;
        while let Some(joint) = self.joint(&value) {
            let next_place = self.cursor.place();
            let next = self.operand()?;
            // With a number, or between two characters, it is arithmetic.
            let has_number =
                matches!(value, Constant::Number(_)) || matches!(next, Constant::Number(_));
            if has_number || (value.is_scalar() && next.is_scalar()) {
                return Err(BytesRefusal::naming(joint, Reason::NeedsRunning));
            }
            let join = if matches!(value, Constant::Array(_)) {
                Constant::Array
            } else {
                Constant::Text
            };
            let mut bytes = value.into_bytes(place)?;
            bytes.extend(next.into_bytes(next_place)?);
            value = join(bytes);
        }
        Ok(value)
    }

    /// Consumes the operator that joins another text to this value. Adjacent quoted texts need none.
    fn joint(&mut self, value: &Constant) -> Option<&'a str> {
        let next = self.cursor.peek()?;
        let is_basic = self.language.family == LanguageFamily::Basic;
        if next.is_any(&["+", "."]) || (next.is("&") && is_basic) {
            self.cursor.skip(1);
            return Some(next.text);
        }
        let continues = next.place != LinePlace::Margin
            || self.depth > 0
            || self.language.family == LanguageFamily::C;
        (next.class == TokenClass::Quoted && !value.is_scalar() && continues).then_some(next.text)
    }

    fn operand(&mut self) -> Result<Constant, BytesRefusal> {
        if self.depth == MAX_DEPTH {
            return Err(BytesRefusal::at(self.cursor.place(), Reason::TooDeep));
        }
        self.depth += 1;
        let value = self.primary().and_then(|value| self.with_methods(value));
        self.depth -= 1;
        value
    }

    fn with_methods(&mut self, mut value: Constant) -> Result<Constant, BytesRefusal> {
        // `.chr(88)` and `.$name` are Perl's way to join.
        while let [dot, name, rest @ ..] = self.cursor.rest
            && dot.is(".")
            && name.is_name()
            && !name.text.starts_with('$')
            && !(name.is("chr") && rest.first().is_some_and(|next| next.is("(")))
        {
            self.cursor.skip(2);
            let arguments = if self.cursor.sees(&["("]) {
                self.arguments()?
            } else {
                Vec::new()
            };
            value = functions::method(value, name.text, &arguments)?;
        }
        Ok(value)
    }

    fn primary(&mut self) -> Result<Constant, BytesRefusal> {
        self.skip_array_type()?;
        let token = self.cursor.peek().ok_or_else(|| self.cursor.unexpected())?;
        if let Some(cast) = self.cast() {
            return self.cast_to(cast);
        }
        if let Some(closer) = token.closer() {
            return self.array(closer);
        }
        match token.class {
            TokenClass::Quoted if starts_with_three_quotes(self.cursor.rest) => {
                Err(self.cursor.unexpected())
            }
            TokenClass::Quoted => self.language.quoted(&self.cursor.skip(1)[0]),
            TokenClass::Word => self.word(token),
            _ => Err(self.cursor.unexpected()),
        }
    }

    /// Skips what stands before an array's elements: `new byte[]`, `New Byte()`, `[]byte`, `vec!` or `&`.
    fn skip_array_type(&mut self) -> Result<(), BytesRefusal> {
        if self.cursor.sees(&["&", "["]) || self.cursor.sees(&["@", "("]) {
            self.cursor.skip(1);
        } else if self.cursor.sees(&["vec", "!"]) {
            self.cursor.skip(2);
        } else if self.cursor.sees(&["[", "]", "byte", "{"]) {
            self.cursor.skip(3);
        } else if self.cursor.eat(&["new"])
            && self
                .cursor
                .peek()
                .is_some_and(|next| is_type(&next) || next.is("["))
        {
            self.cursor.skip(usize::from(!self.cursor.sees(&["["])));
            let size = self.cursor.skip_brackets()?;
            self.ledger.mark_used(size);
            if !self.cursor.sees(&["{"]) {
                return Err(self.cursor.unexpected());
            }
        }
        Ok(())
    }

    /// Parses a cast such as `(const uint8_t *)`, and returns its type.
    fn cast(&mut self) -> Option<&'t [Token<'a>]> {
        let (open, closer) = match self.cursor.rest {
            [open, ..] if open.is("(") => (1, ")"),
            [name, open, ..] if name.text.ends_with("_cast") && open.is("<") => (2, ">"),
            _ => return None,
        };
        let inside = &self.cursor.rest[open..];
        let length = inside
            .iter()
            .position(|token| !is_type(token) && !token.is_any(&["*", "[", "]"]))?;
        if !inside[length].is(closer) || !is_type(&inside[0]) {
            return None;
        }
        self.cursor.skip(open + length + 1);
        Some(&inside[..length])
    }

    fn cast_to(&mut self, cast: &[Token]) -> Result<Constant, BytesRefusal> {
        let place = self.cursor.place();
        let value = self.operand()?;
        let has = |word| cast.iter().any(|token| token.is(word));
        if has("*") || has("[") {
            return if value.is_scalar() {
                Err(BytesRefusal::naming(place, Reason::NeedsRunning))
            } else {
                Ok(value)
            };
        }
        match value {
            _ if has("string") => Err(BytesRefusal::naming(place, Reason::NeedsRunning)),
            _ if has("char") && !has("unsigned") => {
                Ok(Constant::Character(value.into_byte(place)?))
            }
            _ => Ok(Constant::Number(value.into_byte(place)?.into())),
        }
    }

    fn array(&mut self, closer: &str) -> Result<Constant, BytesRefusal> {
        let open = self.cursor.skip(1)[0].text;
        let mut bytes = Vec::new();
        let mut is_first = true;
        while !self.cursor.eat(&[closer]) {
            if self.cursor.peek().is_none() {
                return Err(BytesRefusal::at(open, Reason::OpenBracket));
            }
            let place = self.cursor.place();
            let element = self.value()?;
            if is_first && closer == ")" && self.cursor.eat(&[")"]) {
                return Ok(element);
            }
            bytes.extend(element.into_bytes(place)?);
            is_first = false;
            self.end_element()?;
        }
        Ok(Constant::Array(bytes))
    }

    /// A comma may be left out, but then a bracket would be an index or a call.
    pub fn end_element(&mut self) -> Result<(), BytesRefusal> {
        let is_bracket = self
            .cursor
            .peek()
            .is_some_and(|next| next.is_any(&["(", "["]) && !next.starts_line());
        if is_bracket {
            return Err(self.cursor.unexpected());
        }
        self.cursor.eat(&[","]);
        Ok(())
    }

    fn word(&mut self, token: Token<'a>) -> Result<Constant, BytesRefusal> {
        if let Some(length) = self.length()? {
            return Ok(Constant::Number(u32::try_from(length).unwrap_or(u32::MAX)));
        }
        let known = match self.ledger.look_up(token.text)? {
            Some(value) => Some(value),
            None => self.language.number(&token)?.map(Constant::Number),
        };
        if let Some(value) = known {
            self.cursor.skip(1);
            return Ok(value);
        }
        let name = self.cursor.path().pop().unwrap_or(token);
        if !self.cursor.sees(&["("]) {
            return Err(BytesRefusal::naming(token.text, Reason::UnknownName));
        }
        functions::call(name.text, &self.arguments()?)
    }

    /// Parses `sizeof(name)`, `len(name)`, `name.Length` or similar, with an optional `- 1` after it.
    fn length(&mut self) -> Result<Option<usize>, BytesRefusal> {
        let (measure, name, tokens) = match self.cursor.rest {
            [measure, open, name, close, ..]
                if measure.is_any(&["sizeof", "len", "strlen"])
                    && open.is("(")
                    && close.is(")") =>
            {
                (measure, name, 4)
            }
            [measure, name, ..] if measure.is("sizeof") => (measure, name, 2),
            [name, dot, measure, ..] if dot.is(".") && measure.is("length") => (measure, name, 3),
            _ => return Ok(None),
        };
        let length = match self.ledger.peek(name.text) {
            Some(Constant::Buffer { bytes, size }) if measure.is("strlen") => {
                (bytes.len() < *size).then_some(bytes.len())
            }
            Some(Constant::Buffer { size, .. }) => Some(*size),
            // The size of a pointer is not that of its text.
            Some(Constant::Text(bytes) | Constant::Array(bytes)) if !measure.is("sizeof") => {
                Some(bytes.len())
            }
            _ => None,
        };
        let length =
            length.ok_or_else(|| BytesRefusal::naming(measure.text, Reason::NeedsRunning))?;
        if measure.is("strlen")
            && self.language.family == LanguageFamily::C
            && self.ledger.holds_zero(name.text)?
        {
            return Err(BytesRefusal::at(measure.text, Reason::StopsAtZero));
        }
        self.cursor.skip(tokens);
        Ok(Some(
            length.saturating_sub(usize::from(self.cursor.eat(&["-", "1"]))),
        ))
    }

    /// The arguments in the brackets that come next.
    pub fn arguments(&mut self) -> Result<Vec<Argument<'a>>, BytesRefusal> {
        let open = self.cursor.place();
        self.cursor.expect("(")?;
        let mut arguments = Vec::new();
        while !self.cursor.eat(&[")"]) {
            if self.cursor.peek().is_none() {
                return Err(BytesRefusal::at(open, Reason::OpenBracket));
            }
            if !arguments.is_empty() {
                self.cursor.expect(",")?;
            }
            arguments.push(self.argument()?);
        }
        Ok(arguments)
    }

    pub fn argument(&mut self) -> Result<Argument<'a>, BytesRefusal> {
        let place = self.cursor.place();
        if let [name, rest @ ..] = self.cursor.rest
            && rest.first().is_none_or(|next| next.is_any(&[",", ")"]))
            && self.is_unknown(name)
        {
            self.cursor.skip(1);
            return Ok(Argument { value: None, place });
        }
        Ok(Argument {
            value: Some(self.value()?),
            place,
        })
    }

    pub fn is_unknown(&self, token: &Token) -> bool {
        token.is_name()
            && self.ledger.peek(token.text).is_none()
            && matches!(self.language.number(token), Ok(None))
    }
}
