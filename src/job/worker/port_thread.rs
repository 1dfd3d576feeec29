//! What all threads that hold ports for the window use: shared state, waiting for the previous thread, and prompts.

use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::link::{OperatorQuestion, Reply};

/// The limit on queued news while the window is not reading. Beyond it, only essential news is kept.
pub const MAX_NEWS: usize = 20_000;

/// Tells the window that there is something new to draw.
pub type Wake = Arc<dyn Fn() + Send + Sync>;

pub struct Shared<State> {
    state: Mutex<State>,
    ordered: Condvar,
    wake: Wake,
}

impl<State: Send + 'static> Shared<State> {
    /// Starts the thread, which first waits for `released`. `released` is replaced by the new thread's `Release`.
    pub fn spawn(
        state: State,
        released: &mut Release,
        wake: Wake,
        serve: impl FnOnce(&Arc<Self>, &Hold) + Send + 'static,
    ) -> Arc<Self> {
        let shared = Arc::new(Self {
            state: Mutex::new(state),
            ordered: Condvar::new(),
            wake,
        });
        let (sender, receiver) = mpsc::channel();
        let previous = std::mem::replace(released, Release(vec![receiver]));
        let theirs = shared.clone();
        std::thread::spawn(move || {
            previous.wait();
            serve(&theirs, &Hold { _sender: sender });
        });
        shared
    }

    pub fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Changes the state, and wakes the thread.
    pub fn order(&self, change: impl FnOnce(&mut State)) {
        change(&mut self.lock());
        self.ordered.notify_all();
    }

    /// Changes the state, and wakes the window.
    pub fn publish(&self, change: impl FnOnce(&mut State)) {
        change(&mut self.lock());
        self.wake_window();
    }

    pub fn wake_window(&self) {
        (self.wake)();
    }

    /// Waits until an order gives the thread work, or until `timeout`.
    pub fn await_orders(
        &self,
        timeout: Duration,
        is_idle: impl Fn(&State) -> bool,
    ) -> MutexGuard<'_, State> {
        let waited = self
            .ordered
            .wait_timeout_while(self.lock(), timeout, |state| is_idle(state));
        waited.unwrap_or_else(PoisonError::into_inner).0
    }
}

/// Enough for the longest command on a slow unit, and Remember off after it.
const MAX_WAIT: Duration = Duration::from_secs(5);

/// Kept by each thread that may have a port open.
#[derive(Clone)]
pub struct Hold {
    _sender: Sender<()>,
}

/// Lets a thread wait until every `Hold` has been dropped.
#[derive(Debug, Default)]
pub struct Release(Vec<Receiver<()>>);

impl Release {
    /// Makes `wait` wait for `other` too.
    pub fn join(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    /// Gives up on a port that is stuck.
    pub fn wait(self) {
        for receiver in self.0 {
            let _ = receiver.recv_timeout(MAX_WAIT);
        }
    }
}

/// A question of a run to the window's user, and the reply.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Prompt {
    question: Option<OperatorQuestion>,
    /// With its note.
    reply: Option<(Reply, String)>,
}

impl Prompt {
    pub fn question(&self) -> Option<&OperatorQuestion> {
        self.question.as_ref()
    }

    pub fn ask(&mut self, question: Option<OperatorQuestion>) {
        *self = Self {
            question,
            reply: None,
        };
    }

    pub fn answer(&mut self, reply: Reply, note: String) {
        if self.question.take().is_some() {
            self.reply = Some((reply, note));
        }
    }

    /// While closing, a `Finally` still runs, but nobody is there to answer its questions.
    pub fn take_reply(&mut self, is_closing: bool) -> Option<(Reply, String)> {
        if is_closing {
            Some((Reply::Nobody, String::new()))
        } else {
            self.reply.take()
        }
    }
}
