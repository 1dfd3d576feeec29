//! What the window hands to the worker, and what it hears back.

use std::sync::Arc;
use std::time::Duration;

use super::Prompt;
use crate::job::gate::ApprovedPicture;
use crate::job::{Approved, Cause, Record};
use crate::link::{Address, Identity, PortFault, Remark, Stream, TrafficLine, Verdict};
use crate::protocol::{Answer, Device};
use crate::script::{Pass, StepId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct JobId(pub(super) u64);

#[derive(Debug)]
pub enum Work {
    /// A panel's steps. They take the place of the job that they outdate, if that is still last in line.
    Send {
        steps: Approved,
        outdates: Option<JobId>,
    },
    Draw(ApprovedPicture),
    /// Steps that all go out once they have begun. Stop only cuts their waits short.
    Pulse(Approved),
    Run(Approved, Pace),
    Recover,
    ShowRates,
    ChangeDevice(Device),
    ChangeBaud(u32),
    /// The user says that the display has been off and on.
    NotePowerCycle,
    /// The user says that there is another display on the port.
    ForgetUnit,
}

/// How a run goes on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pace {
    /// As far as the next breakpoint.
    #[default]
    Free,
    OneStep,
}

/// What to do about Remember when the port is closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnClose {
    TurnRememberOff,
    LeaveAsItIs,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    Opening,
    Virtual,
    /// The port is open, and the display is being asked who it is.
    Asking,
    Answering(Identity),
    Silent,
    /// The port went away. It is opened again as soon as it is back.
    Lost(PortFault),
    /// The worker has ended, with the cause if it was not told to.
    Ended(Option<Cause>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub step: Option<StepId>,
    /// How many steps have been reached.
    pub reached: u64,
    /// Of each block around `step`.
    pub passes: Vec<(StepId, Pass)>,
    /// It waits before `step`.
    pub is_paused: bool,
}

#[derive(Clone, Debug)]
pub struct Snapshot {
    pub status: Status,
    pub stream: Arc<Stream>,
    pub address: Address,
    pub baud: u32,
    /// Of the run in hand.
    pub progress: Option<Progress>,
    pub prompt: Prompt,
    /// It has work, queued or in hand.
    pub is_busy: bool,
}

#[derive(Debug)]
pub enum News {
    Traffic(TrafficLine),
    /// With the time since the port was opened.
    Key(u8, Duration),
    Answer(Answer),
    Remark(Remark),
    /// What is on the port is no character display.
    Stranger(Verdict),
    /// The port is open again, and it can't be told whether the display is the same.
    Back,
    /// The rate at which a lost display answered, if any.
    Recovered(Option<u32>),
    /// The run in hand has got through this step for the first time.
    Passed(StepId),
    /// An inspection has failed, and the run goes on.
    Failed(StepId),
    /// Comes for every job, however the worker ends, unless another has taken its place.
    Ended(JobId, Record),
}
