//! A capture: the bytes that were sent to a display, and their times if the file has them.

use std::path::Path;
use std::time::Duration;

use super::Timeline;
use crate::emulator::Emulator;
use crate::link::{DisplayChange, TrafficLine};
use crate::lint::{Findings, Linter};
use crate::notation::{Event, Moment, TextKind, Timing};
use crate::protocol::{Device, Splitter};
use crate::script::{Contents, ReadError, Script};

/// Findings are collected after this many bytes, so that a file of garbage needs no more memory than a valid one.
const PIECE: usize = 4096;

#[derive(Debug)]
pub struct ByteCapture {
    pub bytes: Vec<u8>,
    pub timing: Timing,
    /// `None` for a binary file.
    pub kind: Option<TextKind>,
}

/// One item of a capture, as `replay` visits it.
enum Happening<'a> {
    Bytes(&'a [u8]),
    Other(&'a Event),
}

impl ByteCapture {
    pub fn read(path: &Path, file: Vec<u8>, stated: Option<Contents>) -> Result<Self, ReadError> {
        Ok(match Script::written_bytes(path, &file, stated)? {
            Some(reading) => Self {
                bytes: reading.bytes,
                timing: reading.timing,
                kind: Some(reading.kind),
            },
            None => Self {
                bytes: file,
                timing: Timing::default(),
                kind: None,
            },
        })
    }

    pub fn of(timeline: &Timeline) -> Self {
        let mut bytes = Vec::new();
        let mut timing = Timing::default();
        for line in timeline.lines() {
            let offset = bytes.len();
            let meaning = || line.meaning.clone();
            let event = match line.change {
                Some(DisplayChange::Power(power)) => Event::Power(power),
                _ if line.bytes.is_empty() => Event::Remark(meaning()),
                _ if line.to_display => {
                    bytes.extend(&line.bytes);
                    Event::Sent
                }
                _ => Event::Answer {
                    bytes: line.bytes.clone(),
                    meaning: meaning(),
                },
            };
            timing.moments.push(Moment {
                offset,
                time: line.time,
                event,
            });
        }
        Self {
            bytes,
            timing,
            kind: Some(TextKind::Traffic),
        }
    }

    pub fn kind_in_words(&self) -> String {
        self.kind
            .map_or("a binary capture".to_owned(), |kind| kind.to_string())
    }

    /// The display as it hears these bytes.
    pub fn heard_by(&self, device: Device) -> Device {
        device.hearing_i2c(
            device.hears_i2c
                || self.timing.is_i2c
                || self.timing.made_for.is_some_and(|named| named.hears_i2c),
        )
    }

    /// When a byte was sent, if that is known.
    pub fn time_of(&self, offset: u64) -> Option<Duration> {
        let moments = &self.timing.moments;
        let later = moments.partition_point(|moment| moment.offset as u64 <= offset);
        Some(moments[..later].last()?.time)
    }

    /// Replays the capture on a display with factory settings. Returns the final display and the findings.
    pub fn examine(&self, device: Device) -> (Emulator, Findings) {
        let mut linter = Linter::new(device);
        let moments = &self.timing.moments;
        linter.has_exact_times = self.kind == Some(TextKind::Analyser)
            && !moments.is_empty()
            && moments.is_sorted_by(|one, next| one.time < next.time);
        let mut findings = Findings::default();
        let mut now = Duration::ZERO;
        self.replay(|time, happening| {
            linter.elapse(time.saturating_sub(now));
            now = time;
            match happening {
                Happening::Bytes(bytes) => linter.feed(bytes),
                Happening::Other(Event::Power(power)) => linter.switch(*power),
                Happening::Other(_) => {}
            }
            findings.collect_from(&mut linter);
        });
        linter.finish();
        findings.collect_from(&mut linter);
        (linter.display().clone(), findings)
    }

    /// The frames are described again, because `device` may differ from the model of the capture.
    pub fn timeline(&self, device: Device) -> Timeline {
        let mut timeline = Timeline::new(device);
        let mut splitter = Splitter::new(device);
        let mut last_byte_at = Duration::ZERO;
        self.replay(|time, happening| {
            if timeline.is_full() {
                return;
            }
            let line = match happening {
                Happening::Bytes(bytes) => {
                    last_byte_at = time;
                    for frame in splitter.split(bytes) {
                        timeline.push(TrafficLine::of_frame(time, &frame, &device));
                    }
                    return;
                }
                Happening::Other(Event::Sent) => return,
                Happening::Other(Event::Answer { bytes, meaning }) => {
                    TrafficLine::received(time, bytes, meaning.clone())
                }
                Happening::Other(Event::Remark(words)) => TrafficLine::remark(time, words.clone()),
                Happening::Other(Event::Power(power)) => {
                    if let Some(frame) = splitter.flush() {
                        timeline.push(TrafficLine::of_frame(time, &frame, &device));
                    }
                    splitter.power_cycle();
                    TrafficLine::of_change(time, DisplayChange::Power(*power))
                }
            };
            timeline.push(line);
        });
        if let Some(frame) = splitter.flush() {
            timeline.push(TrafficLine::of_frame(
                last_byte_at.max(timeline.end()),
                &frame,
                &device,
            ));
        }
        timeline
    }

    fn replay(&self, mut visit: impl FnMut(Duration, Happening)) {
        let mut start = 0;
        let mut time = Duration::ZERO;
        let moments = self.timing.moments.iter().map(Some).chain([None]);
        for moment in moments {
            let end = moment.map_or(self.bytes.len(), |moment| moment.offset);
            for piece in self.bytes[start..end].chunks(PIECE) {
                visit(time, Happening::Bytes(piece));
            }
            start = end;
            if let Some(moment) = moment {
                time = moment.time;
                visit(time, Happening::Other(&moment.event));
            }
        }
    }
}
