//! State that a worker's thread and the window both see.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// How much news waits for a window that is not looking. Beyond it, only what can't be missed is kept.
pub(super) const MOST_NEWS: usize = 20_000;

/// Tells the window that there is something new to draw.
pub type Wake = Arc<dyn Fn() + Send + Sync>;

pub(super) struct Shared<State> {
    state: Mutex<State>,
    ordered: Condvar,
    wake: Wake,
}

impl<State> Shared<State> {
    pub fn new(state: State, wake: Wake) -> Self {
        Self {
            state: Mutex::new(state),
            ordered: Condvar::new(),
            wake,
        }
    }

    pub fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A change that the thread must see.
    pub fn order(&self, change: impl FnOnce(&mut State)) {
        change(&mut self.lock());
        self.ordered.notify_all();
    }

    /// A change that the window must see.
    pub fn publish(&self, change: impl FnOnce(&mut State)) {
        change(&mut self.lock());
        self.wake_window();
    }

    pub fn wake_window(&self) {
        (self.wake)();
    }

    /// Returns as soon as an order leaves something to do, and after `patience` in any case.
    pub fn await_orders(
        &self,
        patience: Duration,
        is_idle: impl Fn(&State) -> bool,
    ) -> MutexGuard<'_, State> {
        let waited = self
            .ordered
            .wait_timeout_while(self.lock(), patience, |state| is_idle(state));
        waited.unwrap_or_else(PoisonError::into_inner).0
    }
}
