//! Keeps a script's screens up to date with live values. It runs none of the script's steps.

use std::time::Duration;

use super::feed::{Latest, LiveWarning};
use super::{Feed, recorded};
use crate::job::{Approved, Record};
use crate::layout::Fault;
use crate::link::{Failure, Halt, Hardware, Link, Operator, PortFault};
use crate::script::{Presenter, Program};

/// How often it looks for new values while there is nothing to send.
const POLL_INTERVAL: Duration = Duration::from_millis(4);
/// We can't detect that a display has lost power. Resending restores it within 5 s, including the time on the wire.
const RESEND_INTERVAL: Duration = Duration::from_secs(3);
const RECONNECT_INTERVAL: Duration = Duration::from_millis(100);

/// `approved` must come from `Program::showing`. Returns when the feed ends.
pub fn show(
    link: &mut Link,
    approved: &Approved,
    feed: &Feed,
    hardware: &Hardware,
    operator: &mut dyn Operator,
) -> Record {
    let record = recorded(link, approved, operator, |link, operator| {
        follow(link, approved.program(), feed, hardware, operator)
            .map_err(|halt| Failure { step: None, halt })
    });
    feed.sum_up();
    record
}

/// A picture starts only when the previous one has left the wire, so no stale picture waits in a queue.
fn follow(
    link: &mut Link,
    program: &Program,
    feed: &Feed,
    hardware: &Hardware,
    operator: &mut dyn Operator,
) -> Result<(), Halt> {
    let mut screen = LiveScreen::new(program);
    let setup = screen.presenter.painter_mut().set_up();
    // If the port fails at the start, that is a mistake, so don't wait for it to come back.
    link.draw(&setup, operator)?;
    let mut resend_at = hardware.now() + RESEND_INTERVAL;
    loop {
        let (latest, now) = (feed.take(), hardware.now());
        let mut bytes = screen.update(&latest, now, feed);
        if now >= resend_at {
            resend_at = now + RESEND_INTERVAL;
            bytes.extend(screen.presenter.painter_mut().resend());
        }
        let sent = if bytes.is_empty() {
            link.pause(POLL_INTERVAL)
        } else {
            link.draw(&bytes, operator)
        };
        match sent {
            Ok(()) if !latest.has_ended => {}
            Err(Halt::Fault(fault)) if !latest.has_ended => {
                wait_for_port(link, fault, feed, hardware, |link| {
                    link.pause(program.device.model.traits().start_time())?;
                    link.draw(&setup, operator)
                })?;
                resend_at = Duration::ZERO;
            }
            end => return end,
        }
    }
}

/// Retries until the port is back and `start` has succeeded. After the input has ended, it tries only once more.
fn wait_for_port(
    link: &mut Link,
    fault: PortFault,
    feed: &Feed,
    hardware: &Hardware,
    mut start: impl FnMut(&mut Link) -> Result<(), Halt>,
) -> Result<(), Halt> {
    feed.warn(None, &LiveWarning::PortLost(fault.clone()));
    loop {
        hardware.sleep(RECONNECT_INTERVAL);
        link.forget_unit();
        let has_ended = feed.has_ended();
        match link.reconnect().and_then(|()| start(link)) {
            Err(Halt::Fault(_)) if has_ended => return Err(fault.into()),
            Err(Halt::Fault(_)) => {}
            end => return end,
        }
    }
}

struct LiveScreen {
    presenter: Presenter,
    wanted: Option<String>,
    shown: Option<String>,
    /// In milliseconds.
    drawn_at: u64,
    /// The faults of the last picture, so that a lasting fault is counted once.
    faults: Vec<Fault>,
}

impl LiveScreen {
    fn new(program: &Program) -> Self {
        let first = program.script.steps.first();
        Self {
            presenter: Presenter::new(&program.clone().without_sample_readings()),
            wanted: first
                .and_then(|step| step.kind.screen_name())
                .map(str::to_owned),
            shown: None,
            drawn_at: 0,
            faults: Vec::new(),
        }
    }

    /// The bytes that bring the display up to date.
    fn update(&mut self, latest: &Latest, now: Duration, feed: &Feed) -> Vec<u8> {
        for (name, value) in &latest.values {
            // The feed passes on only the names that the script has.
            self.presenter.set(name, value).ok();
        }
        self.wanted = latest.screen.clone().or(self.wanted.take());
        let now = now.as_millis() as u64;
        let passed = now - self.drawn_at;
        let has_moved = self.presenter.next_change().is_some_and(|ms| ms <= passed);
        let bytes = match &self.wanted {
            Some(name) if self.wanted != self.shown => {
                self.presenter.show(name).unwrap_or_default()
            }
            _ if has_moved || !latest.values.is_empty() => self.presenter.advance(passed),
            _ => return Vec::new(),
        };
        self.shown.clone_from(&self.wanted);
        self.drawn_at = now;
        self.warn_of_faults(feed);
        bytes
    }

    /// The feed checks each value alone. These faults appear only when all values are drawn together.
    fn warn_of_faults(&mut self, feed: &Feed) {
        use Fault::{LosesAccents, TooManyLetters, TooManyPictures, TooWide};
        let faults = self.presenter.take_faults();
        for fault in faults.iter().filter(|fault| !self.faults.contains(fault)) {
            if let TooWide { .. }
            | TooManyPictures { .. }
            | TooManyLetters { .. }
            | LosesAccents { .. } = fault
            {
                feed.warn(None, &LiveWarning::Picture(fault.clone()));
            }
        }
        self.faults = faults;
    }
}
