//! A display at the end of a wire: bytes take their time, its buffer holds 80, and saving keeps it busy.

use std::collections::VecDeque;
use std::io;
use std::time::Duration;

use crate::emulator::Emulator;
use crate::link::Stop;
use crate::link::port::Transport;
use crate::protocol::{Command, Device, MEMORY_WRITE_TIME, Splitter};

/// Rewrites what the display answers to each byte that it is sent.
pub type Voice = fn(u8, Vec<u8>) -> Vec<u8>;
type Event = Box<dyn FnOnce(&mut Wire) + Send>;

pub fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

pub struct Wire {
    pub now: Duration,
    pub display: Emulator,
    splitter: Splitter,
    pub host_baud: u32,
    /// A rate that the host's port can't do.
    pub refused_baud: u32,
    pub sent: Vec<u8>,
    /// When each byte had left the wire.
    pub arrivals: Vec<Duration>,
    pub most_ahead: Duration,
    pub lost: usize,
    /// When the display will take each byte that waits in its buffer.
    buffer: VecDeque<Duration>,
    busy_until: Duration,
    pub latency: Duration,
    /// How long the display takes over each byte.
    pub slowness: Duration,
    /// Its `full` and `empty`, while flow control is on.
    flow_control: Option<(usize, usize)>,
    /// When it will end the pause that it has asked for.
    resumes_at: Option<Duration>,

    pub voice: Voice,
    incoming: Vec<(Duration, u8)>,
    pub plugged: bool,
    pub stuck: bool,
    /// An open blocks until this is false.
    pub hangs_on_open: bool,
    pub stop: Stop,
    events: Vec<(Duration, Event)>,
    pub(super) held_at: Option<Duration>,
}

impl Wire {
    pub(super) fn new(device: Device) -> Self {
        Self {
            now: Duration::ZERO,
            display: Emulator::new(device),
            splitter: Splitter::new(device),
            host_baud: 0,
            refused_baud: 0,
            sent: Vec::new(),
            arrivals: Vec::new(),
            most_ahead: Duration::ZERO,
            lost: 0,
            buffer: VecDeque::new(),
            busy_until: Duration::ZERO,
            latency: ms(2),
            slowness: Duration::ZERO,
            flow_control: None,
            resumes_at: None,
            voice: |_, answer| answer,
            incoming: Vec::new(),
            plugged: true,
            stuck: false,
            hangs_on_open: false,
            stop: Stop::default(),
            events: Vec::new(),
            held_at: None,
        }
    }

    pub(super) fn at(&mut self, time: Duration, event: Event) {
        self.events.push((time, event));
    }

    pub(super) fn pass(&mut self, time: Duration) {
        self.now += time;
        let now = self.now;
        let due: Vec<_> = self
            .events
            .extract_if(.., |(time, _)| *time <= now)
            .collect();
        for (_, event) in due {
            event(self);
        }
    }

    pub fn say(&mut self, bytes: &[u8]) {
        self.incoming
            .extend(bytes.iter().map(|&byte| (self.now, byte)));
    }

    fn take(&mut self, byte: u8, arrival: Duration) {
        self.busy_until = self.busy_until.max(arrival);
        self.buffer.push_back(self.busy_until);
        let is_saved_as_it_comes = self.splitter.pending().starts_with(b"\xFE\x40");
        let frame = self.splitter.next(&mut &[byte][..]);
        if let Some(&Command::FlowControlOn { full, empty }) =
            frame.as_ref().and_then(|frame| frame.command())
        {
            self.flow_control = Some((full as usize, empty as usize));
        }
        let saved = frame.map_or(0, |frame| frame.saved_bytes as u32);
        self.busy_until +=
            self.slowness + MEMORY_WRITE_TIME * if is_saved_as_it_comes { 1 } else { saved };
        self.display.feed(&[byte]);
    }

    /// For a byte that arrived with so many free.
    fn control_flow(&mut self, free: usize, arrival: Duration) {
        let Some((full, empty)) = self.flow_control else {
            return;
        };
        if free <= full {
            self.incoming.push((arrival + self.latency, 0xFE));
        }
        if free <= full || self.resumes_at.is_some() {
            let last_to_go = self.buffer.iter().rev().nth(empty);
            self.resumes_at = Some(last_to_go.copied().unwrap_or(arrival));
        }
    }

    fn resume_by(&mut self, time: Duration) {
        if let Some(at) = self.resumes_at.take_if(|at| *at <= time) {
            self.incoming.push((at + self.latency, 0xFF));
        }
    }

    fn carry(&mut self, byte: u8) {
        let arrival = self
            .arrivals
            .last()
            .map_or(self.now, |&last| last.max(self.now))
            + Duration::from_secs(10) / self.host_baud;
        self.most_ahead = self.most_ahead.max(arrival - self.now);
        self.sent.push(byte);
        self.arrivals.push(arrival);
        self.buffer.retain(|&taken| taken > arrival);
        self.resume_by(arrival);
        let free = 80 - self.buffer.len();
        if free == 0 {
            self.lost += 1;
        } else if self.host_baud == self.display.permanent.baud.value {
            self.take(byte, arrival);
        }
        self.control_flow(free, arrival);
        let due = arrival + self.latency;
        self.incoming.extend(
            (self.voice)(byte, self.display.take_replies())
                .into_iter()
                .map(|byte| (due, byte)),
        );
    }
}

impl Transport for Wire {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.plugged {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        // Ports take short writes.
        let taken = if self.stuck { 0 } else { bytes.len().min(7) };
        for &byte in &bytes[..taken] {
            self.carry(byte);
        }
        Ok(taken)
    }

    fn read(&mut self, _due: usize) -> io::Result<Vec<u8>> {
        let now = self.now;
        self.resume_by(now);
        let arrived = self
            .incoming
            .extract_if(.., |(time, _)| *time <= now)
            .map(|(_, byte)| byte)
            .collect();
        if self.plugged {
            Ok(arrived)
        } else {
            Err(io::ErrorKind::BrokenPipe.into())
        }
    }

    fn set_baud(&mut self, baud: u32) -> io::Result<()> {
        assert!(
            self.arrivals.last().is_none_or(|&last| last <= self.now),
            "the rate changed under a byte"
        );
        if baud == self.refused_baud {
            return Err(io::ErrorKind::InvalidInput.into());
        }
        self.host_baud = baud;
        Ok(())
    }
}
