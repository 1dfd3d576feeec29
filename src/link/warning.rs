//! What a run says without failing.

use super::halt::{Halt, Silence};
use super::thermometry::NoProbe;
use crate::protocol::{FirmwareAnswer, Guard};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Warning {
    #[error("Remember may still be on. {0}")]
    RememberMayBeOn(Halt),
    #[error("The steps of Finally were not all done. {0}")]
    FinallyUnfinished(Halt),
    #[error(
        "The display answers neither at {new} baud nor at {old}, so the change is not verified. \
         The port is now at {new}. If the display shows nothing new, use Recover in the window, or `lcdtune recover`."
    )]
    BaudUnverified { old: u32, new: u32 },
    #[error("\"{step}\" was sent, but {}", guard.explain(FirmwareAnswer::Silence))]
    FirmwareUnknown { step: String, guard: Guard },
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
    #[error("The 1-Wire search found no temperature probe ({0}). Check the probe's cable.")]
    NoProbe(NoProbe),
}

impl Warning {
    /// Whether the display has left a query unanswered that it should know.
    pub fn is_silence(&self) -> bool {
        matches!(self, Self::Unanswered(_) | Self::BaudUnverified { .. })
    }
}
