//! One open connection: its port, its driver, and the stream that follows every byte.
//! Its calls block, so the window uses it on a thread of its own.

use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

use super::driver::Driver;
use super::{Halt, Proof, Stream, Touch, TrafficLine};
use crate::link::port::{Location, Telnet, Transport};
use crate::link::{Address, Hardware, PortOptions, Stop};
use crate::protocol::{Answer, Device, Query};

/// An Uno restarts when its port opens, and its bridge may take this long to answer.
const RESTART_TIME: Duration = Duration::from_secs(3);
/// I2C has no baud rate, and is paced at least as fast as this.
const I2C_PACE: u32 = 19200;

pub enum LinkEvent {
    Traffic(TrafficLine),
    /// With the time since the port was opened.
    Key(u8, Duration),
    Answer(Answer),
    /// The display has changed with no traffic.
    Changed,
}

/// Receives the events of a link.
pub trait Observer: Send {
    fn see(&mut self, event: LinkEvent, link: &Link);
    /// Called before each frame, so a touch always comes before any work that was ordered after it.
    fn next_touch(&mut self) -> Option<Touch>;
}

/// What the unit's answers have told us.
#[derive(Default)]
pub(in crate::link) struct Learned {
    /// The unit has answered the firmware query as the chosen model does.
    pub has_own_firmware: bool,
    /// The unit has been asked for its model, and can't have been swapped since.
    pub was_asked: bool,
    /// Ids that we don't list, and that the user has confirmed.
    pub accepted_ids: Vec<u8>,
    /// The unit's type and version, which never change.
    pub answers: BTreeMap<Query, u8>,
}

pub struct Link {
    pub(super) hardware: Hardware,
    pub(super) location: Location,
    options: PortOptions,
    pub(in crate::link) baud: u32,
    /// `None` while the port is lost, and for the virtual display.
    pub(super) port: Option<Box<dyn Transport>>,
    pub(in crate::link) driver: Driver,
    pub(in crate::link) stream: Stream,
    /// `None` during work that nothing may cut short.
    pub(super) stop: Option<Stop>,
    pub(super) observer: Option<Box<dyn Observer>>,
    /// Bytes that were neither answers nor flow control, each with its time. They are usually keys.
    pub(in crate::link) unasked: VecDeque<(Duration, u8)>,
    pub(in crate::link) learned: Learned,
    pub(super) proof: Proof,
    /// The current work has a frame that needs the right model.
    pub(super) will_verify: bool,
    /// Set if the port is a serial server in telnet mode.
    pub(super) telnet: Option<Telnet>,
    /// Nothing has been sent to the server yet, so incoming bytes can only be its greeting, or keys.
    pub(super) may_negotiate: bool,
    pub(super) has_warned_of_telnet: bool,
    pub(super) opened_at: Duration,
    /// Until then, silence may come from a board that is restarting.
    pub(in crate::link) awake_by: Duration,
    /// When the port was last read. Deadlines are compared with this, because our thread may be delayed at any point.
    pub(super) looked_at: Duration,
}

impl Link {
    pub fn open(
        hardware: &Hardware,
        address: Address,
        device: Device,
        baud: u32,
        options: PortOptions,
        stop: Stop,
    ) -> Result<Self, Halt> {
        let stream = match address {
            Address::Virtual => Stream::of_virtual(device),
            _ => Stream::of_real(device),
        };
        let pace = if matches!(address, Address::I2c { .. }) {
            baud.max(I2C_PACE)
        } else {
            baud
        };
        let mut link = Self {
            hardware: hardware.clone(),
            location: Location::for_display(address, device),
            options,
            baud,
            port: None,
            driver: Driver::new(pace, Duration::from_millis(options.write_ms.into())),
            stream,
            stop: Some(stop),
            observer: None,
            unasked: VecDeque::new(),
            learned: Learned::default(),
            proof: Proof::Required,
            will_verify: false,
            telnet: None,
            may_negotiate: false,
            has_warned_of_telnet: false,
            opened_at: hardware.now(),
            awake_by: Duration::ZERO,
            looked_at: hardware.now(),
        };
        link.reconnect()
            .inspect_err(|halt| log::warn!("{} was not opened: {halt}", link.address()))?;
        Ok(link)
    }

    /// Opens the port, waits for the board to settle, and discards its input so far. The stream is kept, because only
    /// the caller knows whether this is still the same unit.
    pub fn reconnect(&mut self) -> Result<(), Halt> {
        self.port = None;
        self.telnet = None;
        self.may_negotiate = false;
        // Another unit may have been plugged in, so no guard may rely on the previous unit's answers.
        self.learned = Learned::default();
        if !self.is_virtual() {
            self.open_port().inspect_err(|_| self.port = None)?;
        }
        self.pause(Duration::from_millis(self.options.settle_ms.into()))?;
        self.unasked.clear();
        Ok(())
    }

    fn open_port(&mut self) -> Result<(), Halt> {
        let stop = self.stop.clone().unwrap_or_default();
        let start = self.now();
        let (location, port) = self
            .hardware
            .open(&self.location, self.baud, self.options, &stop)?
            .ok_or(Halt::Stopped)?;
        self.location = location;
        self.port = Some(port);
        if !self.is_i2c() {
            self.awake_by = self.now() + RESTART_TIME;
        }
        log::info!("opened {} at {} baud", self.address(), self.baud);
        if matches!(self.address(), Address::Tcp(_)) {
            self.hear_greeting(self.now() - start)?;
        }
        Ok(())
    }

    pub fn stream(&self) -> &Stream {
        &self.stream
    }

    pub fn address(&self) -> &Address {
        &self.location.address
    }

    pub fn baud(&self) -> u32 {
        self.baud
    }

    pub fn set_stop(&mut self, stop: Stop) {
        self.stop = Some(stop);
    }

    pub fn set_observer(&mut self, observer: Box<dyn Observer>) {
        self.observer = Some(observer);
    }

    pub fn is_lost(&self) -> bool {
        self.port.is_none() && !self.is_virtual()
    }

    /// Checks once for keys, touches and an unplug.
    pub fn idle(&mut self) -> Result<(), Halt> {
        Ok(self.look()?)
    }

    /// Forgets all state, because this may be another unit.
    pub fn forget_unit(&mut self) {
        self.stream.reset();
        self.driver.power_cycle();
        self.learned = Learned::default();
        self.notify(|_| LinkEvent::Changed);
    }

    /// Records that the display has been switched off and on.
    pub fn power_cycled(&mut self) {
        self.stream.power_cycle();
        self.driver.power_cycle();
        self.notify(|_| LinkEvent::Changed);
    }

    /// On I2C a backpack is another kind of port, so that is opened again.
    pub fn change_device(&mut self, device: Device) -> Result<(), Halt> {
        let models = [self.device().model, device.model];
        self.stream.change_device(device);
        self.notify(|_| LinkEvent::Changed);
        if models[0] != models[1] {
            self.learned = Learned::default();
            if self.is_i2c() && models.iter().any(|model| model.is_plain_module()) {
                self.location = Location::for_display(self.address().clone(), device);
                self.reconnect()?;
            }
        }
        Ok(())
    }

    pub(super) fn is_virtual(&self) -> bool {
        *self.address() == Address::Virtual
    }

    pub(in crate::link) fn is_serial(&self) -> bool {
        matches!(self.address(), Address::Serial(_))
    }

    pub(super) fn is_i2c(&self) -> bool {
        matches!(self.address(), Address::I2c { .. })
    }

    pub(in crate::link) fn device(&self) -> Device {
        self.stream.device()
    }

    pub(in crate::link) fn now(&self) -> Duration {
        self.hardware.now()
    }

    /// The event is built only if there is an observer.
    pub(in crate::link) fn notify(&mut self, event: impl FnOnce(&Self) -> LinkEvent) {
        if let Some(mut observer) = self.observer.take() {
            observer.see(event(self), self);
            self.observer = Some(observer);
        }
    }

    pub(super) fn log_sent(&mut self, bytes: &[u8], meaning: impl FnOnce(&Device) -> String) {
        self.notify(|link| {
            let line = TrafficLine::sent(link.time_open(), bytes, meaning(&link.device()));
            LinkEvent::Traffic(line)
        });
    }

    pub(in crate::link) fn log_received(&mut self, bytes: &[u8], meaning: impl std::fmt::Display) {
        self.notify(|link| {
            let line = TrafficLine::received(link.time_open(), bytes, meaning.to_string());
            LinkEvent::Traffic(line)
        });
    }

    fn time_open(&self) -> Duration {
        self.now().saturating_sub(self.opened_at)
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        if self.port.is_some() {
            log::info!("closing {}", self.address());
        }
    }
}
