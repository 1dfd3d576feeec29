//! What can be asked of the bench: its connection, its capture and its station.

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
    /// As it was typed or listed.
    ChoosePort(String),
    ChooseBaud(u32),
    /// A name, or a whole part number.
    ChooseModel(String),
    ChooseRom(Rom),
    ChooseColour(&'static Colour),
    ChoosePortOptions(PortOptions),
    ChooseProof(Proof),
    /// A script's own model and ROM, which only the virtual display takes on unasked.
    SuggestDevice(String, Rom),
    Connect,
    /// Asks about Remember first, if it is on.
    Leave(Departure),
    Touch(Touch),
    /// Ends the run and any pulse.
    Stop,
    /// To the question of a run or of the station, with a note that may be empty.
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

/// Why the connection is given up.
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
    /// The user has heard that a lock would keep these steps out.
    PastLock(Delivery, Unlocking),
    Display(DisplayInput),
    /// Loads the pieces of bars or digits, unless they are there already.
    LoadGlyphs(GlyphSet),
    AllOutputsOff,
    SweepContrast,
    Recover,
    ShowRates,
    Run(RunOrder),
    /// The gate has looked at the run with this ticket.
    Reviewed(u64, Review),
    RunConfirmed(u64, Unconfirmed),
    Resume(Pace),
    Breakpoints(HashSet<StepId>),
    Unit(UnitEvent),
    Depart(Departure, OnClose),
}

/// Steps that the gate has approved, and how they are to go out.
#[derive(Clone, Debug)]
pub enum Delivery {
    Send(Approved, SendMode),
    /// With its ticket.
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

/// What the user tells us, since we can't see it.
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
    pub is_cut_short: bool,
}

#[derive(Debug)]
pub enum StationRequest {
    Open(Box<StationOrder>),
    /// The plan has been looked at, for this document and this connection.
    Reviewed(Target, Result<Box<ReviewedPlan>, PlanError>),
    /// A scan, or an empty line for the next number.
    PutThrough(String),
    /// A scan has ended, of which some characters went elsewhere.
    RefuseCutScan,
    SetTrigger(Trigger),
    Close,
}

/// As it was filled in. The port, the rate and the model are the bench's.
#[derive(Debug)]
pub struct StationOrder {
    pub program: Program,
    pub script_name: String,
    pub log: PathBuf,
    /// The variable that tells units apart.
    pub variable: Option<String>,
    pub first_number: String,
    /// Their names, with commas between them.
    pub more_ports: String,
    pub operator: String,
    pub repeats: Repeats,
}
