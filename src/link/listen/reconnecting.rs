//! A port that may vanish, and is opened again when it is back.

use std::io;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use super::ListenNotice;
use crate::link::port::{Location, Opened, Transport};
use crate::link::{Address, Hardware, PortFault, PortOptions, Stop};

const RETRY_AFTER: Duration = Duration::from_millis(20);

enum PortState {
    Open(Box<dyn Transport>),
    Away(PendingOpen),
}

/// Another thread is trying to open the port, since that may block.
struct PendingOpen {
    found: Receiver<Opened>,
    /// The rate at which the port is being opened. It may be out of date when that succeeds.
    baud: u32,
}

pub(in crate::link) struct Reconnecting {
    hardware: Hardware,
    location: Location,
    baud: u32,
    state: PortState,
    notices: Sender<ListenNotice>,
    closed: Stop,
}

impl Reconnecting {
    /// The port must exist at first, so that a typo in its name gives an error instead of a silent wait.
    pub fn open(
        hardware: &Hardware,
        address: Address,
        baud: u32,
        notices: Sender<ListenNotice>,
    ) -> Result<Self, PortFault> {
        let wanted = Location::of(address);
        let (location, port) = hardware.find_and_open(wanted, baud, PortOptions::default())?;
        Ok(Self {
            hardware: hardware.clone(),
            location,
            baud,
            state: PortState::Open(port),
            notices,
            closed: Stop::default(),
        })
    }

    pub fn name(&self) -> String {
        self.location.address.to_string()
    }

    /// Returns `None` while the port is gone.
    fn with_port<T>(
        &mut self,
        action: impl FnOnce(&mut dyn Transport) -> io::Result<T>,
    ) -> Option<T> {
        if let PortState::Away(search) = &self.state {
            let (location, mut port) = search.found.try_recv().ok()?;
            if search.baud != self.baud
                && let Err(error) = port.set_baud(self.baud)
            {
                let _ = self.notices.send(ListenNotice::BaudRefused {
                    port: self.name(),
                    baud: self.baud,
                    reason: error.to_string(),
                });
            }
            self.location = location;
            self.state = PortState::Open(port);
            let _ = self.notices.send(ListenNotice::Back(self.name()));
        }
        let PortState::Open(port) = &mut self.state else {
            return None;
        };
        let result = action(port.as_mut());
        if let Err(error) = &result {
            log::warn!("{}: {error}", self.name());
            let _ = self.notices.send(ListenNotice::Gone(self.name()));
            self.search();
        }
        result.ok()
    }

    fn search(&mut self) {
        let (sender, found) = mpsc::channel();
        let baud = self.baud;
        self.state = PortState::Away(PendingOpen { found, baud });
        let hardware = self.hardware.clone();
        let mut location = self.location.clone();
        let closed = self.closed.clone();
        std::thread::spawn(move || {
            hardware.note_loss(&mut location);
            while !closed.is_set() {
                hardware.sleep(RETRY_AFTER);
                if let Ok(opened) =
                    hardware.find_and_open(location.clone(), baud, PortOptions::default())
                {
                    let _ = sender.send(opened);
                    return;
                }
            }
        });
    }
}

impl Transport for Reconnecting {
    /// While the port is gone, the bytes are lost, as on a wire.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(self
            .with_port(|port| port.write(bytes))
            .unwrap_or(bytes.len()))
    }

    fn read(&mut self, due: usize) -> io::Result<Vec<u8>> {
        Ok(self.with_port(|port| port.read(due)).unwrap_or_default())
    }

    fn await_input(&self, limit: Duration) -> bool {
        matches!(&self.state, PortState::Open(port) if port.await_input(limit))
    }

    fn unsent(&self) -> usize {
        match &self.state {
            PortState::Open(port) => port.unsent(),
            PortState::Away(_) => 0,
        }
    }

    fn set_baud(&mut self, baud: u32) -> io::Result<()> {
        if let PortState::Open(port) = &mut self.state {
            port.set_baud(baud)?;
        }
        self.baud = baud;
        Ok(())
    }
}

impl Drop for Reconnecting {
    fn drop(&mut self) {
        self.closed.set();
    }
}
