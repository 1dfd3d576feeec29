//! A loaded script, and messages that point to its lines.

use super::{Failed, console};
use crate::job::{Clearance, Refusal, Review};
use crate::lint::{Diagnostic, Severity};
use crate::protocol::Colour;
use crate::script::{Program, Report};
use crate::station::TrialError;

/// A program, and its name in messages.
pub struct LoadedScript {
    pub name: String,
    pub program: Program,
    pub colour: &'static Colour,
}

impl LoadedScript {
    /// `a.ron:7`.
    pub fn place(&self, step: usize) -> String {
        format!("{}:{}", self.name, self.program.script.steps[step].line.0)
    }

    /// The step's place, or the script's name if there is no step.
    pub fn place_or_name(&self, step: Option<usize>) -> String {
        step.map_or_else(|| self.name.clone(), |step| self.place(step))
    }

    pub fn explain(&self, problem: &Diagnostic) -> String {
        let line = self.program.script.line_of(&problem.place);
        format!("{}:{line}: {problem}", self.name)
    }

    /// Prints every problem, and fails if any is at least as severe as `fatal`.
    pub fn check(&self, fatal: Severity) -> Result<Report, Failed> {
        let report = self.program.check();
        self.say_problems(&report, fatal)?;
        Ok(report)
    }

    fn say_problems(&self, report: &Report, fatal: Severity) -> Result<(), Failed> {
        for problem in &report.problems {
            let word = if problem.severity >= fatal {
                "error"
            } else {
                "warning"
            };
            console::say(format_args!("{word}: {}", self.explain(problem)));
        }
        if report.first_at_least(fatal).is_some() {
            Err(Failed::AsReported)
        } else {
            Ok(())
        }
    }

    /// Prints the problems that the gate found, and fails if it refused the program.
    pub fn clearance(&self, review: Review) -> Result<Clearance, Failed> {
        self.say_problems(&review.report, Severity::StopsRun)?;
        let decision = review.decision;
        Ok(decision.map_err(|refusal| self.explain_refusal(&refusal))?)
    }

    pub fn require_values(&self) -> Result<(), Failed> {
        match self.program.unfilled().next() {
            Some(name) => Err(self
                .explain_refusal(&Refusal::Unfilled(name.to_owned()))
                .into()),
            None => Ok(()),
        }
    }

    pub fn explain_trial(&self, error: &TrialError) -> String {
        match error {
            TrialError::NeverAnswers(_) => format!("{error} Add --listen-only to do without that."),
            TrialError::NamedLikeColumn(_) => format!("{}: {error}", self.name),
        }
    }

    pub fn explain_refusal(&self, refusal: &Refusal) -> String {
        match refusal {
            Refusal::Problem(problem) => self.explain(problem),
            Refusal::Unfilled(name) => format!("{}: {refusal} Add --set {name}=VALUE.", self.name),
            _ => format!("{}: {refusal}", self.name),
        }
    }
}
