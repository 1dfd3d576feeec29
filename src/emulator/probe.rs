//! The DS18B20 temperature probe on the virtual display's 1-Wire bus.

use crate::protocol::{
    CONVERT, MATCH_ROM, NO_DEVICE, READ_ROM, READ_SCRATCHPAD, SKIP_ROM, onewire,
};

/// What a probe reads until its first conversion, in sixteenths of a degree.
const POWER_UP_READING: i16 = 85 * 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VirtualProbe {
    pub celsius: f32,
    pub attached: bool,
    /// Flips a bit of every reading, as a long or badly pulled-up cable does.
    pub noisy: bool,
    converted: i16,
}

impl Default for VirtualProbe {
    fn default() -> Self {
        Self {
            celsius: 21.5,
            attached: true,
            noisy: false,
            converted: POWER_UP_READING,
        }
    }
}

fn with_crc(data: &[u8]) -> Vec<u8> {
    [data, &[onewire::crc(data)]].concat()
}

fn rom() -> Vec<u8> {
    with_crc(&[0x28, 0x4C, 0x43, 0x44, 0x01, 0x00, 0x00])
}

impl VirtualProbe {
    /// Copies the values that the user can set, and keeps the last conversion.
    pub fn adjust(&mut self, wanted: Self) {
        *self = Self {
            converted: self.converted,
            ..wanted
        };
    }

    pub(super) fn power_cycle(&mut self) {
        self.converted = POWER_UP_READING;
    }

    pub(super) fn search(&self) -> Vec<u8> {
        if self.attached {
            onewire::frame(0, &rom(), 0)
        } else {
            onewire::frame(NO_DEVICE, &[], 0)
        }
    }

    pub(super) fn transact(&mut self, send: &[u8], receive: usize, check_crc: bool) -> Vec<u8> {
        if !self.attached {
            return self.search();
        }
        let function = match send {
            [SKIP_ROM, function, ..] => Some(*function),
            [MATCH_ROM, rest @ ..] => rest
                .strip_prefix(&rom()[..])
                .and_then(|rest| rest.first().copied()),
            _ => None,
        };
        let mut data = match function {
            Some(CONVERT) => {
                self.converted = (self.celsius * 16.0).round() as i16;
                Vec::new()
            }
            Some(READ_SCRATCHPAD) => {
                let [low, high] = self.converted.to_le_bytes();
                let mut scratchpad = with_crc(&[low, high, 0x4B, 0x46, 0x7F, 0xFF, 0x0C, 0x10]);
                scratchpad[0] ^= u8::from(self.noisy);
                scratchpad
            }
            _ if send == [READ_ROM] => rom(),
            _ => Vec::new(),
        };
        // An idle bus reads high.
        data.resize(receive, 0xFF);
        let check = if check_crc { onewire::crc(&data) } else { 0 };
        onewire::frame(0, &data, check)
    }
}
