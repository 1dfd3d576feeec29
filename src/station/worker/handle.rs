//! The window's handle to a station. No call here waits for a port or for the log.

use std::sync::Arc;

use super::state::StationState;
use super::{Phase, StationNews, StationView, Trigger, thread};
use crate::job::{Release, Shared, Wake};
use crate::link::{Hardware, Reply, Touch};
use crate::station::ReviewedPlan;

/// Dropping the worker stops the active units, and closes the log once their rows are written.
pub struct StationWorker(Arc<Shared<StationState>>);

impl StationWorker {
    pub fn start(
        reviewed: ReviewedPlan,
        hardware: &Hardware,
        released: &mut Release,
        wake: Wake,
    ) -> Self {
        let hardware = hardware.clone();
        Self(Shared::spawn(
            StationState::default(),
            released,
            wake,
            move |shared, _| thread::serve(shared, reviewed, &hardware),
        ))
    }

    /// Returns the current state, and the news since the last call.
    pub fn catch_up(&self) -> (StationView, Vec<StationNews>) {
        let mut state = self.0.lock();
        (state.view.clone(), std::mem::take(&mut state.news))
    }

    /// Returns false, and starts nothing, unless the station is ready.
    pub fn put_through(&self, line: String) -> bool {
        let mut is_ready = false;
        self.0.order(|state| {
            is_ready = state.view.phase == Phase::Ready;
            state.start(line);
        });
        self.0.wake_window();
        is_ready
    }

    pub fn set_trigger(&self, trigger: Trigger) {
        self.0.publish(|state| state.trigger = trigger);
    }

    pub fn reply(&self, unit: usize, reply: Reply, note: String) {
        self.0.publish(|state| {
            if let Some(active) = state.view.units.get_mut(&unit) {
                active.prompt.answer(reply, note);
            }
        });
    }

    pub fn touch(&self, touch: Touch) {
        self.0.publish(|state| {
            if let Touch::Flaws(flaws) = touch {
                state.flaws = flaws;
            }
            state.touches.push_back(touch);
        });
    }

    /// Stops the active units. The station stays open.
    pub fn stop(&self) {
        self.0.lock().stop.request();
    }
}

impl Drop for StationWorker {
    fn drop(&mut self) {
        self.0.order(|state| {
            state.is_closing = true;
            state.stop.set();
        });
    }
}
