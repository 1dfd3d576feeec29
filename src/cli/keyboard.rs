//! Standard input, shared between a station's prompt and the questions of each port.

use std::io::{BufRead, IsTerminal, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::Duration;

use super::console;

/// In bytes. Input with a longer line is not text, and may never end.
const MAX_LINE: u64 = 4 << 20;
/// How many lines are read ahead.
const MAX_WAITING: usize = 16;
/// How long the reading thread may take to hand over a line that has been typed.
const HANDOVER_TIME: Duration = Duration::from_millis(30);

#[derive(Default)]
pub struct Keyboard(Mutex<KeyboardState>);

#[derive(Default)]
struct KeyboardState {
    /// Started when the first line is needed, so that other runs leave standard input alone.
    lines: Option<Receiver<String>>,
    asker: Option<ThreadId>,
}

pub enum Typed {
    Line(String),
    NotYet,
    Ended,
}

#[derive(PartialEq, Eq)]
pub enum Turn {
    Begun,
    GoesOn,
    SomebodyElses,
}

impl Keyboard {
    /// Reserves the next lines for this thread, unless another thread is waiting for a reply.
    pub fn take_turn(&self) -> Turn {
        let me = thread::current().id();
        let mut state = self.lock();
        match state.asker {
            None => {
                state.asker = Some(me);
                Turn::Begun
            }
            Some(asker) if asker == me => Turn::GoesOn,
            Some(_) => Turn::SomebodyElses,
        }
    }

    pub fn end_turn(&self) {
        self.lock()
            .asker
            .take_if(|asker| *asker == thread::current().id());
    }

    pub fn read(&self, timeout: Duration) -> Typed {
        match self
            .lock()
            .lines
            .get_or_insert_with(read_lines)
            .recv_timeout(timeout)
        {
            Ok(line) => Typed::Line(line),
            Err(RecvTimeoutError::Timeout) => Typed::NotYet,
            Err(RecvTimeoutError::Disconnected) => Typed::Ended,
        }
    }

    /// Removes and returns the complete lines typed on a terminal before a prompt. Lines from a pipe are left alone.
    pub fn take_typed_ahead(&self) -> Vec<String> {
        let mut lines = Vec::new();
        while std::io::stdin().is_terminal()
            && let Typed::Line(line) = self.read(HANDOVER_TIME)
        {
            lines.push(line);
        }
        lines
    }

    fn lock(&self) -> MutexGuard<'_, KeyboardState> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Reads the lines of standard input on a separate thread. A line that is not UTF-8 is passed on too, so that it is
/// refused instead of being mistaken for the end of input.
pub fn read_lines() -> Receiver<String> {
    let (sender, receiver) = mpsc::sync_channel(MAX_WAITING);
    thread::spawn(move || {
        let mut input = std::io::stdin().lock();
        let mut line = Vec::new();
        while let Ok(1..) = input.by_ref().take(MAX_LINE).read_until(b'\n', &mut line) {
            let is_cut = line.len() as u64 == MAX_LINE;
            if is_cut {
                console::warn(format_args!(
                    "A line is longer than {} MiB, so standard input is read no further.",
                    MAX_LINE >> 20
                ));
            }
            let text = String::from_utf8_lossy(line.strip_suffix(b"\n").unwrap_or(&line));
            if sender.send(text.into_owned()).is_err() || is_cut {
                return;
            }
            line.clear();
        }
    });
    receiver
}
