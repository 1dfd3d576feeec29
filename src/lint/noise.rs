//! Tells noise from a stream with mistakes in it. In noise, every other rule finds something by chance.

use std::ops::Range;

use super::utf8::{LOOK_ALIKES, is_beyond_ascii};
use super::{Finding, Mistake, Sender};
use crate::protocol::Rom;

/// Bytes outside commands are judged this many at a time, and at a pause.
const BLOCK: usize = 128;
const FEWEST: usize = 12;

#[derive(Default)]
struct Counts {
    bytes: usize,
    /// Codes that nobody prints.
    unprintable: usize,
    beyond_ascii: usize,
    either: usize,
    /// Changes between ASCII and the codes beyond it, with no space between.
    jumps: usize,
    spaces: usize,
    zeros: usize,
    sound_commands: usize,
}

impl Counts {
    fn percent(&self, count: usize) -> usize {
        100 * count / self.bytes
    }

    /// Even noise holds a command now and then.
    fn lacks_commands(&self) -> bool {
        30 * self.sound_commands < self.bytes
    }

    /// Text in katakana has words and no unprintable codes. Commands that lost their prefix have few beyond ASCII.
    fn is_noise(&self) -> bool {
        let is_unprintable =
            self.percent(self.unprintable) >= 10 && self.percent(self.either) >= 45;
        let has_no_words = self.percent(self.jumps) >= 25 && self.percent(self.spaces) < 6;
        let is_mixed = self.percent(self.beyond_ascii) >= 25 && (is_unprintable || has_no_words);
        self.lacks_commands() && (is_mixed || self.percent(self.zeros) >= 75)
    }

    fn is_sound(&self) -> bool {
        !self.lacks_commands() || self.percent(self.either) < 25
    }
}

#[derive(Default)]
pub(super) struct NoiseMeter {
    counts: Counts,
    block_start: u64,
    previous: u8,
    /// How many more bytes a character in UTF-8 would take.
    utf8_due: u32,
    /// The offsets of the latest noise. It has no end while it lasts.
    noise: Range<u64>,
    is_paused: bool,
}

impl NoiseMeter {
    /// A few sound commands close together settle that all up to this offset is no noise, or is its end.
    pub fn count_command(&mut self, end: u64) {
        self.counts.sound_commands += 1;
        self.is_paused = false;
        if self.counts.sound_commands >= 2 + usize::from(self.lasts())
            && !self.counts.lacks_commands()
        {
            (self.counts, self.block_start) = (Counts::default(), end);
            self.noise.end = self.noise.end.min(end);
        }
    }

    /// Returns whether the block is full.
    pub fn count(&mut self, code: u8, may_be_text: bool, rom: Rom) -> bool {
        let is_utf8 = self.utf8_due > 0 && (0x80..0xC0).contains(&code);
        self.utf8_due = match code {
            0xC2..=0xF0 => code.leading_ones() - 1,
            _ if is_utf8 => self.utf8_due - 1,
            _ => 0,
        };
        let is_unprintable = !may_be_text || ((0x80..0xA0).contains(&code) && !is_utf8);
        let is_beyond_ascii = is_beyond_ascii(code);
        let previous = std::mem::replace(&mut self.previous, code);
        let (low, high) = (code.min(previous), code.max(previous));
        let is_usual =
            [0xDF, 0xFF].contains(&high) || (rom == Rom::Cyrillic && LOOK_ALIKES.contains(&low));
        let counts = &mut self.counts;
        counts.jumps += usize::from(low.is_ascii_graphic() && high >= 0x80 && !is_usual);
        counts.spaces += usize::from(code == b' ');
        counts.bytes += 1;
        counts.unprintable += usize::from(is_unprintable);
        counts.beyond_ascii += usize::from(is_beyond_ascii);
        counts.either += usize::from(is_unprintable || is_beyond_ascii);
        counts.zeros += usize::from(is_unprintable && code == 0);
        self.is_paused = false;
        counts.bytes >= BLOCK
    }

    /// Judges the bytes up to this offset, and drops the findings that noise explains.
    pub fn judge(&mut self, end: u64, found: &mut Vec<Finding>) {
        self.is_paused = self.counts.bytes < BLOCK;
        if self.counts.bytes >= FEWEST {
            found.retain(|finding| !self.has_explained(finding));
            let (counts, start) = (
                std::mem::take(&mut self.counts),
                std::mem::replace(&mut self.block_start, end),
            );
            if self.lasts() && counts.is_sound() {
                self.noise.end = end;
            } else if !self.lasts() && counts.is_noise() {
                self.noise = start..u64::MAX;
                found.push(Finding::once(start, Mistake::Noise));
            }
        }
    }

    fn lasts(&self) -> bool {
        self.noise.end == u64::MAX
    }

    /// Whether the finding must wait for the verdict on its block. What a script's named steps may cause never waits.
    pub fn is_undecided(&self, finding: &Finding, sender: Sender) -> bool {
        let may_wait =
            sender == Sender::Firmware || !finding.mistake.applies_to(Sender::ScreenStep);
        may_wait && !self.is_paused && finding.offset >= self.block_start
    }

    pub fn has_explained(&self, finding: &Finding) -> bool {
        let is_judged = finding.offset < self.block_start || self.is_paused;
        is_judged
            && self.noise.contains(&finding.offset)
            && !matches!(finding.mistake, Mistake::Noise | Mistake::WrongBaud { .. })
    }
}
