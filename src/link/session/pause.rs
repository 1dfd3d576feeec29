//! Waiting, while polling the port and Stop.

use std::time::Duration;

use super::{Halt, Link};
use crate::link::{PortFault, Stop};

/// The longest sleep between two polls of the port and of Stop.
const PORT_POLL_INTERVAL: Duration = Duration::from_millis(4);
const STUCK_AFTER: Duration = Duration::from_secs(2);

impl Link {
    /// Does work that Stop must not cut short.
    pub fn uninterrupted<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let stop = self.stop.take();
        let result = work(self);
        self.stop = stop;
        result
    }

    pub(super) fn is_stopped(&self) -> bool {
        self.stop.as_ref().is_some_and(Stop::is_set)
    }

    pub(super) fn check_stop(&self) -> Result<(), Halt> {
        if self.is_stopped() {
            Err(Halt::Stopped)
        } else {
            Ok(())
        }
    }

    pub(super) fn sleep(&self, time: Duration) {
        match &self.stop {
            Some(stop) if !stop.is_set() => self.hardware.sleep(time),
            _ => self.hardware.sleep_to_finish(time),
        }
    }

    pub(super) fn sleep_towards(&self, time: Duration) {
        self.sleep(time.saturating_sub(self.now()).min(PORT_POLL_INTERVAL));
    }

    pub(super) fn pause_until(&mut self, time: Duration) -> Result<(), Halt> {
        loop {
            self.look()?;
            if self.looked_at >= time {
                return Ok(());
            }
            self.check_stop()?;
            self.sleep_towards(time);
        }
    }

    pub fn pause(&mut self, time: Duration) -> Result<(), Halt> {
        self.pause_until(self.now().saturating_add(time))
    }

    /// Waits until the display has processed everything, which never takes long.
    pub(in crate::link) fn settle(&mut self) -> Result<(), Halt> {
        self.uninterrupted(|link| {
            link.pause_until(link.driver.settled_at())?;
            let since = link.now();
            let mut tried_at = since;
            while link.port.as_ref().is_some_and(|port| port.unsent() > 0) {
                link.wait_for_room(tried_at - since)?;
                tried_at = link.now();
            }
            Ok(())
        })
    }

    /// Waits briefly for a port that has accepted no bytes for `refused_for`, or closes it if it is stuck.
    pub(super) fn wait_for_room(&mut self, refused_for: Duration) -> Result<(), PortFault> {
        if refused_for >= STUCK_AFTER {
            log::warn!("{} is stuck, and is closed", self.address());
            self.port = None;
            self.hardware.note_loss(&mut self.location);
            return Err(PortFault::Stuck(self.address().to_string()));
        }
        self.sleep(PORT_POLL_INTERVAL / 2);
        Ok(())
    }
}
