//! The part of the check that follows the bytes, whatever steps and blocks they come from.

use super::check_raw::RawCheck;
use super::lints::{LintState, Lints};
use super::op::Op;
use super::program::Program;
use super::report::{Hazard, HazardKind, Report, ReportDraft, Severity};
use crate::protocol::{Command, Device, Frame, Splitter, hex};

const MOST_MEMORY_WRITES: u64 = 1000;

/// What kind of step some bytes come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sender {
    Named,
    Raw,
    /// A step that draws a whole screen.
    Screen,
}

/// All that the next finding can depend on.
#[derive(PartialEq)]
pub(super) struct StreamState {
    pending: Vec<u8>,
    remember: Option<bool>,
    device: Device,
    lints: LintState,
}

pub(super) struct StreamCheck {
    pub findings: ReportDraft,
    pub memory_writes: u64,
    /// How many blocks without an end hold the step that is being followed.
    pub loops: usize,
    /// How often a command has taken its last bytes from a step that is not raw.
    pub joins: u64,
    splitter: Splitter,
    lints: Lints,
    raw: Option<RawCheck>,
    last_sender: usize,
    /// The step that turned Remember on, while we know that it is on.
    remember_step: Option<usize>,
}

impl StreamCheck {
    pub fn new(program: &Program, unfinished: &[u8]) -> Self {
        let device = program.device;
        let mut splitter = Splitter::new(device);
        splitter.split(unfinished).for_each(drop);
        Self {
            findings: ReportDraft::default(),
            memory_writes: 0,
            loops: 0,
            joins: 0,
            splitter,
            lints: Lints::new(device),
            raw: RawCheck::new(program, unfinished),
            last_sender: 0,
            remember_step: None,
        }
    }

    pub fn into_report(mut self) -> Report {
        if let Some(raw) = self.raw {
            raw.report(&mut self.findings);
        }
        self.findings.into_report()
    }

    pub fn state(&self) -> StreamState {
        StreamState {
            pending: self.splitter.pending().to_vec(),
            remember: self.splitter.remember(),
            device: *self.splitter.device(),
            lints: self.lints.state(),
        }
    }

    pub fn follow(&mut self, step: usize, sender: Sender, op: &Op) {
        let is_inside_command = !self.splitter.pending().is_empty();
        if is_inside_command {
            const SWALLOWS: &str = "it takes its last bytes from the next step";
            if sender == Sender::Screen || matches!(op, Op::Expect { .. } | Op::ReadTemperatures) {
                self.unfinished(Severity::Error, SWALLOWS);
            } else if sender == Sender::Named && !op.bytes().is_empty() {
                self.joins += 1;
                self.unfinished(Severity::Warning, SWALLOWS);
            }
        }
        match &mut self.raw {
            Some(raw) if sender == Sender::Raw => raw.follow_raw(step, op.bytes()),
            Some(raw) => raw.follow(op),
            None => {}
        }
        match op {
            Op::PowerCycle => {
                self.flush();
                self.splitter.power_cycle();
                self.lints.power_cycle();
            }
            // The first command of reading the probes stands for them all.
            Op::ReadTemperatures => {
                let search = Command::OneWireSearch.encode(self.splitter.device());
                self.send(step, sender, &search.unwrap_or_default());
            }
            _ => self.send(step, sender, op.bytes()),
        }
    }

    fn send(&mut self, step: usize, sender: Sender, mut bytes: &[u8]) {
        if !bytes.is_empty() {
            self.last_sender = step;
        }
        // A frame that an earlier step began is as good as raw.
        let mut of_frame = if self.splitter.pending().is_empty() {
            sender
        } else {
            Sender::Raw
        };
        while let Some(frame) = self.splitter.next(&mut bytes) {
            self.frame(step, of_frame, &frame);
            of_frame = sender;
        }
    }

    /// Forgets what a step with an error might have changed, so that no other step is blamed for it.
    pub fn lose_track(&mut self, sender: Sender) {
        if !self.splitter.pending().is_empty() {
            self.splitter = Splitter::new(*self.splitter.device());
        }
        if sender == Sender::Raw {
            self.remember_step = None;
        }
        self.lints.lose_track();
        if let Some(raw) = &mut self.raw {
            raw.lose_track();
        }
    }

    fn unfinished(&mut self, severity: Severity, consequence: &str) {
        let pending = self.splitter.pending();
        let start = hex(&pending[..pending.len().min(6)]);
        let message = format!(
            "The command that starts {start} is unfinished, so {consequence}. Add the missing bytes."
        );
        self.findings.note(self.last_sender, severity, message);
    }

    /// A run that is cut short never sends half a command, so the same bytes of `Finally` would mean two things.
    pub fn begin_finally(&mut self) {
        if !self.splitter.pending().is_empty() {
            self.unfinished(Severity::Error, "it takes its last bytes from Finally");
        }
    }

    pub fn flush(&mut self) {
        if let Some(frame) = self.splitter.flush() {
            let consequence = "the display will take whatever comes next as its end";
            self.unfinished(Severity::Warning, consequence);
            self.frame(self.last_sender, Sender::Named, &frame);
        }
    }

    pub fn end_run(&mut self) {
        if self.splitter.remember() == Some(true)
            && let Some(step) = self.remember_step
        {
            let message = "Remember is left on, so every later change of a setting wears out the memory. \
                           Add Remember(false) after the settings to keep.";
            self.findings.warn(step, message);
        }
    }

    fn frame(&mut self, step: usize, sender: Sender, frame: &Frame) {
        self.guard(step, frame);
        let report = &mut self.findings.report;
        match frame.command() {
            Some(Command::SetSerialNumber(_)) => report.sets_serial_number = true,
            Some(Command::BaudRate(baud) | Command::CustomBaudRate(baud)) => {
                report.baud_changes.entry(*baud).or_insert(step);
            }
            Some(Command::Remember(true)) => self.remember_step = Some(step),
            _ => {}
        }
        if frame.writes_memory {
            report.memory_writers.insert(step);
            self.write_memory(step);
        }
        if let Some(message) = self.lints.forbidden(frame) {
            self.findings.note(step, Severity::StopsRun, message);
            return;
        }
        let mut warnings = Vec::new();
        if sender == Sender::Screen {
            warnings = self.lints.screen_trouble(frame);
        }
        warnings.extend(self.lints.follow(frame));
        for message in warnings {
            self.findings.warn(step, message);
        }
    }

    fn guard(&mut self, step: usize, frame: &Frame) {
        let hides_lock = self.lints.completes_saved_lock(&frame.bytes);
        let described = || frame.describe(self.splitter.device());
        let (kind, what, why) = match (frame.hazard, frame.caution) {
            (Some(why), _) => (HazardKind::Confirmed, described(), why),
            _ if hides_lock => (
                HazardKind::Confirmed,
                "A lock inside another command".to_owned(),
                "Under the command lock, the display reads these bytes as a saved data lock.",
            ),
            (None, Some(why)) => (HazardKind::Advised, described(), why),
            (None, None) => return,
        };
        self.findings.confirm(Hazard {
            step,
            what,
            why,
            kind,
        });
    }

    fn write_memory(&mut self, step: usize) {
        if self.loops > 0 {
            let message = format!(
                "This writes permanent memory on every pass of a Loop, and that lasts about 100,000 writes. \
                 Move it out of the Loop{}.",
                self.if_remembering(", or turn Remember off before it")
            );
            self.findings.warn(step, message);
        }
        self.count_memory_writes(step, 1);
    }

    pub fn count_memory_writes(&mut self, step: usize, more: u64) {
        let was_within_limit = self.memory_writes <= MOST_MEMORY_WRITES;
        self.memory_writes = self.memory_writes.saturating_add(more);
        if self.loops == 0 && was_within_limit && self.memory_writes > MOST_MEMORY_WRITES {
            let message = format!(
                "By here a run has written permanent memory over 1,000 times, and that lasts about 100,000 \
                 writes. Save once, after the repeats{}.",
                self.if_remembering(", and keep Remember off")
            );
            self.findings.warn(step, message);
        }
    }

    /// A remedy that is one only if the script has turned Remember on.
    fn if_remembering(&self, remedy: &'static str) -> &'static str {
        if self.remember_step.is_some() {
            remedy
        } else {
            ""
        }
    }
}
