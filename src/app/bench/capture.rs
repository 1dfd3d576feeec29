//! The bytes that another program has sent, live or from a file, and the moment in them that the window shows.

use std::sync::Arc;
use std::time::Duration;

use crate::app::request::Examined;
use crate::debugging::Timeline;
use crate::emulator::Emulator;
use crate::link::TrafficLine;
use crate::lint::{Finding, Findings};
use crate::protocol::Device;

/// A capture is kept after listening ends.
pub struct Capture {
    /// The file name, or `None` for a live capture.
    name: Option<String>,
    device: Device,
    timeline: Timeline,
    findings: Findings,
    /// What is missing from its file.
    warning: Option<String>,
    /// `None` while the window shows the live display.
    moment: Option<ChosenMoment>,
}

struct ChosenMoment {
    position: usize,
    display: Emulator,
    replay: Option<ReplayStart>,
}

/// When a replay began, by the window's clock and by the capture's.
#[derive(Clone, Copy)]
struct ReplayStart {
    began_at: Duration,
    from: Duration,
}

/// What the window reads.
impl Capture {
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    pub fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
    }

    pub fn device(&self) -> &Device {
        &self.device
    }

    pub fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    pub fn findings(&self) -> &[Finding] {
        self.findings.as_slice()
    }

    /// The display at the chosen moment, or `None` while the window shows the live display.
    pub fn display(&self) -> Option<&Emulator> {
        self.moment.as_ref().map(|moment| &moment.display)
    }

    /// The number of lines received up to the chosen moment.
    pub fn position(&self) -> usize {
        self.moment
            .as_ref()
            .map_or(self.timeline.lines().len(), |moment| moment.position)
    }

    pub fn is_replaying(&self) -> bool {
        self.moment
            .as_ref()
            .is_some_and(|moment| moment.replay.is_some())
    }

    /// A binary file has no timestamps.
    pub fn has_times(&self) -> bool {
        self.name.is_none() || self.timeline.end() > Duration::ZERO
    }

    /// When a byte was received, if that is known.
    pub fn time_of(&self, offset: u64) -> Option<Duration> {
        let index = self.timeline.line_of(offset)?;
        self.has_times().then(|| self.timeline.lines()[index].time)
    }
}

/// What the bench changes.
impl Capture {
    pub(super) fn live(device: Device) -> Self {
        Self {
            name: None,
            device,
            timeline: Timeline::new(device),
            findings: Findings::default(),
            warning: None,
            moment: None,
        }
    }

    pub(super) fn examined(examined: Examined) -> Self {
        let mut capture = Self {
            name: examined.name,
            device: examined.device,
            timeline: examined.timeline,
            findings: examined.findings,
            warning: examined.warning,
            moment: None,
        };
        capture.go_to(usize::MAX);
        capture
    }

    pub(super) fn add(&mut self, line: Arc<TrafficLine>) {
        self.timeline.push(line);
    }

    pub(super) fn take_findings(&mut self, findings: Findings, device: Device) {
        self.findings = findings;
        self.device = device;
    }

    /// Shows the display after `position` lines, and ends any replay.
    pub(super) fn go_to(&mut self, position: usize) {
        let position = position.min(self.timeline.lines().len());
        let mut display = self.timeline.display_at(position);
        display.change_rom(self.device.rom);
        self.moment = Some(ChosenMoment {
            position,
            display,
            replay: None,
        });
    }

    pub(super) fn follow_live(&mut self) {
        self.moment = None;
    }

    /// Starts a replay at the chosen moment, or at the start if the chosen moment is the end.
    pub(super) fn replay(&mut self, now: Duration) {
        let is_at_end = self.position() == self.timeline.lines().len();
        let position = if is_at_end { 0 } else { self.position() };
        let replay = ReplayStart {
            began_at: now,
            from: self.timeline.time_at(position),
        };
        self.replay_to(position, replay);
    }

    /// Advances a replay. Returns whether it has reached another line.
    pub(super) fn advance(&mut self, now: Duration) -> bool {
        let Some(replay) = self.moment.as_ref().and_then(|moment| moment.replay) else {
            return false;
        };
        let position = self
            .timeline
            .position_at(replay.from + now.saturating_sub(replay.began_at));
        let has_moved = position != self.position();
        if has_moved {
            self.replay_to(position, replay);
        }
        has_moved
    }

    fn replay_to(&mut self, position: usize, replay: ReplayStart) {
        self.go_to(position);
        if let Some(moment) = &mut self.moment
            && position < self.timeline.lines().len()
        {
            moment.replay = Some(replay);
        }
    }
}
