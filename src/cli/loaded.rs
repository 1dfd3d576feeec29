//! A script that has been read, and its problems in words that point at its lines.

use super::{Failed, console};
use crate::job::{Clearance, Refusal, Review, TrialError};
use crate::protocol::Colour;
use crate::script::{Problem, Program, Report, Severity};

/// A program, and the name by which messages point into it.
pub struct LoadedScript {
    pub name: String,
    pub program: Program,
    pub colour: &'static Colour,
}

impl LoadedScript {
    fn line(&self, step: usize) -> usize {
        self.program.script.steps[step].line.0
    }

    /// `a.ron:7`.
    pub fn place(&self, step: usize) -> String {
        format!("{}:{}", self.name, self.line(step))
    }

    /// That of the step, or else the script's name.
    pub fn place_or_name(&self, step: Option<usize>) -> String {
        step.map_or_else(|| self.name.clone(), |step| self.place(step))
    }

    pub fn explain(&self, problem: &Problem) -> String {
        format!("{}: {}", self.place(problem.step), problem.message)
    }

    /// The line, the severity and the message of each problem, those of the header first.
    pub fn problems<'a>(&self, report: &'a Report) -> Vec<(usize, Severity, &'a str)> {
        let of_header = report.declarations.iter();
        let of_header =
            of_header.map(|problem| (problem.line, problem.severity, &*problem.message));
        let of_steps = report.problems.iter();
        let of_steps =
            of_steps.map(|problem| (self.line(problem.step), problem.severity, &*problem.message));
        of_header.chain(of_steps).collect()
    }

    /// Says every problem, and fails if one is as bad as `fatal`.
    pub fn check(&self, fatal: Severity) -> Result<Report, Failed> {
        let report = self.program.check();
        self.say_problems(&report, fatal)?;
        Ok(report)
    }

    fn say_problems(&self, report: &Report, fatal: Severity) -> Result<(), Failed> {
        let mut is_fatal = false;
        for (line, severity, message) in self.problems(report) {
            is_fatal |= severity >= fatal;
            let word = if severity >= fatal {
                "error"
            } else {
                "warning"
            };
            console::say(format_args!("{word}: {}:{line}: {message}", self.name));
        }
        if is_fatal {
            Err(Failed::AsReported)
        } else {
            Ok(())
        }
    }

    /// Says what the gate has found, and fails if it has refused.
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
            Refusal::Check(problem) | Refusal::Port(problem) | Refusal::Test(problem) => {
                self.explain(problem)
            }
            Refusal::Unfilled(name) => format!("{}: {refusal} Add --set {name}=VALUE.", self.name),
            _ => format!("{}: {refusal}", self.name),
        }
    }
}
