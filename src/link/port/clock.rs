//! Time and cancellation, which tests replace.

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};
use std::time::{Duration, Instant};

pub(in crate::link) trait Clock: Send + Sync {
    /// The time since the clock was made.
    fn now(&self) -> Duration;

    fn sleep(&self, time: Duration);

    /// A sleep in work that Stop no longer ends. A test clock that is being held must let it pass.
    fn sleep_to_finish(&self, time: Duration) {
        self.sleep(time);
    }
}

impl Clock for Instant {
    fn now(&self) -> Duration {
        self.elapsed()
    }

    fn sleep(&self, time: Duration) {
        std::thread::sleep(time);
    }
}

/// Asks work on another thread to end at its next safe point.
#[derive(Clone, Debug, Default)]
pub struct Stop {
    requests: Arc<AtomicU8>,
    /// How many requests this copy ignores.
    ignored: u8,
}

impl Stop {
    /// Counts as one request, however often it is called.
    pub fn set(&self) {
        self.requests.fetch_max(1, Ordering::Relaxed);
    }

    /// Adds a request from the user. The second request also ends a script's `Finally`.
    pub fn request(&self) {
        let requests = if self.is_set() { 2 } else { 1 };
        self.requests.fetch_max(requests, Ordering::Relaxed);
    }

    /// A copy that only a second request sets.
    pub(in crate::link) fn second(&self) -> Self {
        Self {
            requests: self.requests.clone(),
            ignored: 1,
        }
    }

    pub fn is_set(&self) -> bool {
        self.requests.load(Ordering::Relaxed) > self.ignored
    }
}
