//! A pseudo-terminal with something at its far end, which notes every byte and its time.

use std::io::{ErrorKind, Read, Write};
use std::os::fd::AsRawFd;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use lcdtune::VirtualDisplay;
use nix::fcntl::{FcntlArg, FdFlag, fcntl};
use serialport::{SerialPort, TTYPort};

/// The two ends of a new pseudo-terminal.
pub fn pair() -> (TTYPort, TTYPort) {
    let _making = super::MAKING.lock();
    let ends = TTYPort::pair().unwrap();
    for end in [&ends.0, &ends.1] {
        fcntl(end.as_raw_fd(), FcntlArg::F_SETFD(FdFlag::FD_CLOEXEC)).unwrap();
    }
    ends
}

/// Opens a pseudo-terminal as firmware would. On macOS it refuses every rate, and 0 sets none.
pub fn open(name: &str, baud: u32) -> TTYPort {
    let _making = super::MAKING.lock();
    let port = serialport::new(name, if cfg!(target_os = "macos") { 0 } else { baud });
    port.timeout(super::TIMEOUT).open_native().unwrap()
}

#[derive(Default)]
struct Record {
    arrivals: Vec<(Instant, u8)>,
    to_say: Vec<u8>,
    /// How often the far end has looked and found nothing more.
    empty_looks: u64,
}

/// Dropping it is an unplug.
pub struct Terminal {
    pub name: String,
    record: Arc<Mutex<Record>>,
    unplugged: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
    near_end: TTYPort,
}

impl Terminal {
    /// `answer` is given what has arrived, which is nothing every few milliseconds.
    pub fn with(mut answer: impl FnMut(&[u8]) -> Vec<u8> + Send + 'static) -> Self {
        let (mut far_end, near_end) = pair();
        far_end.set_timeout(Duration::from_millis(5)).unwrap();
        let record = Arc::<Mutex<Record>>::default();
        let unplugged = Arc::<AtomicBool>::default();
        let shared = record.clone();
        let ended = unplugged.clone();
        let thread = std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while !ended.load(Ordering::Relaxed) {
                let length = match far_end.read(&mut buffer) {
                    Err(error)
                        if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Interrupted) =>
                    {
                        0
                    }
                    other => other.unwrap(),
                };
                let now = Instant::now();
                let mut record = shared.lock().unwrap();
                record
                    .arrivals
                    .extend(buffer[..length].iter().map(|&byte| (now, byte)));
                record.empty_looks += u64::from(length == 0);
                let to_say = std::mem::take(&mut record.to_say);
                drop(record);
                let _ = far_end.write_all(&[to_say, answer(&buffer[..length])].concat());
            }
        });
        Self {
            name: near_end.name().unwrap(),
            record,
            unplugged,
            thread: Some(thread),
            near_end,
        }
    }

    pub fn display(model: &str) -> Self {
        let mut display = VirtualDisplay::new(model).unwrap();
        Self::with(move |bytes| display.feed(bytes))
    }

    pub fn silent() -> Self {
        Self::with(|_| Vec::new())
    }

    pub fn say(&self, bytes: &[u8]) {
        self.record.lock().unwrap().to_say.extend(bytes);
    }

    /// On macOS it has no rate, and so fits any.
    pub fn fits_rate(&self, baud: u32) -> bool {
        cfg!(target_os = "macos") || self.near_end.baud_rate().unwrap() == baud
    }

    pub fn so_far(&self) -> Vec<u8> {
        self.record
            .lock()
            .unwrap()
            .arrivals
            .iter()
            .map(|&(_, byte)| byte)
            .collect()
    }

    /// Everything that was written before this call, once the sender has paused.
    pub fn arrivals(&self) -> Vec<(Instant, u8)> {
        let looks = self.record.lock().unwrap().empty_looks;
        super::eventually("the line went quiet", || {
            self.record.lock().unwrap().empty_looks > looks + 2
        });
        self.record.lock().unwrap().arrivals.clone()
    }

    pub fn received(&self) -> Vec<u8> {
        self.arrivals().into_iter().map(|(_, byte)| byte).collect()
    }

    /// What a display of this model would show by now, without the spaces at the ends of its rows.
    pub fn shows(&self, model: &str) -> Vec<String> {
        let mut display = VirtualDisplay::new(model).unwrap();
        display.feed(&self.received());
        display
            .text()
            .iter()
            .map(|row| row.trim_end().to_owned())
            .collect()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.unplugged.store(true, Ordering::Relaxed);
        let _ = self.thread.take().map(JoinHandle::join);
    }
}
