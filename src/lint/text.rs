//! Checks the text between commands as it arrives.

use super::context::{Match, Spot, StreamContext};
use super::utf8::{self, Encoding};
use super::{Finding, Mistake, disguised, sequel, spelled};
use crate::protocol::Command;

/// How far past a byte we look to check it. So the result does not depend on how the stream was split.
const LOOKAHEAD: usize = 48;

/// The command before the text, with its offset and its last byte.
pub(super) struct Opener {
    pub offset: u64,
    pub command: Command,
    pub last: u8,
    /// Its parameters hold 0D 0A.
    pub has_line_end: bool,
}

#[derive(Default)]
pub(super) struct TextRun {
    opener: Option<Opener>,
    /// The bytes that are not checked yet, with the offset of the first and the byte before it.
    waiting: Vec<u8>,
    offset: u64,
    before: Option<u8>,
    /// `None` while the text is only spaces.
    is_number: Option<bool>,
}

impl TextRun {
    pub fn open_with(&mut self, opener: Opener) {
        self.opener = Some(opener);
    }

    pub fn push(&mut self, offset: u64, byte: u8) {
        if self.waiting.is_empty() {
            self.offset = offset;
        }
        if self.is_number.is_none() && byte != b' ' {
            self.is_number = Some(byte.is_ascii_digit());
        }
        self.waiting.push(byte);
    }

    /// Checks the bytes that have a full lookahead after them.
    pub fn catch_up(&mut self, context: &mut StreamContext, found: &mut Vec<Finding>) {
        if self.waiting.len() > LOOKAHEAD {
            let judged = self.judge(self.waiting.len() - LOOKAHEAD, context, found);
            self.opener = None;
            self.forget(judged.passed);
        }
    }

    /// Checks all waiting bytes now. Those that look correct are checked again when more arrive.
    pub fn pause(&mut self, context: &mut StreamContext, found: &mut Vec<Finding>) {
        let used_rom_codes = context.uses_rom_codes;
        let judged = self.judge(self.waiting.len(), context, found);
        // The last character may still be incomplete.
        context.uses_rom_codes = used_rom_codes;
        if judged.explained > 0 {
            self.opener = None;
            self.forget(judged.explained);
        }
    }

    /// Ends the run of text, at a command or at the end of the stream.
    pub fn close(&mut self, context: &mut StreamContext, found: &mut Vec<Finding>) {
        self.judge(self.waiting.len(), context, found);
        if let Some(is_number) = self.is_number.take() {
            context.last_text_was_number = is_number;
        }
        self.waiting.clear();
        self.opener = None;
        self.before = None;
    }

    fn forget(&mut self, length: usize) {
        self.before = self.waiting.drain(..length).next_back().or(self.before);
        self.offset += length as u64;
    }

    fn judge(
        &mut self,
        end: usize,
        context: &mut StreamContext,
        found: &mut Vec<Finding>,
    ) -> Judged {
        let ahead = |index: usize| &self.waiting[index..self.waiting.len().min(index + LOOKAHEAD)];
        if let Some(opener) = &self.opener
            && let Some(mistake) = sequel::mistake(opener, ahead(0), context)
        {
            context.prove(mistake);
            found.push(Finding::once(opener.offset, mistake));
            self.opener = None;
        }
        let mut judged = Judged::default();
        while judged.passed < end {
            let index = judged.passed;
            let before = self.waiting[..index].last().copied().or(self.before);
            let Some((mistake, length)) = find_at(before, ahead(index), context) else {
                judged.passed += 1;
                continue;
            };
            found.push(Finding::once(self.offset + index as u64, mistake));
            context.prove(mistake);
            judged.passed += length;
            judged.explained = judged.passed;
        }
        judged
    }
}

#[derive(Default)]
struct Judged {
    passed: usize,
    /// Up to the end of the last mistake.
    explained: usize,
}

fn find_at(before: Option<u8>, rest: &[u8], context: &mut StreamContext) -> Option<Match> {
    let spot = Spot {
        before,
        rest,
        context,
    };
    match rest[0] {
        b'A' | b'~' | 0 if let Some(probe) = modem_probe(spot) => Some(probe),
        0 => stray_zero(spot),
        b'?' | b'~' => disguised::as_ascii(spot),
        byte if utf8::is_beyond_ascii(byte) => {
            let prefix = disguised::as_utf8(spot);
            if prefix.is_some() || before.is_some_and(utf8::is_beyond_ascii) {
                return prefix;
            }
            let encoding = utf8::encoding(spot);
            let is_latin_1 = utf8::is_latin_1(spot);
            context.uses_rom_codes |= encoding == Encoding::RomCodes;
            match encoding {
                Encoding::Utf8 => Some((Mistake::Utf8Text, 1)),
                _ => is_latin_1.then_some((Mistake::Latin1Text, 1)),
            }
        }
        byte if spelled::may_start_with(byte) => spelled::command(spot),
        _ => None,
    }
}

/// ModemManager says "AT" a few times, and then tries Qualcomm's protocol.
fn modem_probe(spot: Spot) -> Option<Match> {
    let probes: [&[u8]; 5] = [b"AT\r\n", b"AT\r", b"AT+GCAP\r", b"~\0x\xF0~", b"\0x\xF0~"];
    let probe_at = |bytes: &[u8]| probes.into_iter().find(|probe| bytes.starts_with(probe));
    let ends_a_word = spot.before.is_some_and(|byte| byte.is_ascii_uppercase());
    let length = probe_at(spot.rest).filter(|_| !ends_a_word)?.len();
    (spot.is_proven(Mistake::ModemProbe) || probe_at(&spot.rest[length..]).is_some())
        .then_some((Mistake::ModemProbe, length))
}

fn stray_zero(spot: Spot) -> Option<Match> {
    let follows_text = spot
        .before
        .is_some_and(|byte| byte >= b' ' || matches!(byte, b'\r' | b'\n'));
    if !follows_text || spot.context.is_text(0) || spot.is_proven(Mistake::LineEnds) {
        return None;
    }
    let is_wide = spot.is_proven(Mistake::WideCharacters)
        || matches!(spot.rest, [0, 0x20..=0xFF, 0, 0x20..=0xFF, 0, ..]);
    let mistake = if is_wide {
        Mistake::WideCharacters
    } else {
        Mistake::Terminator
    };
    Some((mistake, 1))
}
