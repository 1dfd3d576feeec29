//! What the station's thread and its handle both see.

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use crate::emulator::Flaws;
use crate::job::{MAX_NEWS, Prompt};
use crate::link::{Inspection, Stop, Stream, Touch, TrafficLine};
use crate::station::{Row, StationError};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Phase {
    /// The station is reading the log.
    #[default]
    Opening,
    Ready,
    Working,
    Ended,
}

/// What starts a unit, besides an input line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Trigger {
    #[default]
    LineOnly,
    /// Every port has been gone, and is back.
    PluggingIn,
}

#[derive(Clone, Debug, Default)]
pub struct ActiveUnit {
    pub port: String,
    pub number: Option<String>,
    pub step: Option<usize>,
    pub prompt: Prompt,
    pub inspections: Vec<Inspection>,
}

#[derive(Clone, Debug, Default)]
pub struct StationView {
    pub phase: Phase,
    pub next_number: Option<String>,
    /// Every port has been seen to be gone, so plugging in starts the next units.
    pub awaits_plug: bool,
    /// The active units, by the index of their port in the plan.
    pub units: BTreeMap<usize, ActiveUnit>,
    /// The stream of the current or previous unit on the first port.
    pub stream: Option<Arc<Stream>>,
}

#[derive(Debug)]
pub enum StationNews {
    Traffic(TrafficLine),
    Finished(Box<Row>),
    Refused(StationError),
}

#[derive(Default)]
pub(super) struct StationState {
    pub view: StationView,
    pub news: Vec<StationNews>,
    /// The line that starts the next units.
    pub line: Option<String>,
    /// Stops the active units.
    pub stop: Stop,

    pub touches: VecDeque<Touch>,
    /// The flaws of every virtual unit.
    pub flaws: Flaws,
    pub trigger: Trigger,
    pub is_closing: bool,
}

impl StationState {
    pub fn is_idle(&self) -> bool {
        self.line.is_none() && !self.is_closing
    }

    /// Does nothing while units are active, so that a second scan can't start the same unit again.
    pub fn start(&mut self, line: String) {
        if self.view.phase == Phase::Ready {
            self.view.phase = Phase::Working;
            self.view.awaits_plug = false;
            self.line = Some(line);
            self.stop = Stop::default();
            self.touches = [Touch::Flaws(self.flaws)].into();
        }
    }

    pub fn report_traffic(&mut self, line: TrafficLine) {
        if self.news.len() < MAX_NEWS {
            self.news.push(StationNews::Traffic(line));
        }
    }
}
