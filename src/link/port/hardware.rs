//! The ports and the clock, as one value that tests replace.

use std::path::Path;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use super::backpack::{Backpack, Picture, is_backpack_address};
use super::clock::Clock;
use super::i2c::{I2c, I2cBus};
use super::list::{self, Adapter};
use super::{Address, PortFault, PortInfo, PortOptions, Stop, Transport, i2c, serial, tcp};

use crate::protocol::Device;

/// How often to check Stop while a port is being opened.
const OPEN_POLL_INTERVAL: Duration = Duration::from_millis(10);

pub(in crate::link) trait PortOpener: Send + Sync {
    fn list(&self) -> Vec<PortInfo>;

    /// May block for any time.
    fn open(
        &self,
        address: &Address,
        baud: u32,
        options: PortOptions,
    ) -> Result<Box<dyn Transport>, PortFault>;

    /// Takes a 7-bit address.
    fn open_bus(&self, device: &str, _address: u8) -> Result<Box<dyn I2cBus>, PortFault> {
        Err(PortFault::Missing(device.to_owned()))
    }
}

struct SystemPorts;

impl PortOpener for SystemPorts {
    fn list(&self) -> Vec<PortInfo> {
        list::list_ports()
    }

    fn open(
        &self,
        address: &Address,
        baud: u32,
        options: PortOptions,
    ) -> Result<Box<dyn Transport>, PortFault> {
        match address {
            Address::Virtual | Address::I2c { .. } => Err(PortFault::Missing(address.to_string())),
            Address::Serial(name) => Ok(Box::new(serial::open(name, baud, options)?)),
            Address::Tcp(server) => Ok(Box::new(tcp::connect(server)?)),
        }
    }

    fn open_bus(&self, device: &str, address: u8) -> Result<Box<dyn I2cBus>, PortFault> {
        i2c::open(device, address)
    }
}

/// Where a port was last found. A USB unit may come back under another name.
#[derive(Clone)]
pub struct Location {
    pub address: Address,
    adapter: Option<Adapter>,
    /// Set for a plain module on I2C.
    backpack: Option<Picture>,
}

impl Location {
    pub fn of(address: Address) -> Self {
        Self {
            address,
            adapter: None,
            backpack: None,
        }
    }

    pub fn for_display(address: Address, device: Device) -> Self {
        let is_backpack = matches!(address, Address::I2c { .. }) && device.model.is_plain_module();
        Self {
            backpack: is_backpack.then(|| Picture::blank(device)),
            ..Self::of(address)
        }
    }
}

pub type Opened = (Location, Box<dyn Transport>);

#[derive(Clone)]
pub struct Hardware {
    ports: Arc<dyn PortOpener>,
    clock: Arc<dyn Clock>,
}

impl Hardware {
    pub fn real() -> Self {
        Self::new(SystemPorts, Instant::now())
    }

    pub(in crate::link) fn new(
        ports: impl PortOpener + 'static,
        clock: impl Clock + 'static,
    ) -> Self {
        Self {
            ports: Arc::new(ports),
            clock: Arc::new(clock),
        }
    }

    /// Lists the ports without opening any.
    pub fn list_ports(&self) -> Vec<PortInfo> {
        self.ports.list()
    }

    /// Whether a serial port is plugged in, without opening it. Always true for other kinds of port.
    pub fn is_plugged_in(&self, address: &Address) -> bool {
        let Address::Serial(name) = address else {
            return true;
        };
        let mut listed = self.list_ports().into_iter();
        listed.any(|port| port.name.eq_ignore_ascii_case(name))
            || (cfg!(unix) && Path::new(name).exists())
    }

    pub fn now(&self) -> Duration {
        self.clock.now()
    }

    pub fn sleep(&self, time: Duration) {
        self.clock.sleep(time);
    }

    pub(in crate::link) fn sleep_to_finish(&self, time: Duration) {
        self.clock.sleep_to_finish(time);
    }

    pub(in crate::link) fn open_blocking(
        &self,
        address: &Address,
        baud: u32,
        options: PortOptions,
    ) -> Result<Box<dyn Transport>, PortFault> {
        self.ports.open(address, baud, options)
    }

    /// Opens on a thread that can be abandoned, because opening a Bluetooth port may hang. `None` after a stop.
    pub(in crate::link) fn open(
        &self,
        location: &Location,
        baud: u32,
        options: PortOptions,
        stop: &Stop,
    ) -> Result<Option<Opened>, PortFault> {
        if stop.is_set() {
            return Ok(None);
        }
        let (sender, receiver) = mpsc::channel();
        let hardware = self.clone();
        let wanted = location.clone();
        std::thread::spawn(move || {
            // If the caller has stopped waiting, this closes the port again.
            let _ = sender.send(hardware.find_and_open(wanted, baud, options));
        });
        loop {
            match receiver.recv_timeout(OPEN_POLL_INTERVAL) {
                Ok(opened) => return opened.map(Some),
                Err(mpsc::RecvTimeoutError::Timeout) if stop.is_set() => return Ok(None),
                Err(mpsc::RecvTimeoutError::Timeout) => {}
                Err(mpsc::RecvTimeoutError::Disconnected) => {
                    return Err(PortFault::Unusable {
                        port: location.address.to_string(),
                        reason: "its driver failed".to_owned(),
                        remedy: "Unplug the adapter and plug it in again.",
                    });
                }
            }
        }
    }

    /// Rules out the ports that exist when ours is lost: they can't be our adapter under a new name.
    pub(in crate::link) fn note_loss(&self, location: &mut Location) {
        if let Some(adapter) = &mut location.adapter {
            adapter.rule_out(&self.list_ports());
        }
    }

    pub(in crate::link) fn find_and_open(
        &self,
        mut location: Location,
        baud: u32,
        options: PortOptions,
    ) -> Result<Opened, PortFault> {
        if let Address::Serial(name) = &mut location.address {
            let listed = self.list_ports();
            if let Some(adapter) = &location.adapter {
                *name = adapter
                    .find_again(&listed)
                    .ok_or_else(|| PortFault::Missing(name.clone()))?;
            }
            location.adapter = Adapter::at(name, &listed);
        }
        let port = match &location.address {
            Address::I2c { device, address } => self.open_i2c(device, *address, &location)?,
            address => self.open_blocking(address, baud, options)?,
        };
        Ok((location, port))
    }

    fn open_i2c(
        &self,
        device: &str,
        address: u8,
        location: &Location,
    ) -> Result<Box<dyn Transport>, PortFault> {
        let (port, clock) = (location.address.to_string(), self.clock.clone());
        match location.backpack.clone() {
            Some(picture) if is_backpack_address(address) => {
                let started =
                    Backpack::start(self.ports.open_bus(device, address)?, clock, picture);
                Ok(Box::new(
                    started.map_err(|_| PortFault::NotAcknowledged(port))?,
                ))
            }
            Some(_) => Err(PortFault::NoBackpackAddress(port)),
            None if address % 2 == 1 => Err(PortFault::OddAddress(port)),
            None => Ok(Box::new(I2c::new(
                self.ports.open_bus(device, address >> 1)?,
                clock,
            ))),
        }
    }
}
