//! `lcdtune emulate --headless`: prints the display as lines of JSON, and reads key and power commands.

use std::collections::HashSet;
use std::sync::mpsc::{self, Receiver, SyncSender, TrySendError};
use std::time::{Duration, Instant};

use crate::cli::console::OutputError;
use crate::cli::{Failed, console, picture};
use crate::emulator::{Emulator, NoSuchKey, Power};
use crate::link::{Hardware, Heard, ListenNotice, ListenPlan, Listener, Touch};
use crate::lint::{Findings, Mistake, Sender};
use crate::protocol::Device;

/// Bytes sent before the signal are still processed. The limit lets us exit even if the sender never pauses.
const TURNS_AFTER_STOP: u32 = 64;
/// The longest delay before a line is printed. Printing normally waits for a pause, so that it delays no answer.
const MAX_BURST: Duration = Duration::from_millis(50);
const WAITING_LINES: usize = 1024;
/// How long to wait for a stalled reader at exit.
const EXIT_TIMEOUT: Duration = Duration::from_millis(500);

#[derive(Debug, thiserror::Error)]
enum ControlError {
    #[error("\"{0:.60}\" is not a control line. Write `key A` or `power`.")]
    Unknown(String),
    #[error(transparent)]
    NoKey(#[from] NoSuchKey),
    #[error("The keys and the power are those of the real display, so \"{0}\" does nothing.")]
    Forwarding(String),
}

pub fn serve(
    plan: &ListenPlan,
    device: Device,
    control: Option<Receiver<String>>,
) -> Result<(), Failed> {
    let stop = console::stop_on_interrupt();
    let mut listener = Listener::open(&Hardware::real(), plan, device)?;
    let names = listener.names().join(" and ");
    console::say(format_args!(
        "Emulating a {} on {names}. Ctrl-C ends it.",
        device.model.name
    ));
    let mut printer = Printer::start();
    let mut warner = Warner::new(device);
    let mut turns_left = TURNS_AFTER_STOP;
    while turns_left > 0 {
        if let Some(line) = control.as_ref().and_then(|lines| lines.try_recv().ok()) {
            match touch_of(&line, plan, listener.display()) {
                Ok(Some(touch)) => listener.touch(touch),
                Ok(None) => {}
                Err(error) => console::warn(error),
            }
        }
        let is_stopping = stop.is_set();
        let heard = listener.turn()?;
        warner.say_news(&heard, listener.findings());
        printer.follow(&heard, listener.display());
        if is_stopping {
            turns_left = if heard.bytes.is_empty() {
                0
            } else {
                turns_left - 1
            };
        }
    }
    printer.show(listener.display());
    let (heard, findings) = listener.close();
    warner.say_news(&heard, &findings);
    printer.finish()?;
    if warner.has_lost_capture {
        return Err(Failed::AsReported);
    }
    Ok(())
}

fn touch_of(
    line: &str,
    plan: &ListenPlan,
    display: &Emulator,
) -> Result<Option<Touch>, ControlError> {
    let line = line.trim_start_matches('\u{FEFF}').trim();
    match line.split_whitespace().collect::<Vec<_>>()[..] {
        [] => Ok(None),
        ["power"] | ["key", _] if plan.is_tap() => Err(ControlError::Forwarding(line.to_owned())),
        ["power"] => Ok(Some(Touch::Power(Power::On))),
        ["key", name] => match name.parse() {
            Ok(name) => Ok(Some(Touch::Key(display.key_named(name)?))),
            Err(_) => Err(ControlError::Unknown(line.to_owned())),
        },
        _ => Err(ControlError::Unknown(line.to_owned())),
    }
}

/// Prints each finding once, as soon as it is found.
struct Warner {
    device: Device,
    said: HashSet<Mistake>,
    has_lost_capture: bool,
}

impl Warner {
    fn new(device: Device) -> Self {
        Self {
            device,
            said: HashSet::new(),
            has_lost_capture: false,
        }
    }

    fn say_news(&mut self, heard: &Heard, findings: &Findings) {
        for notice in &heard.notices {
            self.has_lost_capture |= matches!(notice, ListenNotice::CaptureFailed { .. });
            match notice {
                ListenNotice::Back(_) => console::say(notice),
                _ => console::warn(notice),
            }
        }
        for finding in findings.as_slice() {
            if self.said.insert(finding.mistake) {
                let message = finding.mistake.message(&self.device, Sender::Firmware);
                console::warn(format_args!("byte {}: {message}", finding.offset));
            }
        }
    }
}

/// Prints on its own thread, so that a stalled reader delays neither the answers nor the exit.
struct Printer {
    displays: SyncSender<Emulator>,
    ended: Receiver<Result<(), OutputError>>,
    unshown_since: Option<Instant>,
}

impl Printer {
    fn start() -> Self {
        let (displays, to_print) = mpsc::sync_channel(WAITING_LINES);
        let (end, ended) = mpsc::channel();
        std::thread::spawn(move || end.send(print_changes(&to_print)));
        Self {
            displays,
            ended,
            unshown_since: Some(Instant::now()),
        }
    }

    fn follow(&mut self, heard: &Heard, display: &Emulator) {
        if heard.changed {
            self.unshown_since.get_or_insert_with(Instant::now);
        }
        let is_due = |since: Instant| heard.bytes.is_empty() || since.elapsed() > MAX_BURST;
        if self.unshown_since.is_some_and(is_due) {
            self.show(display);
        }
    }

    fn show(&mut self, display: &Emulator) {
        self.unshown_since = match self.displays.try_send(display.clone()) {
            Err(TrySendError::Full(_)) => Some(Instant::now()),
            _ => None,
        };
    }

    fn finish(self) -> Result<(), OutputError> {
        drop(self.displays);
        self.ended.recv_timeout(EXIT_TIMEOUT).unwrap_or(Ok(()))
    }
}

fn print_changes(displays: &Receiver<Emulator>) -> Result<(), OutputError> {
    let mut shown = serde_json::Value::Null;
    for display in displays {
        let state = picture::describe(&display);
        if state != shown {
            console::print_json(&state)?;
            shown = state;
        }
    }
    Ok(())
}
