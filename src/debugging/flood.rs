//! Whether a program under test sends more than any serial line could carry.

use std::time::Duration;

/// At 115200 baud, the highest rate of any model.
const BYTES_A_SECOND: f64 = 11_520.0;
/// A program fails when it is this many bytes ahead of such a serial line.
const MAX_LEAD: u64 = 4 << 20;
/// With this lead, a timeout is reported as a flood.
const SUSPECT_LEAD: u64 = MAX_LEAD / 16;
/// A timeout is also reported as a flood after this many bytes without a pause, which is a hundred screens.
const MAX_BURST: u64 = 8000;

#[derive(Default)]
pub(super) struct FloodMeter {
    total: u64,
    /// The bytes since the program last paused.
    burst: u64,
}

impl FloodMeter {
    /// Records how many bytes one read of the port returned.
    pub fn count(&mut self, bytes: usize) {
        self.total += bytes as u64;
        self.burst = if bytes == 0 {
            0
        } else {
            self.burst + bytes as u64
        };
    }

    pub fn is_flooded(&self, elapsed: Duration) -> bool {
        self.lead(elapsed) > MAX_LEAD
    }

    pub fn explains_lateness(&self, elapsed: Duration) -> bool {
        self.burst > MAX_BURST || self.lead(elapsed) > SUSPECT_LEAD
    }

    /// How many more bytes the program has sent than a line could have carried.
    fn lead(&self, elapsed: Duration) -> u64 {
        let carried = (elapsed.as_secs_f64() * BYTES_A_SECOND) as u64;
        self.total.saturating_sub(carried)
    }
}
