//! The part of the check that follows the bytes, whatever steps and blocks they come from.

use super::check_raw::RawCheck;
use super::lints::{LintState, Lints};
use super::op::Op;
use super::program::Program;
use super::report::{Hazard, Report, ReportDraft, Severity};
use super::wear::{Tally, Wear};
use crate::emulator::locks_against;
use crate::protocol::{Command, Device, Frame, Locks, Memory, PREFIX, Splitter, hex};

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
    wear: Wear,
    /// What it would be on a unit that has Remember on already.
    wear_if_remembering: Wear,
    /// How often a command has taken its last bytes from a step that is not raw.
    pub joins: u64,
    splitter: Splitter,
    lints: Lints,
    raw: Option<RawCheck>,
    last_sender: usize,
    /// The step that turned Remember on, while we know that it is on.
    remember_step: Option<usize>,
    has_set_lock: bool,
    /// The script's own lock, until the operator has had a chance to swap the unit.
    certain_locks: Locks,
}

impl StreamCheck {
    pub fn new(program: &Program, unfinished: &[u8]) -> Self {
        let device = program.device;
        let mut splitter = Splitter::new(device);
        splitter.split(unfinished).for_each(drop);
        Self {
            findings: ReportDraft::default(),
            wear: Wear::default(),
            wear_if_remembering: Wear::default(),
            joins: 0,
            splitter,
            lints: Lints::new(device),
            raw: RawCheck::new(program, unfinished),
            last_sender: 0,
            remember_step: None,
            has_set_lock: false,
            certain_locks: Locks::NONE,
        }
    }

    pub fn into_report(mut self) -> Report {
        self.report_wear();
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
            let loses_command = sender == Sender::Named && self.would_swallow_command(op.bytes());
            if loses_command || sender == Sender::Screen || *op == Op::ReadTemperatures {
                self.unfinished(Severity::Error, SWALLOWS);
            } else if sender == Sender::Named && !op.bytes().is_empty() {
                self.joins += 1;
                self.unfinished(Severity::Warning, SWALLOWS);
            }
        }
        self.each_wear(|wear| wear.wait(op));
        if op.waits_for_operator() {
            self.certain_locks = Locks::NONE;
        }
        self.findings.report.has_confirmation |= op.is_confirmation();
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

    /// A prefix that breaks a long opcode still starts its own command, and text holds none.
    fn would_swallow_command(&self, bytes: &[u8]) -> bool {
        let mut splitter = self.splitter.clone();
        splitter.next(&mut &bytes[..bytes.len().min(1)]);
        bytes.contains(&PREFIX) && splitter.pending() != [PREFIX]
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
            self.findings.report.remember_left_on = Some(Hazard {
                step,
                what: "Remember is left on".to_owned(),
                why: "Every later change of a setting will wear out the memory.",
            });
        }
    }

    fn frame(&mut self, step: usize, sender: Sender, frame: &Frame) {
        self.guard(step, frame);
        self.follow_locks(step, sender, frame);
        let report = &mut self.findings.report;
        report.needs_right_model |= frame.needs_right_model;
        match frame.command() {
            Some(Command::SetSerialNumber(number)) => report.serial_number = number.value().ok(),
            Some(Command::WriteCustomerData(text)) => report.customer_data = Some(text.clone()),
            Some(Command::BaudRate(baud) | Command::CustomBaudRate(baud)) => {
                report.baud_changes.entry(*baud).or_insert(step);
            }
            Some(Command::Remember(true)) => self.remember_step = Some(step),
            _ => {}
        }
        if frame.writes_memory {
            report.memory_writers.insert(step);
            self.each_wear(|wear| wear.write(step));
        } else if frame.memory == Memory::Remembered && self.splitter.remember().is_none() {
            self.wear_if_remembering.write(step);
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
        let (what, why) = match frame.hazard {
            Some(why) => (described(), why),
            None if frame.forbidden => (described(), "It drives a fan on some units."),
            None if hides_lock => (
                "A lock inside another command".to_owned(),
                "Under the command lock, the display reads these bytes as a saved data lock.",
            ),
            None => return,
        };
        self.findings.confirm(Hazard { step, what, why });
    }

    fn follow_locks(&mut self, step: usize, sender: Sender, frame: &Frame) {
        if let Some(&(Command::DataLock(locks) | Command::SaveDataLock(locks))) = frame.command() {
            self.has_set_lock = true;
            self.certain_locks = locks;
            return;
        }
        let against = locks_against(frame, self.splitter.device());
        let report = &mut self.findings.report;
        if !self.has_set_lock {
            report.kept_out_by.0 |= against.0;
            report.saves_before_unlock |= frame.writes_memory;
        }
        // Raw bytes stay free to prove that a lock holds.
        if frame.writes_memory && sender != Sender::Raw && self.certain_locks.overlaps(against) {
            let message = "The data lock is on here, so the display does not save this. \
                           Lock last, or unlock first with DataLock([]).";
            self.findings.note(step, Severity::StopsCode, message);
        }
    }

    pub fn each_wear(&mut self, change: impl Fn(&mut Wear)) {
        change(&mut self.wear);
        change(&mut self.wear_if_remembering);
    }

    pub fn wear_tallies(&self) -> [Tally; 2] {
        [self.wear.tally(), self.wear_if_remembering.tally()]
    }

    pub fn end_pass(&mut self, block: usize, before: [Tally; 2], repeats: u64) {
        self.wear.end_pass(block, before[0], repeats);
        self.wear_if_remembering.end_pass(block, before[1], repeats);
    }

    fn report_wear(&mut self) {
        self.findings.begin_visit();
        self.findings.report.wears_if_remembering = self.wear_if_remembering.is_excessive();
        let in_loop = format!(
            "This writes permanent memory on every pass of a Loop, and that lasts about 100,000 writes. \
             Move it out of the Loop{}.",
            self.if_remembering(", or turn Remember off before it")
        );
        for &step in &self.wear.endless_writers {
            self.findings.note(step, Severity::StopsCode, &in_loop);
        }
        if let Some(step) = self.wear.over_limit_at {
            let message = format!(
                "By here a run has written permanent memory over 1,000 times, and that lasts about 100,000 \
                 writes. Save once, after the repeats{}.",
                self.if_remembering(", and keep Remember off")
            );
            self.findings.note(step, Severity::StopsCode, message);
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
