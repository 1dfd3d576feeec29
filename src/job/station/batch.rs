//! A station at work: from a line to units, and from units to rows.

use std::sync::mpsc;

use super::log::Log;
use super::log_error::LogError;
use super::number::{BadScan, read_scan};
use super::plan::{PlanError, ReviewedPlan};
use super::row::{Outcome, Row};
use super::trial::Trial;
use crate::job::gate::{Approved, Clearance, Concern, Refusal};
use crate::link::{Address, Hardware, Observer, Operator, Stop};

const UNFINISHED: &str = "The unit was not finished.";

/// Whoever works at a station. A unit is named by the place of its port in the plan.
pub trait Attendant: Sync {
    /// Is called on the unit's own thread, when its row is in the log.
    fn operator(&self, unit: usize, row: &Row, steps: &Approved) -> Box<dyn Operator + '_>;

    fn observer(&self, _unit: usize) -> Option<Box<dyn Observer>> {
        None
    }

    /// It hears of no pass that is not in the log.
    fn finished(&self, unit: usize, row: Row);
}

/// Why a line has started no unit, or why a unit's end could not be logged.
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

/// A reviewed plan, and the hold on its log.
pub struct OpenStation {
    reviewed: ReviewedPlan,
    hardware: Hardware,
    log: Log,
    script_hash: String,
}

impl OpenStation {
    /// Takes hold of the log. The user has said yes to the plan's concerns.
    pub fn open(reviewed: ReviewedPlan, hardware: &Hardware) -> Result<Self, LogError> {
        let plan = &reviewed.plan;
        let variables = plan.program.values.keys().cloned().collect();
        Ok(Self {
            log: Log::open(&plan.log, variables, plan.numbering.as_ref())?,
            script_hash: plan.script_hash(),
            hardware: hardware.clone(),
            reviewed,
        })
    }

    /// What an empty line would take.
    pub fn next_number(&self) -> Option<String> {
        self.log.numbers().unused().next()
    }

    /// Puts the unit on each port through the script, and returns when all have ended.
    pub fn put_through(
        &mut self,
        line: &str,
        stop: &Stop,
        attendant: &dyn Attendant,
    ) -> Result<(), StationError> {
        let value = read_scan(line)?;
        // A name may lead elsewhere each time that a unit is plugged in.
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

    /// One for each port, or none where units have no numbers.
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
            time: chrono::Local::now().fixed_offset(),
            outcome: Outcome::Fail,
            message: UNFINISHED.to_owned(),
            warnings: self.reviewed.own_warnings(&review.report),
            port: port.0.to_string(),
            model: plan.program.device.model.name.clone(),
            operator: plan.operator.clone(),
            script: plan.script_name.clone(),
            script_hash: self.script_hash.clone(),
            values: approved.program().values.clone(),
            number,
            ..Row::default()
        };
        Ok(Trial {
            approved,
            port: port.clone(),
            row,
        })
    }

    /// The ports run at once and fail alone. Each row is logged as soon as its unit ends.
    fn run(
        &mut self,
        trials: &[Trial],
        stop: &Stop,
        attendant: &dyn Attendant,
    ) -> Result<(), LogError> {
        let plan = &self.reviewed.plan;
        let hardware = &self.hardware;
        let mut result = Ok(());
        std::thread::scope(|scope| {
            let (sender, ended) = mpsc::channel();
            for (unit, trial) in trials.iter().enumerate() {
                let sender = sender.clone();
                scope.spawn(move || {
                    let mut operator = attendant.operator(unit, &trial.row, &trial.approved);
                    let row = trial.run(
                        plan,
                        hardware,
                        stop,
                        &mut *operator,
                        attendant.observer(unit),
                    );
                    drop(operator);
                    let _ = sender.send((unit, row));
                });
            }
            drop(sender);
            for (unit, mut row) in ended {
                if let Err(error) = self.log.finish(unit, &row) {
                    row.outcome = Outcome::Fail;
                    row.message = format!("The result could not be logged. {}", error.cause);
                    result = Err(error);
                }
                attendant.finished(unit, row);
            }
        });
        result
    }
}
