//! A line that starts with an offset, and how a dump is recognised.

use super::groups::{DumpFormat, read_groups};
use crate::notation::number::is_digits;
use crate::notation::text::{is_space, output_lines, split_while, split_word, trim, trim_start};

/// `od` and plain `hexdump` write offsets of this many digits.
const OD_OFFSET: usize = 7;

#[derive(Clone, Copy)]
pub(super) struct DumpLine<'a> {
    pub offset: &'a str,
    pub has_colon: bool,
    /// With the spaces before it, which tell the formats apart.
    pub rest: &'a str,
    /// It shows no bytes, as the last line does.
    pub is_only_offset: bool,
}

impl<'a> DumpLine<'a> {
    pub fn of(line: &'a str) -> Option<Self> {
        let unmarked = line.strip_prefix("0x").unwrap_or(line);
        let (offset, rest) = split_while(unmarked, |next| next.is_ascii_hexdigit());
        let has_colon = rest.starts_with(':');
        let rest = rest.strip_prefix(':').unwrap_or(rest);
        let is_separated = rest.is_empty() || rest.starts_with(is_space);
        let is_offset =
            (1..=16).contains(&offset.len()) && (has_colon || unmarked.len() == line.len());
        (is_offset && is_separated).then_some(Self {
            offset,
            has_colon,
            rest,
            is_only_offset: trim(rest).is_empty(),
        })
    }

    pub fn is_from_od(&self) -> bool {
        self.offset.len() == OD_OFFSET && !self.has_colon
    }

    pub fn position(&self, radix: u32) -> Option<u64> {
        u64::from_str_radix(self.offset, radix).ok()
    }

    fn first_group(&self) -> &'a str {
        split_word(trim_start(self.rest)).0
    }

    /// Whether the offset differs from the groups. A word as wide as the groups is just one more group.
    fn stands_out(&self) -> bool {
        let group = self.first_group();
        self.has_colon || (is_digits(group, 16) && group.len() < self.offset.len())
    }

    /// Lines start at round offsets, and most unseparated hex does not look round.
    fn is_round(&self) -> bool {
        self.offset.starts_with('0') && self.offset.ends_with(['0', '8'])
    }

    fn is_plainly_offset(&self) -> bool {
        match self.offset.len() {
            4.. if self.has_colon => {
                !self.offset.starts_with(char::is_alphabetic) && is_digits(self.first_group(), 16)
            }
            // `00FE58` is a zero and a command.
            6 if self.offset[..4].eq_ignore_ascii_case("00fe") => false,
            OD_OFFSET => self.offset.starts_with("00"),
            6.. => self.offset.starts_with("00") && self.is_round() && self.stands_out(),
            _ => false,
        }
    }

    /// Whether the characters at its end, or the offset of the next line, show that it starts with an offset.
    fn is_confirmed(&self, next: Option<DumpLine>) -> bool {
        let may_be_offset = match self.offset.len() {
            6.. => self.stands_out() || self.is_round(),
            4.. => self.stands_out() && self.is_round(),
            _ => self.has_colon && self.is_round(),
        };
        if !may_be_offset {
            return false;
        }
        let leads_to = |next: DumpLine, length: usize| {
            let step = |radix| next.position(radix)?.checked_sub(self.position(radix)?);
            // A step of several full lines means a dump with a gap.
            let fits = |step: u64| {
                step == length as u64
                    || (length >= 8 && step > 0 && step.is_multiple_of(length as u64))
            };
            next.offset.len() == self.offset.len()
                && [16, 8, 10].into_iter().filter_map(step).any(fits)
        };
        let mut readings = DumpFormat::ALL
            .into_iter()
            .filter_map(|format| read_groups(self.rest, format).ok());
        readings.any(|groups| {
            groups.has_characters || next.is_some_and(|next| leads_to(next, groups.bytes.len()))
        })
    }
}

pub fn recognises(text: &str) -> bool {
    let mut lines = output_lines(text)
        .filter(|line| trim(line) != "*")
        .map(DumpLine::of);
    if lines.clone().flatten().any(|line| line.is_plainly_offset()) {
        return true;
    }
    let (first, second) = (lines.next().flatten(), lines.next().flatten());
    first.is_some_and(|first| first.is_confirmed(second) || is_od_in_hex(first, second, text))
}

/// `od -Ax`, whose offsets have only six digits.
fn is_od_in_hex(first: DumpLine, second: Option<DumpLine>, text: &str) -> bool {
    if first.offset != "000000" {
        return false;
    }
    let closes = |last: DumpLine| {
        last.is_only_offset && last.offset.len() == 6 && last.offset.starts_with("00")
    };
    // With `-c`, a line of spaces may have been trimmed down to its offset.
    let is_a_line_on = |next: DumpLine| matches!(next.position(16), Some(1..=16));
    let has_bytes = !first.rest.is_empty() || second.is_some_and(is_a_line_on);
    has_bytes
        && output_lines(text)
            .last()
            .and_then(DumpLine::of)
            .is_some_and(closes)
}
