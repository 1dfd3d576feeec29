//! I2C through Linux's i2c-dev. Tested on a fake bus, and never on hardware.

use std::io;
use std::sync::Arc;
use std::time::Duration;

use super::clock::Clock;
use super::{PortFault, Transport};

/// The vendor asks for 625 µs between bytes and 375 µs between transactions. A transaction can't
/// pause, so each carries one byte. That also tells exactly which byte a busy display has refused.
const BYTE_GAP: Duration = Duration::from_micros(625);
/// The link tries again every few milliseconds, so this gives a busy display half a second or more.
const MAX_REFUSALS: u32 = 250;

/// Each call is one transaction.
pub(in crate::link) trait I2cBus: Send {
    /// Takes a 7-bit address.
    fn select(&mut self, address: u8) -> io::Result<()>;
    fn send(&mut self, bytes: &[u8]) -> io::Result<()>;
    fn fetch(&mut self, bytes: &mut [u8]) -> io::Result<()>;
}

pub(super) struct I2c {
    bus: Box<dyn I2cBus>,
    clock: Arc<dyn Clock>,
    free_at: Duration,
    /// Consecutive transactions that were not acknowledged.
    refusals: u32,
}

impl I2c {
    pub fn new(bus: Box<dyn I2cBus>, clock: Arc<dyn Clock>) -> Self {
        Self {
            bus,
            clock,
            free_at: Duration::ZERO,
            refusals: 0,
        }
    }

    /// Returns whether the display acknowledged. A busy display does not, so only `MAX_REFUSALS` in a row are an error.
    fn transact(
        &mut self,
        transaction: impl FnOnce(&mut dyn I2cBus) -> io::Result<()>,
    ) -> io::Result<bool> {
        self.clock
            .sleep_to_finish(self.free_at.saturating_sub(self.clock.now()));
        let result = transaction(self.bus.as_mut());
        self.free_at = self.clock.now() + BYTE_GAP;
        self.refusals = if result.is_ok() { 0 } else { self.refusals + 1 };
        match result {
            Err(error) if self.refusals >= MAX_REFUSALS => Err(error),
            _ => Ok(result.is_ok()),
        }
    }
}

impl Transport for I2c {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some(first) = bytes.get(..1) else {
            return Ok(0);
        };
        self.transact(|bus| bus.send(first)).map(usize::from)
    }

    fn read(&mut self, due: usize) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut byte = [0];
        while bytes.len() < due && self.transact(|bus| bus.fetch(&mut byte))? {
            bytes.extend(byte);
        }
        Ok(bytes)
    }

    fn set_i2c_address(&mut self, address: u8) -> io::Result<()> {
        self.bus.select(address >> 1)
    }
}

#[cfg(target_os = "linux")]
impl I2cBus for i2cdev::linux::LinuxI2CDevice {
    fn select(&mut self, address: u8) -> io::Result<()> {
        Ok(self.set_slave_address(address.into())?)
    }

    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        Ok(i2cdev::core::I2CDevice::write(self, bytes)?)
    }

    fn fetch(&mut self, bytes: &mut [u8]) -> io::Result<()> {
        Ok(i2cdev::core::I2CDevice::read(self, bytes)?)
    }
}

#[cfg(target_os = "linux")]
pub(super) fn open(device: &str, address: u8) -> Result<Box<dyn I2cBus>, PortFault> {
    let port = device.to_owned();
    match i2cdev::linux::LinuxI2CDevice::new(device, address.into()).map_err(io::Error::from) {
        Ok(bus) => Ok(Box::new(bus)),
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {
            Err(PortFault::denied(device))
        }
        Err(error) if error.kind() == io::ErrorKind::ResourceBusy => Err(PortFault::Busy(port)),
        Err(error) => Err(PortFault::Unusable {
            port,
            reason: error.to_string(),
            remedy: "Check that it is an I2C bus; `sudo modprobe i2c-dev` makes those appear.",
        }),
    }
}

#[cfg(not(target_os = "linux"))]
pub(super) fn open(device: &str, _address: u8) -> Result<Box<dyn I2cBus>, PortFault> {
    let reason = "I2C works only on Linux".to_owned();
    Err(PortFault::Unusable {
        port: device.to_owned(),
        reason,
        remedy: "Use the display's serial or USB interface, or an Arduino with `lcdtune bridge`.",
    })
}
