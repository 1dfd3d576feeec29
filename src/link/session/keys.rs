//! Separating an answer from key presses on the same serial line.

use std::time::Duration;

use crate::protocol::Query;

/// USB units can take 250 ms to answer.
pub const SLOWEST_ANSWER: Duration = Duration::from_millis(270);
/// The longest gap between two bytes of one answer.
pub const MAX_GAP: Duration = Duration::from_millis(25);

/// What is needed to separate a query's answer from keys, which may come at any moment.
#[derive(Clone)]
pub(in crate::link) struct Crosstalk {
    pub query: Query,
    /// One-byte answers that are accepted at once.
    pub trusted: Vec<u8>,
    /// The assumed key codes. With `None`, any byte may be a key.
    pub key_codes: Option<Vec<u8>>,
}

impl Crosstalk {
    fn length(&self) -> usize {
        self.query.missing(&[])
    }

    fn is_trusted(&self, answer: &[u8]) -> bool {
        matches!(answer, [byte] if self.trusted.contains(byte))
    }

    /// How long to keep listening after enough bytes for an answer. If a key was among them, more will come.
    pub(super) fn listening_time(&self, heard: &[u8]) -> Duration {
        // A key may send a code as it goes down, and another as it comes up.
        let may_be_all_keys = heard.len() <= 2 && heard.is_ascii();
        if self.is_trusted(heard) {
            Duration::ZERO
        } else if may_be_all_keys {
            SLOWEST_ANSWER
        } else {
            MAX_GAP
        }
    }

    /// Finds the answer in the received bytes, if it is unambiguous.
    pub(super) fn answer_in<'a>(&self, heard: &'a [u8]) -> Option<&'a [u8]> {
        if heard.len() <= self.length() {
            return Some(heard);
        }
        let mut readings = heard.windows(self.length());
        if let Some(trusted) = readings.find(|reading| self.is_trusted(reading)) {
            return Some(trusted);
        }
        let mut possible = heard.windows(self.length()).filter(|reading| {
            self.key_codes.as_ref().is_none_or(|codes| {
                let (before, after) = around(heard, reading).unwrap_or_default();
                before.iter().chain(after).all(|key| codes.contains(key))
            })
        });
        let first = possible.next()?;
        possible.all(|other| other == first).then_some(first)
    }
}

/// The keys before and after an answer. `None` if `heard` does not contain the answer.
pub(super) fn around<'a>(heard: &'a [u8], answer: &[u8]) -> Option<(&'a [u8], &'a [u8])> {
    let start = (0..=heard.len()).find(|&start| heard[start..].starts_with(answer))?;
    Some((&heard[..start], &heard[start + answer.len()..]))
}
