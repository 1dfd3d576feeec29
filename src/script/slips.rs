//! Says in our own words what slip of the hand stopped ron, where it is, and how to mend it.

use ron::Error;
use ron::error::{Position, SpannedError};

use super::read_error::ReadError;
use super::tokens::{Class, RonToken, items, key_and_value, significant, tokens};
use crate::protocol::nearest;

/// Where the slip is, and the words for it.
type Slip = (usize, String);

/// `example` spells out the thing of a name, such as `Wait(ms: 500)` for `Wait`.
pub(super) fn explain(
    source: &str,
    error: &SpannedError,
    example: fn(&str) -> Option<String>,
) -> ReadError {
    let around = Surroundings::at(source, offset_of(source, error.span.end));
    let code = &error.code;
    let (offset, message) = around
        .open_quote()
        .or_else(|| around.refused_value(code))
        .or_else(|| around.foreign_sign())
        .or_else(|| around.bad_escape(code))
        .or_else(|| around.bad_ending(code))
        .or_else(|| around.wrong_shape(code, example))
        .or_else(|| around.missing_comma(code))
        .unwrap_or_else(|| around.wrong_value(code));
    ReadError::at(source, offset, message)
}

fn offset_of(source: &str, position: Position) -> usize {
    let earlier_lines = source.split_inclusive('\n').take(position.line.max(1) - 1);
    let start: usize = earlier_lines.map(str::len).sum();
    let earlier = source[start..].chars().take(position.col.max(1) - 1);
    start + earlier.map(char::len_utf8).sum::<usize>()
}

/// What stands around the place where ron stopped.
struct Surroundings<'a> {
    source: &'a str,
    stop: usize,
    /// The last token that was read whole.
    previous: Option<RonToken<'a>>,
    /// The one that ron stopped in, or before.
    next: Option<RonToken<'a>>,
    /// The brackets that are open, each with the name in front of it.
    open: Vec<(Option<RonToken<'a>>, RonToken<'a>)>,
    /// The last text in quotes that ran past the end of its line.
    runaway: Option<RonToken<'a>>,
}

impl<'a> Surroundings<'a> {
    fn at(source: &'a str, stop: usize) -> Self {
        let mut around = Self {
            source,
            stop,
            previous: None,
            next: None,
            open: Vec::new(),
            runaway: None,
        };
        for token in significant(source) {
            let is_unclosed = token.text.len() == 1 || !token.text.ends_with('"');
            if token.text.starts_with('"') && (is_unclosed || token.text.contains('\n')) {
                around.runaway = Some(token);
            }
            if token.end() > stop {
                around.next = Some(token);
                break;
            }
            let name = around.previous.filter(|name| name.class == Class::Word);
            match token.class {
                Class::Open => around.open.push((name, token)),
                Class::Close => drop(around.open.pop()),
                _ => {}
            }
            around.previous = Some(token);
        }
        around
    }

    fn line_of(&self, token: RonToken) -> usize {
        ReadError::at(self.source, token.offset, "").line
    }

    /// A quote that is not closed takes the next one for its end, and ron stops there.
    fn open_quote(&self) -> Option<Slip> {
        let quote = self.runaway?;
        if quote.end() < self.previous.map_or(0, |previous| previous.end()) {
            return None;
        }
        let line = quote.text.lines().next()?;
        let remedy = if line.contains(['“', '”']) {
            "Close it with a straight quote, not a curly one."
        } else if line.contains("\\\"") {
            "A backslash keeps a quote from closing. Write `\\\\` for a backslash."
        } else {
            "Add the closing quote."
        };
        let message = format!("The quote that opens here is not closed on its line. {remedy}");
        Some((quote.offset, message))
    }

    /// What was read well, and then turned down.
    fn refused_value(&self, code: &Error) -> Option<Slip> {
        let guess = |found: &str, names: &[&'static str]| {
            nearest(found, names.iter().copied()).unwrap_or_default()
        };
        let message = match code {
            Error::Message(message) => message.clone(),
            Error::NoSuchEnumVariant {
                expected, found, ..
            } => format!(
                "`{found:.60}` is not known here. Did you mean `{}`?",
                guess(found, expected)
            ),
            Error::NoSuchStructField {
                expected, found, ..
            } => unknown_field(found, guess(found, expected)),
            Error::MissingStructField { field, .. } => {
                format!("The field `{field}` is missing. Add it.")
            }
            Error::DuplicateStructField { field, .. } => {
                format!("The field `{field}` is given twice. Remove one.")
            }
            Error::ExpectedDifferentStructName { expected, found } if !expected.is_empty() => {
                format!("`{found:.60}` stands where `{expected}` should. Is this the right file?")
            }
            Error::InvalidValueForType { expected, .. } => format!("This should be {expected}."),
            Error::ExpectedDifferentLength { expected, .. } => {
                format!("This should be {expected}.")
            }
            Error::IntegerOutOfBounds => WHOLE_NUMBER.to_owned(),
            _ => return None,
        };
        Some((self.previous.or(self.next)?.offset, message))
    }

    /// A sign from another language, or from a word processor.
    fn foreign_sign(&self) -> Option<Slip> {
        // At the start of a file, ron reads past a `#` in the hope of an attribute.
        let hash = self.previous.filter(|previous| previous.text == "#");
        let next = hash.or(self.next)?;
        let message = match next.text.chars().next()? {
            '“' | '”' | '„' | '‘' | '’' | '«' | '»' => {
                "This is a curly quote. Type a straight one: \"like this\".".to_owned()
            }
            '\'' | '`' => "Text goes in double quotes: \"like this\".".to_owned(),
            '#' => "A comment starts with `//`, not with `#`.".to_owned(),
            ';' => "Write a comma in place of the `;`.".to_owned(),
            '=' => "Write a colon in place of the `=`.".to_owned(),
            '\u{A0}' | '\u{202F}' => {
                "This is a no-break space. Type an ordinary space in its place.".to_owned()
            }
            unseen if unseen.is_whitespace() || unseen.escape_debug().len() > 2 => format!(
                "A character that can't be seen, U+{:04X}, stands here. Delete it.",
                u32::from(unseen)
            ),
            _ => return None,
        };
        Some((next.offset, message))
    }

    fn bad_escape(&self, code: &Error) -> Option<Slip> {
        let is_in_quotes = self
            .next
            .is_some_and(|next| next.class == Class::Quoted && next.offset < self.stop);
        if !is_in_quotes && !matches!(code, Error::InvalidEscape(_)) {
            return None;
        }
        let message = "A backslash starts an escape here. Write `\\\\` for a backslash itself, \
                       and `\\u{0}` for glyph 0.";
        Some((self.source[..self.stop].rfind('\\')?, message.to_owned()))
    }

    /// A file that ends too early or too late, or a bracket of the wrong kind.
    fn bad_ending(&self, code: &Error) -> Option<Slip> {
        match (code, self.next, self.open.last()) {
            (Error::UnclosedBlockComment, ..) => {
                let message = "The comment that opens here is never closed. Add `*/`.";
                Some((tokens(self.source).last()?.offset, message.to_owned()))
            }
            (Error::TrailingCharacters, Some(next), _) => {
                let message = format!(
                    "This comes after the last bracket, on line {}. Remove it, move it inside, or start it with `//`.",
                    self.line_of(self.previous?)
                );
                Some((next.offset, message))
            }
            (_, None, Some((_, bracket))) => {
                let message = format!(
                    "The file ends too early: the `{}` on line {} is never closed. Add `{}`.",
                    bracket.text,
                    self.line_of(*bracket),
                    closer(bracket)
                );
                Some((self.previous?.end(), message))
            }
            (_, Some(next), Some((_, bracket)))
                if next.class == Class::Close && next.text != closer(bracket) =>
            {
                let message = format!(
                    "The `{}` on line {} is still open. Close it with `{}` before this `{}`.",
                    bracket.text,
                    self.line_of(*bracket),
                    closer(bracket),
                    next.text
                );
                Some((next.offset, message))
            }
            _ => None,
        }
    }

    /// Brackets or names of fields that are too many or too few: `Clear()`, `Wait(250)`, `Contrast 5`.
    fn wrong_shape(&self, code: &Error, example: fn(&str) -> Option<String>) -> Option<Slip> {
        let (previous, next) = (self.previous?, self.next?);
        if let Some(right) = example(previous.text) {
            match code {
                Error::ExpectedComma | Error::ExpectedStructLikeEnd if next.text == "(" => {
                    let message = format!("`{right}` takes no brackets. Remove them.");
                    return Some((next.offset, message));
                }
                Error::ExpectedStructLike => {
                    let name = previous.text;
                    let message = format!("`{name}` needs brackets. Write it as in `{right}`.");
                    return Some((previous.end(), message));
                }
                _ => {}
            }
        }
        let name = self.open.last()?.0?;
        let right = example(name.text)?;
        let typed = items(&self.source[name.offset..]);
        let wanted = items(&right);
        let keys: Vec<_> = wanted
            .iter()
            .filter_map(|(_, item)| key_and_value(item).0)
            .collect();
        let is_named = typed
            .iter()
            .any(|(_, item)| key_and_value(item).0.is_some());
        let message = if !is_named && !keys.is_empty() && keys.len() == typed.len() {
            let named = keys.iter().zip(&typed);
            let named: Vec<_> = named
                .map(|(key, (_, value))| format!("{key}: {value:.40}"))
                .collect();
            format!(
                "Each value needs its name here. Write `{}({})`.",
                name.text,
                named.join(", ")
            )
        } else if is_named == keys.is_empty()
            || (keys.is_empty() && typed.len() != 1)
            || matches!(code, Error::ExpectedArray)
        {
            format!("`{}` is written as in `{right}`.", name.text)
        } else {
            return None;
        };
        Some((next.offset, message))
    }

    /// It is put at the end of what lacks it, which is often on the line before.
    fn missing_comma(&self, code: &Error) -> Option<Slip> {
        let (previous, next) = (self.previous?, self.next?);
        let message = match code {
            Error::ExpectedComma | Error::ExpectedStructLikeEnd
                if next.offset < self.stop || next.text == "." =>
            {
                let number = if next.text == "." { previous } else { next };
                return Some((number.offset, WHOLE_NUMBER.to_owned()));
            }
            Error::ExpectedComma | Error::ExpectedStructLikeEnd
                if previous.class == Class::Quoted && previous.end() == next.offset =>
            {
                "The text ends at this quote. Write `\\\"` for a quote inside it, or add a comma."
            }
            Error::ExpectedComma => "A comma is missing here. Add it.",
            Error::ExpectedStructLikeEnd | Error::ExpectedOptionEnd => {
                "A `)` is missing here. Add it."
            }
            Error::ExpectedMapColon => "A colon is missing here. Add it.",
            _ => return None,
        };
        Some((previous.end(), message.to_owned()))
    }

    fn wrong_value(&self, code: &Error) -> Slip {
        let Some(next) = self.next else {
            return (self.stop, "The file ends too early.".to_owned());
        };
        let found = format!("{:.40}", next.text);
        let unquoted = found.trim_matches('"');
        let is_quoted_word = next.class == Class::Quoted
            && !unquoted.is_empty()
            && unquoted.chars().all(char::is_alphanumeric);
        let starts_as_number = unquoted.starts_with(|first: char| first.is_ascii_digit());
        let message = match code {
            _ if found == "," => "Nothing stands before this comma. Remove it.".to_owned(),
            Error::ExpectedBoolean => match unquoted.to_lowercase().as_str() {
                "true" | "on" | "yes" | "1" => format!("Write `true` in place of `{found}`."),
                "false" | "off" | "no" | "0" => format!("Write `false` in place of `{found}`."),
                _ => "Write `true` or `false` here.".to_owned(),
            },
            Error::ExpectedIdentifier if is_quoted_word && !starts_as_number => {
                format!("Write `{unquoted}` without quotes.")
            }
            Error::ExpectedInteger | Error::ExpectedFloat if is_quoted_word && starts_as_number => {
                format!("Write `{unquoted}` without quotes.")
            }
            Error::ExpectedIdentifier | Error::SuggestRawIdentifier(_) => {
                format!("A name is needed here, in place of `{found}`.")
            }
            Error::ExpectedInteger | Error::InvalidIntegerDigit { .. } => WHOLE_NUMBER.to_owned(),
            Error::ExpectedFloat => "A number is needed here.".to_owned(),
            Error::ExpectedString => "Text goes in double quotes: \"like this\".".to_owned(),
            Error::ExpectedArray => "A list is needed here, in square brackets.".to_owned(),
            Error::ExpectedMap => {
                "Names and values are needed here, as in `{\"name\": …}`.".to_owned()
            }
            Error::ExpectedStructLike | Error::ExpectedNamedStructLike(_) => {
                format!("A `(` is needed here, in place of `{found}`.")
            }
            _ => format!("`{found}` does not belong here. Remove it, or look at what precedes it."),
        };
        (next.offset, message)
    }
}

const WHOLE_NUMBER: &str = "A whole number is needed here, with no unit, and within its range.";

pub(super) fn unknown_field(found: &str, guess: &str) -> String {
    format!("There is no field `{found:.60}` here. Did you mean `{guess}`?")
}

fn closer(bracket: &RonToken) -> &'static str {
    match bracket.text {
        "(" => ")",
        "[" => "]",
        _ => "}",
    }
}
