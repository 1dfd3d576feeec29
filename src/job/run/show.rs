//! Keeps a script's screens up to date with live values and keys. It runs none of the script's steps.

use std::time::Duration;

use super::feed::{LiveWarning, Wanted};
use super::{Feed, recorded};
use crate::job::{Approved, Record};
use crate::layout::Fault;
use crate::link::{Failure, Halt, Hardware, Link, Operator, PortFault};
use crate::protocol::Command;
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
        let (has_ended, now) = (feed.has_ended(), hardware.now());
        let bytes = screen.update(now, feed);
        let mut turn = || {
            if bytes.is_empty() {
                link.pause(POLL_INTERVAL)?;
            } else {
                link.draw(&bytes, operator)?;
            }
            if now >= resend_at && resend(link, &mut screen, feed, operator)? {
                resend_at = now + RESEND_INTERVAL;
            }
            take_keys(link, feed)
        };
        match turn() {
            Ok(()) if !has_ended => {}
            Err(Halt::Fault(fault)) if !has_ended => {
                wait_for_port(link, fault, feed, hardware, |link| {
                    link.pause(program.device.model.start_time())?;
                    link.draw(&setup, operator)
                })?;
                screen.sent_controls.clear();
                resend_at = Duration::ZERO;
            }
            end => return end,
        }
    }
}

fn take_keys(link: &mut Link, feed: &Feed) -> Result<(), Halt> {
    link.fetch_keys()?
        .into_iter()
        .for_each(|code| feed.receive(code));
    Ok(())
}

/// Says whether all was sent. It gives way to a key, whose picture must not wait.
fn resend(
    link: &mut Link,
    screen: &mut LiveScreen,
    feed: &Feed,
    operator: &mut dyn Operator,
) -> Result<bool, Halt> {
    let mut parts = screen.presenter.painter_mut().resend().into_iter();
    for part in parts.by_ref() {
        link.draw(&part, operator)?;
        take_keys(link, feed)?;
        if feed.has_key() {
            break;
        }
    }
    link.draw(
        &screen.presenter.painter_mut().send_all(&[Command::Home]),
        operator,
    )?;
    Ok(parts.len() == 0)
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
    controls: Vec<(String, Command)>,
    sent_controls: Vec<(String, Command)>,
    /// In milliseconds.
    drawn_at: u64,
    /// The faults of the last picture, so that a lasting fault is counted once.
    faults: Vec<Fault>,
}

impl LiveScreen {
    fn new(program: &Program) -> Self {
        Self {
            presenter: Presenter::new(program),
            controls: Vec::new(),
            sent_controls: Vec::new(),
            drawn_at: 0,
            faults: Vec::new(),
        }
    }

    /// The bytes that bring the display up to date.
    fn update(&mut self, now: Duration, feed: &Feed) -> Vec<u8> {
        let now = now.as_millis() as u64;
        let passed = now - self.drawn_at;
        let mut is_due = self.presenter.next_change().is_some_and(|ms| ms <= passed);
        if let Some(Wanted { panel, controls }) = feed.take() {
            (self.presenter.panel, self.controls, is_due) = (panel, controls, true);
        }
        let changed = self
            .controls
            .iter()
            .filter(|control| !self.sent_controls.contains(control));
        let changed: Vec<_> = changed.map(|(_, command)| command.clone()).collect();
        self.sent_controls.clone_from(&self.controls);
        let mut bytes = self.presenter.painter_mut().send_all(&changed);
        if is_due {
            bytes.extend(self.presenter.advance(passed));
            self.drawn_at = now;
            self.warn_of_faults(feed);
        }
        bytes
    }

    /// The feed checks each value alone. These faults appear only when all values are drawn together.
    fn warn_of_faults(&mut self, feed: &Feed) {
        use Fault::{LabelTooWide, LosesAccents, TooManyLetters, TooManyPictures, TooWide};
        let faults = self.presenter.take_faults();
        for fault in faults.iter().filter(|fault| !self.faults.contains(fault)) {
            if let TooWide { .. }
            | LabelTooWide { .. }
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
