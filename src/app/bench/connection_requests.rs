//! What each request to an open connection comes to.

use super::connection::Connection;
use super::run::RunSubject;
use super::setup::Setup;
use super::unit::{Search, Unit};
use crate::app::common::{Errand, GlassInput, Manner, Outbox};
use crate::app::recipes;
use crate::app::request::{ConnectionRequest, Delivery, UnitEvent, Unlocking};
use crate::job::Work;
use crate::layout::OwnSlots;
use crate::protocol::{Command, Locks};
use crate::script::{Kind, Script};

pub struct ConnectionHandler<'a> {
    pub connection: &'a mut Connection,
    pub setup: &'a Setup,
    pub unit: &'a mut Unit,
    /// Those that the open script uses by number.
    pub script_slots: OwnSlots,
}

/// Whether it sends something new, and so needs the line to be free.
pub fn needs_free_line(request: &ConnectionRequest) -> bool {
    !matches!(
        request,
        ConnectionRequest::Resume(_)
            | ConnectionRequest::Breakpoints(_)
            | ConnectionRequest::Unit(_)
            | ConnectionRequest::Depart(..)
    )
}

impl ConnectionHandler<'_> {
    pub fn apply(&mut self, request: ConnectionRequest, out: &mut Outbox) {
        let device = self.setup.device;
        match request {
            ConnectionRequest::Send(steps, manner) => self.send(steps, manner, out),
            ConnectionRequest::Draw(bytes) => {
                self.connection.draw(bytes, self.setup.proof, self.unit)
            }
            ConnectionRequest::SendConfirmed(steps, manner) => {
                self.connection
                    .offer(Delivery::Send(steps.confirm(), manner), self.unit, out);
            }
            ConnectionRequest::PastLock(delivery, unlocking) => {
                if unlocking == Unlocking::First {
                    self.send([Command::DataLock(Locks::NONE)], Manner::Quiet, out);
                }
                self.connection.deliver(delivery, self.unit, out);
            }
            ConnectionRequest::Glass(input) => self.take_glass_input(input, out),
            ConnectionRequest::LoadGlyphs(set) => {
                let slots = &self.unit.expected().slots;
                if slots.iter().any(|slot| slot.value.set != set) {
                    self.send(set.init(), Manner::Plain, out);
                }
            }
            ConnectionRequest::AllOutputsOff => {
                self.connection.end_pulses();
                self.send(recipes::all_outputs_off(&device), Manner::Plain, out);
            }
            ConnectionRequest::SweepContrast => {
                let sweep = recipes::contrast_sweep(&device, self.unit.may_remember());
                let manner = Manner::Errand(Errand::SweepContrast);
                let sweep = self.unit.program(sweep, self.script_slots);
                self.connection
                    .send(sweep, manner, self.setup.proof, self.unit, out);
            }
            ConnectionRequest::Recover => {
                self.unit.search = Search::NotMade;
                let subject = RunSubject::Errand(Errand::Recover);
                self.connection.start(Work::Recover, subject, None, out);
            }
            ConnectionRequest::ShowRates => {
                let subject = RunSubject::Errand(Errand::ShowRates);
                self.connection.start(Work::ShowRates, subject, None, out);
            }
            ConnectionRequest::Run(order) => {
                self.connection
                    .check_run(order, self.setup.proof, self.unit, out)
            }
            ConnectionRequest::Reviewed(ticket, review) => {
                self.connection.take_review(ticket, review, self.unit, out);
            }
            ConnectionRequest::RunConfirmed(ticket, steps) => {
                self.connection
                    .offer(Delivery::Run(ticket, steps.confirm()), self.unit, out);
            }
            ConnectionRequest::Resume(pace) => self.connection.worker().resume(pace),
            ConnectionRequest::Breakpoints(steps) => {
                self.connection.worker().set_breakpoints(steps);
            }
            ConnectionRequest::Unit(event) => self.note_unit(event),
            // It ends the connection, so the bench has seen to it.
            ConnectionRequest::Depart(..) => {}
        }
    }

    fn send(
        &mut self,
        steps: impl IntoIterator<Item = impl Into<Kind>>,
        manner: Manner,
        out: &mut Outbox,
    ) {
        let script = Script::of(steps);
        if !script.steps.is_empty() {
            let program = self.unit.program(script, self.script_slots);
            self.connection
                .send(program, manner, self.setup.proof, self.unit, out);
        }
    }

    fn take_glass_input(&mut self, input: GlassInput, out: &mut Outbox) {
        let (steps, manner): (Vec<Command>, _) = recipes::typing(input, self.unit.expected());
        self.send(steps, manner, out);
    }

    fn note_unit(&mut self, event: UnitEvent) {
        match event {
            UnitEvent::StayedOn => {}
            UnitEvent::PowerCycled => {
                self.unit.search = Search::NotMade;
                self.connection.submit(Work::NotePowerCycle);
            }
            UnitEvent::Replaced => {
                *self.unit = Unit::new(self.setup);
                self.connection.submit(Work::ForgetUnit);
            }
        }
    }
}
