//! The family that a piece of code belongs to, as far as that changes what its literals mean.

use super::value::Constant;
use crate::notation::declaration::is_type;
use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::escapes::{Escapes, Quoted, ascii};
use crate::notation::lexer::{Token, TokenClass};
use crate::notation::number::{
    Radix, binary_digits, is_digits, looks_binary, marked, unsure_radix, value,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LanguageFamily {
    /// With C++, C# and Java.
    C,
    Basic,
    /// Perl, PHP and Ruby, whose two kinds of quotes differ.
    Scripting,
    /// Python, or too little to tell.
    Other,
}

impl LanguageFamily {
    pub fn of(tokens: &[Token]) -> Self {
        let has = |test: fn(&Token, &Token) -> bool| {
            tokens.windows(2).any(|pair| test(&pair[0], &pair[1]))
        };
        let has_chr = tokens.iter().any(|token| token.is_any(&["chr", "chr$"]));
        let is_basic_remark =
            |token: &Token| token.class == TokenClass::OpenQuote && token.text.starts_with("' ");
        let is_joined_as_in_basic = has_chr
            && tokens
                .iter()
                .any(|token| token.is("&") || is_basic_remark(token));
        if is_joined_as_in_basic || (0..tokens.len()).any(|index| shows_basic(tokens, index)) {
            Self::Basic
        } else if has(shows_scripting) {
            Self::Scripting
        } else if !has_chr && has(shows_c) {
            Self::C
        } else {
            Self::Other
        }
    }
}

/// BASIC's keywords are valid names in other languages, so each counts only in its proper position.
fn shows_basic(tokens: &[Token], index: usize) -> bool {
    const KEYWORDS: [&str; 6] = ["serout", "hserout", "sertxd", "lprint", "dim", "rem"];
    let [token, next, rest @ ..] = &tokens[index..] else {
        return false;
    };
    let is_first =
        token.starts_line() || tokens[index - 1].starts_with_digit() || tokens[index - 1].is(":");
    let is_declared = next.is("=") || (next.is("[") && !token.is("hserout"));
    let is_constant = next.is("con")
        && rest
            .first()
            .is_some_and(|value| value.class == TokenClass::Word && !value.starts_line());
    (is_first && ((token.is_any(&KEYWORDS) && !is_declared) || token.text == "Sub" || is_constant))
        || (token.is("print") && (next.text.starts_with('#') || next.is("chr$")))
        || (token.is(".") && next.text == "Output")
        || (token.class == TokenClass::Word && token.text.ends_with('$') && next.is("="))
        || (next.class == TokenClass::Word && next.text.starts_with('&'))
}

fn shows_scripting(token: &Token, next: &Token) -> bool {
    let is_variable = token.is_name()
        && token.text.starts_with('$')
        && (marked(token.text).is_none() || next.is("="));
    let has_no_brackets = token.is_any(&["print", "echo", "write", "putc", "require"])
        && next.class != TokenClass::Mark
        && !next.starts_line();
    is_variable || has_no_brackets || (token.is("?") && next.is("php"))
}

fn shows_c(token: &Token, next: &Token) -> bool {
    let is_call_end = token.is(")") && next.is(";");
    let is_arduino = token.text.starts_with("Serial") && next.is(".");
    token.class == TokenClass::Define
        || is_call_end
        || is_arduino
        || (is_type(token) && !token.is("const") && (next.is_name() || next.is_any(&["*", "["])))
}

/// What `012` is.
#[derive(Clone, Copy)]
enum LeadingZero {
    Decimal,
    Octal,
    /// C reads it as octal, but people pad decimal numbers like that too.
    Unsure,
}

#[derive(Clone, Copy)]
pub(super) struct SourceLanguage {
    pub family: LanguageFamily,
    leading_zero: LeadingZero,
}

impl SourceLanguage {
    pub fn new(family: LanguageFamily, tokens: &[Token]) -> Self {
        let is_surely_octal = |token: &Token| {
            token.text.len() == 4
                && token.text.starts_with('0')
                && is_digits(token.text, 8)
                && value(token.text, 10) > Some(255)
        };
        // Octal has no 8 or 9, so `088` shows that the zeros only pad.
        let is_surely_padded = |token: &Token| {
            token.text.starts_with('0') && is_digits(token.text, 10) && !is_digits(token.text, 8)
        };
        let is_basic =
            family == LanguageFamily::Basic || tokens.iter().any(|token| token.is("chr$"));
        let leading_zero = if is_basic {
            LeadingZero::Decimal
        } else if tokens.iter().any(is_surely_octal) {
            LeadingZero::Octal
        } else if tokens.iter().any(is_surely_padded) {
            LeadingZero::Decimal
        } else {
            LeadingZero::Unsure
        };
        Self {
            family,
            leading_zero,
        }
    }

    /// The value of a word, or `None` if it is a name.
    pub fn number(self, token: &Token) -> Result<Option<u32>, BytesRefusal> {
        let word = token.text;
        if !token.starts_with_digit() {
            return Ok(self.number_with_no_digit_first(word));
        }
        let plain = word
            .trim_end_matches("u8")
            .trim_end_matches(['u', 'U', 'l', 'L'])
            .replace('_', "");
        if let Some(number) = marked(&plain).or_else(|| value(binary_digits(&plain)?, 2)) {
            return Ok(Some(number));
        }
        let decimal =
            value(&plain, 10).ok_or_else(|| BytesRefusal::naming(word, Reason::NotAByte))?;
        let may_be_octal = plain.starts_with('0') && is_digits(&plain, 8) && decimal > 7;
        match self.leading_zero {
            _ if looks_binary(&plain) && plain.starts_with('0') => {
                Err(unsure_radix(word, [Radix::Binary, Radix::Octal]))
            }
            LeadingZero::Octal if may_be_octal => Ok(value(&plain, 8)),
            LeadingZero::Unsure if may_be_octal => {
                Err(unsure_radix(word, [Radix::Octal, Radix::Decimal]))
            }
            _ => Ok(Some(decimal)),
        }
    }

    /// `ch`, `$a` and `B1` are more likely names, and `#2` a comment.
    fn number_with_no_digit_first(self, word: &str) -> Option<u32> {
        match (word.as_bytes(), self.family) {
            ([b'$', ..], LanguageFamily::Scripting) => None,
            ([b'$', ..], LanguageFamily::Basic) | ([b'$', _, _] | [b'&' | b'%', ..], _) => {
                marked(word)
            }
            _ if word.len() > 2 => value(binary_digits(word)?, 2),
            _ => None,
        }
    }

    pub fn quoted(self, token: &Token) -> Result<Constant, BytesRefusal> {
        let quoted = Quoted::of(token.text);
        let bytes = match self.family {
            LanguageFamily::Basic if quoted.prefix.is_empty() => {
                ascii(quoted.inside)?;
                quoted.inside.replace("\"\"", "\"").into_bytes()
            }
            LanguageFamily::Scripting => scripting(&quoted)?,
            LanguageFamily::C => quoted.bytes(Escapes::C)?,
            LanguageFamily::Basic | LanguageFamily::Other => quoted.bytes(Escapes::Common)?,
        };
        Ok(match bytes[..] {
            _ if quoted.prefix.contains(['b', 'B']) => Constant::Array(bytes),
            [byte] if quoted.is_single && self.family == LanguageFamily::C => {
                Constant::Character(byte)
            }
            _ => Constant::Text(bytes),
        })
    }
}

fn scripting(quoted: &Quoted) -> Result<Vec<u8>, BytesRefusal> {
    let inside = quoted.inside;
    if quoted.is_single {
        // These languages expand no escapes in single quotes, though the author surely meant one.
        return match inside.find('\\') {
            Some(backslash) => Err(BytesRefusal::at(&inside[backslash..], Reason::UnsureEscape)),
            None => ascii(inside),
        };
    }
    let starts_value = |pair: &[u8]| match pair {
        [b'$' | b'@', next] => next.is_ascii_alphanumeric() || matches!(next, b'_' | b'{'),
        _ => pair == b"#{",
    };
    match inside.as_bytes().windows(2).position(starts_value) {
        Some(start) => Err(BytesRefusal::naming(&inside[start..], Reason::NeedsRunning)),
        None => quoted.bytes(Escapes::Scripting),
    }
}
