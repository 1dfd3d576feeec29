//! A pseudo-terminal that other programs open as if it were a display's port.

use std::os::fd::AsRawFd;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, io};

use nix::fcntl::{FcntlArg, FdFlag, fcntl};
use nix::sys::termios::{BaudRate, SetArg, cfsetspeed, tcgetattr, tcsetattr};
use serialport::{SerialPort, TTYPort};

use crate::link::port::Transport;
use crate::link::port::serial::Serial;

pub(in crate::link) struct Terminal {
    ours: Serial,
    /// Held open, so that our side sees no hang-up between one client and the next.
    theirs: TTYPort,
    /// The initial rate that we set, so that a sender that sets none is correct. Only Linux stores a rate.
    preset: Option<u32>,
    device: PathBuf,
    link: Option<PathBuf>,
}

impl Terminal {
    pub(in crate::link) fn new(baud: u32) -> serialport::Result<Self> {
        let (ours, theirs) = TTYPort::pair()?;
        // A program under test must not inherit either end.
        for end in [&ours, &theirs] {
            fcntl(end.as_raw_fd(), FcntlArg::F_SETFD(FdFlag::FD_CLOEXEC))
                .map_err(io::Error::from)?;
        }
        let mut terminal = Self {
            ours: Serial::new(ours)?,
            device: PathBuf::from(theirs.name().unwrap_or_default()),
            theirs,
            preset: None,
            link: None,
        };
        terminal.preset(baud);
        Ok(terminal)
    }

    fn preset(&mut self, baud: u32) {
        let is_taken = cfg!(target_os = "linux") && set_rate(&mut self.theirs, baud).is_ok();
        self.preset = is_taken.then_some(baud);
    }

    pub(in crate::link) fn name(&self) -> String {
        let path = self.link.as_ref().unwrap_or(&self.device);
        path.display().to_string()
    }

    /// The only file that this replaces is a link left behind by a killed emulator.
    pub(super) fn link_at(&mut self, link: &Path) -> io::Result<()> {
        let is_left_behind = fs::read_link(link).is_ok_and(|target| {
            target.parent() == self.device.parent() && (target == self.device || !target.exists())
        });
        if is_left_behind {
            fs::remove_file(link)?;
        }
        std::os::unix::fs::symlink(&self.device, link)?;
        self.link = Some(link.to_owned());
        Ok(())
    }
}

impl Transport for Terminal {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.ours.write(bytes)
    }

    fn read(&mut self, due: usize) -> io::Result<Vec<u8>> {
        self.ours.read(due)
    }

    fn await_input(&self, limit: Duration) -> bool {
        self.ours.await_input(limit)
    }

    fn senders_baud(&self) -> Option<u32> {
        self.preset?;
        // Setting 0 only hangs up.
        self.theirs.baud_rate().ok().filter(|&baud| baud > 0)
    }

    fn replace_preset(&mut self, baud: u32) {
        if self.senders_baud() == self.preset {
            self.preset(baud);
        }
    }
}

/// serialport sets every rate as a custom one, which some programs, Wine among them, can't read back.
fn set_rate(port: &mut TTYPort, baud: u32) -> io::Result<()> {
    let standard = match baud {
        1200 => BaudRate::B1200,
        2400 => BaudRate::B2400,
        4800 => BaudRate::B4800,
        9600 => BaudRate::B9600,
        19200 => BaudRate::B19200,
        38400 => BaudRate::B38400,
        57600 => BaudRate::B57600,
        115_200 => BaudRate::B115200,
        _ => return Ok(port.set_baud_rate(baud)?),
    };
    let mut settings = tcgetattr(port.as_raw_fd())?;
    cfsetspeed(&mut settings, standard)?;
    Ok(tcsetattr(port.as_raw_fd(), SetArg::TCSANOW, &settings)?)
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if let Some(link) = &self.link
            && fs::read_link(link).is_ok_and(|target| target == self.device)
        {
            let _ = fs::remove_file(link);
        }
    }
}
