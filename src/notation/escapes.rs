//! The bytes of quoted text. What a backslash means depends on the language.

use super::error::{BytesRefusal, Reason};
use super::lexer::closing_quotes;
use super::text::split_while;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Escapes {
    /// `\x` takes two digits and octal three, as in Python.
    Common,
    /// `\x` takes every hex digit that follows.
    C,
    /// As `Common`, with `\e` and `\x{FE}`: Perl, PHP, Ruby and printf.
    Scripting,
    /// Octal is `\0` and three more digits.
    Echo,
}

/// The parts of a quoted token.
pub(super) struct Quoted<'a> {
    pub prefix: &'a str,
    pub is_single: bool,
    pub inside: &'a str,
}

impl<'a> Quoted<'a> {
    pub fn of(token: &'a str) -> Self {
        let (prefix, quoted) = split_while(token, |next| closing_quotes(next).is_none());
        let mut inside = quoted.chars();
        let is_single = matches!(inside.next(), Some('\'' | '‘' | '’'));
        inside.next_back();
        Self {
            prefix,
            is_single,
            inside: inside.as_str(),
        }
    }

    pub fn bytes(&self, escapes: Escapes) -> Result<Vec<u8>, BytesRefusal> {
        match self.prefix {
            "b" | "B" => unescape(self.inside, Escapes::Common),
            "r" | "rb" | "br" => ascii(self.inside),
            "" | "u" | "u8" => unescape(self.inside, escapes),
            "f" if !self.inside.contains(['{', '}']) => unescape(self.inside, escapes),
            _ => Err(BytesRefusal::naming(self.prefix, Reason::NeedsRunning)),
        }
    }
}

/// The bytes of text with no escapes. It must be ASCII, because the display's codes are not Unicode.
pub(super) fn ascii(text: &str) -> Result<Vec<u8>, BytesRefusal> {
    match text.matches(|character: char| !character.is_ascii()).next() {
        Some(character) => Err(BytesRefusal::naming(character, Reason::NotAscii)),
        None => Ok(text.as_bytes().to_vec()),
    }
}

pub(super) fn unescape(text: &str, escapes: Escapes) -> Result<Vec<u8>, BytesRefusal> {
    let mut bytes = Vec::new();
    let mut rest = text;
    loop {
        let (plain, escape) = split_while(rest, |next| next != '\\');
        bytes.extend(ascii(plain)?);
        let Some(code) = escape.strip_prefix('\\') else {
            return Ok(bytes);
        };
        let (byte, after) =
            one_escape(code, escapes).map_err(|reason| BytesRefusal::at(escape, reason))?;
        bytes.push(byte);
        rest = after;
    }
}

/// The byte of the escape whose backslash stood before `code`, and the text after it.
fn one_escape(code: &str, escapes: Escapes) -> Result<(u8, &str), Reason> {
    let is_scripting = matches!(escapes, Escapes::Scripting | Escapes::Echo);
    let byte = match code.as_bytes() {
        [b'x', b'{', ..] if escapes == Escapes::Scripting => {
            let (byte, after) = number(&code[2..], 16, 2)?;
            return Ok((byte, after.strip_prefix('}').ok_or(Reason::BadEscape)?));
        }
        [b'x', ..] => {
            let (byte, after) = number(&code[1..], 16, 2)?;
            if escapes == Escapes::C && after.starts_with(|next: char| next.is_ascii_hexdigit()) {
                return Err(Reason::GreedyEscape);
            }
            return Ok((byte, after));
        }
        [b'0', ..] if escapes == Escapes::Echo => return number(code, 8, 4),
        // Some versions of echo expand these, and others print them unchanged.
        [b'1'..=b'7' | b'"' | b'\'' | b'?', ..] if escapes == Escapes::Echo => {
            return Err(Reason::UnsureEscape);
        }
        [b'0'..=b'7', ..] => return number(code, 8, 3),
        [b'a', ..] => 0x07,
        [b'b', ..] => 0x08,
        [b't', ..] => b'\t',
        [b'n', ..] => b'\n',
        [b'v', ..] => 0x0B,
        [b'f', ..] => 0x0C,
        [b'r', ..] => b'\r',
        [b'e', ..] if is_scripting => 0x1B,
        [mark @ (b'\\' | b'"' | b'\'' | b'?'), ..] => *mark,
        _ => return Err(Reason::BadEscape),
    };
    Ok((byte, &code[1..]))
}

fn number(text: &str, radix: u32, max_digits: usize) -> Result<(u8, &str), Reason> {
    let digits = text
        .chars()
        .take(max_digits)
        .take_while(|digit| digit.is_digit(radix));
    let (digits, after) = text.split_at(digits.count());
    let byte = u8::from_str_radix(digits, radix).map_err(|_| Reason::BadEscape)?;
    Ok((byte, after))
}
