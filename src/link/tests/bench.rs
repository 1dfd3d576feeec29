//! The fake hardware: one port with a wire on it, and a clock that only sleeping moves.

use std::io;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use super::scripted::Scripted;
use super::wire::{Wire, ms};
use crate::link::port::Transport;
use crate::link::port::clock::Clock;
use crate::link::port::hardware::PortOpener;
use crate::link::{Address, Failure, Hardware, Link, PortFault, PortInfo, PortOptions};
use crate::protocol::tests::device;

/// How long a thread that the bench holds up really sleeps before it looks again.
const YIELD: Duration = Duration::from_micros(200);
/// A real sleep always takes a little longer.
const OVERSLEEP: Duration = Duration::from_micros(100);

#[derive(Clone)]
pub struct Bench(Arc<Mutex<Wire>>);

impl Bench {
    pub fn new(model: &str) -> Self {
        Self(Arc::new(Mutex::new(Wire::new(device(model)))))
    }

    pub fn wire(&self) -> MutexGuard<'_, Wire> {
        self.0.lock().unwrap()
    }

    /// It lists COM9, but every address leads to the wire.
    pub fn hardware(&self) -> Hardware {
        Hardware::new(self.clone(), self.clone())
    }

    pub fn at(&self, time: u64, event: impl FnOnce(&mut Wire) + Send + 'static) {
        self.wire().at(ms(time), Box::new(event));
    }

    /// From this moment on time stands still, except for work that is finishing and that Stop no longer ends.
    pub fn hold_at(&self, time: u64) {
        self.wire().held_at = Some(ms(time));
    }

    pub fn release(&self) {
        self.wire().held_at = None;
    }

    pub fn link(&self, model: &str, baud: u32) -> Link {
        let address = Address::Serial("COM9".into());
        self.link_on(&self.hardware(), address, model, baud)
    }

    pub fn link_on(&self, hardware: &Hardware, address: Address, model: &str, baud: u32) -> Link {
        let start = self.now().as_millis() as u64;
        self.at(start + 120_000, |_| panic!("the link hangs"));
        let stop = self.wire().stop.clone();
        let options = PortOptions::default();
        Link::open(hardware, address, device(model), baud, options, stop).unwrap()
    }

    /// Runs steps at 19200 baud, for the model that the bench has.
    pub fn run(&self, steps: &str) -> (Result<(), Failure>, Scripted) {
        let model = self.wire().display.device().model;
        Scripted::default().run(&mut self.link(&model.name, 19200), steps)
    }
}

impl Clock for Bench {
    fn now(&self) -> Duration {
        self.wire().now
    }

    fn sleep(&self, time: Duration) {
        let mut wire = self.wire();
        let left = wire.held_at.map(|moment| moment.saturating_sub(wire.now));
        if left == Some(Duration::ZERO) {
            drop(wire);
            std::thread::sleep(YIELD);
        } else {
            wire.pass((time + OVERSLEEP).min(left.unwrap_or(Duration::MAX)));
        }
    }

    fn sleep_to_finish(&self, time: Duration) {
        self.wire().pass(time + OVERSLEEP);
    }
}

impl PortOpener for Bench {
    fn list(&self) -> Vec<PortInfo> {
        let port = PortInfo {
            name: "COM9".into(),
            description: String::new(),
            serial_number: None,
            usb_ids: None,
            likely_display: false,
            bluetooth: false,
        };
        Vec::from_iter(self.wire().plugged.then_some(port))
    }

    fn open(
        &self,
        address: &Address,
        baud: u32,
        _options: PortOptions,
    ) -> Result<Box<dyn Transport>, PortFault> {
        while self.wire().hangs_on_open {
            std::thread::sleep(10 * YIELD);
        }
        let mut wire = self.wire();
        if !wire.plugged {
            return Err(PortFault::Missing(address.to_string()));
        }
        wire.host_baud = baud;
        Ok(Box::new(self.clone()))
    }
}

impl Transport for Bench {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.wire().write(bytes)
    }

    fn read(&mut self, due: usize) -> io::Result<Vec<u8>> {
        self.wire().read(due)
    }

    fn set_baud(&mut self, baud: u32) -> io::Result<()> {
        self.wire().set_baud(baud)
    }
}
