//! Commands that were written out as text: `25488`, `FE 58`, `\xFE\x58`.

use super::Mistake;
use super::commands::Guess;
use super::context::{Match, Spot};
use super::disguised::starts_word;
use crate::protocol::Command;

/// An opcode and four values. A longer command is seldom the only one that was written as text.
const MAX_VALUES: usize = 5;

/// Units that make text such as `25488rpm` a measurement.
const UNITS: &str = "a ah b bar c cm d db f ft g gb h hpa hz in k kb kg khz km kmh kpa kv kw kwh l lb lbs lux lx m \
                     ma mah mb mbar mg mhz mi min ml mm mph ms mv mw n nm ns ohm pa pcs ppm psi pts rpm s sec t us v \
                     va w wh x";

#[derive(Clone, Copy, PartialEq, Eq)]
enum StyleKind {
    Escape,
    Marked,
    Bare,
}

/// One way to write a byte.
struct Style {
    kind: StyleKind,
    open: &'static str,
    /// 254, in this radix.
    prefix: &'static str,
    radix: u32,
    close: &'static str,
}

const fn style(kind: StyleKind, open: &'static str, radix: u32, close: &'static str) -> Style {
    let prefix = match radix {
        8 => "376",
        10 => "254",
        _ => "FE",
    };
    Style {
        kind,
        open,
        prefix,
        radix,
        close,
    }
}

const STYLES: [Style; 19] = [
    style(StyleKind::Bare, "", 10, ""),
    style(StyleKind::Bare, "", 16, ""),
    style(StyleKind::Escape, "\\x", 16, ""),
    style(StyleKind::Escape, "\\u00", 16, ""),
    style(StyleKind::Escape, "\\", 8, ""),
    style(StyleKind::Escape, "\\0", 8, ""),
    style(StyleKind::Escape, "\\", 10, ""),
    // A shell removes a backslash that is not in quotes.
    style(StyleKind::Escape, "x", 16, ""),
    style(StyleKind::Marked, "0x", 16, ""),
    style(StyleKind::Marked, "$", 16, ""),
    style(StyleKind::Marked, "&H", 16, ""),
    style(StyleKind::Marked, "%", 16, ""),
    style(StyleKind::Marked, "#", 10, ""),
    style(StyleKind::Marked, "chr(", 10, ")"),
    style(StyleKind::Marked, "/", 10, "/"),
    style(StyleKind::Marked, "<", 16, ">"),
    style(StyleKind::Marked, "<", 10, ">"),
    style(StyleKind::Marked, "[", 16, "]"),
    style(StyleKind::Marked, "[", 10, "]"),
];

/// Whether a prefix that is written as text can start with this byte.
pub(super) fn may_start_with(byte: u8) -> bool {
    b"2Ff\\x0$&%#cC/<[".contains(&byte)
}

pub(super) fn command(spot: Spot) -> Option<Match> {
    // Every style has the prefix's own digits within this many bytes.
    let mut pairs = spot.rest.windows(2).take(5);
    if !pairs.any(|pair| matches!(pair, b"25" | b"37" | b"FE" | b"fe")) {
        return None;
    }
    STYLES.iter().find_map(|style| {
        let mistake = match style.kind {
            StyleKind::Escape => Mistake::EscapesAsText,
            StyleKind::Marked | StyleKind::Bare => Mistake::NumbersAsText,
        };
        let after_prefix = style.after_prefix(spot.rest)?;
        let is_proven = spot.is_proven(mistake);
        if !is_proven && style.is_inside_a_number(spot) {
            return None;
        }
        let reader = SpellingReader::new(spot, style, after_prefix);
        let mut readings = reader.readings(after_prefix).into_iter();
        let reading = readings.find(|reading| is_proven || reader.is_likely(reading))?;
        Some((mistake, spot.rest.len() - reading.after.len()))
    })
}

fn strip<'a>(text: &'a [u8], start: &str) -> Option<&'a [u8]> {
    let (head, rest) = text.split_at_checked(start.len())?;
    head.eq_ignore_ascii_case(start.as_bytes()).then_some(rest)
}

impl Style {
    fn after_prefix<'a>(&self, text: &'a [u8]) -> Option<&'a [u8]> {
        let digits = strip(text, self.open)?;
        // "Fe" is the symbol for iron.
        if digits.starts_with(b"Fe") {
            return None;
        }
        strip(strip(digits, self.prefix)?, self.close)
    }

    fn is_inside_a_number(&self, spot: Spot) -> bool {
        match (self.kind, spot.before) {
            (StyleKind::Bare, Some(before)) => before.is_ascii_digit() || b".,:-".contains(&before),
            (_, Some(b'0')) => self.open == "x",
            _ => false,
        }
    }

    /// Each value that the text may start with, and the rest of the text. Adjacent digits can be split anywhere.
    fn values<'a>(&self, text: &'a [u8]) -> impl Iterator<Item = (u8, &'a [u8])> {
        let digits = strip(text, self.open).unwrap_or_default();
        (1..=self.prefix.len()).rev().filter_map(move |length| {
            let (number, rest) = digits.split_at_checked(length)?;
            let add = |sum: u32, &digit: &u8| {
                Some(sum * self.radix + char::from(digit).to_digit(self.radix)?)
            };
            let value = number.iter().try_fold(0, add)?;
            Some((u8::try_from(value).ok()?, strip(rest, self.close)?))
        })
    }
}

struct SpelledCommand<'a> {
    command: Command,
    has_parameters: bool,
    after: &'a [u8],
}

struct SpellingReader<'a> {
    spot: Spot<'a>,
    style: &'static Style,
    /// What stands between the prefix and the opcode, and so between all the values.
    separator: &'a [u8],
}

impl<'a> SpellingReader<'a> {
    fn new(spot: Spot<'a>, style: &'static Style, after_prefix: &'a [u8]) -> Self {
        let separators = after_prefix.iter().take(3);
        let length = separators
            .take_while(|byte| b" ,;+\r\n".contains(byte))
            .count();
        Self {
            spot,
            style,
            separator: &after_prefix[..length],
        }
    }

    /// Every command that the text after a prefix could mean.
    fn readings(&self, text: &'a [u8]) -> Vec<SpelledCommand<'a>> {
        let mut readings = Vec::new();
        self.read_on(&mut Vec::new(), text, &mut readings);
        readings
    }

    fn read_on(
        &self,
        values: &mut Vec<u8>,
        text: &'a [u8],
        readings: &mut Vec<SpelledCommand<'a>>,
    ) {
        let Some(text) = text.strip_prefix(self.separator) else {
            return;
        };
        let unspelled = text.split_first().map(|(&byte, rest)| (byte, rest));
        let unspelled = unspelled.filter(|&(byte, _)| self.may_be_unspelled(byte, values));
        for (value, after) in self.style.values(text).chain(unspelled) {
            values.push(value);
            match self.spot.context.commands.guess(values).0 {
                Guess::Whole(command) => readings.push(SpelledCommand {
                    command,
                    has_parameters: values.len() > 1,
                    after,
                }),
                Guess::Unfinished if values.len() < MAX_VALUES => {
                    self.read_on(values, after, readings)
                }
                Guess::Unfinished | Guess::NoCommand => {}
            }
            values.pop();
        }
    }

    /// In `\xFEX` and `254X` the opcode is a plain character, and not a number.
    fn may_be_unspelled(&self, byte: u8, earlier: &[u8]) -> bool {
        match earlier {
            _ if self.style.open.starts_with('\\') => byte != b'\\',
            [] => self.separator.is_empty() && matches!(byte, b'X' | b'G'),
            _ => byte < b' ',
        }
    }

    fn is_likely(&self, reading: &SpelledCommand<'a>) -> bool {
        if self.style.kind == StyleKind::Escape || self.is_followed_by_another(reading) {
            return true;
        }
        let spot = self.spot;
        let is_common = matches!(
            reading.command,
            Command::Clear | Command::Home | Command::MoveTo { .. }
        );
        (is_common || (reading.has_parameters && spot.starts_stream()))
            && self.stands_apart(reading.after)
            && self.ends_as_a_command(reading.after)
    }

    fn is_followed_by_another(&self, reading: &SpelledCommand<'a>) -> bool {
        let next = reading.after.strip_prefix(self.separator);
        let after_prefix = self.style.after_prefix(next.unwrap_or(reading.after));
        after_prefix.is_some_and(|text| !self.readings(text).is_empty())
    }

    /// Whether the text is unlike a value on a dashboard, which follows a label, a `MoveTo` or other values.
    fn stands_apart(&self, after: &[u8]) -> bool {
        let context = self.spot.context;
        match self.spot.before {
            Some(before) => {
                !context.has_seen_prefix && matches!(before, b'a'..=b'z' | b'\r' | b'\n' | b'!')
            }
            None if self.style.kind == StyleKind::Marked || starts_word(after) => true,
            None => !context.follows_move && !context.last_text_was_number,
        }
    }

    fn ends_as_a_command(&self, after: &[u8]) -> bool {
        let after_separator = after.strip_prefix(self.separator);
        match after_separator.unwrap_or(after) {
            // "254,88" has a decimal comma.
            [] | [b'\r' | b'\n', ..] => {
                self.separator != b","
                    || self.style.kind == StyleKind::Marked
                    || self.spot.starts_stream()
            }
            [b'0'..=b'9', ..] => after_separator.is_some() && !self.separator.is_empty(),
            word @ [b'a'..=b'z' | b'A'..=b'Z', ..] => !starts_with_unit(word),
            _ => self.style.kind == StyleKind::Marked,
        }
    }
}

fn starts_with_unit(text: &[u8]) -> bool {
    let length = text
        .iter()
        .take_while(|byte| byte.is_ascii_alphabetic())
        .count();
    let mut units = UNITS.split(' ');
    units.any(|unit| unit.as_bytes().eq_ignore_ascii_case(&text[..length]))
}
