//! Acts as the display: receives another program's bytes, answers them, and finds their mistakes.

use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use super::baud_watch::BaudWatch;
use super::capture_file::CaptureFile;
use super::endpoint::Endpoint;
use super::tap::Tap;
use super::{Answerer, ListenError, ListenNotice, ListenPlan};
use crate::emulator::Emulator;
use crate::link::session::SLOWEST_ANSWER;
use crate::link::{DisplayChange, Hardware, PortFault, Stream, Touch, TrafficLine};
use crate::lint::{CUT_AFTER, Findings, Linter};
use crate::protocol::{Command, Device, Frame};

const IDLE_POLL_INTERVAL: Duration = Duration::from_millis(5);
/// We can wait on only one side of a tap, so bytes from the other side are delayed by up to this long.
const TAP_POLL_INTERVAL: Duration = Duration::from_millis(1);

/// The result of one call of `Listener::turn`.
#[derive(Default)]
pub struct Heard {
    pub bytes: Vec<u8>,
    pub traffic: Vec<TrafficLine>,
    pub notices: Vec<ListenNotice>,
    /// The display or the findings may have changed.
    pub changed: bool,
}

pub struct Listener {
    hardware: Hardware,
    is_silent: bool,
    endpoints: Vec<Endpoint>,
    /// The endpoint that sent last. It gets the answers.
    speaker: usize,
    tap: Option<Tap>,
    notices: Receiver<ListenNotice>,
    capture: Option<CaptureFile>,
    stream: Stream,
    linter: Linter,
    findings: Findings,
    baud_watch: BaudWatch,
    opened_at: Duration,
    /// The time of the current turn, since the endpoints were opened.
    time: Duration,
    /// The time of the last byte, or of a later line.
    last_active_at: Duration,
    /// The time of the last query.
    asked_at: Option<Duration>,
    /// What the next turn will return.
    heard: Heard,
}

impl Listener {
    pub fn open(
        hardware: &Hardware,
        plan: &ListenPlan,
        device: Device,
    ) -> Result<Self, ListenError> {
        let (device, baud) = (device.hearing_i2c(plan.is_backpack), plan.baud_for(&device));
        let (notify, notices) = mpsc::channel();
        let endpoints = plan.open_endpoints(hardware, baud, &notify)?;
        let display = plan.open_display(hardware, baud, &endpoints, &notify)?;
        let listener = Self {
            hardware: hardware.clone(),
            is_silent: plan.answerer == Answerer::Nobody,
            endpoints,
            speaker: 0,
            tap: display.map(Tap::new),
            notices,
            capture: plan.create_capture(&device)?,
            stream: Stream::of_virtual(device),
            linter: Linter::new(device),
            findings: Findings::default(),
            baud_watch: BaudWatch::new(baud),
            opened_at: hardware.now(),
            time: Duration::ZERO,
            last_active_at: Duration::ZERO,
            asked_at: None,
            heard: Heard::default(),
        };
        log::info!("listening on {}", listener.names().join(" and "));
        Ok(listener)
    }

    /// The names that another program would open: the serial port, TCP and the pseudo-terminal, where in use.
    pub fn names(&self) -> Vec<String> {
        self.endpoints
            .iter()
            .map(|endpoint| endpoint.address.to_string())
            .collect()
    }

    pub fn stream(&self) -> &Stream {
        &self.stream
    }

    pub fn display(&self) -> &Emulator {
        self.stream.display()
    }

    pub fn findings(&self) -> &Findings {
        &self.findings
    }

    /// Keeps the endpoints and their clients. A change of model clears the findings.
    pub fn change_device(&mut self, device: Device) {
        let device = device.hearing_i2c(self.stream.device().hears_i2c);
        self.heard.changed = true;
        if device.model == self.stream.device().model {
            self.stream.change_device(device);
            self.linter.change_rom(device.rom);
            return;
        }
        self.log_unfinished();
        self.log(TrafficLine::of_change(
            self.time,
            DisplayChange::Model(device),
        ));
        self.stream.change_device(device);
        // The unfinished command has just been logged, so don't log it again.
        self.stream.take_unfinished();
        self.linter = Linter::watching(self.stream.display().clone());
        self.findings = Findings::default();
    }

    /// The display now listens at this rate, as if its jumpers had been changed.
    pub fn change_baud(&mut self, baud: u32) {
        for endpoint in &mut self.endpoints {
            endpoint.port.replace_preset(baud);
        }
        self.follow_baud(baud);
    }

    pub fn touch(&mut self, touch: Touch) {
        if let Touch::Power(power) = touch {
            self.log_unfinished();
            self.linter.switch(power);
            self.log(TrafficLine::of_change(
                self.time,
                DisplayChange::Power(power),
            ));
        }
        self.stream.touch(touch);
        self.heard.changed = true;
    }

    /// Reads and answers the bytes that have arrived. Sleeps briefly if there are none.
    pub fn turn(&mut self) -> Result<Heard, ListenError> {
        let last_turn = self.time;
        self.time = self.hardware.now().saturating_sub(self.opened_at);
        let passed = self.time.saturating_sub(last_turn);
        self.heard.changed |= self.stream.elapse(passed);
        let is_ready = self.tap.as_ref().is_none_or(Tap::is_ready);
        let bytes = if is_ready { self.read()? } else { Vec::new() };
        if let Some(tap) = &mut self.tap {
            tap.pass_on(&bytes, self.time);
            self.heard.notices.extend(tap.change_baud_if_due(self.time));
        }
        self.take_in(bytes);
        if !is_ready {
            self.hardware.sleep(TAP_POLL_INTERVAL);
        } else if self.heard.bytes.is_empty() {
            self.wait_quietly(passed);
        }
        Ok(self.hand_over(self.time))
    }

    /// Closes the endpoints, and returns the last lines and the final findings.
    pub fn close(mut self) -> (Heard, Findings) {
        if let Some(tap) = &mut self.tap {
            tap.drain(&self.hardware);
        }
        self.linter.finish();
        self.log_unfinished();
        (self.hand_over(Duration::MAX), self.findings)
    }

    fn read(&mut self) -> Result<Vec<u8>, PortFault> {
        for (index, Endpoint { address, port }) in self.endpoints.iter_mut().enumerate() {
            let bytes = port
                .read(0)
                .map_err(|_| PortFault::Unplugged(address.to_string()))?;
            if bytes.is_empty() {
                continue;
            }
            self.speaker = index;
            self.last_active_at = self.time;
            if let Some(set) = port
                .senders_baud()
                .filter(|_| !self.stream.device().is_on_backpack())
            {
                self.baud_watch
                    .note(self.stream.display().received(), set, self.time);
            }
            return Ok(bytes);
        }
        Ok(Vec::new())
    }

    /// The answer is sent before any log text is formatted, because some senders wait less than a millisecond.
    fn take_in(&mut self, bytes: Vec<u8>) {
        let frames = self.stream.feed(&bytes);
        if let Some(baud) = frames
            .iter()
            .rev()
            .find_map(|frame| self.baud_set_by(frame))
        {
            self.follow_baud(baud);
        }
        let answer = self.answer();
        self.linter.feed(&bytes);
        for frame in frames {
            if frame.query.is_some() {
                self.asked_at = Some(self.time);
            }
            self.log_frame(self.time, &frame);
        }
        if !answer.is_empty() {
            // A real display's answer comes later, and may come in parts.
            let delay = if self.tap.is_some() {
                SLOWEST_ANSWER
            } else {
                Duration::ZERO
            };
            let is_answer_due = self.asked_at.is_some_and(|time| self.time <= time + delay);
            let is_key = !is_answer_due && self.stream.device().has_keys();
            let meaning = if is_key {
                format!("Key {}", answer.escape_ascii())
            } else {
                "Answer".to_owned()
            };
            self.log(TrafficLine::received(self.time, &answer, meaning));
        }
        self.heard.changed |= !bytes.is_empty();
        self.heard.bytes = bytes;
    }

    fn baud_set_by(&self, frame: &Frame) -> Option<u32> {
        match *frame.command()? {
            Command::BaudRate(baud) | Command::CustomBaudRate(baud) => {
                (baud == self.display().live_baud.value).then_some(baud)
            }
            _ => None,
        }
    }

    fn follow_baud(&mut self, baud: u32) {
        self.baud_watch.expect(baud);
        if let Some(tap) = &mut self.tap {
            tap.change_baud_later(baud);
        }
        for Endpoint { address, port } in &mut self.endpoints {
            if let Err(error) = port.set_baud(baud) {
                self.heard.notices.push(ListenNotice::BaudRefused {
                    port: address.to_string(),
                    baud,
                    reason: error.to_string(),
                });
            }
        }
    }

    fn answer(&mut self) -> Vec<u8> {
        let ours = self.stream.take_replies();
        let answer = match &mut self.tap {
            Some(tap) => tap.answers(),
            None if self.is_silent => Vec::new(),
            None => ours,
        };
        if !answer.is_empty() {
            // A sender that reads no answers loses them, as it would on a wire.
            let _ = self.endpoints[self.speaker].port.write(&answer);
        }
        answer
    }

    fn wait_quietly(&mut self, passed: Duration) {
        self.linter.elapse(passed);
        if self.time > self.last_active_at + CUT_AFTER {
            self.log_unfinished();
        }
        if self.heard.traffic.is_empty() {
            self.await_input();
        }
    }

    /// LCDd gives a display less than a millisecond to answer, so a plain sleep would miss it.
    fn await_input(&self) {
        let limit = if self.tap.is_some() {
            TAP_POLL_INTERVAL
        } else {
            IDLE_POLL_INTERVAL
        };
        let last = self.endpoints.last();
        if !last.is_some_and(|endpoint| endpoint.port.await_input(limit)) {
            self.hardware.sleep(limit);
        }
    }

    fn hand_over(&mut self, now: Duration) -> Heard {
        if let Some((offset, mistake)) = self.baud_watch.verdict(now) {
            self.linter.note(offset, mistake);
        }
        self.heard.changed |= self.linter.has_found_more();
        self.findings.collect_from(&mut self.linter);
        while let Ok(notice) = self.notices.try_recv() {
            self.log(TrafficLine::remark(self.time, notice.to_string()));
            self.heard.notices.push(notice);
        }
        if let Some(capture) = &mut self.capture
            && let Err(notice) = capture.append(&self.heard.traffic)
        {
            self.capture = None;
            self.heard.notices.push(notice);
        }
        std::mem::take(&mut self.heard)
    }

    fn log_unfinished(&mut self) {
        if let Some(frame) = self.stream.take_unfinished() {
            self.log_frame(self.last_active_at, &frame);
        }
    }

    fn log_frame(&mut self, time: Duration, frame: &Frame) {
        self.log(TrafficLine::of_frame(time, frame, &self.stream.device()));
    }

    fn log(&mut self, line: TrafficLine) {
        self.last_active_at = line.time;
        self.heard.traffic.push(line);
    }
}
