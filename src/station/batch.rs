//! An open station: each input line starts the units on its ports, and each unit gets a row in the log.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use super::log::Log;
use super::log_file::LogError;
use super::number::read_scan;
use super::trial::TrialResult;
use super::{BadScan, KnownUnits, Outcome, PlanError, Repeats, ReviewedPlan, Row, Trial};
use crate::job::{Approved, Clearance, Concern, Refusal, on_threads};
use crate::link::{Address, Hardware, LinkError, Observer, Operator, Stop};

/// The person at a station. `unit` is the index of the unit's port in the plan.
pub trait Attendant: Sync {
    /// Called on the unit's own thread, once its row is in the log.
    fn operator(&self, unit: usize, row: &Row, steps: &Approved) -> Box<dyn Operator + '_>;

    fn observer(&self, _unit: usize) -> Option<Box<dyn Observer>> {
        None
    }

    /// A pass is reported only after it has been logged.
    fn finished(&self, unit: usize, row: Row);

    /// The unit has passed before, so it was sent only queries, and leaves no row.
    fn refused(&self, unit: usize, cause: BadScan);
}

/// Why a line started no unit, or why a unit's result could not be logged.
#[derive(Debug, thiserror::Error)]
pub enum StationError {
    #[error(transparent)]
    Scan(#[from] BadScan),
    #[error("The script can't take \"{value:.60}\". {refusal}")]
    Unfit { value: String, refusal: Refusal },
    #[error("With \"{value:.60}\", the script has a step that was not confirmed. {concern}")]
    Unconfirmed { value: String, concern: Concern },
    #[error(transparent)]
    Ports(#[from] PlanError),
    #[error(transparent)]
    Log(#[from] LogError),
}

/// A reviewed plan, and its locked log.
pub struct OpenStation {
    reviewed: ReviewedPlan,
    hardware: Hardware,
    log: Log,
    script_hash: String,
    /// The ids of the units that have passed.
    ids: BTreeSet<u8>,
}

impl OpenStation {
    /// Opens and locks the log. The user must have confirmed the plan's concerns.
    pub fn open(reviewed: ReviewedPlan, hardware: &Hardware) -> Result<Self, LogError> {
        let plan = &reviewed.plan;
        let variables = plan.program.values.keys().cloned().collect();
        Ok(Self {
            log: Log::open(&plan.log, variables, plan.numbering.as_ref())?,
            script_hash: plan.script_hash(),
            ids: BTreeSet::new(),
            hardware: hardware.clone(),
            reviewed,
        })
    }

    /// The number that an empty line would use.
    pub fn next_number(&self) -> Option<String> {
        self.log.numbers().unused().next()
    }

    /// Runs the script on the unit at each port, and returns when all have ended.
    pub fn put_through(
        &mut self,
        line: &str,
        stop: &Stop,
        attendant: &dyn Attendant,
    ) -> Result<(), StationError> {
        let value = read_scan(line)?;
        // A port's name may refer to another device each time that a unit is plugged in.
        self.reviewed.plan.check_ports()?;
        self.log.make_ready()?;
        let numbers = self.numbers(value.clone())?;
        let mut trials = Vec::new();
        for (index, port) in self.reviewed.plan.ports.iter().enumerate() {
            let mut trial = self.admit(port, numbers.get(index).cloned())?;
            if numbers.is_empty() && !value.is_empty() {
                let unused =
                    format!("\"{value}\" was not used, since no variable tells units apart.");
                trial.row.warnings.push(unused);
            }
            trials.push(trial);
        }
        self.log
            .begin(trials.iter().map(|trial| trial.row.clone()).collect())?;
        Ok(self.run(&trials, stop, attendant)?)
    }

    /// Returns a number for each port, or none if units are not numbered.
    fn numbers(&self, value: String) -> Result<Vec<String>, BadScan> {
        let plan = &self.reviewed.plan;
        if !value.is_empty() && plan.ports.len() > 1 {
            return Err(BadScan::SeveralPorts);
        }
        let Some(numbering) = &plan.numbering else {
            return Ok(Vec::new());
        };
        if !value.is_empty() {
            self.log.numbers().check_typed(&value, plan.repeats)?;
            Ok(vec![value])
        } else if numbering.series.is_some() {
            Ok(self.log.numbers().unused().take(plan.ports.len()).collect())
        } else {
            Err(BadScan::Missing)
        }
    }

    fn admit(&self, port: &(Address, u32), number: Option<String>) -> Result<Trial, StationError> {
        let plan = &self.reviewed.plan;
        let value = number.clone().unwrap_or_default();
        let review = plan.prepare_unit(port, number.as_deref());
        let approved = match review.decision {
            Err(refusal) => return Err(StationError::Unfit { value, refusal }),
            Ok(Clearance::Approved(approved)) => approved,
            Ok(Clearance::Unconfirmed(unconfirmed)) => {
                let mut concerns = unconfirmed.concerns().iter();
                if let Some(concern) = concerns.find(|concern| !self.reviewed.covers(concern)) {
                    let concern = concern.clone();
                    return Err(StationError::Unconfirmed { value, concern });
                }
                unconfirmed.confirm()
            }
        };
        let row = Row {
            warnings: self.reviewed.own_warnings(&review.report),
            operator: plan.operator.clone(),
            script: plan.script_name.clone(),
            script_hash: self.script_hash.clone(),
            number,
            ..Row::unfinished(&port.0, Some(approved.program()))
        };
        Ok(Trial {
            approved,
            port: port.clone(),
            options: plan.options,
            row,
        })
    }

    /// The ports run in parallel, and fail independently. Each row is logged as soon as its unit ends.
    fn run(
        &mut self,
        trials: &[Trial],
        stop: &Stop,
        attendant: &dyn Attendant,
    ) -> Result<(), LogError> {
        let plan = &self.reviewed.plan;
        let hardware = &self.hardware;
        let log = Mutex::new(&mut self.log);
        let log = || log.lock().unwrap_or_else(PoisonError::into_inner);
        let has_passed = |number: &str| log().numbers().has_passed(number);
        let known = KnownUnits {
            ids: self.ids.clone(),
            has_passed: (plan.repeats == Repeats::Refused).then_some(&has_passed),
        };
        let ended = on_threads(trials, |unit, trial| {
            let mut operator = attendant.operator(unit, &trial.row, &trial.approved);
            let observer = attendant.observer(unit);
            let result = trial.run(hardware, stop, &mut *operator, observer, &known);
            drop(operator);
            settle(&mut log(), unit, result, attendant)
        });
        for passed_id in ended {
            self.ids.extend(passed_id?);
        }
        Ok(())
    }
}

/// Logs a unit's result, and tells the attendant. Returns the unit's id if it passed.
fn settle(
    log: &mut Log,
    unit: usize,
    TrialResult { mut row, ending }: TrialResult,
    attendant: &dyn Attendant,
) -> Result<Option<u8>, LogError> {
    if let Some(LinkError::HasPassed(number)) = ending.link_error() {
        attendant.refused(unit, BadScan::HoldsNumber(number.clone()));
        return log.finish(unit, None).map(|()| None);
    }
    let logged = log.finish(unit, Some(&row));
    if let Err(error) = &logged {
        row.outcome = Outcome::Fail;
        row.message = format!("The result could not be logged. {}", error.cause);
    }
    let passed_id = row.id.filter(|_| row.outcome == Outcome::Pass);
    attendant.finished(unit, row);
    logged.map(|()| passed_id)
}
