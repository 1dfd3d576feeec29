//! An open port: its worker thread, and the jobs that have been sent to the worker.

use std::sync::Arc;

use super::run::{ActiveRun, RunSubject};
use super::unit::Unit;
use crate::app::common::Outbox;
use crate::app::dialogs::DialogChoice;
use crate::app::request::{Delivery, Request, RunOrder, Unlocking};
use crate::app::{
    ConnectionRequest, DocumentRequest, Gesture, Level, PanelTask, Question, QuestionForm, SendMode,
};
use crate::job::{
    self, Approved, Clearance, Destination, Ending, JobId, News, OnClose, Origin, Pace, Progress,
    Record, Release, Review, Snapshot, Status, Work, Worker,
};
use crate::link::Proof;
use crate::protocol::Locks;
use crate::script::{Op, Program, Walk};

pub struct Connection {
    worker: Worker,
    snapshot: Snapshot,
    activity: Activity,
    /// Counts the requested runs, so that a late review or confirmation can't start the wrong run.
    tickets: u64,
    pulses: Vec<JobId>,
    /// The last job, if a later job of the same gesture may replace it.
    latest: Option<(Gesture, JobId)>,
}

enum Activity {
    Free,
    /// A run is being checked or confirmed.
    Starting(RunOrder),
    Running(ActiveRun),
}

impl Connection {
    pub fn new(worker: Worker) -> Self {
        let snapshot = worker.snapshot();
        Self {
            worker,
            snapshot,
            activity: Activity::Free,
            tickets: 0,
            pulses: Vec::new(),
            latest: None,
        }
    }

    pub fn worker(&self) -> &Worker {
        &self.worker
    }

    pub fn snapshot(&self) -> &Snapshot {
        &self.snapshot
    }

    pub fn status(&self) -> &Status {
        &self.snapshot.status
    }

    pub fn run(&self) -> Option<&ActiveRun> {
        match &self.activity {
            Activity::Running(run) => Some(run),
            _ => None,
        }
    }

    pub fn progress(&self) -> Option<&Progress> {
        self.snapshot.progress.as_ref()
    }

    /// Whether Stop has anything to end.
    pub fn can_stop(&self) -> bool {
        self.run().is_some() || !self.pulses.is_empty()
    }

    pub fn submit(&mut self, work: Work) -> JobId {
        self.snapshot.is_busy = true;
        self.latest = None;
        self.worker.submit(work)
    }

    /// Returns the previous status and the worker's news.
    pub fn catch_up(&mut self) -> (Status, Vec<News>) {
        let (snapshot, news) = self.worker.catch_up();
        (std::mem::replace(&mut self.snapshot, snapshot).status, news)
    }

    pub fn close(mut self, on_close: OnClose, out: &mut Outbox) -> Release {
        if let Some(job) = self.run().map(|run| run.job) {
            self.note_end(job, Ending::Stopped { step: None }.into(), out);
        }
        self.worker.close(on_close)
    }

    pub fn stop(&mut self) {
        self.end_pulses();
        match &self.activity {
            Activity::Running(run) => self.worker.stop(run.job),
            _ => self.activity = Activity::Free,
        }
    }

    pub fn end_pulses(&self) {
        for &pulse in &self.pulses {
            self.worker.stop(pulse);
        }
    }

    pub fn note_end(&mut self, job: JobId, record: Record, out: &mut Outbox) {
        self.pulses.retain(|&pulse| pulse != job);
        if let Some(run) = self.run().filter(|run| run.job == job) {
            run.subject.report_end(record, out);
            self.activity = Activity::Free;
        } else if let Ending::Failed { cause, .. } = &record.ending {
            out.notify(Level::Error, cause);
        }
    }

    fn destination(&self, unit: &Unit, origin: Origin, proof: Proof) -> Destination {
        Destination {
            ports: vec![(self.snapshot.address.clone(), self.snapshot.baud)],
            pending: unit.pending().to_vec(),
            origin,
            proof,
        }
    }

    /// Passes a panel's steps through the gate. There are only a few, so they are checked on this thread.
    pub fn send(
        &mut self,
        program: Program,
        send_mode: SendMode,
        proof: Proof,
        unit: &mut Unit,
        out: &mut Outbox,
    ) {
        match job::prepare(program, &self.destination(unit, Origin::Panel, proof)).decision {
            Ok(Clearance::Approved(steps)) => {
                self.offer(Delivery::Send(steps, send_mode), unit, out)
            }
            Ok(Clearance::Unconfirmed(steps)) => {
                let concerns = steps.concerns().to_vec();
                let yes = out.address(ConnectionRequest::SendConfirmed(steps, send_mode));
                out.ask(Question::confirming(
                    "Send this to the display?",
                    &concerns,
                    "Send",
                    yes,
                ));
            }
            Err(refusal) => out.notify(Level::Error, refusal),
        }
    }

    pub fn draw(&mut self, bytes: Vec<u8>, proof: Proof, unit: &mut Unit) {
        if let Some(picture) = job::prepare_picture(bytes.clone(), unit.expected.device(), proof) {
            Arc::make_mut(&mut unit.expected).play(&Op::Send(bytes));
            self.submit(Work::Draw(picture));
        }
    }

    /// Delivers the steps, but asks first if a known lock would block them.
    pub fn offer(&mut self, delivery: Delivery, unit: &mut Unit, out: &mut Outbox) {
        let kept_out_by = match &delivery {
            // Users test a lock by trying a control, and the caption already shows that the lock is on.
            Delivery::Send(steps, _) if !steps.report().saves_before_unlock => Locks::NONE,
            Delivery::Send(steps, _) | Delivery::Run(_, steps) => steps.report().kept_out_by,
        };
        let locks = unit.expected().settings.lock.known().unwrap_or_default();
        if !kept_out_by.overlaps(locks) {
            self.deliver(delivery, unit, out);
            return;
        }
        let choice = |label, unlocking| {
            DialogChoice::new(
                label,
                out.address(ConnectionRequest::PastLock(delivery.clone(), unlocking)),
            )
        };
        let choices = vec![
            choice("Unlock first", Unlocking::First),
            choice("Send anyway", Unlocking::Never),
        ];
        let question = Question::new("The display is locked", QuestionForm::Choose(choices));
        out.ask(question.saying([format!(
            "Its lock ({locks}) would block some of these steps."
        )]));
    }

    pub fn deliver(&mut self, delivery: Delivery, unit: &mut Unit, out: &mut Outbox) {
        match delivery {
            Delivery::Send(steps, send_mode) => self.transmit(steps, send_mode, unit, out),
            Delivery::Run(ticket, steps) => self.start_run(ticket, steps, out),
        }
    }

    fn transmit(
        &mut self,
        steps: Approved,
        send_mode: SendMode,
        unit: &mut Unit,
        out: &mut Outbox,
    ) {
        if !matches!(
            send_mode,
            SendMode::Quiet
                | SendMode::PanelTask(PanelTask::SweepContrast | PanelTask::CheckDisplay)
        ) {
            let script = &steps.program().script;
            let kinds = script.steps.iter().map(|step| step.kind.clone()).collect();
            let before = Arc::new(unit.expected().clone());
            out.add(DocumentRequest::Record(kinds, send_mode, before));
        }
        if let SendMode::PanelTask(panel_task) = send_mode {
            let length = steps.length();
            self.start(
                Work::Run(steps, Pace::Free),
                RunSubject::PanelTask(panel_task),
                length,
                out,
            );
            return;
        }

        unit.note_sent(&steps.program().script);
        let expected = Arc::make_mut(&mut unit.expected);
        let walk = Walk::finite(steps.program()).starting_from(expected.display());
        for op in walk.filter_map(|(_, op)| op.ok()) {
            expected.play(&op);
        }
        match send_mode {
            SendMode::Pulse => {
                let pulse = self.submit(Work::Pulse(steps));
                self.pulses.push(pulse);
            }
            SendMode::Latest(gesture) => {
                let same_gesture = self.latest.filter(|(last, _)| *last == gesture);
                let outdates = same_gesture.map(|(_, job)| job);
                let job = self.submit(Work::Send { steps, outdates });
                self.latest = Some((gesture, job));
            }
            _ => {
                self.submit(Work::Send {
                    steps,
                    outdates: None,
                });
            }
        }
    }

    /// A script may be long, so it goes through the gate in the background.
    pub fn check_run(&mut self, order: RunOrder, proof: Proof, unit: &Unit, out: &mut Outbox) {
        self.tickets += 1;
        let ticket = self.tickets;
        let connection = out.target().connection;
        let program = order.program.clone();
        let destination = self.destination(unit, Origin::Window, proof);
        self.activity = Activity::Starting(order);
        out.tasks.spawn(move || {
            let review = job::prepare(program, &destination);
            Request::Connection(connection, ConnectionRequest::Reviewed(ticket, review))
        });
    }

    /// The run with this ticket, unless it has been stopped or replaced by another run.
    fn starting(&self, ticket: u64) -> Option<&RunOrder> {
        match &self.activity {
            Activity::Starting(order) if ticket == self.tickets => Some(order),
            _ => None,
        }
    }

    pub fn take_review(&mut self, ticket: u64, review: Review, unit: &mut Unit, out: &mut Outbox) {
        let Some(order) = self.starting(ticket) else {
            return;
        };
        match review.decision {
            Ok(Clearance::Approved(steps)) => self.offer(Delivery::Run(ticket, steps), unit, out),
            Ok(Clearance::Unconfirmed(steps)) => {
                let concerns = steps.concerns().to_vec();
                let yes = out.address(ConnectionRequest::RunConfirmed(ticket, steps));
                let question = Question::confirming("Run these steps?", &concerns, "Run them", yes);
                out.ask(question.about(order.document));
            }
            Err(refusal) => {
                out.add(Request::Document(
                    order.document,
                    DocumentRequest::RunStarted,
                ));
                let subject = RunSubject::Script(order.document, order.program.script.clone());
                subject.report_end(Ending::from(refusal).into(), out);
                self.activity = Activity::Free;
            }
        }
    }

    fn start_run(&mut self, ticket: u64, steps: Approved, out: &mut Outbox) {
        let Some(order) = self.starting(ticket).cloned() else {
            return;
        };
        self.worker.set_breakpoints(order.breakpoints);
        out.add(Request::Document(
            order.document,
            DocumentRequest::RunStarted,
        ));
        let subject = RunSubject::Script(order.document, order.program.script);
        let length = steps.length();
        self.start(Work::Run(steps, order.pace), subject, length, out);
    }

    pub fn start(
        &mut self,
        work: Work,
        subject: RunSubject,
        length: Option<u64>,
        out: &mut Outbox,
    ) {
        out.clear_notice();
        let job = self.submit(work);
        self.activity = Activity::Running(ActiveRun {
            job,
            subject,
            length,
        });
    }
}
