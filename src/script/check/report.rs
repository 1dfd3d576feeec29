//! What the check finds.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::fmt::Display;
use std::ops::Range;

use crate::lint::{Code, Diagnostic, Place, Severity};
use crate::protocol::Locks;

/// A command that can lock the user out, or can't be undone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Hazard {
    pub step: usize,
    pub what: String,
    pub why: &'static str,
}

#[derive(Clone, Debug, Default)]
pub struct Report {
    /// In the order of their places.
    pub problems: Vec<Diagnostic>,
    pub hazards: Vec<Hazard>,
    /// A hazard, unless whoever sends the steps turns it off afterwards.
    pub remember_left_on: Option<Hazard>,
    /// The script would wear out the memory of a unit that already has Remember on.
    pub wears_if_remembering: bool,
    /// One of its steps could harm another model.
    pub needs_right_model: bool,
    /// The locks that would block a step, if they were already set on the unit.
    pub kept_out_by: Locks,
    /// The script saves something before it sets the lock itself.
    pub saves_before_unlock: bool,
    /// The run passes only if the unit or the operator confirms something.
    pub has_confirmation: bool,
    /// The last serial number and customer data that the script stores in the unit.
    pub serial_number: Option<u16>,
    pub customer_data: Option<String>,
    /// The first step that changes to each baud rate.
    pub baud_changes: BTreeMap<u32, usize>,
    /// How many steps a run reaches, counting one pass of a `Loop`.
    pub length: u64,
    pub is_endless: bool,
    pub(super) memory_writers: BTreeSet<usize>,
}

impl Report {
    pub fn first_at_least(&self, severity: Severity) -> Option<&Diagnostic> {
        self.problems
            .iter()
            .find(|problem| problem.severity >= severity)
    }

    pub fn of_header(&self) -> &[Diagnostic] {
        &self.problems[..self.index_of(0)]
    }

    pub fn of_steps(&self, steps: Range<usize>) -> &[Diagnostic] {
        &self.problems[self.index_of(steps.start)..self.index_of(steps.end)]
    }

    fn index_of(&self, step: usize) -> usize {
        self.problems
            .partition_point(|problem| problem.place < Place::Step(step))
    }

    /// Whether a run writes permanent memory at this step: with a saving command, under Remember, or in raw bytes.
    pub fn writes_memory(&self, step: usize) -> bool {
        self.memory_writers.contains(&step)
    }
}

/// A step in a block is visited more than once, and each finding is kept once.
#[derive(Default)]
pub(super) struct ReportDraft {
    pub report: Report,
    problems: HashSet<Diagnostic>,
    /// The visit in which a step first had each kind of problem.
    first_visits: HashMap<(usize, Code, Severity), u64>,
    visit: u64,
    hazards: HashSet<(usize, &'static str)>,
}

impl ReportDraft {
    pub fn begin_visit(&mut self) {
        self.visit += 1;
    }

    pub fn note(&mut self, step: usize, severity: Severity, code: Code, message: impl Display) {
        // Report only the first visit, or each pass of a Count would repeat the problem with another number.
        if *self
            .first_visits
            .entry((step, code, severity))
            .or_insert(self.visit)
            != self.visit
        {
            return;
        }
        let problem = Diagnostic::new(code, Place::Step(step), severity, message);
        if self.problems.insert(problem.clone()) {
            self.report.problems.push(problem);
        }
    }

    pub fn warn(&mut self, step: usize, code: Code, message: impl Display) {
        self.note(step, Severity::Warning, code, message);
    }

    pub fn error(&mut self, step: usize, code: Code, message: impl Display) {
        self.note(step, Severity::Error, code, message);
    }

    pub fn confirm(&mut self, hazard: Hazard) {
        if self.hazards.insert((hazard.step, hazard.why)) {
            self.report.hazards.push(hazard);
        }
    }

    pub fn into_report(mut self) -> Report {
        self.report
            .problems
            .sort_by(|one, other| one.place.cmp(&other.place));
        self.report
    }
}
