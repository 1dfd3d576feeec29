//! The open station, and the results of its units.

use std::sync::Arc;

use super::Setup;
use super::traffic::Traffic;
use super::unit::Unit;
use crate::app::common::Outbox;
use crate::app::request::Request;
use crate::app::{BenchRequest, Departure, Question, StationOrder, StationRequest};
use crate::job::{Origin, Release, Wake};
use crate::link::{AddressError, Hardware, Reply};
use crate::station::{
    ActiveUnit, BadSeries, Numbering, Outcome, Phase, Plan, PlanError, ReviewedPlan, Row,
    StationNews, StationView, StationWorker, TrialError, Trigger,
};

pub struct Station {
    pub(super) worker: StationWorker,
    plan: Plan,
    view: StationView,
    trigger: Trigger,
}

/// The results of the last station. They are kept until the next station opens.
#[derive(Default)]
pub struct Batch {
    rows: Vec<Row>,
    passed: usize,
    problem: Option<String>,
}

#[derive(Debug, thiserror::Error)]
enum OrderError {
    #[error(transparent)]
    Port(#[from] AddressError),
    #[error(transparent)]
    FirstNumber(#[from] BadSeries),
}

impl Station {
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    pub fn phase(&self) -> Phase {
        self.view.phase
    }

    pub fn next_number(&self) -> Option<&str> {
        self.view.next_number.as_deref()
    }

    pub fn trigger(&self) -> Trigger {
        self.trigger
    }

    /// Whether the last unit has been unplugged, so that plugging in the next unit starts it.
    pub fn awaits_plug(&self) -> bool {
        self.view.awaits_plug
    }

    /// The unit that the operator should look at: the first with a question, or else the first.
    pub fn active_unit(&self) -> Option<&ActiveUnit> {
        self.foremost().map(|(_, unit)| unit)
    }

    pub(super) fn reply(&self, reply: Reply, note: String) {
        if let Some((unit, _)) = self.foremost() {
            self.worker.reply(unit, reply, note);
        }
    }

    fn foremost(&self) -> Option<(usize, &ActiveUnit)> {
        let units = self.view.units.iter().map(|(&place, unit)| (place, unit));
        units.min_by_key(|(_, unit)| unit.prompt.question().is_none())
    }

    pub(super) fn open(
        reviewed: ReviewedPlan,
        hardware: &Hardware,
        released: &mut Release,
        wake: Wake,
    ) -> Self {
        Self {
            plan: reviewed.plan().clone(),
            worker: StationWorker::start(reviewed, hardware, released, wake),
            view: StationView::default(),
            trigger: Trigger::default(),
        }
    }

    pub(super) fn set_trigger(&mut self, trigger: Trigger) {
        self.trigger = trigger;
        self.worker.set_trigger(trigger);
    }

    pub(super) fn catch_up(&mut self, unit: &mut Unit, batch: &mut Batch, traffic: &mut Traffic) {
        let (view, news) = self.worker.catch_up();
        if let Some(stream) = &view.stream
            && !Arc::ptr_eq(stream, &unit.sent)
        {
            *unit = Unit::following(stream.clone());
        }
        self.view = view;
        for news in news {
            match news {
                StationNews::Traffic(line) => traffic.push(line),
                StationNews::Finished(row) => batch.add(*row),
                StationNews::Refused(error) => batch.problem = Some(error.to_string()),
            }
        }
    }
}

impl Batch {
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub fn passed(&self) -> usize {
        self.passed
    }

    /// Why the station did not open, or why the last scan started no unit.
    pub fn problem(&self) -> Option<&str> {
        self.problem.as_deref()
    }

    pub(super) fn refuse_cut_scan(&mut self) {
        self.problem = Some(
            "Part of the scan was lost, because a question was showing. Scan it again.".to_owned(),
        );
    }

    fn add(&mut self, row: Row) {
        self.passed += usize::from(row.outcome == Outcome::Pass);
        self.problem = None;
        self.rows.push(row);
    }

    /// A script may be long, so the plan is reviewed in the background.
    pub(super) fn review(&mut self, order: StationOrder, setup: &Setup, out: &mut Outbox) {
        self.problem = None;
        let plan = match plan(order, setup) {
            Ok(plan) => plan,
            Err(error) => {
                self.problem = Some(error.to_string());
                return;
            }
        };
        let target = out.target();
        out.tasks.spawn(move || {
            let reviewed = StationRequest::Reviewed(target, plan.review().map(Box::new));
            Request::Bench(BenchRequest::Station(reviewed))
        });
    }

    pub(super) fn take_review(
        &mut self,
        review: Result<Box<ReviewedPlan>, PlanError>,
        out: &mut Outbox,
    ) {
        let reviewed = match review {
            Ok(reviewed) => reviewed,
            Err(error) => {
                self.problem = Some(explain(&error));
                return;
            }
        };
        let concerns = reviewed.concerns().to_vec();
        let open = out.address(BenchRequest::Leave(Departure::Station(reviewed)));
        if concerns.is_empty() {
            out.add(open);
        } else {
            let question = Question::confirming(
                "Run these steps on every unit?",
                &concerns,
                "Run them",
                open,
            );
            out.ask(question.about(out.target().document));
        }
    }
}

fn plan(order: StationOrder, setup: &Setup) -> Result<Plan, OrderError> {
    let mut ports = vec![(setup.address.clone(), setup.baud)];
    for name in order
        .more_ports
        .split(',')
        .filter(|name| !name.trim().is_empty())
    {
        ports.push((name.parse()?, setup.baud));
    }
    let numbering = match (order.variable, order.first_number.trim()) {
        (None, _) => None,
        (Some(variable), "") => Some(Numbering {
            variable,
            series: None,
        }),
        (Some(variable), first) => Some(Numbering {
            variable,
            series: Some(first.parse()?),
        }),
    };
    Ok(Plan {
        program: order.program,
        script_name: order.script_name,
        ports,
        options: setup.options,
        origin: Origin::Window,
        log: order.log,
        numbering,
        repeats: order.repeats,
        proof: setup.proof,
        operator: order.operator,
    })
}

fn explain(error: &PlanError) -> String {
    match error {
        PlanError::Trial(TrialError::NeverAnswers(_)) => {
            format!("{error} Tick \"Listen only\" to do without that.")
        }
        PlanError::Refused(refusal) if let Some(step) = refusal.step() => {
            format!("Step {}: {error}", step + 1)
        }
        _ => error.to_string(),
    }
}
