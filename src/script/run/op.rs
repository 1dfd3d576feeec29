//! The operation that a run carries out for a step.

use std::time::Duration;

use super::TestOp;
use crate::emulator::Emulator;
use crate::layout::MenuEvent;
use crate::protocol::Expected;

#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    Nothing,
    /// A `Loop` starts a pass.
    Lap,
    Send(Vec<u8>),
    /// The pictures after some keys, and what those keys have done.
    Navigate {
        bytes: Vec<u8>,
        events: Vec<MenuEvent>,
    },
    Wait(Duration),
    /// A later picture of a `Play`, this long after the one before. It is no step of its own.
    Picture {
        after: Duration,
        bytes: Vec<u8>,
    },
    Expect {
        query: Vec<u8>,
        reply: Expected,
    },
    Ask(String),
    WaitForKey {
        key: Option<u8>,
        limit: Duration,
    },
    ReadTemperatures,
    PowerCycle,
    Inspect(String),
    TestKeys {
        /// Each code once.
        keys: Vec<u8>,
        limit: Duration,
    },
    Test(TestOp),
}

impl Op {
    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Send(bytes)
            | Self::Navigate { bytes, .. }
            | Self::Picture { bytes, .. }
            | Self::Expect { query: bytes, .. } => bytes,
            _ => &[],
        }
    }

    /// Whether a run pauses here until a person acts. That person may swap the unit meanwhile.
    pub fn waits_for_operator(&self) -> bool {
        matches!(
            self,
            Self::Ask(_) | Self::Inspect(_) | Self::WaitForKey { .. } | Self::PowerCycle
        )
    }

    /// Whether a run fails here unless the unit or the operator says that something is right.
    pub fn is_confirmation(&self) -> bool {
        matches!(
            self,
            Self::Expect { .. }
                | Self::Ask(_)
                | Self::Inspect(_)
                | Self::WaitForKey { .. }
                | Self::TestKeys { .. }
        )
    }

    /// Does to an emulator what this would do to the display.
    pub fn play(&self, display: &mut Emulator) {
        match self {
            Self::PowerCycle => display.power_cycle(),
            Self::Wait(time) => {
                display.elapse(*time);
            }
            Self::Picture { after, bytes } => {
                display.elapse(*after);
                display.feed(bytes);
            }
            _ => display.feed(self.bytes()),
        }
    }
}
