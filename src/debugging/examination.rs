//! Plays a capture on a display with factory settings, a piece at a time, and collects what looks wrong.

use std::collections::{HashMap, VecDeque};
use std::time::Duration;

use super::capture::{Happening, replay};
use crate::emulator::Emulator;
use crate::lint::{Findings, Linter};
use crate::notation::{Event, Reading, TextKind};
use crate::protocol::Device;

/// A finding comes soon after its bytes, so only so many times are kept.
const RECENT_TIMES: usize = 1 << 16;

pub struct Examination {
    linter: Linter,
    pub findings: Findings,
    now: Option<Duration>,
    /// Each with the offset of its first byte.
    recent: VecDeque<(u64, Duration)>,
    /// By the offset of a finding.
    times: HashMap<u64, Duration>,
}

impl Examination {
    pub fn new(device: Device, kind: TextKind) -> Self {
        let mut linter = Linter::new(device);
        linter.has_exact_times = kind == TextKind::Analyser;
        Self {
            linter,
            findings: Findings::default(),
            now: None,
            recent: VecDeque::new(),
            times: HashMap::new(),
        }
    }

    pub fn add(&mut self, piece: &Reading) {
        replay(piece, |happening| {
            match happening {
                Happening::Bytes(bytes) => {
                    self.linter.has_exact_times &= bytes.len() == 1;
                    self.linter.feed(bytes);
                }
                Happening::Moment(time, event) => {
                    self.pass_to(time, piece.kind);
                    if let Event::Power(power) = event {
                        self.linter.switch(*power);
                    }
                }
            }
            if self.linter.has_found_more() {
                self.collect();
            }
        });
        self.collect();
    }

    fn pass_to(&mut self, time: Duration, kind: TextKind) {
        let passed = time.saturating_sub(self.now.replace(time).unwrap_or_default());
        // A log has only the time at which a line began, so it can't show a silence inside a command.
        if kind != TextKind::TimedLog || self.display().pending().is_empty() {
            self.linter.elapse(passed);
        }
        if self.recent.len() == RECENT_TIMES {
            self.recent.pop_front();
        }
        self.recent.push_back((self.display().received(), time));
    }

    fn collect(&mut self) {
        let known = self.findings.as_slice().len();
        self.findings.collect_from(&mut self.linter);
        if self.findings.as_slice().len() == known {
            return;
        }
        for finding in self.findings.as_slice() {
            let later = self
                .recent
                .partition_point(|&(offset, _)| offset <= finding.offset);
            if let Some(index) = later.checked_sub(1) {
                self.times
                    .entry(finding.offset)
                    .or_insert(self.recent[index].1);
            }
        }
    }

    pub fn finish(&mut self) {
        self.linter.finish();
        self.collect();
    }

    pub fn display(&self) -> &Emulator {
        self.linter.display()
    }

    /// When the first byte of a finding was sent, if that is known.
    pub fn time_of(&self, offset: u64) -> Option<Duration> {
        self.times.get(&offset).copied()
    }
}
