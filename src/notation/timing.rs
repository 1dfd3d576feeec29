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

/// Turns the times in a file into times that never decrease. Where the file's times restart, no time passes.
#[derive(Default)]
pub(super) struct Stopwatch {
    /// In seconds, as the file has it. An analyser counts from its trigger, so it may be negative.
    last: Option<f64>,
    now: Option<Duration>,
}

impl Stopwatch {
    pub fn read(&mut self, seconds: f64) -> Duration {
        let duration = |seconds: f64| Duration::from_micros((seconds * 1e6).round() as u64);
        let now = match (self.now, self.last.replace(seconds)) {
            (None, _) => duration(seconds),
            (Some(now), None) => now,
            (Some(now), Some(last)) => now.saturating_add(duration(seconds - last)),
        };
        *self.now.insert(now)
    }

    /// The next time has a different zero point.
    pub fn start_again(&mut self) {
        self.last = None;
    }
}
