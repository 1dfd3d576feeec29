//! The window's handle to the worker. No call here waits for the port.

use std::collections::HashSet;
use std::sync::Arc;

use super::state::{Job, WorkerState};
use super::{
    JobId, News, OnClose, Pace, Prompt, Release, Shared, Snapshot, Status, Wake, Work, thread,
};
use crate::job::Ending;
use crate::link::{Address, Hardware, PortOptions, Reply, Stop, Stream, Touch};
use crate::protocol::Device;
use crate::script::StepId;

/// Dropping the worker turns Remember off and closes the port.
pub struct Worker {
    shared: Arc<Shared<WorkerState>>,
    release: Release,
    last_id: JobId,
}

impl Worker {
    /// `previous` may still hold the same port, so the worker waits for that first.
    pub fn start(
        hardware: &Hardware,
        (address, baud): (Address, u32),
        device: Device,
        options: PortOptions,
        previous: Release,
        wake: Wake,
    ) -> Self {
        let (status, stream) = match address {
            Address::Virtual => (Status::Virtual, Stream::of_virtual(device)),
            _ => (Status::Opening, Stream::of_real(device)),
        };
        let snapshot = Snapshot {
            status,
            stream: Arc::new(stream),
            address,
            baud,
            progress: None,
            prompt: Prompt::default(),
            is_busy: false,
        };
        let (mut release, hardware) = (previous, hardware.clone());
        let shared = Shared::spawn(
            WorkerState::new(snapshot),
            &mut release,
            wake,
            move |shared, _| thread::serve(shared, &hardware, options),
        );
        Self {
            shared,
            release,
            last_id: JobId::default(),
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        self.shared.lock().snapshot.clone()
    }

    /// Returns the current state, and the news since the last call.
    pub fn catch_up(&self) -> (Snapshot, Vec<News>) {
        let mut state = self.shared.lock();
        (state.snapshot.clone(), std::mem::take(&mut state.news))
    }

    pub fn submit(&mut self, work: Work) -> JobId {
        self.last_id.0 += 1;
        let id = self.last_id;
        self.shared.order(|state| {
            if matches!(state.snapshot.status, Status::Ended(_)) {
                state.report(News::Ended(id, Ending::Stopped { step: None }.into()));
                return;
            }
            if let Work::Send { outdates, .. } = work {
                state.jobs.pop_back_if(|last| Some(last.id) == outdates);
            }
            state.snapshot.is_busy = true;
            state.jobs.push_back(Job {
                id,
                work,
                stop: Stop::default(),
            });
        });
        id
    }

    /// A job that has not begun ends at once, even while the port is still being opened.
    pub fn stop(&self, id: JobId) {
        self.shared.publish(|state| stop(state, id, Stop::request));
    }

    pub fn touch(&self, touch: Touch) {
        self.shared.order(|state| {
            state.touches.push_back(touch);
            state.snapshot.is_busy = true;
        });
    }

    pub fn set_breakpoints(&self, breakpoints: HashSet<StepId>) {
        self.shared.order(|state| state.breakpoints = breakpoints);
    }

    /// Resumes a paused run. With `OneStep`, the run pauses at its next step.
    pub fn resume(&self, pace: Pace) {
        self.shared.publish(|state| {
            state.pace = pace;
            if let Some(progress) = &mut state.snapshot.progress {
                progress.is_paused = false;
            }
        });
    }

    pub fn reply(&self, reply: Reply, note: String) {
        self.shared
            .publish(|state| state.snapshot.prompt.answer(reply, note));
    }

    /// Lets the current command finish, ends pulses and runs, and closes the port.
    pub fn close(mut self, on_close: OnClose) -> Release {
        self.order_to_close(on_close);
        std::mem::take(&mut self.release)
    }

    fn order_to_close(&self, on_close: OnClose) {
        self.shared.order(|state| {
            state.closing.set();
            state.on_close.get_or_insert(on_close);
            let queued = state.jobs.iter().filter(|job| job.work.stops_on_close());
            let active = state.active.iter().filter(|job| job.stops_on_close);
            let ids: Vec<_> = (queued.map(|job| job.id))
                .chain(active.map(|job| job.id))
                .collect();
            for id in ids {
                stop(state, id, Stop::set);
            }
        });
    }
}

fn stop(state: &mut WorkerState, id: JobId, signal: fn(&Stop)) {
    if let Some(job) = state.active.as_ref().filter(|job| job.id == id) {
        signal(&job.stop);
    } else if let Some(index) = state.jobs.iter().position(|job| job.id == id) {
        state.jobs.remove(index);
        state.report(News::Ended(id, Ending::Stopped { step: None }.into()));
        state.snapshot.is_busy = state.has_work();
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.order_to_close(OnClose::TurnRememberOff);
    }
}
