//! The rules about a backpack's bytes.

use std::time::Duration;

use super::Mistake;
use crate::emulator::Emulator;
use crate::protocol::backpack::{Instruction, Transfer};

/// From the datasheet of the HD44780U.
const SLOW_TIME: Duration = Duration::from_micros(1520);
const USUAL_TIME: Duration = Duration::from_micros(37);
const FIRST_NIBBLE_TIME: Duration = Duration::from_micros(4100);

#[derive(Default)]
pub(super) struct BackpackRules {
    busy_for: Duration,
    has_written: bool,
    /// The first data byte, until the display is switched on.
    unseen_since: Option<u64>,
    has_been_on: bool,
    /// All that follows is garbled, until the controller is started again.
    is_out_of_step: bool,
    /// Then text beyond the glass may be meant to scroll in.
    has_shifted: bool,
}

impl BackpackRules {
    pub fn elapse(&mut self, time: Duration) {
        self.busy_for = self.busy_for.saturating_sub(time);
    }

    /// Call it before the display takes the byte.
    pub fn judge(
        &mut self,
        byte: u8,
        display: &Emulator,
        has_exact_times: bool,
    ) -> Option<Mistake> {
        let (controller, mut pins) = (display.controller()?, *display.pins());
        let was_started = pins.takes_nibbles;
        let pulse = pins.set(byte)?;
        let is_busy = pulse.is_write && has_exact_times && !self.busy_for.is_zero();
        self.has_shifted |= controller.shift != 0;
        self.is_out_of_step &= was_started;
        let mistake = match pulse.transfer {
            _ if self.is_out_of_step => None,
            _ if pulse.is_out_of_step => Some(Mistake::OutOfStep),
            _ if is_busy => Some(Mistake::WhileBusy),
            Some(Transfer::Data(_)) if !was_started => Some(Mistake::NeverStarted),
            Some(Transfer::Data(b' '..=b'~')) if controller.is_in_glyphs => {
                Some(Mistake::TextInGlyphs)
            }
            Some(Transfer::Data(code)) if !controller.is_in_glyphs && code != b' ' => {
                self.unseen_since.get_or_insert(display.received());
                (!display.writes_in_view()).then_some(Mistake::BeyondTheGlass)
            }
            _ => None,
        };
        self.is_out_of_step |= pulse.is_out_of_step;
        if let Some(transfer) = pulse.transfer.filter(|_| pulse.is_write) {
            self.follow(transfer, was_started);
        }
        mistake
    }

    fn follow(&mut self, transfer: Transfer, was_started: bool) {
        let is_first = !std::mem::replace(&mut self.has_written, true) && !was_started;
        self.busy_for = match transfer {
            Transfer::Instruction(Instruction::Clear | Instruction::Home) => SLOW_TIME,
            Transfer::Instruction(Instruction::Function {
                eight_bits: true, ..
            }) if is_first => FIRST_NIBBLE_TIME,
            _ => USUAL_TIME,
        };
        match transfer {
            Transfer::Instruction(Instruction::Display { is_on: true, .. }) => {
                self.has_been_on = true
            }
            Transfer::Instruction(Instruction::Shift { display: true, .. }) => {
                self.has_shifted = true
            }
            _ => {}
        }
    }

    /// What is wrong if no more bytes come, with its offset.
    pub fn at_the_end(&mut self, display: &Emulator) -> Option<(u64, Mistake)> {
        if self.is_out_of_step {
            return None;
        }
        if display.pins().has_half_a_byte() {
            self.is_out_of_step = true;
            return Some((display.received() - 1, Mistake::HalfAByte));
        }
        Some((
            self.unseen_since.take().filter(|_| !self.has_been_on)?,
            Mistake::NeverSwitchedOn,
        ))
    }

    pub fn has_withdrawn(&self, mistake: Mistake) -> bool {
        match mistake {
            Mistake::BeyondTheGlass => self.has_shifted,
            Mistake::NeverSwitchedOn => self.has_been_on,
            _ => false,
        }
    }
}
