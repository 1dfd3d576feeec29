//! The lines of a capture, and the display as it was after any of them.
//!
//! A position counts lines: at 0 nothing has come yet, and at `len` everything has.

use std::sync::Arc;
use std::time::Duration;

use crate::emulator::Emulator;
use crate::link::{DisplayChange, TrafficLine};
use crate::protocol::Device;

/// Lines between two checkpoints of the display. This bounds the work of seeking to any position.
const CHECKPOINT_INTERVAL: usize = 256;
/// A full timeline keeps its start, because that is where a program sets the display up.
pub const MAX_BYTES: u64 = 2 << 20;
pub const MAX_LINES: usize = 1 << 20;

#[derive(Clone, Debug)]
pub struct Timeline {
    lines: Vec<Arc<TrafficLine>>,
    /// For each line, the bytes that had been sent to the display by its end.
    ends: Vec<u64>,
    checkpoints: Vec<Arc<Emulator>>,
    latest: Emulator,
}

impl Timeline {
    pub fn new(device: Device) -> Self {
        let latest = Emulator::new(device);
        Self {
            lines: Vec::new(),
            ends: Vec::new(),
            checkpoints: vec![Arc::new(latest.clone())],
            latest,
        }
    }

    /// Does nothing if the timeline is full.
    pub fn push(&mut self, line: impl Into<Arc<TrafficLine>>) {
        if self.is_full() {
            return;
        }
        let line = line.into();
        let before = self.end();
        play(&line, before, &mut self.latest);
        self.lines.push(line);
        self.ends.push(self.latest.received());
        if self.lines.len().is_multiple_of(CHECKPOINT_INTERVAL) {
            self.checkpoints.push(Arc::new(self.latest.clone()));
        }
    }

    pub fn is_full(&self) -> bool {
        self.bytes() >= MAX_BYTES || self.lines.len() >= MAX_LINES
    }

    pub fn lines(&self) -> &[Arc<TrafficLine>] {
        &self.lines
    }

    /// How many bytes were sent to the display.
    pub fn bytes(&self) -> u64 {
        self.latest.received()
    }

    pub fn end(&self) -> Duration {
        self.time_at(self.lines.len())
    }

    pub fn time_at(&self, position: usize) -> Duration {
        let line = self.lines.get(position.saturating_sub(1));
        line.map_or(Duration::ZERO, |line| line.time)
    }

    pub fn position_at(&self, time: Duration) -> usize {
        self.lines.partition_point(|line| line.time <= time)
    }

    /// The index of the line that holds a byte.
    pub fn line_of(&self, offset: u64) -> Option<usize> {
        let index = self.ends.partition_point(|&end| end <= offset);
        (index < self.lines.len()).then_some(index)
    }

    pub fn display_at(&self, position: usize) -> Emulator {
        let position = position.min(self.lines.len());
        let checkpoint = position / CHECKPOINT_INTERVAL;
        let mut display = Emulator::clone(&self.checkpoints[checkpoint]);
        for index in checkpoint * CHECKPOINT_INTERVAL..position {
            play(&self.lines[index], self.time_at(index), &mut display);
        }
        display
    }
}

fn play(line: &TrafficLine, before: Duration, display: &mut Emulator) {
    display.elapse(line.time.saturating_sub(before));
    match line.change {
        Some(DisplayChange::Power(power)) => display.switch(power),
        Some(DisplayChange::Model(device)) => {
            *display = display.replaced(device, display.pending())
        }
        None => {}
    }
    if line.to_display {
        display.feed(&line.bytes);
        display.take_replies();
    }
}
