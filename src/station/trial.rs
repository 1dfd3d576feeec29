//! The trial of one unit, for a station or a report: identifies the unit, runs the script and fills in its row.

use std::collections::BTreeSet;

use super::{Outcome, Row};
use crate::job::{Approved, Ending, recorded, run_script};
use crate::link::{
    Address, Evidence, Failure, Halt, Hardware, Link, LinkError, Observer, Operator, PortOptions,
    Proof, Stop,
};
use crate::protocol::Command;
use crate::script::Program;

pub struct Trial {
    pub approved: Approved,
    pub port: (Address, u32),
    pub options: PortOptions,
    /// The unit's row before the trial.
    pub row: Row,
}

/// Returns whether a number has passed before.
type HasPassed<'a> = &'a (dyn Fn(&str) -> bool + Sync);

/// What a batch has learned from its earlier units.
#[derive(Default)]
pub struct KnownUnits<'a> {
    /// The ids of the units that have passed, so that a clone needs only one confirmation.
    pub ids: BTreeSet<u8>,
    /// If set, a unit is refused when it holds a number that has passed before.
    pub has_passed: Option<HasPassed<'a>>,
}

pub struct TrialResult {
    pub row: Row,
    pub ending: Ending,
}

/// The phase in which a trial ended.
#[derive(Clone, Copy)]
enum Phase {
    FirstChecks,
    Script,
    LastCheck,
}

/// Why a program can't be used for a trial.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TrialError {
    #[error("The variable \"{0}\" is named like a column of the log. Rename it in the script.")]
    NamedLikeColumn(String),
    #[error("The {0} never answers, so no unit could show that it is there.")]
    NeverAnswers(&'static str),
}

impl Trial {
    pub fn check(program: &Program, proof: Proof) -> Result<(), TrialError> {
        if let Some(name) = program.values.keys().find(|name| Row::has_column(name)) {
            return Err(TrialError::NamedLikeColumn(name.clone()));
        }
        if proof == Proof::Required && !program.device.has(&Command::ReadModuleType) {
            return Err(TrialError::NeverAnswers(&program.device.model.name));
        }
        Ok(())
    }

    /// Opens the port, runs the trial, and closes the port.
    pub fn run(
        &self,
        hardware: &Hardware,
        stop: &Stop,
        operator: &mut dyn Operator,
        observer: Option<Box<dyn Observer>>,
        known: &KnownUnits,
    ) -> TrialResult {
        let start = hardware.now();
        let (address, baud) = self.port.clone();
        let device = self.approved.program().device;
        let mut evidence = Evidence::default();
        let mut phase = Phase::FirstChecks;
        let record = match Link::open(hardware, address, device, baud, self.options, stop.clone()) {
            Ok(mut link) => {
                if let Some(observer) = observer {
                    link.set_observer(observer);
                }
                recorded(&mut link, &self.approved, operator, |link, operator| {
                    self.try_unit(link, operator, known, &mut evidence, &mut phase)
                })
            }
            Err(halt) => Ending::from(halt).into(),
        };
        let (outcome, message) = self.judge(phase, &record.ending);
        let row = Row {
            outcome,
            message,
            warnings: [self.row.warnings.clone(), record.listed_warnings()].concat(),
            id: evidence.id,
            version: evidence.version,
            duration: Some(hardware.now() - start),
            answers: record.listed_answers(),
            inspections: record.inspections,
            ..self.row.clone()
        };
        TrialResult {
            row,
            ending: record.ending,
        }
    }

    fn try_unit(
        &self,
        link: &mut Link,
        operator: &mut dyn Operator,
        known: &KnownUnits,
        evidence: &mut Evidence,
        phase: &mut Phase,
    ) -> Result<(), Failure> {
        let needs_evidence = self.approved.proof() == Proof::Required;
        if needs_evidence {
            known.ids.iter().for_each(|&id| link.accept_id(id));
            link.gather_evidence(evidence, operator)?;
            self.check_stored_number(link, known.has_passed)?;
        }
        if self.approved.report().saves_before_unlock {
            link.lift_lock(operator)?;
        }
        *phase = Phase::Script;
        run_script(link, &self.approved, operator)?;
        *phase = Phase::LastCheck;
        if needs_evidence {
            link.uninterrupted(Link::confirm_presence)?;
        }
        Ok(())
    }

    /// Checks what the unit already holds where the script will store its number.
    fn check_stored_number(
        &self,
        link: &mut Link,
        has_passed: Option<HasPassed>,
    ) -> Result<(), Halt> {
        let report = self.approved.report();
        let refuse_if_passed = |held: &str| match has_passed {
            Some(has_passed) if has_passed(held) => Err(LinkError::HasPassed(held.to_owned())),
            _ => Ok(()),
        };
        if let Some(new) = report.serial_number
            && let Some(held) = link.read_serial_number()?
        {
            refuse_if_passed(&held.to_string())?;
            refuse_if_passed(&format!("0x{held:04X}"))?;
            if held != new {
                return Err(LinkError::HasSerialNumber(held).into());
            }
        }
        if let (Some(new), Some(number)) = (&report.customer_data, &self.row.number)
            && new.contains(number)
            && has_passed.is_some()
        {
            let held = link.read_customer_data()?;
            numbers_in(&held, new, number).try_for_each(refuse_if_passed)?;
        }
        Ok(())
    }

    fn judge(&self, phase: Phase, ending: &Ending) -> (Outcome, String) {
        let place = match (phase, ending.step()) {
            (Phase::FirstChecks, _) => "Before the script: ".to_owned(),
            (Phase::LastCheck, _) => "The unit was gone or changed after the script. ".to_owned(),
            (Phase::Script, None) => String::new(),
            (Phase::Script, Some(step)) => {
                let name = self.approved.program().script.steps[step].kind.name();
                format!("Step {} ({name}): ", step + 1)
            }
        };
        match ending {
            Ending::Passed => (Outcome::Pass, String::new()),
            Ending::Stopped { .. } => (Outcome::Stopped, format!("{place}Stopped.")),
            Ending::Failed { cause, .. } if cause.is_defects() => {
                (Outcome::Fail, cause.to_string())
            }
            Ending::Failed { cause, .. } => (Outcome::Fail, format!("{place}{cause}")),
        }
    }
}

/// What `held` has in the place where `new` has `number`.
fn numbers_in<'a>(held: &'a str, new: &str, number: &str) -> impl Iterator<Item = &'a str> {
    new.match_indices(number).filter_map(move |(start, _)| {
        held.strip_prefix(&new[..start])?
            .strip_suffix(&new[start + number.len()..])
    })
}
