//! What the check finds.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::parts::Section;
use crate::protocol::Locks;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    Warning,
    /// A warning in a preview or an export, and an error in a run.
    StopsRun,
    /// An error in a run and in exported code. A preview and an export as bytes only warn.
    StopsCode,
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Problem {
    pub step: usize,
    pub severity: Severity,
    pub message: String,
}

/// A problem with something that the header declares, such as a variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DeclarationProblem {
    pub section: Section,
    pub name: String,
    pub line: usize,
    pub severity: Severity,
    pub message: String,
}

/// A command that can lock the user out, or can't be undone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Hazard {
    pub step: usize,
    pub what: String,
    pub why: &'static str,
}

#[derive(Clone, Debug, Default)]
pub struct Report {
    pub declarations: Vec<DeclarationProblem>,
    /// In the order of their steps.
    pub problems: Vec<Problem>,
    pub hazards: Vec<Hazard>,
    /// A hazard, unless whoever sends the steps turns it off afterwards.
    pub remember_left_on: Option<Hazard>,
    /// It would wear out the memory of a unit that has Remember on already.
    pub wears_if_remembering: bool,
    /// One of its steps could harm another model.
    pub needs_right_model: bool,
    /// The locks that would keep a step out, if the unit had them already.
    pub kept_out_by: Locks,
    /// It saves something before it sets the lock itself.
    pub saves_before_unlock: bool,
    /// It passes only if the unit or the operator confirms something.
    pub has_confirmation: bool,
    /// The last that it stores in the unit.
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
    pub fn first_at_least(&self, severity: Severity) -> Option<&Problem> {
        self.problems
            .iter()
            .find(|problem| problem.severity >= severity)
    }

    /// The first error of the header, which keeps every step from being sent.
    pub fn header_error(&self) -> Option<&DeclarationProblem> {
        let mut problems = self.declarations.iter();
        problems.find(|problem| problem.severity == Severity::Error)
    }

    /// Whether a run writes permanent memory at this step: by its nature, under Remember, or in raw bytes.
    pub fn writes_memory(&self, step: usize) -> bool {
        self.memory_writers.contains(&step)
    }
}

/// A step in a block is visited more than once, and each finding is kept once.
#[derive(Default)]
pub(super) struct ReportDraft {
    pub report: Report,
    problems: HashSet<Problem>,
    /// The visit in which a step first had a problem in these words, whatever its numbers.
    kinds: HashMap<Problem, u64>,
    visit: u64,
    hazards: HashSet<(usize, &'static str)>,
}

impl ReportDraft {
    pub fn begin_visit(&mut self) {
        self.visit += 1;
    }

    pub fn note(&mut self, step: usize, severity: Severity, message: impl ToString) {
        let problem = Problem {
            step,
            severity,
            message: message.to_string(),
        };
        // Each pass of a Count would say the same of another number.
        let kind = Problem {
            message: problem
                .message
                .replace(|each: char| each.is_ascii_digit() || each == '-', ""),
            ..problem
        };
        let first_visit = *self.kinds.entry(kind).or_insert(self.visit);
        if first_visit == self.visit && self.problems.insert(problem.clone()) {
            self.report.problems.push(problem);
        }
    }

    pub fn warn(&mut self, step: usize, message: impl ToString) {
        self.note(step, Severity::Warning, message);
    }

    pub fn confirm(&mut self, hazard: Hazard) {
        if self.hazards.insert((hazard.step, hazard.why)) {
            self.report.hazards.push(hazard);
        }
    }

    pub fn into_report(mut self) -> Report {
        self.report.problems.sort_by_key(|problem| problem.step);
        self.report
    }
}
