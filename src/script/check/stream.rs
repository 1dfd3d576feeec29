//! The part of the check that follows the bytes, whatever steps and blocks they come from.

use std::collections::HashSet;
use std::ops::Range;

use super::report::ReportDraft;
use super::write_limit::{Tally, Wear};
use super::{Hazard, Report};
use crate::base::hex;
use crate::emulator::{Power, locks_against};
use crate::lint::{Code, Linter, LinterState, Mistake, SaveCounts, Sender, Severity};
use crate::protocol::{Command, Device, Frame, Locks, Memory, PREFIX, Splitter};
use crate::script::{Op, Program, StepKind};

/// The bytes of `SaveDataLock` before its locks.
const SAVE_LOCK: [u8; 4] = [PREFIX, 0xCB, 0xF5, 0xA0];

/// All that the next finding can depend on.
#[derive(PartialEq)]
pub(super) struct StreamState {
    pending: Vec<u8>,
    remember: Option<bool>,
    unused_remember: Option<usize>,
    device: Device,
    linter: LinterState,
    lock_progress: usize,
}

pub(super) struct WearTallies {
    run: Tally,
    if_remembering: Tally,
    saves: SaveCounts,
}

pub(super) struct StreamCheck {
    pub findings: ReportDraft,
    wear: Wear,
    /// The wear on a unit that already has Remember on.
    wear_if_remembering: Wear,
    /// How often a command has taken its last bytes from a step that is not raw.
    pub joins: u64,
    splitter: Splitter,
    /// Gets whole frames and starts in the factory state, so everything that it shows comes from the script.
    linter: Linter,
    /// The offsets that came from `Raw`, with their step. Garbled text is recognised only some bytes later.
    raw_spans: Vec<(Range<u64>, usize)>,
    reported_wear: HashSet<Mistake>,
    /// How many bytes of `SAVE_LOCK` the end of the stream matches.
    lock_progress: usize,
    last_sender: usize,
    /// The step that began the unfinished command.
    first_sender: usize,
    /// The step that turned Remember on, while we know that it is on.
    remember_step: Option<usize>,
    /// That step, until a setting has followed it.
    unused_remember: Option<usize>,
    was_remembering: bool,
    has_set_lock: bool,
    /// The script's own lock, until the operator has had a chance to swap the unit.
    certain_locks: Locks,
}

impl StreamCheck {
    pub fn new(program: &Program, unfinished: &[u8]) -> Self {
        let device = program.device;
        let mut splitter = Splitter::new(device);
        splitter.split(unfinished).for_each(drop);
        let mut linter = Linter::new(device);
        let mut kinds = program.script.steps.iter().map(|step| &step.kind);
        linter.reads_text =
            !unfinished.is_empty() || kinds.any(|kind| matches!(kind, StepKind::Raw(_)));
        Self {
            findings: ReportDraft::default(),
            wear: Wear::default(),
            wear_if_remembering: Wear::default(),
            joins: 0,
            splitter,
            linter,
            raw_spans: Vec::new(),
            reported_wear: HashSet::new(),
            lock_progress: 0,
            first_sender: program.start,
            last_sender: 0,
            remember_step: None,
            unused_remember: None,
            was_remembering: false,
            has_set_lock: false,
            certain_locks: Locks::NONE,
        }
    }

    pub fn into_report(mut self) -> Report {
        self.linter.finish();
        self.collect(self.last_sender);
        self.report_wear();
        let has_no_terminator = self.linter.has_withdrawn(Mistake::Terminator);
        let is_worn_out = self.wear.is_excessive();
        self.findings
            .report
            .problems
            .retain(|problem| match problem.code {
                Code::StringTerminator => !has_no_terminator,
                Code::MemoryWear => !is_worn_out || problem.severity > Severity::Warning,
                _ => true,
            });
        self.findings.into_report()
    }

    pub fn state(&self) -> StreamState {
        StreamState {
            pending: self.splitter.pending().to_vec(),
            remember: self.splitter.remember(),
            unused_remember: self.unused_remember,
            device: *self.splitter.device(),
            linter: self.linter.state(),
            lock_progress: self.lock_progress,
        }
    }

    pub fn follow(&mut self, step: usize, sender: Sender, op: &Op) {
        let is_inside_command = !self.splitter.pending().is_empty();
        if is_inside_command {
            let loses_command =
                sender == Sender::NamedStep && self.would_swallow_command(op.bytes());
            if loses_command || sender == Sender::ScreenStep || *op == Op::ReadTemperatures {
                self.unfinished(Severity::Error);
            } else if sender == Sender::NamedStep && !op.bytes().is_empty() {
                self.joins += 1;
                self.unfinished(Severity::Warning);
            }
        }
        self.each_wear(|wear| wear.wait(op));
        if op.waits_for_operator() {
            self.certain_locks = Locks::NONE;
        }
        self.findings.report.has_confirmation |= op.is_confirmation();
        match op {
            Op::PowerCycle => {
                self.flush();
                self.splitter.power_cycle();
                self.linter.switch(Power::On);
            }
            // The first command of reading the probes stands for them all.
            Op::ReadTemperatures => {
                let search = Command::OneWireSearch.encode(self.splitter.device());
                self.send(step, sender, &search.unwrap_or_default());
            }
            _ => self.send(step, sender, op.bytes()),
        }
    }

    /// A prefix that breaks a long opcode still starts its own command. Text holds no prefix.
    fn would_swallow_command(&self, bytes: &[u8]) -> bool {
        let mut splitter = self.splitter.clone();
        splitter.next(&mut &bytes[..bytes.len().min(1)]);
        bytes.contains(&PREFIX) && splitter.pending() != [PREFIX]
    }

    fn send(&mut self, step: usize, sender: Sender, mut bytes: &[u8]) {
        if !bytes.is_empty() {
            self.last_sender = step;
        }
        let mut is_joined = !self.splitter.pending().is_empty();
        if !is_joined {
            self.first_sender = step;
        }
        while let Some(frame) = self.splitter.next(&mut bytes) {
            // A frame that an earlier step began counts as raw. If it swallows a command, its error is
            // already reported.
            let is_raw = is_joined && !frame.bytes[1..].contains(&PREFIX);
            self.frame(step, if is_raw { Sender::RawStep } else { sender }, &frame);
            (self.first_sender, is_joined) = (step, false);
        }
    }

    /// Forgets what a step with an error might have changed, so that no other step is blamed for it.
    pub fn lose_track(&mut self, sender: Sender) {
        if !self.splitter.pending().is_empty() {
            self.splitter = Splitter::new(*self.splitter.device());
        }
        if sender == Sender::RawStep {
            self.remember_step = None;
        }
        self.unused_remember = None;
        self.linter.lose_track();
    }

    fn unfinished(&mut self, severity: Severity) {
        let mistake = Mistake::CutShort {
            opcode: self.splitter.pending().get(1).copied(),
        };
        self.report(self.last_sender, severity, mistake);
    }

    fn report(&mut self, step: usize, severity: Severity, mistake: Mistake) {
        let message = mistake.message(self.splitter.device(), Sender::NamedStep);
        self.findings.note(step, severity, mistake.code(), message);
    }

    /// A stopped run never sends half a command, so the bytes of `Finally` must not complete one.
    pub fn begin_finally(&mut self) {
        if !self.splitter.pending().is_empty() {
            self.unfinished(Severity::Error);
        }
    }

    pub fn flush(&mut self) {
        if let Some(frame) = self.splitter.flush() {
            self.frame(self.last_sender, Sender::NamedStep, &frame);
            self.linter.finish();
            self.collect(self.last_sender);
        }
    }

    pub fn end_run(&mut self) {
        if self.splitter.remember() == Some(true)
            && let Some(step) = self.remember_step
        {
            let message = "Remember is left on, so every later change of a setting wears out the memory. \
                           Add Remember(false) after the settings to keep.";
            self.findings.warn(step, Code::RememberLeftOn, message);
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
        self.follow_remember(step, frame);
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
        if frame.forbidden {
            let (bytes, model) = (hex(&frame.bytes), &self.splitter.device().model.name);
            let message = format!(
                "{bytes} drives a fan on some {model} units, so it is never sent. Remove it."
            );
            self.findings
                .note(step, Severity::StopsRun, Code::FanCommand, message);
        } else {
            self.lint(step, sender, &frame.bytes);
        }
    }

    fn follow_remember(&mut self, step: usize, frame: &Frame) {
        self.unused_remember = match frame.command() {
            Some(Command::Remember(true)) if !self.was_remembering => Some(step),
            Some(Command::Remember(true)) => self.unused_remember,
            Some(Command::Remember(false)) => {
                if let Some(step) = self.unused_remember {
                    let message = "Remember is turned on and off with no setting between, so nothing is saved. \
                                   It saves only the settings that come after it. Move them there.";
                    self.findings.warn(step, Code::RememberUnused, message);
                }
                None
            }
            _ => self
                .unused_remember
                .filter(|_| frame.memory == Memory::Never),
        };
        self.was_remembering = self.splitter.remember() == Some(true);
    }

    fn lint(&mut self, step: usize, sender: Sender, bytes: &[u8]) {
        if sender == Sender::RawStep {
            let start = self.linter.display().received();
            let end = start + bytes.len() as u64;
            match self.raw_spans.last_mut() {
                Some((span, last)) if span.end == start && *last == self.first_sender => {
                    span.end = end
                }
                _ => self.raw_spans.push((start..end, self.first_sender)),
            }
        }
        self.linter.sender = sender;
        self.linter.feed(bytes);
        self.collect(step);
    }

    /// Reports the linter's findings: at the `Raw` step that sent the bytes, or else at this step.
    fn collect(&mut self, step: usize) {
        for finding in self.linter.take_found() {
            let mistake = finding.mistake;
            let index = self
                .raw_spans
                .partition_point(|(span, _)| span.end <= finding.offset);
            let step = match self.raw_spans.get(index) {
                _ if mistake.code() == Code::MemoryWear && !self.reported_wear.insert(mistake) => {
                    continue;
                }
                Some((span, raw_step)) if span.contains(&finding.offset) => *raw_step,
                _ if mistake.applies_to(Sender::ScreenStep) => step,
                _ => continue,
            };
            self.report(step, Severity::Warning, mistake);
        }
    }

    /// A locked display reads no parameters, so it finds a lock command even inside another command's parameters.
    fn completes_saved_lock(&mut self, bytes: &[u8]) -> bool {
        let mut completes = false;
        for &byte in bytes {
            completes |= self.lock_progress == SAVE_LOCK.len() && byte != 0;
            self.lock_progress = match SAVE_LOCK.get(self.lock_progress) {
                Some(&next) if next == byte => self.lock_progress + 1,
                _ => usize::from(byte == PREFIX),
            };
        }
        completes
            && self
                .splitter
                .device()
                .has(&Command::SaveDataLock(Locks::NONE))
    }

    fn guard(&mut self, step: usize, frame: &Frame) {
        let hides_lock = self.completes_saved_lock(&frame.bytes);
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
        // Raw bytes are exempt, so that a script can test that a lock works.
        if frame.writes_memory && sender != Sender::RawStep && self.certain_locks.overlaps(against)
        {
            let message = "The data lock is on here, so the display does not save this. \
                           Lock last, or unlock first with DataLock([]).";
            self.findings
                .note(step, Severity::StopsCode, Code::Locked, message);
        }
    }

    pub fn each_wear(&mut self, change: impl Fn(&mut Wear)) {
        change(&mut self.wear);
        change(&mut self.wear_if_remembering);
    }

    pub fn wear_tallies(&self) -> WearTallies {
        WearTallies {
            run: self.wear.tally(),
            if_remembering: self.wear_if_remembering.tally(),
            saves: self.linter.save_counts(),
        }
    }

    /// Ends a pass of a block. The pass began at `before`, and `repeats` identical passes follow.
    pub fn end_pass(
        &mut self,
        block: usize,
        before: &WearTallies,
        repeats: u64,
        values_vary: bool,
    ) {
        if !self.wear.is_paced_since(before.run) {
            self.linter
                .repeat_saves(&before.saves, repeats, values_vary);
            self.collect(block);
        }
        self.wear.end_pass(block, before.run, repeats);
        self.wear_if_remembering
            .end_pass(block, before.if_remembering, repeats);
    }

    fn report_wear(&mut self) {
        self.findings.begin_visit();
        self.findings.report.wears_if_remembering = self.wear_if_remembering.is_excessive();
        let in_loop = format!(
            "This writes permanent memory on every pass of a Loop. The memory wears out after about 100,000 writes. \
             Move it out of the Loop{}.",
            self.if_remembering(", or turn Remember off before it")
        );
        for &step in &self.wear.endless_writers {
            self.findings
                .note(step, Severity::StopsCode, Code::MemoryWear, &in_loop);
        }
        if let Some(step) = self.wear.over_limit_at {
            let message = format!(
                "By here a run has written permanent memory over 1,000 times. It wears out after about 100,000 \
                 writes. Save once, after the repeats{}.",
                self.if_remembering(", and keep Remember off")
            );
            self.findings
                .note(step, Severity::StopsCode, Code::MemoryWear, message);
        }
    }

    /// `remedy` if the script has turned Remember on, or else an empty string.
    fn if_remembering(&self, remedy: &'static str) -> &'static str {
        if self.remember_step.is_some() {
            remedy
        } else {
            ""
        }
    }
}
