//! A station's plan, and the review that checks it.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Numbering, Repeats, Trial, TrialError};
use crate::base::output::short_hash;
use crate::job::{Clearance, Concern, Destination, Origin, Refusal, Review, prepare};
use crate::link::{Address, PortOptions, Proof, SameDevice};
use crate::protocol::Command;
use crate::script::{NotSet, Program, Report, StepKind};

/// Stands in for numbers that are not known yet. Each is checked again when it comes.
const SAMPLE_NUMBER: &str = "1";

#[derive(Clone, Debug)]
pub struct Plan {
    pub program: Program,
    /// The script's file name, for the log.
    pub script_name: String,
    /// Each with its baud rate.
    pub ports: Vec<(Address, u32)>,
    pub options: PortOptions,
    pub origin: Origin,
    pub log: PathBuf,
    pub numbering: Option<Numbering>,
    pub repeats: Repeats,
    pub proof: Proof,
    pub operator: String,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PlanError {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error(transparent)]
    NotSet(#[from] NotSet),
    #[error(transparent)]
    Trial(#[from] TrialError),
    #[error(transparent)]
    SameDevice(#[from] SameDevice),
    #[error("With several ports each unit takes the next number, so a first one is needed.")]
    NoFirstNumber,
    #[error(
        "SetSerialNumber would give every unit the same number, permanently. \
         Write it as SetSerialNumber(\"${{NAME}}\"), with the variable that tells units apart."
    )]
    SameSerialNumber,
    #[error(
        "Step {step} changes \"{variable}\", so a unit would not get the number in its row. \
         Give that step a variable of its own."
    )]
    NumberIsChanged { step: usize, variable: String },
}

/// A plan that may run once the user has confirmed its concerns, if any. One confirmation covers the whole batch.
#[derive(Clone, Debug)]
pub struct ReviewedPlan {
    pub(super) plan: Plan,
    concerns: Vec<Concern>,
    /// The check's report for a sample number. Its warnings apply to every unit.
    usual: Arc<Report>,
}

impl ReviewedPlan {
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    pub fn concerns(&self) -> &[Concern] {
        &self.concerns
    }

    /// The warnings that only this unit's number causes, such as a number that is too wide for its field.
    pub(super) fn own_warnings(&self, report: &Report) -> Vec<String> {
        let own = report
            .problems
            .iter()
            .filter(|problem| !self.usual.problems.contains(problem));
        own.map(ToString::to_string).collect()
    }

    /// Whether the user has confirmed this concern, possibly with another number in it.
    pub(super) fn covers(&self, concern: &Concern) -> bool {
        self.concerns.iter().any(|seen| match (seen, concern) {
            (Concern::Hazard(seen), Concern::Hazard(new)) => {
                seen.step == new.step && seen.why == new.why
            }
            _ => seen == concern,
        })
    }
}

impl Plan {
    /// Checks the plan, without opening a port or the log.
    pub fn review(self) -> Result<ReviewedPlan, PlanError> {
        self.check_variables()?;
        self.check_ports()?;
        Trial::check(&self.program, self.proof)?;
        let series = self
            .numbering
            .as_ref()
            .and_then(|numbering| numbering.series.as_ref());
        let number = series.map_or(SAMPLE_NUMBER.to_owned(), |series| series.first());
        let mut concerns = Vec::new();
        let mut usual = Arc::default();
        for port in &self.ports {
            let Review { report, decision } = self.prepare_unit(port, Some(&number));
            if let Clearance::Unconfirmed(unconfirmed) = decision? {
                concerns = unconfirmed.concerns().to_vec();
            }
            self.check_serial_number(&report)?;
            usual = report;
        }
        Ok(ReviewedPlan {
            plan: self,
            concerns,
            usual,
        })
    }

    /// Whether units need no scan, and all ports are serial ports, which can appear and vanish with a unit.
    pub fn can_start_by_plug(&self) -> bool {
        let is_serial = |(port, _): &(Address, u32)| matches!(port, Address::Serial(_));
        !self.needs_scans() && self.ports.iter().all(is_serial)
    }

    fn needs_scans(&self) -> bool {
        self.numbering
            .as_ref()
            .is_some_and(|numbering| numbering.series.is_none())
    }

    /// Takes one unit through the gate.
    pub(super) fn prepare_unit(&self, port: &(Address, u32), number: Option<&str>) -> Review {
        let mut program = self.program.clone();
        if let (Some(numbering), Some(number)) = (&self.numbering, number) {
            program
                .values
                .insert(numbering.variable.clone(), number.to_owned());
        }
        let destination = Destination::unopened(vec![port.clone()], self.origin, self.proof);
        prepare(program, &destination)
    }

    /// Hashes the script as lcdtune saves it, so that line ends and spacing don't count.
    pub(super) fn script_hash(&self) -> String {
        short_hash(self.program.script.to_ron())
    }

    fn check_variables(&self) -> Result<(), PlanError> {
        if let Some(numbering) = &self.numbering {
            self.program
                .clone()
                .set(&numbering.variable, SAMPLE_NUMBER)?;
            for (step, own) in (1..).zip(&self.program.script.steps) {
                if !own.skipped && own.kind.changes(&numbering.variable) {
                    let variable = numbering.variable.clone();
                    return Err(PlanError::NumberIsChanged { step, variable });
                }
            }
        }
        Ok(())
    }

    pub(super) fn check_ports(&self) -> Result<(), PlanError> {
        if self.ports.len() > 1 && self.needs_scans() {
            return Err(PlanError::NoFirstNumber);
        }
        Ok(SameDevice::check(self.ports.iter().map(|(port, _)| port))?)
    }

    fn check_serial_number(&self, report: &Report) -> Result<(), PlanError> {
        let script = &self.program.script;
        let follows_number = self.numbering.as_ref().is_some_and(|numbering| {
            let is_from_it = |kind: &StepKind| {
                matches!(kind, StepKind::Command(Command::SetSerialNumber(_)))
                    && kind.is_filled_from(&numbering.variable)
            };
            let mut steps = script.steps.iter();
            steps.any(|step| !step.skipped && is_from_it(&step.kind))
        });
        if report.serial_number.is_some() && !follows_number {
            return Err(PlanError::SameSerialNumber);
        }
        Ok(())
    }
}
