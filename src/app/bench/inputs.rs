//! Key presses and temperature readings from the display.

use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

use crate::link::ProbeReading;
use crate::protocol::Probe;

/// Two presses of a key within this time are a bounce: no finger is that fast.
const BOUNCE_TIME: Duration = Duration::from_millis(40);
const MAX_READINGS: usize = 120;

#[derive(Clone, Copy, Default)]
pub struct Hits {
    pub count: u32,
    pub bounces: u32,
    last: Option<Duration>,
}

#[derive(Default)]
pub struct Readings {
    /// The valid readings, oldest first.
    pub celsius: VecDeque<f32>,
    pub errors: u32,
    /// The error of the last reading, if it failed.
    pub problem: Option<String>,
}

#[derive(Default)]
pub struct Inputs {
    /// By key code.
    pub hits: BTreeMap<u8, Hits>,
    pub last_key: Option<u8>,
    pub probes: BTreeMap<Probe, Readings>,
    pub keeps_reading: bool,
}

impl Inputs {
    /// `time` is `None` for a polled key.
    pub(super) fn count_key(&mut self, key: u8, time: Option<Duration>) {
        let hits = self.hits.entry(key).or_default();
        hits.count += 1;
        if let (Some(time), Some(last)) = (time, hits.last)
            && time < last + BOUNCE_TIME
        {
            hits.bounces += 1;
        }
        hits.last = time;
        self.last_key = Some(key);
    }

    pub(super) fn reset_keys(&mut self) {
        self.hits.clear();
        self.last_key = None;
    }

    pub(super) fn add_reading(&mut self, reading: &ProbeReading) {
        let readings = self.probes.entry(reading.probe).or_default();
        match &reading.celsius {
            Ok(celsius) => {
                readings.problem = None;
                if readings.celsius.len() == MAX_READINGS {
                    readings.celsius.pop_front();
                }
                readings.celsius.push_back(*celsius);
            }
            Err(problem) => {
                readings.problem = Some(problem.to_string());
                readings.errors += 1;
            }
        }
    }
}
