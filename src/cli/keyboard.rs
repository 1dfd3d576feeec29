//! Standard input, on which a station waits for units and the ports take turns to ask.

use std::io::BufRead;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::Duration;

#[derive(Default)]
pub struct Keyboard(Mutex<KeyboardState>);

#[derive(Default)]
struct KeyboardState {
    /// Read only once a line is wanted, so that other runs leave standard input alone.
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
    /// Gives this thread the next lines, unless another is waiting for its reply.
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

    pub fn read(&self, patience: Duration) -> Typed {
        match self
            .lock()
            .lines
            .get_or_insert_with(read_lines)
            .recv_timeout(patience)
        {
            Ok(line) => Typed::Line(line),
            Err(RecvTimeoutError::Timeout) => Typed::NotYet,
            Err(RecvTimeoutError::Disconnected) => Typed::Ended,
        }
    }

    fn lock(&self) -> MutexGuard<'_, KeyboardState> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The lines of standard input, from a thread of their own.
/// One that is not UTF-8 comes through too, so that it is refused and not taken for the end.
pub fn read_lines() -> Receiver<String> {
    let (sender, receiver) = mpsc::sync_channel(1);
    thread::spawn(move || {
        let lines = std::io::stdin().lock().split(b'\n');
        let mut lines = lines.map_while(Result::ok);
        lines.try_for_each(|line| sender.send(String::from_utf8_lossy(&line).into_owned()))
    });
    receiver
}
