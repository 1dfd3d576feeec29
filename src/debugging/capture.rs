//! A capture in memory: the bytes that were sent to a display, and their times if the file has them.

use std::time::Duration;

use super::{CaptureFile, Examination, Timeline};
use crate::base::count;
use crate::link::{DisplayChange, TrafficLine};
use crate::notation::{Event, LeftOut, Moment, Reading, TextKind};
use crate::protocol::backpack::looks_like_pins;
use crate::protocol::{Device, Splitter};
use crate::script::{ImportError, ReadError, Script};

/// Findings are collected after this many bytes, so that a file of garbage needs no more memory than a valid one.
const CHUNK: usize = 4096;
/// Far more than a script can have steps.
const MAX_MOMENTS: usize = 4 << 20;

#[derive(Debug)]
pub struct ByteCapture {
    pub reading: Reading,
    /// The file goes on beyond the limit.
    pub is_partial: bool,
}

pub(super) enum Happening<'a> {
    Bytes(&'a [u8]),
    Moment(Duration, &'a Event),
}

pub(super) fn replay(reading: &Reading, mut visit: impl FnMut(Happening)) {
    let mut start = 0;
    for moment in reading.timing.moments.iter().map(Some).chain([None]) {
        let end = moment.map_or(reading.bytes.len(), |moment| moment.offset);
        reading.bytes[start..end]
            .chunks(CHUNK)
            .for_each(|chunk| visit(Happening::Bytes(chunk)));
        start = end;
        if let Some(moment) = moment {
            visit(Happening::Moment(moment.time, &moment.event));
        }
    }
}

impl Reading {
    /// The display as it hears these bytes.
    pub fn heard_by(&self, device: Device) -> Device {
        device.hearing_i2c(
            device.hears_i2c
                || looks_like_pins(&self.bytes)
                || self.timing.is_i2c
                || self.timing.made_for.is_some_and(|named| named.hears_i2c),
        )
    }

    /// What is missing from the file of this name.
    pub fn warning(&self, name: impl std::fmt::Display) -> Option<String> {
        match &self.left_out {
            _ if self.kind == TextKind::CutTraffic => Some(format!(
                "{name} is cut short in its last line, and is read as far as it goes."
            )),
            Some(LeftOut {
                first,
                count: lines,
            }) => Some(format!(
                "{name} has {} with an error, first on line {}. Such lines are left out, so bytes are missing.",
                count(*lines, "line"),
                first.line
            )),
            None => None,
        }
    }
}

impl ByteCapture {
    /// Stops at the first piece that goes beyond `max_bytes`.
    pub fn read(mut file: CaptureFile, max_bytes: u64) -> Result<Self, ReadError> {
        let mut whole = Reading::new(Vec::new(), TextKind::Binary);
        while let Some(mut piece) = file.next_piece()? {
            let before = whole.bytes.len();
            whole
                .timing
                .moments
                .extend(piece.timing.moments.into_iter().map(|moment| Moment {
                    offset: before + moment.offset,
                    ..moment
                }));
            whole.bytes.append(&mut piece.bytes);
            (piece.bytes, piece.timing.moments) = (whole.bytes, whole.timing.moments);
            whole = piece;
            if whole.bytes.len() as u64 > max_bytes || whole.timing.moments.len() > MAX_MOMENTS {
                return Ok(Self {
                    reading: whole,
                    is_partial: true,
                });
            }
        }
        Ok(Self {
            reading: whole,
            is_partial: false,
        })
    }

    pub fn of(timeline: &Timeline) -> Self {
        let mut reading = Reading::new(Vec::new(), TextKind::Traffic);
        for line in timeline.lines() {
            let offset = reading.bytes.len();
            let meaning = || line.meaning.clone();
            let event = match line.change {
                Some(DisplayChange::Power(power)) => Event::Power(power),
                _ if line.bytes.is_empty() => Event::Remark(meaning()),
                _ if line.to_display => {
                    reading.bytes.extend(&line.bytes);
                    Event::Sent
                }
                _ => Event::Answer {
                    bytes: line.bytes.clone(),
                    meaning: meaning(),
                },
            };
            reading.timing.moments.push(Moment {
                offset,
                time: line.time,
                event,
            });
        }
        Self {
            reading,
            is_partial: false,
        }
    }

    /// A script that sends the same bytes, and with `keeps_timing` at the same times.
    pub fn script(&self, device: Device, keeps_timing: bool) -> Result<Script, ImportError> {
        if self.is_partial {
            return Err(ImportError::TooLarge);
        }
        let moments = if keeps_timing {
            &self.reading.timing.moments[..]
        } else {
            &[]
        };
        Script::import_with_timing(&self.reading.bytes, moments, self.reading.heard_by(device))
    }

    pub fn examine(&self, device: Device) -> Examination {
        let mut examination = Examination::new(device, self.reading.kind);
        examination.add(&self.reading);
        // The limit may have cut a command.
        if !self.is_partial {
            examination.finish();
        }
        examination
    }

    /// The frames are described again, because `device` may differ from the model of the capture.
    pub fn timeline(&self, device: Device) -> Timeline {
        let mut timeline = Timeline::new(device);
        let mut splitter = Splitter::new(device);
        let (mut now, mut last_byte_at) = (Duration::ZERO, Duration::ZERO);
        replay(&self.reading, |happening| {
            let line = match happening {
                _ if timeline.is_full() => return,
                Happening::Bytes(bytes) => {
                    last_byte_at = now;
                    return splitter.split(bytes).for_each(|frame| {
                        timeline.push(TrafficLine::of_frame(now, &frame, &device))
                    });
                }
                Happening::Moment(time, event) => {
                    now = time;
                    match event {
                        Event::Sent => return,
                        Event::Answer { bytes, meaning } => {
                            TrafficLine::received(time, bytes, meaning.clone())
                        }
                        Event::Remark(words) => TrafficLine::remark(time, words.clone()),
                        Event::Power(power) => {
                            if let Some(frame) = splitter.flush() {
                                timeline.push(TrafficLine::of_frame(time, &frame, &device));
                            }
                            splitter.power_cycle();
                            TrafficLine::of_change(time, DisplayChange::Power(*power))
                        }
                    }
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
}
