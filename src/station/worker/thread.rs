//! The station's thread: waits for a line or for units to be plugged in, and runs the script on them.

use std::sync::Arc;
use std::time::Duration;

use super::attendant::AtWindow;
use super::state::StationState;
use super::{Phase, StationNews, Trigger};
use crate::job::Shared;
use crate::link::{Address, Hardware};
use crate::station::{OpenStation, ReviewedPlan};

/// A port must be present at two polls in a row. By then the system has set it up and the display has started.
const PLUG_POLL_INTERVAL: Duration = Duration::from_millis(400);

pub(super) fn serve(
    shared: &Arc<Shared<StationState>>,
    reviewed: ReviewedPlan,
    hardware: &Hardware,
) {
    let _end = StationEndReport(shared);
    let ports: Vec<_> = reviewed
        .plan()
        .ports
        .iter()
        .map(|(address, _)| address.clone())
        .collect();
    let mut station = match OpenStation::open(reviewed, hardware) {
        Ok(station) => station,
        Err(error) => {
            shared.publish(|state| state.news.push(StationNews::Refused(error.into())));
            return;
        }
    };
    loop {
        shared.publish(|state| {
            state.view.phase = Phase::Ready;
            state.view.next_number = station.next_number();
        });
        let Some(line) = await_line(shared, hardware, &ports) else {
            return;
        };
        let stop = shared.lock().stop.clone();
        if let Err(error) = station.put_through(&line, &stop, &AtWindow(shared.clone())) {
            shared.lock().news.push(StationNews::Refused(error));
        }
    }
}

/// `None` once the station is to close.
fn await_line(
    shared: &Shared<StationState>,
    hardware: &Hardware,
    ports: &[Address],
) -> Option<String> {
    let mut plugs = vec![Plug::Old; ports.len()];
    loop {
        let mut state = shared.await_orders(PLUG_POLL_INTERVAL, StationState::is_idle);
        if state.is_closing {
            return None;
        }
        if let Some(line) = state.line.take() {
            return Some(line);
        }
        let trigger = state.trigger;
        let was_awaiting = state.view.awaits_plug;
        drop(state);
        for (plug, port) in plugs.iter_mut().zip(ports) {
            *plug = match trigger {
                Trigger::LineOnly => Plug::Old,
                Trigger::PluggingIn if hardware.is_plugged_in(port) => plug.seen(),
                Trigger::PluggingIn => Plug::Out,
            };
        }
        let awaits_plug = !plugs.contains(&Plug::Old);
        if plugs.iter().all(|&plug| plug == Plug::New) {
            shared.publish(|state| state.start(String::new()));
        } else if awaits_plug != was_awaiting {
            shared.publish(|state| state.view.awaits_plug = awaits_plug);
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Plug {
    /// The unit on this port may have been tested already.
    Old,
    Out,
    Arriving,
    New,
}

impl Plug {
    fn seen(self) -> Self {
        match self {
            Self::Old => Self::Old,
            Self::Out => Self::Arriving,
            Self::Arriving | Self::New => Self::New,
        }
    }
}

/// Reports that the station has ended, even after a panic.
struct StationEndReport<'a>(&'a Shared<StationState>);

impl Drop for StationEndReport<'_> {
    fn drop(&mut self) {
        self.0.publish(|state| {
            state.view.units.clear();
            state.view.phase = Phase::Ended;
        });
    }
}
