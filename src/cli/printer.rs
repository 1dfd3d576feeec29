//! A line of JSON whenever the display of `emulate --headless` has changed.

use std::sync::mpsc::{self, Receiver, SyncSender, TrySendError};
use std::time::{Duration, Instant};

use super::console::{self, OutputError};
use super::picture;
use crate::emulator::Emulator;
use crate::link::Heard;

/// A line is printed when the sender pauses, so that printing delays no answer, and at least this often.
const LONGEST_BURST: Duration = Duration::from_millis(50);
const WAITING_LINES: usize = 1024;
/// How long the end waits for a reader that has stalled.
const LAST_LINES: Duration = Duration::from_millis(500);

/// Prints on a thread of its own, so that a reader that stalls holds up neither the answers nor the end.
pub struct Printer {
    displays: SyncSender<Emulator>,
    ended: Receiver<Result<(), OutputError>>,
    unshown_since: Option<Instant>,
}

impl Printer {
    pub fn start() -> Self {
        let (displays, to_print) = mpsc::sync_channel(WAITING_LINES);
        let (end, ended) = mpsc::channel();
        std::thread::spawn(move || end.send(print_changes(&to_print)));
        Self {
            displays,
            ended,
            unshown_since: Some(Instant::now()),
        }
    }

    pub fn follow(&mut self, heard: &Heard, display: &Emulator) {
        if heard.changed {
            self.unshown_since.get_or_insert_with(Instant::now);
        }
        let is_due = |since: Instant| heard.bytes.is_empty() || since.elapsed() > LONGEST_BURST;
        if self.unshown_since.is_some_and(is_due) {
            self.show(display);
        }
    }

    pub fn show(&mut self, display: &Emulator) {
        self.unshown_since = match self.displays.try_send(display.clone()) {
            Err(TrySendError::Full(_)) => Some(Instant::now()),
            _ => None,
        };
    }

    pub fn finish(self) -> Result<(), OutputError> {
        drop(self.displays);
        self.ended.recv_timeout(LAST_LINES).unwrap_or(Ok(()))
    }
}

fn print_changes(displays: &Receiver<Emulator>) -> Result<(), OutputError> {
    let mut shown = serde_json::Value::Null;
    for display in displays {
        let state = picture::describe(&display);
        if state != shown {
            console::print_json(&state)?;
            shown = state;
        }
    }
    Ok(())
}
