//! A plain module for the differential test. It counts every write that comes while its controller is busy.

use super::scenario::PollCall;
use crate::layout::tests::random::Dice;
use crate::protocol::Wiring;
use crate::protocol::backpack::{Instruction, Pins, Transfer};

/// In microseconds. A poll may come at the very end of a tick, and the next at the start of one.
const TICK: u64 = 999;
const BUS_BYTE: u64 = 90;
const POWER_UP: u64 = 40_000;
const SLOWEST_INSTRUCTION: u64 = 4900;

/// The start of Hitachi's figure 24, then two lines and display on.
const START: [u8; 16] = [
    0x3C, 0x38, 0x3C, 0x38, 0x3C, 0x38, 0x2C, 0x28, 0x2C, 0x28, 0x8C, 0x88, 0x0C, 0x08, 0xCC, 0xC8,
];

#[derive(Default)]
pub struct Module {
    pub wiring: Wiring,
    pub writes_while_busy: usize,
    pins: Pins,
    busy_until: u64,
    is_powering_up: bool,
    awaits_first_nibble: bool,
}

/// What a driver puts on the pins for a pair.
fn pins_for(pair: &[u8]) -> [u8; 4] {
    let [high, low] = [pair[1] & 0xF0, pair[1] << 4].map(|nibble| nibble | 0x08 | pair[0]);
    [high | 4, high, low | 4, low]
}

impl Module {
    pub fn new(wiring: Wiring) -> Self {
        Self {
            wiring,
            ..Self::default()
        }
    }

    /// Bytes that leave rubbish in every cell and glyph. On a backpack they may leave the controller in any state.
    pub fn rubbish(&mut self, dice: &mut Dice) -> Vec<u8> {
        let mut bytes = Vec::new();
        if self.wiring == Wiring::Pcf8574 {
            bytes.extend((0..300).map(|_| dice.below(256) as u8));
        } else {
            bytes.extend(if self.pins.takes_nibbles {
                &[][..]
            } else {
                &START
            });
            for address in [0x40, 0x80] {
                bytes.extend(pins_for(&[0, address]));
                bytes.extend((0..80).flat_map(|_| pins_for(&[1, dice.below(256) as u8])));
            }
        }
        bytes.iter().for_each(|&byte| _ = self.pins.set(byte));
        bytes
    }

    pub fn restart(&mut self, is_powering_up: bool) {
        self.is_powering_up |= is_powering_up;
        self.awaits_first_nibble = true;
    }

    /// Returns the bytes on the backpack's pins.
    pub fn take(&mut self, given: &[u8], poll: &PollCall) -> Vec<u8> {
        if self.wiring != Wiring::Pcf8574 {
            for pair in given.chunks(2) {
                assert!(
                    matches!(pair, [0, 4..=255] | [1, _]),
                    "{pair:?} is no pair, or needs a wait"
                );
            }
            return given.chunks(2).flat_map(pins_for).collect();
        }
        if std::mem::take(&mut self.is_powering_up) {
            self.busy_until = poll.time * 1000 + TICK + POWER_UP;
        }
        for (&byte, sent) in given.iter().zip(1..) {
            let now = poll.time * 1000 + sent * BUS_BYTE;
            let Some(pulse) = self.pins.set(byte).filter(|_| sent > 1) else {
                continue;
            };
            self.writes_while_busy += usize::from(now < self.busy_until);
            let is_first = std::mem::take(&mut self.awaits_first_nibble);
            assert!(is_first || pulse.transfer != Some(Transfer::Instruction(Instruction::Clear)));
            if is_first || pulse.transfer == Some(Transfer::Instruction(Instruction::Home)) {
                self.busy_until = now + TICK + SLOWEST_INSTRUCTION;
            }
        }
        given.to_vec()
    }
}
