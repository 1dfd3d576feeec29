//! Handles the requests to an open connection.

use super::connection::Connection;
use super::run::RunSubject;
use super::unit::Unit;
use super::{Search, Setup};
use crate::app::common::Outbox;
use crate::app::request::{Delivery, Unlocking};
use crate::app::{ConnectionRequest, DisplayInput, PanelTask, SendMode, UnitEvent, recipes};
use crate::job::Work;
use crate::layout::OwnSlots;
use crate::protocol::{Command, Locks};
use crate::script::{Script, StepKind};

pub struct ConnectionHandler<'a> {
    pub connection: &'a mut Connection,
    pub setup: &'a Setup,
    pub unit: &'a mut Unit,
    /// The glyph slots that the open script uses by number.
    pub script_slots: OwnSlots,
}

/// Whether the request sends something new, and so needs the serial line to be free.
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
            ConnectionRequest::Send(steps, send_mode) => self.send(steps, send_mode, out),
            ConnectionRequest::Draw(bytes) => {
                self.connection.draw(bytes, self.setup.proof, self.unit)
            }
            ConnectionRequest::SendConfirmed(steps, send_mode) => {
                self.connection
                    .offer(Delivery::Send(steps.confirm(), send_mode), self.unit, out);
            }
            ConnectionRequest::PastLock(delivery, unlocking) => {
                if unlocking == Unlocking::First {
                    self.send([Command::DataLock(Locks::NONE)], SendMode::Quiet, out);
                }
                self.connection.deliver(delivery, self.unit, out);
            }
            ConnectionRequest::Display(input) => self.take_display_input(input, out),
            ConnectionRequest::LoadGlyphs(set) => {
                let slots = &self.unit.expected().slots;
                if slots.iter().any(|slot| slot.value.set != set) {
                    self.send(set.init(), SendMode::Plain, out);
                }
            }
            ConnectionRequest::AllOutputsOff => {
                self.connection.end_pulses();
                self.send(recipes::all_outputs_off(&device), SendMode::Plain, out);
            }
            ConnectionRequest::SweepContrast => {
                let sweep = recipes::contrast_sweep(&device, self.unit.may_remember());
                let send_mode = SendMode::PanelTask(PanelTask::SweepContrast);
                let sweep = self.unit.program(sweep, self.script_slots);
                self.connection
                    .send(sweep, send_mode, self.setup.proof, self.unit, out);
            }
            ConnectionRequest::Recover => {
                self.unit.search = Search::NotMade;
                let subject = RunSubject::PanelTask(PanelTask::Recover);
                self.connection.start(Work::Recover, subject, None, out);
            }
            ConnectionRequest::ShowRates => {
                let subject = RunSubject::PanelTask(PanelTask::ShowRates);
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
            // This request ends the connection, so the bench has already handled it.
            ConnectionRequest::Depart(..) => {}
        }
    }

    fn send(
        &mut self,
        steps: impl IntoIterator<Item = impl Into<StepKind>>,
        send_mode: SendMode,
        out: &mut Outbox,
    ) {
        let script = Script::of(steps);
        if !script.steps.is_empty() {
            let program = self.unit.program(script, self.script_slots);
            self.connection
                .send(program, send_mode, self.setup.proof, self.unit, out);
        }
    }

    fn take_display_input(&mut self, input: DisplayInput, out: &mut Outbox) {
        let (steps, send_mode): (Vec<Command>, _) = recipes::typing(input, self.unit.expected());
        self.send(steps, send_mode, out);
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
