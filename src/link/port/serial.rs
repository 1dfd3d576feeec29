//! Serial and USB ports. Nothing here flushes, because that can wait without limit.

use std::io;
use std::path::Path;
use std::time::Duration;

use serialport::{ClearBuffer, ErrorKind, SerialPort};

use super::list::list_ports;
use super::transport::{read_available, without_waiting};
use super::{PortFault, PortOptions, Transport, rates_agree};

#[cfg(unix)]
type NativePort = serialport::TTYPort;
#[cfg(windows)]
type NativePort = serialport::COMPort;

/// On Windows this is a write's only timeout, and a shorter one would cut a write short on a healthy port.
const TIMEOUT: Duration = Duration::from_millis(if cfg!(windows) { 500 } else { 0 });

pub struct Serial {
    port: NativePort,
    /// For the levels of DTR and RTS. Our side of a pseudo-terminal has none.
    options: Option<PortOptions>,
    refuses_rates: bool,
}

pub(super) fn open(name: &str, baud: u32, options: PortOptions) -> Result<Serial, PortFault> {
    let refuses_rates = cfg!(target_os = "macos") && is_macos_terminal(Path::new(name));
    // 0 leaves the rate alone.
    let opened = serialport::new(name, if refuses_rates { 0 } else { baud })
        .dtr_on_open(options.dtr)
        .open_native();
    let mut serial = opened
        .and_then(Serial::new)
        .map_err(|error| explain(name, &error))?;
    (serial.options, serial.refuses_rates) = (Some(options), refuses_rates);
    serial.set_lines();
    Ok(serial)
}

/// A pseudo-terminal on macOS, such as `/dev/ttys003`, refuses every baud rate. It is often reached through a link.
pub(in crate::link) fn is_macos_terminal(path: &Path) -> bool {
    let device = path.canonicalize().unwrap_or_default();
    let number = device
        .file_name()
        .and_then(|name| name.to_str()?.strip_prefix("ttys"));
    number.is_some_and(|number| number.parse::<u32>().is_ok())
}

pub(in crate::link) fn explain(name: &str, error: &serialport::Error) -> PortFault {
    let port = name.to_owned();
    let is_listed = || {
        list_ports()
            .iter()
            .any(|listed| listed.name.eq_ignore_ascii_case(name))
    };
    match error.kind() {
        ErrorKind::Io(io::ErrorKind::NotFound) => PortFault::Missing(port),
        ErrorKind::Io(io::ErrorKind::PermissionDenied) => PortFault::denied(name),
        // serialport says NoDevice for a busy port, and on Windows for a missing one too.
        ErrorKind::NoDevice if cfg!(unix) || is_listed() => PortFault::Busy(port),
        ErrorKind::NoDevice => PortFault::Missing(port),
        _ => PortFault::Unusable {
            port,
            reason: error.to_string(),
            remedy: "Check that it is a serial port, and takes this baud rate.",
        },
    }
}

impl Serial {
    pub(in crate::link) fn new(mut port: NativePort) -> serialport::Result<Self> {
        port.set_timeout(TIMEOUT)?;
        #[cfg(unix)]
        {
            use nix::fcntl::{FcntlArg, OFlag, fcntl};
            use std::os::fd::AsRawFd;
            // Otherwise a write that only partly fits would block.
            fcntl(port.as_raw_fd(), FcntlArg::F_SETFL(OFlag::O_NONBLOCK))
                .map_err(io::Error::from)?;
        }
        Ok(Self {
            port,
            options: None,
            refuses_rates: false,
        })
    }

    fn set_lines(&mut self) {
        if let Some(options) = self.options {
            // Pseudo-terminals and some adapters have no such lines.
            let _ = self.port.write_data_terminal_ready(options.dtr);
            let _ = self.port.write_request_to_send(options.rts);
        }
    }
}

impl Transport for Serial {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        without_waiting(io::Write::write(&mut self.port, bytes))
    }

    fn read(&mut self, _due: usize) -> io::Result<Vec<u8>> {
        // On Windows this call also detects an unplug.
        if cfg!(windows) && self.port.bytes_to_read()? == 0 {
            return Ok(Vec::new());
        }
        read_available(&mut self.port)
    }

    #[cfg(unix)]
    fn await_input(&self, limit: Duration) -> bool {
        use nix::poll::{PollFd, PollFlags, poll};
        let port = PollFd::new(
            std::os::fd::AsRawFd::as_raw_fd(&self.port),
            PollFlags::POLLIN,
        );
        poll(&mut [port], limit.as_millis() as i32).is_ok()
    }

    fn unsent(&self) -> usize {
        self.port.bytes_to_write().unwrap_or(0) as usize
    }

    fn set_baud(&mut self, baud: u32) -> io::Result<()> {
        if self.refuses_rates {
            return Ok(());
        }
        let changed = self.port.set_baud_rate(baud);
        // Windows writes all the port's settings again, which drops both lines.
        self.set_lines();
        changed?;
        match self.port.baud_rate()? {
            taken if !rates_agree(taken, baud) => {
                Err(io::Error::other(format!("it chose {taken} baud instead")))
            }
            _ => Ok(()),
        }
    }
}

impl Drop for Serial {
    fn drop(&mut self) {
        // Closing waits for unsent bytes, and on a stuck port that is forever.
        if self.unsent() > 0 {
            let _ = self.port.clear(ClearBuffer::Output);
        }
    }
}
