//! Requests to the bench and to its connection, capture and station.

use std::collections::HashSet;
use std::path::PathBuf;

use super::{DocumentId, Target};
use crate::app::{DisplayInput, SendMode};
use crate::debugging::Timeline;
use crate::emulator::GlyphSet;
use crate::job::{Approved, OnClose, Pace, Record, Review, Unconfirmed};
use crate::link::{Address, Identity, ListenPlan, PortInfo, PortOptions, Proof, Reply, Touch};
use crate::lint::Findings;
use crate::protocol::{Colour, Device, Model, Rom};
use crate::script::{Program, StepId, StepKind};
use crate::station::{PlanError, Repeats, ReviewedPlan, Trigger};

#[derive(Debug)]
pub enum BenchRequest {
    /// The port's name, as typed or listed.
    ChoosePort(String),
    ChooseBaud(u32),
    /// A name, or a whole part number.
    ChooseModel(String),
    ChooseRom(Rom),
    ChooseColour(&'static Colour),
    ChoosePortOptions(PortOptions),
    ChooseProof(Proof),
    /// A script's model and ROM. Only the virtual display switches to them automatically.
    SuggestDevice(String, Rom),
    Connect,
    /// Asks about Remember first, if it is on.
    Leave(Departure),
    Touch(Touch),
    /// Ends the run and any pulse.
    Stop,
    /// Answers the question of a run or of the station. The note may be empty.
    Reply(Reply, String),
    Station(StationRequest),
    CheckDisplay,
    DisplayChecked(Record),
    StopListening,
    OpenCapture(PathBuf),
    CaptureExamined(Box<Examined>),
    Capture(CaptureRequest),
    Detect(DetectRequest),
    Traffic(TrafficRequest),
    ResetKeyCounts,
    KeepReadingProbes(bool),
    PortsListed(Vec<PortInfo>),
}

/// Why the connection is closed.
#[derive(Clone, Debug)]
pub enum Departure {
    Disconnect,
    ForPort(Address),
    Detect,
    Listen(ListenPlan),
    Station(Box<ReviewedPlan>),
    Quit,
}

#[derive(Debug)]
pub enum DetectRequest {
    Tick {
        port: Address,
        is_ticked: bool,
    },
    Start,
    Close,
    Use(Address, Identity, &'static Model),
    /// Connects to a port that gave no answer, to rescue its display.
    ConnectTo(Address),
}

#[derive(Debug)]
pub enum TrafficRequest {
    Filter(String),
    Pause(bool),
    Clear,
}

#[derive(Debug)]
pub enum ConnectionRequest {
    Send(Vec<StepKind>, SendMode),
    /// Bytes that the layout has made. They are never recorded.
    Draw(Vec<u8>),
    SendConfirmed(Unconfirmed, SendMode),
    /// The user has been warned that a lock would block these steps.
    PastLock(Delivery, Unlocking),
    Display(DisplayInput),
    /// Loads the pieces of bars or digits, unless they are there already.
    LoadGlyphs(GlyphSet),
    AllOutputsOff,
    SweepContrast,
    Recover,
    ShowRates,
    Run(RunOrder),
    /// The gate has reviewed the run with this ticket.
    Reviewed(u64, Review),
    RunConfirmed(u64, Unconfirmed),
    Resume(Pace),
    Breakpoints(HashSet<StepId>),
    Unit(UnitEvent),
    Depart(Departure, OnClose),
}

/// Steps that the gate has approved, and how to send them.
#[derive(Clone, Debug)]
pub enum Delivery {
    Send(Approved, SendMode),
    /// With the run's ticket.
    Run(u64, Approved),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unlocking {
    First,
    Never,
}

#[derive(Clone, Debug)]
pub struct RunOrder {
    pub document: DocumentId,
    pub program: Program,
    pub pace: Pace,
    pub breakpoints: HashSet<StepId>,
}

/// An event that lcdtune can't detect, so the user reports it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnitEvent {
    StayedOn,
    PowerCycled,
    Replaced,
}

#[derive(Clone, Copy, Debug)]
pub enum CaptureRequest {
    /// Shows the display as it was after this many lines.
    GoTo(usize),
    Replay,
    FollowLive,
    /// Marks the line in Traffic that holds the byte at this offset.
    ShowByte(u64),
    Save,
    OpenAsScript(Timed),
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timed {
    WithWaits,
    AtOnce,
}

/// A capture that has been read in the background.
#[derive(Debug)]
pub struct Examined {
    pub ticket: u64,
    pub name: Option<String>,
    pub device: Device,
    pub timeline: Timeline,
    pub findings: Findings,
    pub warning: Option<String>,
}

#[derive(Debug)]
pub enum StationRequest {
    Open(Box<StationOrder>),
    /// The plan has been reviewed for this document and connection.
    Reviewed(Target, Result<Box<ReviewedPlan>, PlanError>),
    /// A scan, or an empty line for the next number.
    PutThrough(String),
    /// A scan has ended, but some of its characters were lost.
    RefuseCutScan,
    SetTrigger(Trigger),
    /// Makes a printable page of this log. With the variable that identifies a unit, if that is known.
    Report(PathBuf, Option<String>),
    Close,
}

/// The contents of the station's form. The port, baud rate and model come from the bench.
#[derive(Debug)]
pub struct StationOrder {
    pub program: Program,
    pub script_name: String,
    pub log: PathBuf,
    /// The variable that holds each unit's serial number.
    pub variable: Option<String>,
    pub first_number: String,
    /// Port names, separated by commas.
    pub more_ports: String,
    pub operator: String,
    pub repeats: Repeats,
}
