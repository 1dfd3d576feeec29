//! What the lines of a log have given so far.

use std::time::Duration;

use super::time::{Stopwatch, Time};
use crate::notation::error::Reason;
use crate::notation::{Event, LeftOut, Moment, NotationError, Reading, TextKind};

pub(super) struct Collector {
    pub reading: Reading,
    pub stopwatch: Stopwatch,
    /// The number of the line that is being read.
    pub line: usize,
}

impl Collector {
    pub fn new(kind: TextKind) -> Self {
        Self {
            reading: Reading::new(Vec::new(), kind),
            stopwatch: Stopwatch::default(),
            line: 0,
        }
    }

    pub fn sent(&mut self, time: Option<Time>, bytes: &[u8]) {
        if let Some(time) = time {
            self.note(time, Event::Sent);
        }
        self.reading.bytes.extend(bytes);
    }

    /// An answer is of use only beside its time.
    pub fn answered(&mut self, time: Option<Time>, bytes: &[u8]) {
        if let Some(time) = time.filter(|_| !bytes.is_empty()) {
            self.note(
                time,
                Event::Answer {
                    bytes: bytes.to_vec(),
                    meaning: "Answer".to_owned(),
                },
            );
        }
    }

    pub fn note(&mut self, time: Time, event: Event) {
        let time: Duration = self.stopwatch.read(time);
        let moments = &mut self.reading.timing.moments;
        let continues = event == Event::Sent
            && moments
                .last()
                .is_some_and(|last| last.time == time && last.event == Event::Sent);
        if !continues {
            moments.push(Moment {
                offset: self.reading.bytes.len(),
                time,
                event,
            });
        }
    }

    /// For a row that the analyser has marked with an error.
    pub fn leave_out(&mut self) {
        self.leave_out_for(NotationError {
            line: self.line,
            column: 1,
            reason: Reason::MarkedError,
        });
    }

    pub fn leave_out_for(&mut self, first: NotationError) {
        self.reading
            .left_out
            .get_or_insert(LeftOut { first, count: 0 })
            .count += 1;
    }
}
