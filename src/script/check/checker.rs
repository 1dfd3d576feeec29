//! The check: what is wrong with a program, and what in it must be confirmed.
//!
//! All steps form one byte stream. A block is checked again only while each pass changes the state that
//! the next pass starts from. After that its counts are multiplied, so the time is proportional to the
//! size of the file.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use super::placement::{check_finally, check_test};
use super::stream::{StreamCheck, StreamState};
use super::text::TextCheck;
use super::write_limit::Wear;
use super::{Hazard, Report};
use crate::layout::Navigator;
use crate::lint::{Code, Sender};
use crate::protocol::{Command, SerialNumber};
use crate::script::{Expander, Passes, Program, StepError, StepKind, Variables};

/// Enough for the longest command to be finished one byte a pass.
const MAX_PASSES: u64 = 256;

impl Program {
    pub fn check(&self) -> Report {
        self.check_after(&[])
    }

    /// Checks the program as if it followed an unfinished command that has already been sent.
    pub fn check_after(&self, unfinished: &[u8]) -> Report {
        let (declarations, known_faults) = self.check_declarations();
        let mut checker = Checker {
            text: TextCheck::new(self, known_faults),
            program: self,
            expander: Expander::new(self),
            stream: StreamCheck::new(self, unfinished),
            spare_visits: 4 * self.script.steps.len() + 20_000,
            length: 0,
            length_of_run: None,
        };
        checker.stream.findings.report.problems = declarations;
        checker.visit_from_start();
        check_test(&self.script, &mut checker.stream.findings);
        check_finally(&self.script, &mut checker.stream.findings);
        if checker.length_of_run.is_none() || self.script.finally().is_some() {
            checker.stream.flush();
            checker.stream.end_run();
        }
        checker.stream.flush();
        Report {
            length: checker.length_of_run.unwrap_or(checker.length),
            is_endless: checker.length_of_run.is_some(),
            ..checker.stream.into_report()
        }
    }
}

struct Checker<'a> {
    program: &'a Program,
    expander: Expander,
    stream: StreamCheck,
    text: TextCheck<'a>,
    /// How many more steps may be visited before blocks get one pass only.
    spare_visits: usize,
    /// The steps that have been reached so far.
    length: u64,
    /// Set when a `Loop` has had its first pass, since a run gets no further.
    length_of_run: Option<u64>,
}

/// The state at the start of a pass. Once a pass leaves it unchanged, all later passes are the same.
#[derive(PartialEq)]
struct PassState {
    stream: StreamState,
    /// Wrap and scroll, which a whole screen sets only if it must.
    set_by_screen: [Option<bool>; 2],
    values: Arc<Variables>,
    navigator: Navigator,
}

impl Checker<'_> {
    /// Finishes the blocks around the first step, from the innermost out, and goes on to the end.
    fn visit_from_start(&mut self) {
        let script = &self.program.script;
        let mut next = self.program.start;
        for block in script.blocks_around(next).into_iter().rev() {
            let end = script.block_end(block);
            self.visit(next..end);
            match script.steps[block].kind.passes() {
                Some(Passes::Times(times)) => self.counted(block..end, 2..=times),
                _ => self.repeat_for_ever(block..end),
            }
            next = end;
        }
        self.visit(next..script.steps.len());
    }

    fn visit(&mut self, range: Range<usize>) {
        let script = &self.program.script;
        let mut index = range.start;
        while index < range.end {
            let step = &script.steps[index];
            let end = script.block_end(index);
            self.spare_visits = self.spare_visits.saturating_sub(1);
            self.length = self.length.saturating_add(1);
            if step.kind == StepKind::Finally && !step.skipped {
                self.stream.begin_finally();
            }
            match step.kind.passes() {
                _ if step.skipped => {}
                None => self.step(index),
                Some(Passes::Times(0)) => self.unreached(index + 1..end),
                Some(Passes::Times(times)) => {
                    self.step(index);
                    self.counted(index..end, 1..=times);
                }
                Some(Passes::Endless) => {
                    // The first pass is not counted as part of the loop, since it may do things only once.
                    self.visit(index + 1..end);
                    self.repeat_for_ever(index..end);
                }
            }
            index = end;
        }
    }

    /// Steps that never run can't harm the display, but they can still be wrong.
    fn unreached(&mut self, range: Range<usize>) {
        let script = &self.program.script;
        let mut expander = self.expander.clone();
        for index in script.unskipped(range.start, range.end) {
            self.stream.findings.begin_visit();
            match expander.expand(&script.steps[index].kind) {
                Ok(_) => {
                    self.text
                        .check(index, &mut expander.presenter, &mut self.stream.findings);
                }
                Err(StepError::Unfilled(_)) => {}
                Err(error) => self.stream.findings.error(index, error.code(), error),
            }
        }
    }

    /// The passes of a block without an end, after its first.
    fn repeat_for_ever(&mut self, block: Range<usize>) {
        let is_first = self.length_of_run.is_none();
        self.length_of_run.get_or_insert(self.length);
        // A run never reaches a later Loop, or the second pass of an outer Loop.
        if !is_first {
            return;
        }
        self.stream.each_wear(Wear::begin_loop);
        self.repeat(block.clone(), 1..=u64::MAX);
        self.stream.each_wear(Wear::end_loop);
        let script = &self.program.script;
        let finally = script.finally();
        if finally.is_none() {
            self.stream.end_run();
        }
        // What follows is checked all the same, because a preview and an export go on to it.
        let mut later = script.unskipped(block.end, finally.unwrap_or(script.steps.len()));
        if let Some(step) =
            later.find(|&step| !matches!(script.steps[step].kind, StepKind::Note(_)))
        {
            let message = "The steps from here on never run, because the Loop before them has no end. \
                           Move them before the Loop, or into it.";
            self.stream
                .findings
                .warn(step, Code::UnreachableStep, message);
        }
    }

    fn state(&self) -> PassState {
        let presenter = &self.expander.presenter;
        let settings = &presenter.painter().display().settings;
        PassState {
            stream: self.stream.state(),
            set_by_screen: [settings.wrap.known(), settings.scroll.known()],
            values: presenter.values().clone(),
            navigator: presenter.panel.navigator.clone(),
        }
    }

    /// Checks a `Count` with its first two numbers and its last. The numbers between are in range if these are.
    fn counted(&mut self, block: Range<usize>, passes: RangeInclusive<u64>) {
        let kind = &self.program.script.steps[block.start].kind;
        let (first, last) = passes.clone().into_inner();
        if kind.counting().is_none() || first >= last {
            self.repeat(block, passes);
            return;
        }
        let joins = self.stream.joins;
        if self.spare_visits == 0 {
            self.repeat(block.clone(), passes);
            self.expander.begin_pass(kind, last);
        } else {
            self.repeat(block.clone(), first..=first);
            self.repeat(block.clone(), first + 1..=last - 1);
            self.repeat(block.clone(), last..=last);
        }
        // A number that completes a raw command could turn it into any command.
        if self.stream.joins > joins {
            self.guard_unfollowed(block);
        }
    }

    fn repeat(&mut self, block: Range<usize>, passes: RangeInclusive<u64>) {
        let (first, last) = passes.clone().into_inner();
        for pass in passes {
            let kind = &self.program.script.steps[block.start].kind;
            let values_vary = kind.counting().is_some();
            self.expander.begin_pass(kind, pass);
            let met = self.state();
            let wear_before = self.stream.wear_tallies();
            let length_before = self.length;
            self.visit(block.start + 1..block.end);
            if pass < last && self.state() != met {
                if self.spare_visits > 0 && pass - first < MAX_PASSES {
                    self.stream
                        .end_pass(block.start, &wear_before, 0, values_vary);
                    continue;
                }
                self.guard_unfollowed(block.clone());
            }
            let more_steps = (self.length - length_before).saturating_mul(last - pass);
            self.length = self.length.saturating_add(more_steps);
            // A Loop is judged by the passes that were followed, since its counts would have no end.
            let repeats = if last == u64::MAX { 0 } else { last - pass };
            self.stream
                .end_pass(block.start, &wear_before, repeats, values_vary);
            return;
        }
    }

    /// A block with too many different passes to check is harmless, unless a command spans two passes.
    fn guard_unfollowed(&mut self, block: Range<usize>) {
        let steps = &self.program.script.steps[block.clone()];
        if steps
            .iter()
            .any(|step| matches!(step.kind, StepKind::Raw(_)))
        {
            self.stream.findings.confirm(Hazard {
                step: block.start,
                what: "A repeated block".to_owned(),
                why: "Its Raw steps may join into other commands from one pass to the next, too many to follow.",
            });
        }
    }

    fn step(&mut self, index: usize) {
        self.stream.findings.begin_visit();
        let mut kind = &self.program.script.steps[index].kind;
        let sender = match kind {
            StepKind::Raw(_) => Sender::RawStep,
            _ if kind.draws_screen() => Sender::ScreenStep,
            _ => Sender::NamedStep,
        };
        // The number can't be checked until its variable is filled in, which a run requires.
        let any_serial_number = Command::SetSerialNumber(SerialNumber::Number(0)).into();
        if let StepKind::Command(Command::SetSerialNumber(SerialNumber::Quoted(text))) = kind
            && self.text.is_unfilled(text, &self.expander.presenter)
        {
            kind = &any_serial_number;
        }
        let expanded = self.expander.expand(kind);
        let findings = &mut self.stream.findings;
        let is_drawable = self
            .text
            .check(index, &mut self.expander.presenter, findings);
        match expanded {
            Ok(op) if sender == Sender::RawStep && op.bytes().is_empty() => {
                let message =
                    "Raw holds no bytes, so it sends nothing. Write some, or make it a Note.";
                findings.warn(index, Code::EmptyRaw, message);
            }
            Ok(op) if is_drawable => self.stream.follow(index, sender, &op),
            Ok(_) => self.stream.lose_track(sender),
            Err(StepError::Unfilled(_)) => {}
            Err(error) => {
                findings.error(index, error.code(), error);
                self.stream.lose_track(sender);
            }
        }
        if let Some(frame) = self.expander.last_picture()
            && is_drawable
        {
            self.stream.follow(index, sender, &frame);
        }
    }
}
