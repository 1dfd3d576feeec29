//! The window as a station's `Attendant`.

use std::sync::Arc;

use super::state::StationState;
use super::{ActiveUnit, StationNews};
use crate::job::{Approved, Shared};
use crate::link::{Link, LinkEvent, Observer, Operator, OperatorQuestion, Remark, Reply, Touch};
use crate::station::{Attendant, BadScan, Row};

pub(super) struct AtWindow(pub Arc<Shared<StationState>>);

impl Attendant for AtWindow {
    fn operator(&self, unit: usize, row: &Row, _steps: &Approved) -> Box<dyn Operator + '_> {
        let active = ActiveUnit {
            port: row.port.clone(),
            number: row.number.clone(),
            ..ActiveUnit::default()
        };
        self.0
            .publish(|state| drop(state.view.units.insert(unit, active)));
        Box::new(OfUnit::new(&self.0, unit))
    }

    fn observer(&self, unit: usize) -> Option<Box<dyn Observer>> {
        Some(Box::new(OfUnit::new(&self.0, unit)))
    }

    fn finished(&self, unit: usize, row: Row) {
        self.0.publish(|state| {
            state.view.units.remove(&unit);
            state.news.push(StationNews::Finished(Box::new(row)));
        });
    }

    fn refused(&self, unit: usize, cause: BadScan) {
        self.0.publish(|state| {
            state.view.units.remove(&unit);
            state.news.push(StationNews::Refused(cause.into()));
        });
    }
}

struct OfUnit {
    shared: Arc<Shared<StationState>>,
    unit: usize,
}

impl OfUnit {
    fn new(shared: &Arc<Shared<StationState>>, unit: usize) -> Self {
        Self {
            shared: shared.clone(),
            unit,
        }
    }

    fn show(&self, change: impl FnOnce(&mut ActiveUnit)) {
        self.shared
            .publish(|state| change(state.view.units.entry(self.unit).or_default()));
    }
}

impl Operator for OfUnit {
    fn reach(&mut self, step: usize) {
        self.show(|unit| unit.step = Some(step));
    }

    fn ask(&mut self, question: Option<OperatorQuestion>) {
        self.show(|unit| unit.prompt.ask(question));
    }

    fn reply(&mut self) -> Option<(Reply, String)> {
        let mut state = self.shared.lock();
        let is_closing = state.is_closing;
        state
            .view
            .units
            .get_mut(&self.unit)?
            .prompt
            .take_reply(is_closing)
    }

    fn notify(&mut self, remark: Remark) {
        if let Remark::Inspection(inspection) = remark {
            self.show(|unit| unit.inspections.push(inspection));
        }
    }
}

impl Observer for OfUnit {
    fn see(&mut self, event: LinkEvent, link: &Link) {
        self.shared.publish(|state| {
            if self.unit == 0 {
                state.view.stream = Some(link.stream().clone().into());
            }
            if let LinkEvent::Traffic(line) = event {
                state.report_traffic(line);
            }
        });
    }

    fn next_touch(&mut self) -> Option<Touch> {
        if self.unit == 0 {
            self.shared.lock().touches.pop_front()
        } else {
            None
        }
    }
}
