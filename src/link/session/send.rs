//! Putting one frame on the wire, and waiting for its answer.

use std::time::Duration;

use super::driver::Poll;
use super::keys::Crosstalk;
use super::{Halt, Link, LinkError, LinkEvent};
use crate::link::PortFault;
use crate::link::port::IAC;
use crate::protocol::{Answer, Command, Device, Frame, Meaning, PREFIX, Query, Splitter};

/// How long a flow control pause is still obeyed after Stop, so that the last bytes fit in the display's buffer.
const LAST_PAUSE: Duration = Duration::from_millis(300);

impl Link {
    /// Sends a command of our own, encoded for `device`.
    pub(in crate::link) fn send_command(
        &mut self,
        command: &Command,
        device: Device,
    ) -> Result<(), Halt> {
        self.send(&frame_of(command, device)?).map(drop)
    }

    /// Fails if a command is unfinished, because our own bytes would become part of it.
    pub(in crate::link) fn require_whole_commands(&self) -> Result<(), LinkError> {
        if self.stream.pending().is_empty() {
            Ok(())
        } else {
            Err(LinkError::InsideCommand)
        }
    }

    /// Turns Remember off if the stream turned it on, and waits until the display has processed everything.
    pub fn leave_remember_off(&mut self) -> Result<(), Halt> {
        if self.stream.was_remember_turned_on() {
            self.require_whole_commands()?;
            self.wait_out_pause()?;
            self.send_command(&Command::Remember(false), self.device())?;
        }
        self.settle()?;
        if self.stream.is_remember_on() {
            return Err(LinkError::RememberStaysOn.into());
        }
        Ok(())
    }

    fn wait_out_pause(&mut self) -> Result<(), PortFault> {
        let end = self.now() + LAST_PAUSE;
        while self.driver.is_paused() && self.looked_at < end {
            self.sleep_towards(end);
            self.look()?;
        }
        self.driver.ignore_pause();
        Ok(())
    }

    /// Puts one frame on the wire and waits for its answer, if it has one. Stop lets a command finish.
    pub(super) fn send(&mut self, frame: &Frame) -> Result<Option<Answer>, Halt> {
        let answer = self.exchange(frame, None)?;
        if let Some(answer) = &answer {
            self.announce(answer);
        }
        Ok(answer)
    }

    pub(super) fn announce(&mut self, answer: &Answer) {
        if self.driver.accepts_two_bytes && !answer.is_complete() {
            self.announce_old_firmware(&answer.bytes);
            return;
        }
        self.log_received(&answer.bytes, answer.describe(self.device().rom));
        self.learn_from(answer);
        self.notify(|_| LinkEvent::Answer(answer.clone()));
    }

    /// Old firmware answers the firmware query with its serial number, or not at all. Neither is a fault.
    fn announce_old_firmware(&mut self, bytes: &[u8]) {
        match bytes {
            [] => self.log_received(bytes, "Silence, which is normal for older models"),
            [_, _] => self.announce(&Answer {
                query: Query::SerialNumber,
                bytes: bytes.to_vec(),
            }),
            _ => self.log_received(bytes, "An unclear answer"),
        }
    }

    /// With `crosstalk`, what comes back may hold keys beside the answer.
    pub(in crate::link) fn exchange(
        &mut self,
        frame: &Frame,
        crosstalk: Option<Crosstalk>,
    ) -> Result<Option<Answer>, Halt> {
        self.check_stop()?;
        if frame.forbidden {
            return Err(LinkError::Forbidden(frame.bytes.clone()).into());
        }
        if self.telnet.is_some() && frame.bytes.contains(&IAC) {
            return Err(Halt::Failed(LinkError::TelnetWouldEat {
                step: frame.describe(&self.device()),
                port: self.address().to_string(),
            }));
        }
        if frame.query.is_some() {
            // Whatever arrives before the query has gone is not its answer.
            self.settle()?;
        }
        self.driver.expects_padding = self.device().model.traits().pads_module_type;
        self.driver.start(frame, crosstalk);
        let mut written = 0;
        let result = self.drive(frame, &mut written);
        if result.is_err() {
            self.driver.abandon();
            if (1..frame.bytes.len()).contains(&written) {
                self.record(frame, written);
            }
        }
        result
    }

    fn drive(&mut self, frame: &Frame, written: &mut usize) -> Result<Option<Answer>, Halt> {
        let mut refused_since = None;
        let mut was_never_resumed = false;
        let mut stopped_at = None;
        self.look()?;
        loop {
            let now = self.now();
            let can_end = can_end_after(frame, *written);
            if was_never_resumed && can_end {
                return Err(LinkError::NeverResumed.into());
            }
            let is_overdue =
                self.is_stopped() && now >= *stopped_at.get_or_insert(now) + LAST_PAUSE;
            if was_never_resumed || is_overdue {
                // A cut command would swallow whatever comes next, so it is finished even through a pause.
                self.driver.ignore_pause();
            }
            match self.driver.poll(now, self.looked_at) {
                Poll::Idle => return Ok(None),
                Poll::Answered(answer) => return Ok(Some(answer)),
                _ if self.is_stopped() && can_end => return Err(Halt::Stopped),
                Poll::NeverResumed => was_never_resumed = true,
                Poll::WaitUntil(time) => {
                    self.sleep_towards(time);
                    self.look()?;
                }
                Poll::Write(bytes) => match self.write(&bytes)? {
                    0 => self.wait_for_room(now - *refused_since.get_or_insert(now))?,
                    count => {
                        refused_since = None;
                        self.driver.wrote(count, self.now());
                        *written += count;
                        if *written == frame.bytes.len() {
                            self.record(frame, *written);
                        }
                    }
                },
            }
        }
    }

    pub(in crate::link) fn learn_from(&mut self, answer: &Answer) {
        // Over I2C, "no key" can't be told from silence.
        if self.is_answered(answer) && !(self.is_i2c() && answer.bytes == [0]) {
            let baud = self.is_serial().then_some(self.baud);
            self.stream.hear(answer, baud);
            self.notify(|_| LinkEvent::Changed);
        }
    }

    fn write(&mut self, bytes: &[u8]) -> Result<usize, PortFault> {
        match &mut self.port {
            Some(port) if port.unsent() > self.driver.max_unsent() => Ok(0),
            Some(port) => port.write(bytes).map_err(|error| self.lose(&error)),
            None => Ok(bytes.len()),
        }
    }

    fn record(&mut self, frame: &Frame, written: usize) {
        let bytes = &frame.bytes[..written];
        self.may_negotiate = false;
        self.stream.feed(bytes);
        self.log_sent(bytes, |device| {
            if written < frame.bytes.len() {
                format!("Cut short: {}", frame.describe(device))
            } else {
                frame.describe(device)
            }
        });
    }
}

/// The frame of a command, or of a text no longer than a row.
pub fn frame_of(command: &Command, device: Device) -> Result<Frame, LinkError> {
    let bytes = command.encode(&device).map_err(LinkError::unsendable)?;
    Splitter::new(device)
        .next(&mut &bytes[..])
        .ok_or(LinkError::InsideCommand)
}

/// Whether stopping after `written` bytes of a frame leaves the display between two commands.
fn can_end_after(frame: &Frame, written: usize) -> bool {
    let is_unbegun = written == 0 && frame.bytes.first() == Some(&PREFIX);
    frame.meaning == Meaning::Text || is_unbegun || written == frame.bytes.len()
}
