//! The bench's state, and what the window may read of it.

use super::captures::Captures;
use super::check::DisplayCheck;
use super::connection::Connection;
use super::detection::Detection;
use super::mode::{AfterDetection, Mode};
use super::run::RunSubject;
use super::traffic::Traffic;
use super::unit::Unit;
use super::{Batch, Capture, Listening, Obstacle, Setup, Station};
use crate::app::PanelTask;
use crate::app::request::ConnectionId;
use crate::emulator::Emulator;
use crate::job::{Progress, Release, Status};
use crate::link::{self, Hardware, Identity, PortInfo};
use crate::protocol::Device;
use crate::station::Phase;

pub struct Bench {
    pub(super) hardware: Hardware,
    pub(super) id: ConnectionId,
    pub(super) setup: Setup,
    pub(super) mode: Mode,
    pub(super) unit: Unit,
    /// Signals when the previous user of a port has closed it.
    pub(super) released: Release,
    pub(super) ports: Vec<PortInfo>,
    pub(super) traffic: Traffic,
    pub(super) captures: Captures,
    pub(super) batch: Batch,
    pub(super) check: DisplayCheck,
}

/// What the window reads.
impl Bench {
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The model and ROM that the user has chosen.
    pub fn device(&self) -> Device {
        self.setup.device
    }

    pub fn unit(&self) -> &Unit {
        &self.unit
    }

    pub fn ports(&self) -> &[PortInfo] {
        &self.ports
    }

    pub fn traffic(&self) -> &Traffic {
        &self.traffic
    }

    pub fn capture(&self) -> Option<&Capture> {
        self.captures.current()
    }

    pub fn listening(&self) -> Option<&Listening> {
        match &self.mode {
            Mode::Listening(listening) => Some(listening),
            _ => None,
        }
    }

    pub fn station(&self) -> Option<&Station> {
        match &self.mode {
            Mode::Station(station) => Some(station),
            _ => None,
        }
    }

    pub fn batch(&self) -> &Batch {
        &self.batch
    }

    pub fn check(&self) -> &DisplayCheck {
        &self.check
    }

    pub fn is_doing(&self, task: PanelTask) -> bool {
        let run = self.connection().and_then(Connection::run);
        run.is_some_and(
            |run| matches!(run.subject, RunSubject::PanelTask(running) if running == task),
        )
    }

    /// What a run or the station asks of the operator.
    pub fn question(&self) -> Option<&link::OperatorQuestion> {
        match self.station() {
            Some(station) => station.active_unit()?.prompt.question(),
            None => self.connection()?.snapshot().prompt.question(),
        }
    }

    /// The predicted display for the current question of "Check my display".
    pub fn prediction(&self) -> Option<&Emulator> {
        self.check.prediction(self.progress()?.step?)
    }

    pub fn detection(&self) -> Option<&Detection> {
        match &self.mode {
            Mode::Detecting(detection, _) => Some(detection),
            _ => None,
        }
    }

    pub(super) fn connection(&self) -> Option<&Connection> {
        match &self.mode {
            Mode::Connected(connection)
            | Mode::Detecting(_, AfterDetection::Resume(connection)) => Some(connection),
            _ => None,
        }
    }

    /// `None` while no port is open.
    pub fn status(&self) -> Option<&Status> {
        self.connection().map(Connection::status)
    }

    /// Whether the window shows an emulated display, not the prediction of a real one.
    pub fn is_emulated(&self) -> bool {
        self.status() == Some(&Status::Virtual)
            || self
                .listening()
                .is_some_and(|listening| !listening.plan().is_tap())
            || (self.station().is_some() && self.setup.is_virtual())
    }

    pub fn is_model_known(&self) -> bool {
        match self.status() {
            Some(Status::Answering(_)) => self.mismatch().is_none(),
            _ => self.setup.is_model_known || self.setup.is_virtual(),
        }
    }

    pub fn is_busy(&self) -> bool {
        self.connection()
            .is_some_and(|connection| connection.snapshot().is_busy)
    }

    /// An open station counts as running, because its script and port must not change.
    pub fn is_running(&self) -> bool {
        self.connection().and_then(Connection::run).is_some() || self.station().is_some()
    }

    /// Whether a run, a pulse or a station's unit is in progress.
    pub fn can_stop(&self) -> bool {
        self.connection().is_some_and(Connection::can_stop)
            || self
                .station()
                .is_some_and(|station| station.phase() == Phase::Working)
    }

    pub fn progress(&self) -> Option<&Progress> {
        self.connection()?.progress()
    }

    pub fn is_paused(&self) -> bool {
        self.progress().is_some_and(|progress| progress.is_paused)
    }

    /// The progress of the run from 0 to 1, if its length is known.
    pub fn share_done(&self) -> Option<f32> {
        let length = self.connection()?.run()?.length?;
        let done = self.progress()?.reached.saturating_sub(1);
        Some((done as f64 / length.max(1) as f64) as f32)
    }

    pub fn obstacle(&self) -> Option<Obstacle> {
        match &self.mode {
            Mode::Idle => Some(Obstacle::NotConnected),
            Mode::Listening(_) => Some(Obstacle::Listening),
            Mode::Station(_) => Some(Obstacle::Station),
            Mode::Detecting(..) => Some(Obstacle::Detecting),
            Mode::Connected(connection) => match connection.status() {
                Status::Lost(_) => Some(Obstacle::PortLost),
                _ => connection.run().map(|_| Obstacle::Running),
            },
        }
    }

    pub fn can_send(&self) -> bool {
        self.obstacle().is_none()
    }

    /// The identity that the display reported, if it does not match the chosen model.
    pub fn mismatch(&self) -> Option<&Identity> {
        let Some(Status::Answering(identity)) = self.status() else {
            return None;
        };
        let chosen = self.setup.device.model;
        let is_expected = identity.models.contains(&chosen) || chosen.ids.is_empty();
        (!is_expected).then_some(identity)
    }
}

impl Bench {
    pub(in crate::app) fn new(hardware: Hardware, setup: Setup) -> Self {
        Self {
            hardware,
            id: ConnectionId::default(),
            unit: Unit::new(&setup),
            setup,
            mode: Mode::Idle,
            released: Release::default(),
            ports: Vec::new(),
            traffic: Traffic::default(),
            captures: Captures::default(),
            batch: Batch::default(),
            check: DisplayCheck::default(),
        }
    }

    pub(in crate::app) fn id(&self) -> ConnectionId {
        self.id
    }
}
