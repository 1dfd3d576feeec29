//! When the bytes of a capture or of a logic analyser's table were sent, and what else happened then.

use std::time::Duration;

use crate::emulator::Power;
use crate::protocol::Device;

/// Empty for other kinds of text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Timing {
    /// Offsets and times never decrease.
    pub moments: Vec<Moment>,
    /// The display that a capture's first line names.
    pub made_for: Option<Device>,
    /// The bytes were seen on an I2C bus.
    pub is_i2c: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moment {
    /// How many bytes had been sent to the display before it.
    pub offset: usize,
    pub time: Duration,
    pub event: Event,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// The bytes up to the next moment.
    Sent,
    Answer {
        bytes: Vec<u8>,
        meaning: String,
    },
    Power(Power),
    Remark(String),
}
