//! The real display behind a listener. Nothing is paced, guarded or changed on the way to it.

use std::time::Duration;

use super::ListenNotice;
use super::reconnecting::Reconnecting;
use crate::link::Hardware;
use crate::link::port::Transport;
use crate::link::session::ADAPTER_DELAY;

const MAX_DRAIN_TIME: Duration = Duration::from_secs(2);

pub(super) struct Tap {
    display: Reconnecting,
    /// What the display's port has not taken yet.
    waiting: Vec<u8>,
    /// A rate to change to, once the command that sets it has left.
    next_baud: Option<u32>,
    last_busy_at: Duration,
}

impl Tap {
    pub fn new(display: Reconnecting) -> Self {
        Self {
            display,
            waiting: Vec::new(),
            next_baud: None,
            last_busy_at: Duration::ZERO,
        }
    }

    /// Until the tap is ready, the sender's bytes stay in the sender's port, so that none is lost.
    pub fn is_ready(&self) -> bool {
        self.waiting.is_empty() && self.next_baud.is_none()
    }

    /// Queues the bytes, and writes as much of the queue as the port accepts.
    pub fn pass_on(&mut self, bytes: &[u8], now: Duration) {
        self.waiting.extend(bytes);
        while !self.waiting.is_empty() {
            self.last_busy_at = now;
            match self.display.write(&self.waiting) {
                Ok(taken @ 1..) => drop(self.waiting.drain(..taken)),
                _ => break,
            }
        }
    }

    pub fn change_baud_later(&mut self, baud: u32) {
        self.next_baud = Some(baud);
    }

    pub fn change_baud_if_due(&mut self, now: Duration) -> Option<ListenNotice> {
        let baud = self.next_baud?;
        if self.display.unsent() > 0 {
            self.last_busy_at = now;
        }
        if now < self.last_busy_at + ADAPTER_DELAY {
            return None;
        }
        self.next_baud = None;
        let error = self.display.set_baud(baud).err()?;
        Some(ListenNotice::BaudRefused {
            port: self.display.name(),
            baud,
            reason: error.to_string(),
        })
    }

    pub fn answers(&mut self) -> Vec<u8> {
        self.display.read(0).unwrap_or_default()
    }

    /// Closing a port discards what it holds, which might leave the display inside a command.
    pub fn drain(&mut self, hardware: &Hardware) {
        let deadline = hardware.now() + MAX_DRAIN_TIME;
        while (!self.waiting.is_empty() || self.display.unsent() > 0) && hardware.now() < deadline {
            self.pass_on(&[], self.last_busy_at);
            hardware.sleep_to_finish(Duration::from_millis(1));
        }
    }
}
