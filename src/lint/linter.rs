//! A virtual display that records likely mistakes in the bytes that it receives.

use std::time::Duration;

use super::backpack::BackpackRules;
use super::context::StreamContext;
use super::glyphs::SlotUse;
use super::noise::NoiseMeter;
use super::scrolling::{Scrolling, is_at_the_brink};
use super::text::{Opener, TextRun};
use super::wear::Wear;
use super::{Finding, Mistake, SaveCounts, Sender, parameters};
use crate::emulator::{Emulator, GlyphSet, Power, Taken};
use crate::protocol::{Command, Decoded, Device, Glyph, Lock, Locks, Rom};

/// After this long with no byte, text is judged as it stands.
const PAUSE_AFTER: Duration = Duration::from_millis(100);
/// A command counts as cut short if its next byte takes longer than this.
pub const CUT_AFTER: Duration = Duration::from_millis(500);

/// All the state that the next finding about a named step can depend on, apart from what the screen shows.
#[derive(PartialEq)]
pub struct LinterState(([GlyphSet; Glyph::SLOTS], SlotUse), Locks);

pub struct Linter {
    /// The sender of the bytes that are fed next.
    pub sender: Sender,
    /// Whether to look for garbled commands in text. Turning it off saves time when all steps are named.
    pub reads_text: bool,
    /// Whether each byte comes at its true time, to the microsecond.
    pub has_exact_times: bool,
    display: Emulator,
    backpack: BackpackRules,
    context: StreamContext,
    text: TextRun,
    noise: NoiseMeter,
    scrolling: Scrolling,
    wear: Wear,
    found: Vec<Finding>,
    /// The offset of the last command that was reported as cut short.
    cut_at: Option<u64>,
    /// Since the last byte.
    silence: Duration,
}

impl Linter {
    pub fn new(device: Device) -> Self {
        Self::watching(Emulator::new(device))
    }

    pub fn watching(display: Emulator) -> Self {
        Self {
            sender: Sender::Firmware,
            reads_text: true,
            has_exact_times: false,
            backpack: BackpackRules::default(),
            context: StreamContext::new(&display),
            display,
            text: TextRun::default(),
            noise: NoiseMeter::default(),
            scrolling: Scrolling::default(),
            wear: Wear::default(),
            found: Vec::new(),
            cut_at: None,
            silence: Duration::ZERO,
        }
    }

    pub fn display(&self) -> &Emulator {
        &self.display
    }

    /// The bytes may stop anywhere. The last few are checked only after more bytes or a pause.
    pub fn feed(&mut self, bytes: &[u8]) {
        if self.display.controller().is_some() {
            return bytes.iter().for_each(|&byte| self.set_pins(byte));
        }
        for &byte in bytes {
            self.silence = Duration::ZERO;
            let (writes, was_at_the_brink) =
                (self.display.memory_writes, is_at_the_brink(&self.display));
            match self.display.take(byte) {
                None => {}
                Some(Taken {
                    offset,
                    decoded: Decoded::Text(code),
                }) => self.character(offset, code, was_at_the_brink),
                Some(Taken { offset, decoded }) => {
                    self.text.close(&mut self.context, &mut self.found);
                    self.context.has_seen_prefix = true;
                    self.context.follows_move = false;
                    self.command(offset, decoded, self.display.memory_writes - writes);
                }
            }
        }
        self.text.catch_up(&mut self.context, &mut self.found);
    }

    fn set_pins(&mut self, byte: u8) {
        self.silence = Duration::ZERO;
        if let Some(mistake) = self
            .backpack
            .judge(byte, &self.display, self.has_exact_times)
        {
            self.note(self.display.received(), mistake);
        }
        self.display.take(byte);
    }

    /// Lets time pass in which nothing was sent.
    pub fn elapse(&mut self, time: Duration) {
        self.backpack.elapse(time);
        self.display.elapse(time);
        let before = self.silence;
        self.silence = before.saturating_add(time);
        if (before..self.silence).contains(&CUT_AFTER) {
            self.finish();
        } else if (before..self.silence).contains(&PAUSE_AFTER) {
            self.pause();
        }
    }

    fn pause(&mut self) {
        self.text.pause(&mut self.context, &mut self.found);
        self.noise.judge(self.display.received(), &mut self.found);
    }

    fn measure_noise(&mut self, code: u8, may_be_text: bool) {
        if Mistake::Noise.applies_to(self.sender)
            && self.noise.count(code, may_be_text, self.context.device.rom)
        {
            self.noise.judge(self.display.received(), &mut self.found);
        }
    }

    /// The sender has ended, or been silent for too long to be inside a command.
    pub fn finish(&mut self) {
        self.pause();
        if self.display.controller().is_some() {
            let last = self.backpack.at_the_end(&self.display);
            last.into_iter()
                .for_each(|(offset, mistake)| self.note(offset, mistake));
        } else if let Some(offset) = self.display.pending_offset()
            && self.cut_at.replace(offset) != Some(offset)
        {
            let opcode = self.display.pending().get(1).copied();
            self.note(offset, Mistake::CutShort { opcode });
        }
    }

    pub fn switch(&mut self, power: Power) {
        self.text.close(&mut self.context, &mut self.found);
        self.display.switch(power);
        self.backpack = BackpackRules::default();
        self.context.glyphs.power_cycle(&self.display);
    }

    /// Forgets whatever some unknown bytes may have changed, so that later ones are not blamed for it.
    pub fn lose_track(&mut self) {
        self.text.close(&mut self.context, &mut self.found);
        self.context.glyphs.lose_track();
        let clear = Command::Clear.encode(self.display.device());
        self.display.feed(&clear.unwrap_or_default());
    }

    pub fn state(&self) -> LinterState {
        LinterState(
            self.context.glyphs.state(),
            self.display.settings.lock.value,
        )
    }

    pub fn save_counts(&self) -> SaveCounts {
        self.wear.counts()
    }

    /// Counts the saves since `before` another `repeats` times, for the passes of a block that are not fed.
    pub fn repeat_saves(&mut self, before: &SaveCounts, repeats: u64, values_vary: bool) {
        self.found
            .extend(self.wear.repeat(before, repeats, values_vary));
    }

    pub fn change_rom(&mut self, rom: Rom) {
        self.display.change_rom(rom);
        self.context.device.rom = rom;
    }

    pub fn note(&mut self, offset: u64, mistake: Mistake) {
        if mistake.applies_to(self.sender) {
            self.found.push(Finding::once(offset, mistake));
        }
    }

    pub fn has_found_more(&self) -> bool {
        self.found
            .iter()
            .any(|finding| !self.noise.is_undecided(finding, self.sender))
    }

    pub fn take_found(&mut self) -> Vec<Finding> {
        let decided = self
            .found
            .extract_if(.., |finding| !self.noise.is_undecided(finding, self.sender));
        decided
            .filter(|finding| !self.noise.has_explained(finding))
            .collect()
    }

    pub(super) fn most_saved(&self) -> Option<Finding> {
        self.wear.worst()
    }

    /// Whether later bytes have shown that this was not a mistake. A glyph may be printed first and defined later.
    pub fn has_withdrawn(&self, mistake: Mistake) -> bool {
        (mistake == Mistake::Terminator && self.context.glyphs.has_defined_glyph_0)
            || self.backpack.has_withdrawn(mistake)
    }

    fn character(&mut self, offset: u64, code: u8, was_at_the_brink: bool) {
        let undefined = self.context.glyphs.print(code);
        if self.display.is_locked(Lock::Text) {
            self.note(offset, Mistake::UnderTextLock);
        } else if let Some(mistake) = undefined {
            self.note(offset, mistake);
        }
        if self.reads_text {
            if self.scrolling.print(
                code,
                was_at_the_brink && !self.display.is_locked(Lock::Text),
            ) {
                self.note(offset, Mistake::Scrolls);
            }
            self.text.push(offset, code);
            self.measure_noise(code, self.context.is_text(code));
        }
    }

    fn command(&mut self, offset: u64, decoded: Decoded, memory_writes: u64) {
        if memory_writes > 0 {
            let worn = self.wear.note(offset, &decoded, self.display.device());
            self.found.extend(worn);
        }
        match decoded {
            Decoded::Command(command, bytes) => self.known_command(offset, command, &bytes),
            Decoded::Unknown(bytes) => self.unknown_command(offset, bytes[1]),
            Decoded::Raw(..) | Decoded::Text(_) | Decoded::Pins(..) => {}
        }
    }

    fn known_command(&mut self, offset: u64, command: Command, bytes: &[u8]) {
        self.context.follows_move = matches!(command, Command::MoveTo { .. });
        let of_glyphs = self.context.glyphs.follow(&command, &self.display);
        let scrolls_on =
            command == Command::AutoScroll(false) && self.display.settings.scroll.value;
        if let Some(mistake) = of_glyphs.or(scrolls_on.then_some(Mistake::ScrollLocked)) {
            self.note(offset, mistake);
        }
        if !self.reads_text {
            return;
        }
        self.scrolling.follow(&command);
        let has_line_end = bytes.windows(2).any(|pair| pair == b"\r\n");
        match parameters::mistake(&command, bytes, self.display.device()) {
            Some(Mistake::OutOfRange { .. }) if has_line_end => {
                self.context.prove(Mistake::LineEnds);
                self.note(offset, Mistake::LineEnds);
            }
            Some(mistake) => self.note(offset, mistake),
            None => {
                self.noise.count_command(self.display.received());
                self.text.open_with(Opener {
                    offset,
                    command,
                    last: bytes[bytes.len() - 1],
                    has_line_end,
                });
            }
        }
    }

    fn unknown_command(&mut self, offset: u64, opcode: u8) {
        let mistake = if self.display.is_locked(Lock::Commands) {
            Mistake::UnderCommandLock
        } else {
            Mistake::UnknownCommand { opcode }
        };
        self.note(offset, mistake);
        self.measure_noise(opcode, true);
    }
}
