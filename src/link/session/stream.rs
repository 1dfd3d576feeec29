//! The state of a display, from the bytes that it was sent and from touches such as keys and power.

use std::time::Duration;

use crate::emulator::{Emulator, Flaws, Power, Source, VirtualProbe};
use crate::protocol::{Answer, Command, Device, Frame, Memory, Splitter};
use crate::script::Op;

/// What a user does to the virtual display by hand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Touch {
    Key(usize),
    Probe(VirtualProbe),
    Flaws(Flaws),
    Power(Power),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum DisplayKind {
    Virtual,
    Real,
}

/// The splitter and the emulator, which always take the same bytes.
#[derive(Clone, Debug)]
pub struct Stream {
    kind: DisplayKind,
    /// The splitter ignores locks, because no guard may rely on a prediction.
    splitter: Splitter,
    /// The virtual display itself, or our prediction of a real one.
    display: Emulator,
    /// The unfinished command after the last bytes. Another model may parse it as complete, but the unit still waits
    /// for the rest, and the first model may be chosen again.
    left_open: Vec<u8>,
}

impl Stream {
    pub fn of_virtual(device: Device) -> Self {
        Self::new(DisplayKind::Virtual, device)
    }

    /// Nothing is known of a real display until it has been set.
    pub fn of_real(device: Device) -> Self {
        Self::new(DisplayKind::Real, device)
    }

    fn new(kind: DisplayKind, device: Device) -> Self {
        Self {
            kind,
            splitter: Splitter::new(device),
            display: match kind {
                DisplayKind::Virtual => Emulator::new(device),
                DisplayKind::Real => Emulator::unknown(device),
            },
            left_open: Vec::new(),
        }
    }

    pub fn device(&self) -> Device {
        *self.splitter.device()
    }

    pub fn display(&self) -> &Emulator {
        &self.display
    }

    /// The start of a command that the next bytes will finish.
    pub fn pending(&self) -> &[u8] {
        self.splitter.pending()
    }

    pub fn is_remember_on(&self) -> bool {
        self.display.settings.remember.known() == Some(true)
    }

    /// Whether Remember is on, or the last command turned it on. A lock may have blocked either command.
    pub(super) fn was_remember_turned_on(&self) -> bool {
        self.is_remember_on() || self.splitter.remember() == Some(true)
    }

    /// Whether Remember is surely off: no lock blocked the command, or the power was cycled since it was last on.
    pub fn is_remember_off(&self) -> bool {
        let remember = self.display.settings.remember;
        remember.source() >= Source::Sent && !self.was_remember_turned_on()
    }

    /// Whether a plain setting may write permanent memory each time it is sent.
    pub fn may_remember(&self) -> bool {
        match self.display.settings.remember.known() {
            Some(_) => self.was_remember_turned_on(),
            None => self.splitter.may_remember(),
        }
    }

    /// Applies an op at once, without a port or timing.
    pub fn play(&mut self, op: &Op) {
        if matches!(op, Op::PowerCycle) {
            self.power_cycle();
        } else {
            self.split(op.bytes());
            op.play(&mut self.display);
        }
    }

    /// A change of ROM keeps all state. A change of model resets the display, but keeps the unfinished command.
    pub fn change_device(&mut self, device: Device) {
        if device.model == self.device().model {
            self.splitter.change_rom(device.rom);
            self.display.change_rom(device.rom);
            return;
        }
        let old = std::mem::replace(self, Self::new(self.kind, device));
        self.inherit_remember(&old);
        self.split(&old.left_open);
        match self.kind {
            DisplayKind::Virtual => {
                self.display = old.display.replaced(device, self.splitter.pending())
            }
            DisplayKind::Real => self.display.feed(self.splitter.pending()),
        }
        self.left_open = old.left_open;
    }

    /// Forgets all state, because this may be another unit.
    pub(super) fn reset(&mut self) {
        *self = Self::new(self.kind, self.device());
    }

    /// Forgets a real display's state after bytes at wrong baud rates. The count of memory writes stays valid.
    pub(in crate::link) fn forget_state(&mut self) {
        if self.kind == DisplayKind::Real {
            let old = self.clone();
            self.reset();
            self.display.memory_writes = old.display.memory_writes;
            self.inherit_remember(&old);
        }
    }

    /// A real unit's Remember may still be on when all else about it has been forgotten.
    fn inherit_remember(&mut self, old: &Self) {
        if self.kind == DisplayKind::Real
            && old.was_remember_turned_on()
            && let Ok(remember) = Command::Remember(true).encode(&self.device())
        {
            self.split(&remember);
        }
    }

    /// Feeds bytes that have reached the display, and returns the frames that they complete.
    pub(in crate::link) fn feed(&mut self, bytes: &[u8]) -> Vec<Frame> {
        self.display.feed(bytes);
        self.split(bytes)
    }

    /// Notes an answer, and the rate that it came at, where the port has one.
    pub(super) fn hear(&mut self, answer: &Answer, baud: Option<u32>) {
        self.display.hear(answer);
        if let Some(baud) = baud {
            self.display.baud_is(baud);
        }
    }

    fn split(&mut self, bytes: &[u8]) -> Vec<Frame> {
        let frames = self.splitter.split(bytes).collect();
        if !bytes.is_empty() {
            self.splitter.pending().clone_into(&mut self.left_open);
        }
        frames
    }

    /// Returns the pending bytes as a frame, once. The frame that finishes the command then has only the rest.
    pub(in crate::link) fn take_unfinished(&mut self) -> Option<Frame> {
        self.splitter.flush()
    }

    /// The frame that the first of these bytes would make. `None` if they end inside a command.
    pub(in crate::link) fn next_frame(&self, mut bytes: &[u8]) -> Option<Frame> {
        let mut frame = self.splitter_for_more().next(&mut bytes)?;
        if frame.memory == Memory::Remembered {
            frame.saved_bytes = self.may_remember().into();
        }
        Some(frame)
    }

    /// The frame of bytes that would end inside a command.
    pub(super) fn unfinished_frame(&self, mut bytes: &[u8]) -> Option<Frame> {
        let mut splitter = self.splitter_for_more();
        splitter.next(&mut bytes).or_else(|| splitter.flush())
    }

    /// A copy whose frames hold no byte that has been sent already.
    fn splitter_for_more(&self) -> Splitter {
        let mut splitter = self.splitter.clone();
        splitter.flush();
        splitter
    }

    pub(super) fn power_cycle(&mut self) {
        self.display.power_cycle();
        self.splitter.power_cycle();
        self.left_open.clear();
    }

    pub fn touch(&mut self, touch: Touch) {
        match touch {
            Touch::Key(key) => self.display.tap_key(key),
            Touch::Probe(probe) => self.display.probe.adjust(probe),
            Touch::Flaws(flaws) => self.display.flaws = flaws,
            Touch::Power(Power::On) => self.power_cycle(),
            Touch::Power(Power::Off) => self.display.power_off(),
        }
    }

    /// Advances the time, and returns whether the display changed.
    pub(in crate::link) fn elapse(&mut self, time: Duration) -> bool {
        self.display.elapse(time)
    }

    pub(in crate::link) fn take_replies(&mut self) -> Vec<u8> {
        self.display.take_replies()
    }
}
