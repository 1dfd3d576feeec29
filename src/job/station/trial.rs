//! One unit's turn: its port, its evidence, its run, and what its row says of them.

use super::plan::{Plan, Proof};
use super::row::{Outcome, Row};
use crate::job::gate::Approved;
use crate::job::perform::perform;
use crate::job::record::{Ending, Record};
use crate::link::{Address, Evidence, Hardware, Link, Observer, Operator, Stop};

const LISTEN_ONLY: &str = "Listen only: the unit was not asked for evidence.";

pub(super) struct Trial {
    pub approved: Approved,
    pub port: (Address, u32),
    /// As it stands in the log while the unit is in hand.
    pub row: Row,
}

/// The part of a turn in which it ended.
#[derive(Clone, Copy)]
enum EndedIn {
    FirstChecks,
    Script,
    LastCheck,
}

impl Trial {
    /// The port is closed again when it returns.
    pub fn run(
        &self,
        plan: &Plan,
        hardware: &Hardware,
        stop: &Stop,
        operator: &mut dyn Operator,
        observer: Option<Box<dyn Observer>>,
    ) -> Row {
        let start = hardware.now();
        let (address, baud) = self.port.clone();
        let device = plan.program.device;
        let mut evidence = Evidence::default();
        let (ended_in, record) =
            match Link::open(hardware, address, device, baud, plan.options, stop.clone()) {
                Ok(mut link) => {
                    if let Some(observer) = observer {
                        link.set_observer(observer);
                    }
                    self.try_unit(&mut link, plan.proof, operator, &mut evidence)
                }
                Err(halt) => (EndedIn::FirstChecks, Ending::from(halt).into()),
            };
        let (outcome, message) = self.judge(ended_in, &record, plan.proof);
        let mut warnings = self.row.warnings.clone();
        if plan.proof == Proof::ListenOnly {
            warnings.push(LISTEN_ONLY.to_owned());
        }
        warnings.extend(record.warnings);
        Row {
            outcome,
            message,
            warnings,
            id: evidence.id,
            version: evidence.version,
            duration: Some(hardware.now() - start),
            answers: record.answers,
            inspections: record.inspections,
            ..self.row.clone()
        }
    }

    fn try_unit(
        &self,
        link: &mut Link,
        proof: Proof,
        operator: &mut dyn Operator,
        evidence: &mut Evidence,
    ) -> (EndedIn, Record) {
        if proof == Proof::ListenOnly {
            return (EndedIn::Script, perform(link, &self.approved, operator));
        }
        if let Err(halt) = link.gather_evidence(evidence) {
            return (EndedIn::FirstChecks, Ending::from(halt).into());
        }
        let mut record = perform(link, &self.approved, operator);
        if record.ending == Ending::Passed
            && record.first_silence.is_none()
            && let Err(halt) = link.uninterrupted(Link::confirm_presence)
        {
            record.ending = halt.into();
            return (EndedIn::LastCheck, record);
        }
        (EndedIn::Script, record)
    }

    fn judge(&self, ended_in: EndedIn, record: &Record, proof: Proof) -> (Outcome, String) {
        let place = match (ended_in, record.ending.step()) {
            (EndedIn::FirstChecks, _) => "Before the script: ".to_owned(),
            (EndedIn::LastCheck, _) => "The unit was gone or changed after the script. ".to_owned(),
            (EndedIn::Script, None) => String::new(),
            (EndedIn::Script, Some(step)) => {
                let name = self.approved.program().script.steps[step].kind.name();
                format!("Step {} ({name}): ", step + 1)
            }
        };
        match (&record.ending, &record.first_silence) {
            (Ending::Passed, Some(silence)) if proof == Proof::Required => {
                (Outcome::Fail, silence.clone())
            }
            (Ending::Passed, _) => (Outcome::Pass, String::new()),
            (Ending::Stopped { .. }, _) => (Outcome::Stopped, format!("{place}Stopped.")),
            (Ending::Failed { cause, .. }, _) if cause.is_defects() => {
                (Outcome::Fail, cause.to_string())
            }
            (Ending::Failed { cause, .. }, _) => (Outcome::Fail, format!("{place}{cause}")),
        }
    }
}
