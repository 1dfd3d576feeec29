//! The part of the check that looks at raw bytes as Listen and `explain` do.

use std::collections::HashSet;
use std::ops::Range;

use super::op::Op;
use super::program::Program;
use super::report::ReportDraft;
use super::step::Kind;
use crate::emulator::Power;
use crate::findings::{Finding, Inspector, Mistake};

pub(super) struct RawCheck {
    /// It takes the bytes of every step, since they say what the raw ones mean.
    inspector: Inspector,
    /// The offsets that each visit to a `Raw` step has sent, with that step.
    spans: Vec<(Range<u64>, usize)>,
    mistakes: Vec<(usize, Mistake)>,
    known: HashSet<(usize, Mistake)>,
    /// The offsets of commands that have run on into a step that is not raw.
    run_on: HashSet<u64>,
    /// A step with an error may have been meant to define glyph 0.
    has_lost_track: bool,
}

impl RawCheck {
    /// `None` if nothing is raw. A command that was begun earlier is as good as raw.
    pub fn new(program: &Program, unfinished: &[u8]) -> Option<Self> {
        let mut kinds = program.script.steps.iter().map(|step| &step.kind);
        if unfinished.is_empty() && !kinds.any(|kind| matches!(kind, Kind::Raw(_))) {
            return None;
        }
        let mut check = Self {
            inspector: Inspector::new(program.device),
            spans: Vec::new(),
            mistakes: Vec::new(),
            known: HashSet::new(),
            run_on: HashSet::new(),
            has_lost_track: false,
        };
        if program.start < program.script.steps.len() {
            check.follow_raw(program.start, unfinished);
        }
        Some(check)
    }

    pub fn follow_raw(&mut self, step: usize, bytes: &[u8]) {
        let start = self.inspector.display().received();
        self.spans.push((start..start + bytes.len() as u64, step));
        self.inspector.feed(bytes);
        self.collect();
    }

    pub fn follow(&mut self, op: &Op) {
        self.run_on
            .extend(self.inspector.display().pending_offset());
        match op {
            Op::PowerCycle => self.inspector.switch(Power::On),
            _ => self.inspector.feed(op.bytes()),
        }
        self.collect();
    }

    pub fn lose_track(&mut self) {
        self.follow(&Op::PowerCycle);
        self.has_lost_track = true;
    }

    pub fn report(mut self, findings: &mut ReportDraft) {
        self.inspector.finish();
        self.collect();
        for (step, mistake) in self.mistakes {
            if !self.inspector.has_withdrawn(mistake) {
                findings.warn(step, mistake.message(self.inspector.display().device()));
            }
        }
    }

    fn collect(&mut self) {
        for finding in self.inspector.take_found() {
            let index = self
                .spans
                .partition_point(|(span, _)| span.end <= finding.offset);
            if let Some((span, step)) = self.spans.get(index)
                && span.contains(&finding.offset)
                && self.is_ours_to_say(&finding)
                && self.known.insert((*step, finding.mistake))
            {
                self.mistakes.push((*step, finding.mistake));
            }
        }
    }

    fn is_ours_to_say(&self, finding: &Finding) -> bool {
        match finding.mistake {
            // The rest of the check says these of every step, with a remedy for a script.
            Mistake::CutShort { .. } | Mistake::UnderCommandLock => false,
            Mistake::UnknownCommand { opcode } => {
                let model = self.inspector.display().device().model;
                !model.traits().fan_opcodes.contains(&opcode)
            }
            Mistake::ParameterLeftOut { .. } => !self.run_on.contains(&finding.offset),
            Mistake::Terminator => !self.has_lost_track,
            _ => true,
        }
    }
}
