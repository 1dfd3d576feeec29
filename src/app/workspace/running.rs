//! Starts a run or an export of the script, and selects the step at which it failed.

use std::sync::Arc;

use super::last_run::LastRun;
use super::state::WorkspaceContext;
use super::values::Values;
use super::{Workspace, exchange};
use crate::app::common::Outbox;
use crate::app::request::{RunEnd, RunOrder, Scope};
use crate::app::{Centre, ConnectionRequest, ExportOrder, Level, Purpose, Question, QuestionForm};
use crate::job::{Cause, Ending, Pace};
use crate::lint::Diagnostic;
use crate::protocol::Device;
use crate::script::{Program, StepId, Variables};

impl Workspace {
    /// Takes the variable values from the command line.
    pub(in crate::app) fn give_values(
        &mut self,
        given: Variables,
        device: Device,
        out: &mut Outbox,
    ) {
        let mut program = Program::new(self.script().clone(), device);
        match given
            .iter()
            .try_for_each(|(name, value)| program.set(name, value))
        {
            Ok(()) if given.is_empty() => {}
            Ok(()) => self.values = Values::Given(given),
            Err(problem) => {
                out.notify(Level::Error, problem);
                self.values = Values::Typed(given);
            }
        }
    }

    fn program_for(&self, purpose: &Purpose, device: Device) -> Program {
        match (purpose, self.document.selection().first()) {
            (Purpose::Export(order), _) => self.values.program(order.script.clone(), device),
            (Purpose::Run(Scope::Selection, _), _) => self
                .values
                .program(Arc::new(self.document.selected_steps()), device),
            (Purpose::Run(Scope::FromHere, _), Some(&first)) => {
                self.program(device).starting_at(first)
            }
            (Purpose::Run(..), _) => self.program(device),
        }
    }

    /// Asks for the values of the variables first, where they are needed.
    pub(super) fn begin(&self, purpose: Purpose, context: WorkspaceContext, out: &mut Outbox) {
        let program = self.program_for(&purpose, context.device);
        let (title, must_ask) = match purpose {
            Purpose::Run(..) => (
                "Values for this run",
                self.values.must_be_asked_for(&program),
            ),
            Purpose::Export(_) => (
                "Values for this export",
                program.unfilled().next().is_some(),
            ),
        };
        if must_ask {
            let mut values = program.values.clone();
            values.retain(|name, value| {
                !value.is_empty() || program.unfilled().any(|other| other == name)
            });
            let form = QuestionForm::Values {
                document: self.id,
                purpose,
                values,
            };
            out.ask(Question::new(title, form));
        } else {
            self.carry_out(purpose, program, context, out);
        }
    }

    pub(super) fn fill_in(
        &mut self,
        purpose: Purpose,
        values: Variables,
        context: WorkspaceContext,
        out: &mut Outbox,
    ) {
        let mut program = self.program_for(&purpose, context.device);
        program.values.extend(values.clone());
        self.values = Values::Typed(values);
        self.carry_out(purpose, program, context, out);
    }

    fn carry_out(
        &self,
        purpose: Purpose,
        program: Program,
        context: WorkspaceContext,
        out: &mut Outbox,
    ) {
        match purpose {
            Purpose::Export(order) => exchange::export(order, program, context.write_time, out),
            Purpose::Run(_, pace) => out.add(ConnectionRequest::Run(self.run_order(program, pace))),
        }
    }

    fn run_order(&self, program: Program, pace: Pace) -> RunOrder {
        RunOrder {
            document: self.id,
            program,
            pace,
            breakpoints: self.breakpoints.clone(),
        }
    }

    pub(super) fn point_at(&mut self, order: &ExportOrder, problem: &Diagnostic, out: &mut Outbox) {
        let step = problem.step().map(|step| &order.script.steps[step]);
        let index = step.and_then(|step| self.document.select_step(step.id));
        let place = index.map(|index| format!("Step {}: ", index + 1));
        out.notify(
            Level::Error,
            format!("{}{}", place.unwrap_or_default(), problem.message),
        );
    }

    pub(super) fn toggle_breakpoint(&mut self, step: StepId, out: &mut Outbox) {
        if !self.breakpoints.remove(&step) {
            self.breakpoints.insert(step);
        }
        out.add(ConnectionRequest::Breakpoints(self.breakpoints.clone()));
    }

    pub(super) fn start_run(&mut self) {
        self.centre = Centre::Panel;
        self.forget_last_run();
    }

    pub(in crate::app) fn forget_last_run(&mut self) {
        self.last_run = LastRun::default();
    }

    /// A step that the check refused opens in the editor. After a run, the window keeps showing the live display.
    pub(super) fn end_run(&mut self, end: RunEnd) {
        if let Some(step) = end.step {
            self.document.select_step(step);
            if matches!(
                end.record.ending,
                Ending::Failed {
                    cause: Cause::Refused(_),
                    ..
                }
            ) {
                self.centre = Centre::Step;
            }
        }
        self.last_run.note_end(end);
    }
}
