//! What a run says without failing.

use super::halt::{Halt, LinkError, Silence};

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
    #[error("Any data lock was lifted until power-off, so that it could keep no step out.")]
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
