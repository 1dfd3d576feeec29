//! Everything between frames and a display: pacing, ports, runs, detection and listening.

mod discover;
mod listen;
mod port;
mod session;

pub use discover::{COMMON_BAUDS, Recovery, Sought, Unlock, detect};
pub use listen::{
    Answerer, Heard, ListenError, ListenNotice, ListenPlan, Listener, PseudoTerminal,
};
pub use port::{
    Address, AddressError, Hardware, NO_PORTS_HINT, PORT_BAUDS, PortFault, PortInfo, PortOptions,
    SameDevice, Stop,
};
pub use session::{
    DisplayChange, Evidence, Failure, Halt, Identity, Inspection, KeyTest, Link, LinkError,
    LinkEvent, Observer, Operator, OperatorQuestion, ProbeReading, Proof, Remark, Reply, Stream,
    Touch, TrafficLine, Unverified, Verdict, Warning, always_saves_unlock, capture_text, has_lock,
    key_names, run,
};

#[cfg(test)]
pub(crate) mod tests;
