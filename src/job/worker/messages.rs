//! The messages between the window and the worker.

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
    /// A panel's steps. They replace the job `outdates`, if it is still last in the queue.
    Send {
        steps: Approved,
        outdates: Option<JobId>,
    },
    Draw(ApprovedPicture),
    /// Steps that are all sent once they have begun. Stop only shortens their waits.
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

/// How far a run continues before it pauses.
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
    /// The port is open, and the display is being identified.
    Asking,
    Answering(Identity),
    Silent,
    /// The port went away. It is opened again as soon as it is back.
    Lost(PortFault),
    /// The worker has ended. There is a cause unless it was told to close.
    Ended(Option<Cause>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub step: Option<StepId>,
    /// How many steps have been reached.
    pub reached: u64,
    /// The current pass of each block around `step`.
    pub passes: Vec<(StepId, Pass)>,
    /// The run is paused before `step`.
    pub is_paused: bool,
}

#[derive(Clone, Debug)]
pub struct Snapshot {
    pub status: Status,
    pub stream: Arc<Stream>,
    pub address: Address,
    pub baud: u32,
    /// The progress of the current run.
    pub progress: Option<Progress>,
    pub prompt: Prompt,
    /// The worker has a queued or active job.
    pub is_busy: bool,
}

#[derive(Debug)]
pub enum News {
    Traffic(TrafficLine),
    /// With the time since the port was opened.
    Key(u8, Duration),
    Answer(Answer),
    Remark(Remark),
    /// The device on the port is not a character display.
    Stranger(Verdict),
    /// The port is open again. The display may be a different one.
    Back,
    /// The rate at which a lost display answered, if any.
    Recovered(Option<u32>),
    /// The current run has completed this step for the first time.
    Passed(StepId),
    /// An inspection has failed, and the run goes on.
    Failed(StepId),
    /// Sent for every job, however the worker ends, unless another job has replaced it.
    Ended(JobId, Record),
}
