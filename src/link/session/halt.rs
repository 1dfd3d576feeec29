//! The errors and warnings of a link, each with its remedy.

use std::time::Duration;

use super::inspection::Defects;
use super::thermometry::NoProbe;
use crate::base::hex;
use crate::link::PortFault;
use crate::protocol::{FirmwareAnswer, Guard};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Halt {
    #[error("Stopped.")]
    Stopped,
    /// The port is no longer usable.
    #[error(transparent)]
    Fault(#[from] PortFault),
    /// The port is fine, but the work can't go on.
    #[error(transparent)]
    Failed(#[from] LinkError),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkError {
    /// A step that can't be encoded for this model, with the message of the check.
    #[error("{0}")]
    Unsendable(String),
    #[error("{} drives a fan on some of these units, so it is never sent.", hex(.0))]
    Forbidden(Vec<u8>),
    #[error(
        "The display asked for a pause (flow control) and has not ended it in 5 s. Switch it off and on."
    )]
    NeverResumed,
    #[error(
        "The display waits for the end of a command, and would read a query as that end. \
         Finish the command, or switch the display off and on."
    )]
    InsideCommand,
    #[error(
        "Keys kept coming with the answer, and look just like it. Let go of the keypad, and try again."
    )]
    KeysInTheWay,
    #[error(
        "\"{step}\" was not sent: it holds the byte FF, which {port} would remove, because it is in telnet mode. \
         Set the serial server to raw mode."
    )]
    TelnetWouldEat { step: String, port: String },
    #[error("The display read the query as part of an unfinished command. Run the step again.")]
    QuerySwallowed,
    #[error("{port} can't do {wanted} baud: {reason}. Everything stays at {kept} baud.")]
    PortRefusesBaud {
        port: String,
        wanted: u32,
        kept: u32,
        reason: String,
    },
    #[error(
        "The display did not change to {wanted} baud. \
         It still answers at {kept}, and the port is back at that rate. \
         Take off the override jumper or lift the speed lock, and try again."
    )]
    DisplayKeptBaud { wanted: u32, kept: u32 },
    #[error("\"{step}\" was not sent: {}", guard.explain(*answer))]
    Firmware {
        step: String,
        guard: Guard,
        answer: FirmwareAnswer,
    },
    #[error("The display could not take Remember(false). Unlock it, and send that again.")]
    RememberStaysOn,
    #[error(
        "{0} Try `lcdtune recover`, or Recover in the window. \
         To continue without answers, use --listen-only, or Listen only in the window."
    )]
    Silent(Silence),
    #[error(
        "This is not a {wanted}: it answers as {found} (id 0x{id:02X}). Choose its model, with --model or in the \
         top bar. To send without asking, use --listen-only, or Listen only in the window."
    )]
    OtherModel {
        wanted: &'static str,
        found: String,
        id: u8,
    },
    #[error(
        "The display answers with the id 0x{id:02X}, which lcdtune does not list. \
         If it is a clone of the {wanted}, confirm that when asked, or with --yes."
    )]
    UnlistedId { wanted: &'static str, id: u8 },
    #[error(
        "The id 0x{id:02X} may be {models}, and the display gave no clear answer to the query that tells them \
         apart. Try again. To send without asking, use --listen-only, or Listen only in the window."
    )]
    SharedId { id: u8, models: String },
    #[error(
        "The display answers neither at {new} baud nor at {old}, so the change is not verified. \
         The port is now at {new}. If the display shows nothing new, use Recover in the window, or `lcdtune recover`."
    )]
    BaudUnverified { old: u32, new: u32 },
    #[error(
        "The unit has the serial number {0} already, and that can't be changed. Give it that number."
    )]
    HasSerialNumber(u16),
    #[error("This unit holds the number {0}, which has passed before.")]
    HasPassed(String),
    #[error("The 1-Wire search found no temperature probe ({0}). Check the probe's cable.")]
    NoProbe(NoProbe),
    #[error("{0}")]
    BadReading(String),
    #[error("Expected {expected}. {silence}")]
    Unanswered { expected: String, silence: Silence },
    #[error("Expected {expected}, but the display answered \"{value}\" [{}].", hex(.bytes))]
    WrongAnswer {
        expected: String,
        value: String,
        bytes: Vec<u8>,
    },
    #[error("The answer to \"{0}\" was no.")]
    AnsweredNo(String),
    /// Failed inspections. The run continued to its end.
    #[error("{0}")]
    Defects(Defects),
    #[error("Nobody answered \"{0}\". Give y or n on standard input.")]
    NobodyAnswered(String),
    #[error("No key{} came within {} ms. {remedy}", quoted_key(*.wanted), .limit.as_millis())]
    NoKey {
        wanted: Option<u8>,
        limit: Duration,
        remedy: &'static str,
    },
    #[error("The power cycle was cancelled.")]
    PowerCycleCalledOff,
    #[error("No power cycle was seen in 15 s. Confirm it with Enter on standard input.")]
    NoPowerCycle,
}

impl LinkError {
    pub(super) fn unsendable(problem: impl std::fmt::Display) -> Self {
        Self::Unsendable(problem.to_string())
    }
}

fn quoted_key(key: Option<u8>) -> String {
    key.map(|key| format!(" \"{}\"", key.escape_ascii()))
        .unwrap_or_default()
}

/// A query that got no complete answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{heard}. {remedy}")]
pub struct Silence {
    pub(super) heard: String,
    pub(super) remedy: &'static str,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Warning {
    #[error("Remember may still be on. {0}")]
    RememberMayBeOn(Halt),
    #[error("The steps of Finally were not all done. {0}")]
    FinallyUnfinished(Halt),
    #[error(
        "Remember(false) was sent first. If Remember had been left on, this script would wear out the memory."
    )]
    RememberTurnedOff,
    #[error("Any data lock was lifted until power-off, so that it blocks no step.")]
    LockLifted,
    #[error("The unit's id 0x{0:02X} is not listed, and was confirmed.")]
    UnlistedId(u8),
    /// Silence that would fail the run if the display had to answer.
    #[error(transparent)]
    Tolerated(LinkError),
    #[error(
        "Flow control with full {full} and empty {empty} leaves no room for the bytes that are on their way \
         when the display asks for a pause, so some may be lost. Try full 20 and empty 10."
    )]
    NoRoomForFlow { full: u32, empty: u32 },
    #[error(
        "{0} speaks telnet, which eats the byte FF and may change line ends. Set the serial server to raw mode."
    )]
    Telnet(String),
    #[error(transparent)]
    Unanswered(Silence),
}
