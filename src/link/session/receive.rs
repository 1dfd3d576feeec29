//! Receiving answers, keys, flow control and a serial server's greeting.

use std::time::Duration;

use super::driver::Received;
use super::{Halt, Link, LinkEvent, Touch};
use crate::emulator::Power;
use crate::link::PortFault;
use crate::link::port::Telnet;

const MAX_UNASKED: usize = 64;
/// A serial server's greeting is over after this much silence.
const GREETING_GAP: Duration = Duration::from_millis(100);
const MAX_GREETING_TIME: Duration = Duration::from_secs(1);
/// Set in a fetched key while more keys wait.
const MORE_KEYS: u8 = 0x80;

/// How often an idle port is read, for keys and for an unplug.
const QUIET_POLL_INTERVAL: Duration = Duration::from_millis(50);
/// For a while after a key the port is read more often, to distinguish a bounce from a second press.
const LIVELY_POLL_INTERVAL: Duration = Duration::from_millis(10);
const LIVELY_FOR: Duration = Duration::from_secs(2);
/// The virtual display sends nothing unless it is touched. Only its timers need polling.
const VIRTUAL_POLL_INTERVAL: Duration = Duration::from_millis(200);

impl Link {
    /// How long a link that has nothing to send may be left alone.
    pub fn poll_interval(&self) -> Duration {
        match self.unasked.back() {
            _ if self.is_virtual() => VIRTUAL_POLL_INTERVAL,
            Some(&(heard_at, _)) if self.now() < heard_at + LIVELY_FOR => LIVELY_POLL_INTERVAL,
            _ => QUIET_POLL_INTERVAL,
        }
    }

    /// The codes that the keypad has sent since the last call.
    pub fn fetch_keys(&mut self) -> Result<Vec<u8>, Halt> {
        if !self.device().has_keys() {
            return Ok(Vec::new());
        }
        self.look_fetching(1)?;
        Ok(self.unasked.drain(..).map(|(_, code)| code).collect())
    }

    /// Closes the port after an I/O error, and returns the matching fault.
    pub(super) fn lose(&mut self, error: &std::io::Error) -> PortFault {
        let name = self.address().to_string();
        if self.port.take().is_some() {
            log::warn!("lost {name}: {error}");
            self.hardware.note_loss(&mut self.location);
        }
        if self.is_i2c() {
            PortFault::NotAcknowledged(name)
        } else {
            PortFault::Unplugged(name)
        }
    }

    /// Reads what the display has sent, and advances the emulator's time.
    pub(super) fn look(&mut self) -> Result<(), PortFault> {
        self.look_fetching(0)
    }

    /// Like `look`. Over I2C, where the display can't send by itself, it fetches `at_least` bytes or more.
    pub(super) fn look_fetching(&mut self, at_least: usize) -> Result<(), PortFault> {
        let now = self.now();
        let since_last = now.saturating_sub(self.looked_at);
        self.looked_at = now;
        if self.stream.elapse(since_last) {
            self.notify(|_| LinkEvent::Changed);
        }
        self.take_touches();
        for byte in self.read(self.driver.due(now).max(at_least))? {
            match self.driver.receive(byte, now) {
                Received::PartOfAnswer => {}
                Received::Pause => self.log_received(&[byte], "Buffer almost full"),
                Received::Resume => self.log_received(&[byte], "Buffer almost empty"),
                // An I2C display with nothing to say reads as 00, and an idle bus as FF.
                Received::Unasked if self.is_i2c() && matches!(byte, 0x00 | 0xFF) => {}
                Received::Unasked if self.is_i2c() => self.take_unasked(byte & !MORE_KEYS, now),
                Received::Unasked => self.take_unasked(byte, now),
            }
        }
        Ok(())
    }

    fn read(&mut self, due: usize) -> Result<Vec<u8>, PortFault> {
        let predicted = self.stream.take_replies();
        let read = match self.port.as_mut().map(|port| port.read(due)) {
            Some(read) => read,
            None if self.is_virtual() => Ok(predicted),
            None => Err(std::io::ErrorKind::NotConnected.into()),
        };
        let mut bytes = read.map_err(|error| self.lose(&error))?;
        if self.may_negotiate && self.telnet.is_none() {
            self.telnet = Telnet::from_greeting(&bytes);
        }
        if let Some(telnet) = &mut self.telnet {
            bytes.retain(|&byte| telnet.is_data(byte));
        }
        Ok(bytes)
    }

    pub(super) fn take_touches(&mut self) {
        while let Some(touch) = self
            .observer
            .as_mut()
            .and_then(|observer| observer.next_touch())
        {
            if touch == Touch::Power(Power::On) {
                self.driver.power_cycle();
            }
            self.stream.touch(touch);
            self.notify(|_| LinkEvent::Changed);
        }
    }

    pub(super) fn take_unasked(&mut self, byte: u8, now: Duration) {
        if self.unasked.len() == MAX_UNASKED {
            self.unasked.pop_front();
        }
        self.unasked.push_back((now, byte));
        if self.device().has_keys() {
            self.log_received(&[byte], format_args!("Key {}", byte.escape_ascii()));
            self.notify(|link| LinkEvent::Key(byte, now.saturating_sub(link.opened_at)));
        } else {
            self.log_received(&[byte], "Not asked for");
        }
    }

    /// Reads a serial server's greeting, so that it is not mistaken for an answer or a key. It may be a round trip
    /// late.
    pub(super) fn hear_greeting(&mut self, round_trip: Duration) -> Result<(), Halt> {
        let expected_at = self.now() + round_trip.min(MAX_GREETING_TIME);
        let mut quiet_since = expected_at;
        let mut greeting = Vec::new();
        loop {
            let now = self.now();
            let bytes = self.read(0)?;
            if !bytes.is_empty() {
                quiet_since = self.now().max(expected_at);
                greeting.extend(bytes);
            }
            let end = (quiet_since + GREETING_GAP).min(expected_at + MAX_GREETING_TIME);
            if now >= end {
                break;
            }
            self.check_stop()?;
            self.sleep_towards(end);
        }
        if !greeting.is_empty() {
            log::debug!("{} said \"{}\"", self.address(), greeting.escape_ascii());
            self.log_received(&greeting, "The server's greeting");
        }
        self.telnet = Telnet::from_greeting(&greeting);
        self.may_negotiate = true;
        Ok(())
    }
}
