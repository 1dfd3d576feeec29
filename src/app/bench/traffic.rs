//! The traffic log. It has a size limit and filters lines as they arrive, so a long log is as cheap to draw as a short
//! one.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::app::TrafficRequest;
use crate::link::{TrafficLine, capture_text};
use crate::protocol::Device;

const MAX_LINES: usize = 10_000;
/// If the marked line is not in the log, this many lines of the capture are shown on each side of it.
const AROUND_MARK: usize = 1000;

#[derive(Default)]
pub struct Traffic {
    all: VecDeque<Arc<TrafficLine>>,
    shown: VecDeque<Arc<TrafficLine>>,
    filter: String,
    is_paused: bool,
    mark: Option<MarkedLine>,
    marks_made: u64,
}

/// The line selected through a cell, a finding or a moment of a capture.
pub struct MarkedLine {
    pub line: Arc<TrafficLine>,
    /// The line's index among the shown lines, at the time of marking.
    pub row: usize,
    /// Changes with each click, so that the log scrolls to the same line again.
    pub number: u64,
}

fn push_bounded(lines: &mut VecDeque<Arc<TrafficLine>>, line: Arc<TrafficLine>) {
    if lines.len() == MAX_LINES {
        lines.pop_front();
    }
    lines.push_back(line);
}

impl Traffic {
    /// The lines that pass the filter. They don't change while the log is paused.
    pub fn shown(&self) -> &VecDeque<Arc<TrafficLine>> {
        &self.shown
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn is_paused(&self) -> bool {
        self.is_paused
    }

    pub fn text(&self) -> String {
        self.shown.iter().map(|line| format!("{line}\n")).collect()
    }

    /// Ignores the filter, which would leave gaps in the bytes.
    pub fn as_capture(&self, device: &Device) -> String {
        capture_text(device, self.all.iter().map(Arc::as_ref))
    }

    pub fn marked(&self) -> Option<&MarkedLine> {
        self.mark.as_ref()
    }

    /// Marks a line of a capture. Pauses the log if the line would otherwise leave the view.
    pub(super) fn mark(&mut self, lines: &[Arc<TrafficLine>], index: usize) {
        let Some(line) = lines.get(index) else {
            return;
        };
        let found = self.shown.iter().position(|shown| Arc::ptr_eq(shown, line));
        self.is_paused |= found.is_none() || self.shown.len() == MAX_LINES;
        let row = found.unwrap_or_else(|| {
            let start = index.saturating_sub(AROUND_MARK);
            self.shown = lines[start..]
                .iter()
                .take(2 * AROUND_MARK)
                .cloned()
                .collect();
            index - start
        });
        self.marks_made += 1;
        self.mark = Some(MarkedLine {
            line: line.clone(),
            row,
            number: self.marks_made,
        });
    }

    /// Goes back to the newest lines.
    pub(super) fn unmark(&mut self) {
        if self.mark.take().is_some() {
            self.apply(TrafficRequest::Pause(false));
        }
    }

    pub(super) fn extend(&mut self, lines: &[Arc<TrafficLine>]) {
        for line in &lines[lines.len().saturating_sub(MAX_LINES)..] {
            self.push(line.clone());
        }
    }

    pub(super) fn push(&mut self, line: impl Into<Arc<TrafficLine>>) {
        let line = line.into();
        if !self.is_paused && self.passes(&line) {
            push_bounded(&mut self.shown, line.clone());
        }
        push_bounded(&mut self.all, line);
    }

    /// Adds a heading for a new connection, whose times start at 0 again.
    pub(super) fn start_again(&mut self, what: String) {
        self.unmark();
        if !self.all.is_empty() {
            self.push(TrafficLine::heading(what));
        }
    }

    /// Lines that arrive during a pause are shown when the pause ends.
    pub(super) fn apply(&mut self, request: TrafficRequest) {
        match request {
            TrafficRequest::Filter(filter) => self.filter = filter.trim().to_lowercase(),
            TrafficRequest::Pause(is_paused) => self.is_paused = is_paused,
            TrafficRequest::Clear => self.all.clear(),
        }
        let passing = self.all.iter().filter(|line| self.passes(line));
        self.shown = passing.cloned().collect();
    }

    fn passes(&self, line: &TrafficLine) -> bool {
        self.filter.is_empty() || line.to_string().to_lowercase().contains(&self.filter)
    }
}
