//! Lines of hex after a time, and perhaps a direction, as Docklight, tio and `socat -x` write them.

use super::channels::Sides;
use super::collector::Collector;
use super::reader::LineReader;
use super::time::{Time, counted_seconds, fraction_of, time_of_day};
use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::number::{hex_pairs, is_digits};
use crate::notation::text::{
    is_any, is_output, is_space, output_lines, split_while, split_word, trim, trim_start,
};

const OUTGOING: [&str; 9] = ["tx", "sent", "send", "out", "write", ">", ">>", "->", "-->"];
const INCOMING: [&str; 9] = [
    "rx", "received", "recv", "in", "read", "<", "<<", "<-", "<--",
];

/// How the programs' own lines start.
const REMARKS: [&str; 10] = [
    "Docklight",
    "socat[",
    "[tio ",
    "tio ",
    "Press ctrl-",
    "Connected",
    "Disconnected",
    "Switched to",
    "Waiting for",
    "Warning:",
];

fn is_separator(next: char) -> bool {
    is_space(next) || matches!(next, ',' | ';' | '"')
}

fn is_remark(text: &str) -> bool {
    REMARKS.iter().any(|start| text.starts_with(start))
}

/// A direction such as `[TX] -`, `RX:` or `>`, or a port such as `[COM3]`, and the rest.
fn direction(text: &str) -> Option<(&str, &str)> {
    let (word, rest) = split_while(text, |next| !is_separator(next));
    let name = word.trim_end_matches(':').trim_matches(['[', ']']);
    let is_port = name
        .strip_prefix("COM")
        .is_some_and(|number| is_digits(number, 10));
    let is_direction = is_port || is_any(name, &OUTGOING) || is_any(name, &INCOMING);
    let rest = rest.trim_start_matches(is_separator);
    is_direction.then(|| (name, rest.strip_prefix(['-', ':']).unwrap_or(rest)))
}

/// A time, perhaps in brackets or quotes: its whole seconds, the digits of its fraction, and the rest.
fn stamp(text: &str) -> Option<(f64, &str, &str)> {
    let inside = text.strip_prefix(['[', '(', '"']).map(trim_start);
    let start = inside.unwrap_or(text);
    let (seconds, fraction, rest) = time_of_day(start).or_else(|| counted_seconds(start))?;
    let rest = if inside.is_some() {
        rest.strip_prefix([']', ')', '"'])?
    } else {
        rest
    };
    let rest = rest.strip_prefix(':').unwrap_or(rest);
    (inside.is_some() || rest.starts_with(is_separator))
        .then(|| (seconds, fraction, rest.trim_start_matches(is_separator)))
}

/// What stands before a line's bytes.
struct Heading<'a> {
    seconds: f64,
    fraction: &'a str,
    side: &'a str,
    rest: &'a str,
}

impl<'a> Heading<'a> {
    fn of(line: &'a str) -> Option<Self> {
        let before = direction(line);
        let (seconds, fraction, rest) = stamp(before.map_or(line, |(_, rest)| trim_start(rest)))?;
        let (side, rest) = before
            .map(|(side, _)| (side, rest))
            .or_else(|| direction(rest))
            .unwrap_or(("", rest));
        Some(Self {
            seconds,
            fraction,
            side,
            rest: rest.strip_prefix("- ").unwrap_or(rest),
        })
    }

    /// socat says how many bytes follow.
    fn length(&self) -> Option<usize> {
        split_word(self.rest.strip_prefix("length=")?)
            .0
            .parse()
            .ok()
    }
}

#[derive(Default)]
pub(super) struct TimedLog {
    /// socat 1.7 writes microseconds with nine digits.
    pads_fractions: bool,
    display_side: String,
    side: String,
    time: Option<Time>,
    /// In socat's log, the bytes that are still to come.
    due: Option<usize>,
    /// Some byte can only be hex.
    has_seen_hex: bool,
}

impl TimedLog {
    pub fn recognises(start: &str) -> bool {
        let mut lines = output_lines(start);
        lines
            .find(|line| !is_remark(line))
            .is_some_and(|line| Heading::of(line).is_some())
    }

    pub fn new(start: &str) -> Result<Self, BytesRefusal> {
        let (mut trial, mut sides) = (Self::default(), Sides::default());
        // An error is reported when its line is read in earnest.
        let mut is_sound = true;
        for line in output_lines(start) {
            let bytes = trial.bytes_of(line);
            is_sound &= bytes.is_ok();
            sides.add(&trial.side, &bytes.unwrap_or_default());
        }
        let first = output_lines(start).next().unwrap_or(start);
        let has_docklights_marks = start.contains("X] - ");
        if is_sound && !trial.has_seen_hex && !has_docklights_marks && trial.due.is_none() {
            return Err(BytesRefusal::at(first, Reason::UnsureLog));
        }
        let of_socat = Vec::from_iter(
            output_lines(start)
                .filter_map(Heading::of)
                .filter(|heading| heading.length().is_some()),
        );
        let is_padded =
            |heading: &Heading| heading.fraction.len() == 9 && heading.fraction.starts_with("000");
        Ok(Self {
            pads_fractions: !of_socat.is_empty() && of_socat.iter().all(is_padded),
            display_side: sides.of_display(|side| is_any(side, &OUTGOING), first)?,
            ..Self::default()
        })
    }

    fn bytes_of(&mut self, line: &str) -> Result<Vec<u8>, BytesRefusal> {
        let mut rest = trim(line);
        if self.due.is_some_and(|due| due > 0) {
            // With -v, the characters follow after a gap.
            rest = rest.split("  ").next().unwrap_or(rest);
        } else if let Some(heading) = Heading::of(trim_start(line)) {
            let fraction = heading
                .fraction
                .get(if self.pads_fractions { 3 } else { 0 }..);
            self.time = Some(Time::OnClock(
                heading.seconds + fraction_of(fraction.unwrap_or_default()),
            ));
            heading.side.clone_into(&mut self.side);
            self.due = heading.length();
            rest = if self.due.is_some() {
                ""
            } else {
                trim(heading.rest)
            };
        }
        if is_remark(rest) || (rest == "--" && self.due.is_some()) {
            return Ok(Vec::new());
        }
        let bytes = self.hex(rest)?;
        if let Some(due) = &mut self.due {
            let wrong = Reason::WrongLength {
                stated: *due,
                found: bytes.len(),
            };
            *due = due
                .checked_sub(bytes.len())
                .ok_or_else(|| BytesRefusal::at(rest, wrong))?;
        }
        Ok(bytes)
    }

    fn hex(&mut self, mut rest: &str) -> Result<Vec<u8>, BytesRefusal> {
        let (mut bytes, is_quoted) = (Vec::new(), rest.ends_with('"'));
        loop {
            rest = rest.trim_start_matches(is_separator);
            // Older versions of tio put their times in the middle of a line.
            if let Some((_, _, after)) = Some(rest)
                .filter(|rest| rest.starts_with('['))
                .and_then(stamp)
            {
                rest = after;
                continue;
            }
            let word;
            (word, rest) = split_while(rest, |next| !is_separator(next));
            if word.is_empty() {
                return Ok(bytes);
            }
            let digits = word.strip_prefix("0x").unwrap_or(word);
            let pairs = hex_pairs(digits).filter(|pairs| pairs.len() == 1 || is_quoted);
            bytes.extend(pairs.ok_or_else(|| BytesRefusal::naming(word, Reason::NotHexInLog))?);
            self.has_seen_hex |= word.starts_with('0') || !is_digits(word, 10);
        }
    }
}

impl LineReader for TimedLog {
    fn read(&mut self, line: &str, out: &mut Collector) -> Result<(), BytesRefusal> {
        if is_output(line) {
            let bytes = self.bytes_of(line)?;
            if self.side != self.display_side {
                out.answered(self.time, &bytes);
            } else if !bytes.is_empty() {
                out.sent(self.time, &bytes);
            }
        }
        Ok(())
    }
}
