//! Detects a sender at the wrong baud rate. A pseudo-terminal delivers the bytes intact, but a wire would not.

use std::time::Duration;

use crate::link::port::rates_agree;
use crate::lint::Mistake;

/// A sender may change its port's rate before we have read its baud rate command.
const GRACE_PERIOD: Duration = Duration::from_millis(20);

struct Suspicion {
    offset: u64,
    set: u32,
    since: Duration,
}

pub(super) struct BaudWatch {
    /// The rate that the display listens at.
    expected: u32,
    suspicion: Option<Suspicion>,
    reported: Option<Mistake>,
}

impl BaudWatch {
    pub fn new(expected: u32) -> Self {
        Self {
            expected,
            suspicion: None,
            reported: None,
        }
    }

    pub fn expect(&mut self, baud: u32) {
        self.expected = baud;
        self.suspicion
            .take_if(|suspicion| rates_agree(suspicion.set, baud));
    }

    /// Records that bytes arrived from `offset` on, while the sender's port was at the rate `set`.
    pub fn note(&mut self, offset: u64, set: u32, now: Duration) {
        if self.suspicion.is_none() && !rates_agree(set, self.expected) {
            self.suspicion = Some(Suspicion {
                offset,
                set,
                since: now,
            });
        }
    }

    /// The mistake and its offset, once for each wrong rate.
    pub fn verdict(&mut self, now: Duration) -> Option<(u64, Mistake)> {
        let is_due =
            |suspicion: &mut Suspicion| now.saturating_sub(suspicion.since) >= GRACE_PERIOD;
        let Suspicion { offset, set, .. } = self.suspicion.take_if(is_due)?;
        let expected = self.expected;
        let mistake = Mistake::WrongBaud { set, expected };
        if self.reported.replace(mistake) == Some(mistake) {
            return None;
        }
        Some((offset, mistake))
    }
}
