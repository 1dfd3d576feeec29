//! Pacing, queries and flow control, as logic that is given the time and touches no port.
//!
//! Pacing always follows the clock, because a port's report of its buffer is unreliable. Flow control only slows it.

use std::collections::VecDeque;
use std::time::Duration;

use super::MAX_GAP;
use super::keys::Crosstalk;
use crate::protocol::{Answer, Command, Frame, Query, onewire};

/// How far ahead of the serial line we write: enough to cover a late wake-up, and little enough for a quick Stop.
const LEAD: Duration = Duration::from_millis(24);
/// More bytes are written once this much of the lead has gone out.
const TOP_UP: Duration = Duration::from_millis(4);
const MAX_FLOW_PAUSE: Duration = Duration::from_secs(5);
/// How long an X-Board's second byte of module type may take.
const PADDING_TIME: Duration = Duration::from_millis(30);
/// How long the display gets to prepare an answer, on a bus where we have to fetch it.
const FETCH_DELAY: Duration = Duration::from_millis(10);
const MAX_ANSWER_BYTES: usize = 1024;

const ALMOST_FULL: u8 = 0xFE;
const ALMOST_EMPTY: u8 = 0xFF;

const BUFFER_SIZE: u32 = 80;
/// A USB adapter holds the display's bytes back for up to 16 ms. The rest is for the system.
const RETURN_DELAY: Duration = Duration::from_millis(24);

#[derive(Debug, PartialEq, Eq)]
pub enum Poll {
    Write(Vec<u8>),
    WaitUntil(Duration),
    /// The query has its answer, or its time is up.
    Answered(Answer),
    /// The display has asked for a pause, and has not ended it.
    NeverResumed,
    /// The frame is written.
    Idle,
}

/// The meaning of a byte from the display.
#[derive(Debug, PartialEq, Eq)]
pub enum Received {
    PartOfAnswer,
    Pause,
    Resume,
    Unasked,
}

struct Awaited {
    answer: Answer,
    deadline: Duration,
}

pub struct Driver {
    byte_time: Duration,
    write_time: Duration,
    /// How long an answer may take, from when its query has left the wire.
    pub timeout: Duration,
    pub expects_padding: bool,
    /// Old firmware ends its answer to the firmware query after two bytes.
    pub accepts_two_bytes: bool,
    /// What is left of the frame, each piece with the pause after it.
    pieces: VecDeque<(Vec<u8>, Duration)>,
    query: Option<Query>,
    crosstalk: Option<Crosstalk>,
    awaited: Option<Awaited>,
    line_free_at: Duration,
    memory_done_at: Duration,
    flow_control: Option<Flow>,
    paused_at: Option<Duration>,
}

/// A start bit, eight data bits and a stop bit.
fn byte_time(baud: u32) -> Duration {
    Duration::from_nanos(10_000_000_000_u64.div_ceil(baud.max(1).into()))
}

impl Driver {
    pub fn new(baud: u32, write_time: Duration) -> Self {
        Self {
            byte_time: byte_time(baud),
            write_time,
            timeout: Duration::from_millis(400),
            expects_padding: false,
            accepts_two_bytes: false,
            pieces: VecDeque::new(),
            query: None,
            crosstalk: None,
            awaited: None,
            line_free_at: Duration::ZERO,
            memory_done_at: Duration::ZERO,
            flow_control: None,
            paused_at: None,
        }
    }

    pub fn set_baud(&mut self, baud: u32) {
        self.byte_time = byte_time(baud);
    }

    pub(super) fn start(&mut self, frame: &Frame, crosstalk: Option<Crosstalk>) {
        self.crosstalk = crosstalk;
        self.pieces = frame
            .pieces(self.write_time)
            .map(|(bytes, pause)| (bytes.to_vec(), pause))
            .collect();
        self.query = frame.query;
        match frame.command() {
            Some(&Command::FlowControlOn { full, empty }) => {
                self.flow_control = Some(Flow::new(full, empty))
            }
            Some(Command::FlowControlOff) => self.flow_control = None,
            _ => {}
        }
    }

    /// Drops what is left of the frame, and waits for no answer.
    pub fn abandon(&mut self) {
        self.pieces.clear();
        self.awaited = None;
    }

    pub fn is_paused(&self) -> bool {
        self.paused_at.is_some()
    }

    pub fn ignore_pause(&mut self) {
        self.paused_at = None;
    }

    pub fn power_cycle(&mut self) {
        self.flow_control = None;
        self.paused_at = None;
    }

    pub fn line_free_at(&self) -> Duration {
        self.line_free_at
    }

    /// When the display will have received and saved everything that was written.
    pub fn settled_at(&self) -> Duration {
        self.line_free_at.max(self.memory_done_at)
    }

    fn lead(&self) -> Duration {
        LEAD.max(self.byte_time + TOP_UP)
    }

    /// If more bytes than this wait in the system's buffer, the serial line is slower than the clock says.
    pub fn max_unsent(&self) -> usize {
        16 + 2 * self.lead().div_duration_f64(self.byte_time) as usize
    }

    /// How many bytes of an answer the display should have ready by now.
    pub fn due(&self, now: Duration) -> usize {
        match &self.awaited {
            Some(Awaited { answer, .. }) if now >= self.line_free_at + FETCH_DELAY => {
                answer.query.missing(&answer.bytes)
            }
            _ => 0,
        }
    }

    /// A timeout counts only once a read of the port, started at `looked_at`, has found nothing.
    pub fn poll(&mut self, now: Duration, looked_at: Duration) -> Poll {
        if let Some(awaited) = self
            .awaited
            .take_if(|awaited| looked_at >= awaited.deadline)
        {
            return Poll::Answered(awaited.answer);
        }
        if let Some(awaited) = &self.awaited {
            return Poll::WaitUntil(awaited.deadline);
        }
        let Some((piece, _)) = self.pieces.front() else {
            return Poll::Idle;
        };
        if self
            .paused_at
            .take_if(|since| looked_at >= *since + MAX_FLOW_PAUSE)
            .is_some()
        {
            return Poll::NeverResumed;
        }
        if let Some(since) = self.paused_at {
            return Poll::WaitUntil(since + MAX_FLOW_PAUSE);
        }
        if now < self.memory_done_at {
            return Poll::WaitUntil(self.memory_done_at);
        }
        let allowed = match &self.flow_control {
            Some(flow) if flow.allowance(looked_at) == 0 => {
                return Poll::WaitUntil(flow.frees_at());
            }
            Some(flow) => flow.allowance(looked_at).min(piece.len()),
            None => piece.len(),
        };
        let room = self
            .lead()
            .saturating_sub(self.line_free_at.saturating_sub(now));
        let fits = (room.as_nanos() / self.byte_time.as_nanos()) as usize;
        let worthwhile = TOP_UP.max(self.byte_time);
        if fits < allowed && room < worthwhile {
            return Poll::WaitUntil(self.line_free_at + worthwhile - self.lead());
        }
        Poll::Write(piece[..fits.min(allowed)].to_vec())
    }

    /// Records how many bytes of a `Write` the port accepted.
    pub fn wrote(&mut self, count: usize, now: Duration) {
        self.line_free_at = self.line_free_at.max(now);
        for _ in 0..count {
            self.line_free_at += self.byte_time;
            if let Some(flow) = &mut self.flow_control {
                flow.wrote(self.line_free_at + self.byte_time);
            }
        }
        if let Some((piece, _)) = self.pieces.front_mut() {
            piece.drain(..count.min(piece.len()));
        }
        if let Some((_, pause)) = self.pieces.pop_front_if(|(piece, _)| piece.is_empty())
            && !pause.is_zero()
        {
            self.memory_done_at = self.line_free_at + pause;
        }
        if self.pieces.is_empty()
            && let Some(query) = self.query.take()
        {
            let deadline = self.settled_at() + self.timeout;
            self.awaited = Some(Awaited {
                answer: Answer {
                    query,
                    bytes: Vec::new(),
                },
                deadline,
            });
        }
    }

    /// An expected answer has priority, because its bytes may look like keys or flow control.
    pub fn receive(&mut self, byte: u8, now: Duration) -> Received {
        if let Some(deadline) = self.take_into_answer(byte, now)
            && let Some(awaited) = &mut self.awaited
        {
            awaited.deadline = deadline;
            return Received::PartOfAnswer;
        }
        match byte {
            ALMOST_FULL if self.flow_control.is_some() => {
                self.paused_at.get_or_insert(now);
                Received::Pause
            }
            ALMOST_EMPTY if self.flow_control.is_some() || self.paused_at.is_some() => {
                self.paused_at = None;
                Received::Resume
            }
            _ => Received::Unasked,
        }
    }

    /// Returns the answer's new deadline, or `None` if the byte is not part of the answer.
    fn take_into_answer(&mut self, byte: u8, now: Duration) -> Option<Duration> {
        let awaited = self.awaited.as_mut()?;
        let Answer { query, bytes } = &mut awaited.answer;
        let may_be_flow = self.flow_control.is_some() && byte >= ALMOST_FULL;
        let is_padded = self.expects_padding && *query == Query::ModuleType;
        let is_whole = query.missing(bytes) == 0 && !(is_padded && bytes.len() == 1);
        let fits = match query {
            _ if is_whole => {
                self.crosstalk.is_some() && !may_be_flow && bytes.len() < MAX_ANSWER_BYTES
            }
            Query::OneWire | Query::OneWireSearch => onewire::continues(bytes, byte),
            // No type or version looks like flow control.
            Query::ModuleType | Query::Version => !may_be_flow,
            _ => true,
        };
        if !fits {
            return None;
        }
        bytes.push(byte);
        Some(match (query.missing(bytes), &self.crosstalk) {
            _ if is_whole => awaited.deadline.max(now + MAX_GAP),
            (0, _) if is_padded && bytes.len() == 1 => now + PADDING_TIME,
            (0, Some(crosstalk)) => now + crosstalk.listening_time(bytes),
            // Two letters may be a key that went down and up, with the answer still to come.
            (1.., _)
                if self.accepts_two_bytes
                    && bytes.len() == 2
                    && !bytes.iter().all(u8::is_ascii_alphabetic) =>
            {
                now + MAX_GAP
            }
            (1.., _) if bytes.len() < MAX_ANSWER_BYTES => now + self.timeout,
            _ => now,
        })
    }
}

/// How many bytes are sure to fit when the display asks for a pause, and when it ends one.
pub(super) fn room(full: u32, empty: u32) -> usize {
    full.min(BUFFER_SIZE.saturating_sub(empty)) as usize
}

/// Limits the bytes in flight, so that they fit in the display's buffer when it asks for a pause.
struct Flow {
    room: usize,
    /// For each recent byte: the latest time at which a pause request caused by it can reach us.
    heard_by: VecDeque<Duration>,
}

impl Flow {
    fn new(full: u32, empty: u32) -> Self {
        Self {
            // With no room at all, sending one byte at a time loses the least.
            room: room(full, empty).max(1),
            heard_by: VecDeque::new(),
        }
    }

    /// Records a written byte. The display sends any reply to it by `replied_at`.
    fn wrote(&mut self, replied_at: Duration) {
        if self.heard_by.len() == self.room {
            self.heard_by.pop_front();
        }
        self.heard_by.push_back(replied_at + RETURN_DELAY);
    }

    /// How many more bytes may be written, if no pause had been requested at `looked_at`.
    fn allowance(&self, looked_at: Duration) -> usize {
        let unheard = self.heard_by.iter().filter(|&&time| time > looked_at);
        self.room - unheard.count()
    }

    /// When a used-up allowance grows again.
    fn frees_at(&self) -> Duration {
        self.heard_by.front().copied().unwrap_or_default()
    }
}
