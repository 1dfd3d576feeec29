//! The bench's current capture, and the background tasks that open, save and decode it.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::Capture;
use super::traffic::Traffic;
use crate::app::common::Outbox;
use crate::app::request::{Examined, Request};
use crate::app::workspace::{Opened, open_or_complain, read_capture};
use crate::app::{BenchRequest, CaptureRequest, DialogRequest, Timed};
use crate::debugging::{ByteCapture, MAX_BYTES};
use crate::link::capture_text;
use crate::protocol::Device;

#[derive(Default)]
pub struct Captures {
    current: Option<Capture>,
    /// Counts the requests, so that a file that loads slowly can't replace a later capture.
    ticket: u64,
}

impl Captures {
    pub fn current(&self) -> Option<&Capture> {
        self.current.as_ref()
    }

    pub fn current_mut(&mut self) -> Option<&mut Capture> {
        self.current.as_mut()
    }

    pub fn replace(&mut self, capture: Option<Capture>) {
        self.ticket += 1;
        self.current = capture;
    }

    /// Called when listening ends. The capture is kept unless it is empty.
    pub fn end_live(&mut self) {
        self.current
            .take_if(|capture| capture.timeline().bytes() == 0);
        if let Some(capture) = &mut self.current {
            capture.go_to(capture.position());
        }
    }

    pub fn show(&mut self, examined: Examined, traffic: &mut Traffic) {
        let name = examined.name.as_deref().unwrap_or("Live capture");
        traffic.start_again(format!("{name}, on the {}", examined.device.model.name));
        traffic.extend(examined.timeline.lines());
        self.replace(Some(Capture::examined(examined)));
    }

    pub fn awaits(&self, ticket: u64) -> bool {
        ticket == self.ticket
    }

    /// Decodes the file for the model that it names, or for `device` if it names none.
    pub fn open(&mut self, path: PathBuf, device: Device, out: &mut Outbox) {
        self.ticket += 1;
        let ticket = self.ticket;
        out.tasks
            .spawn(move || match read_capture(&path, MAX_BYTES) {
                Ok(captured) => {
                    let name = path.file_name().unwrap_or_default().display().to_string();
                    let device = captured
                        .reading
                        .heard_by(captured.reading.timing.made_for.unwrap_or(device));
                    examine(
                        &captured,
                        captured.reading.warning(&name),
                        Some(name),
                        device,
                        ticket,
                    )
                }
                Err(problem) => Request::complaint(problem),
            });
    }

    /// Decodes the same bytes again, for another model or ROM.
    pub fn read_again_for(&mut self, device: Device, out: &mut Outbox) {
        let Some(capture) = &self.current else {
            return;
        };
        self.ticket += 1;
        let device = device.hearing_i2c(capture.device().hears_i2c);
        if *capture.device() != device {
            let ticket = self.ticket;
            let name = capture.name().map(str::to_owned);
            let (timeline, warning) = (
                capture.timeline().clone(),
                capture.warning().map(str::to_owned),
            );
            out.tasks
                .spawn(move || examine(&ByteCapture::of(&timeline), warning, name, device, ticket));
        }
    }

    pub fn apply(
        &mut self,
        request: CaptureRequest,
        now: Duration,
        traffic: &mut Traffic,
        out: &mut Outbox,
    ) {
        let Some(capture) = &mut self.current else {
            return;
        };
        match request {
            CaptureRequest::GoTo(position) => {
                capture.go_to(position);
                mark_moment(capture, traffic);
            }
            CaptureRequest::Replay => capture.replay(now),
            CaptureRequest::FollowLive => {
                capture.follow_live();
                traffic.unmark();
            }
            CaptureRequest::ShowByte(offset) => {
                let timeline = capture.timeline();
                match timeline.line_of(offset) {
                    Some(index) => traffic.mark(timeline.lines(), index),
                    None => out.add(DialogRequest::Inform(format!(
                        "Byte {offset} is not in the capture."
                    ))),
                }
            }
            CaptureRequest::Save => save(capture, out),
            CaptureRequest::OpenAsScript(timed) => open_as_script(capture, timed, out),
            CaptureRequest::Close => {
                self.replace(None);
                traffic.unmark();
            }
        }
    }

    pub fn advance(&mut self, now: Duration, traffic: &mut Traffic, out: &mut Outbox) {
        let Some(capture) = &mut self.current else {
            return;
        };
        if capture.advance(now) {
            mark_moment(capture, traffic);
        }
        if capture.is_replaying() {
            out.tasks.wake()();
        }
    }
}

fn mark_moment(capture: &Capture, traffic: &mut Traffic) {
    traffic.mark(
        capture.timeline().lines(),
        capture.position().saturating_sub(1),
    );
}

fn examine(
    captured: &ByteCapture,
    warning: Option<String>,
    name: Option<String>,
    device: Device,
    ticket: u64,
) -> Request {
    Request::Bench(BenchRequest::CaptureExamined(Box::new(Examined {
        ticket,
        name,
        device,
        timeline: captured.timeline(device),
        findings: captured.examine(device).findings,
        warning,
    })))
}

fn save(capture: &Capture, out: &mut Outbox) {
    let device = *capture.device();
    let lines = capture.timeline().lines().to_vec();
    out.tasks.spawn(move || {
        let text = capture_text(&device, lines.iter().map(Arc::as_ref));
        Request::Dialogs(DialogRequest::save_capture(text))
    });
}

fn open_as_script(capture: &Capture, timed: Timed, out: &mut Outbox) {
    let device = *capture.device();
    let timeline = capture.timeline().clone();
    out.tasks.spawn(move || {
        open_or_complain(Opened::imported(
            &ByteCapture::of(&timeline),
            device,
            matches!(timed, Timed::WithWaits),
        ))
    });
}
