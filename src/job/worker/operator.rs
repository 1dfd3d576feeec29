//! The window as the `Observer` of a link and the `Operator` of a run.

use std::sync::Arc;

use super::state::WorkerState;
use super::{News, Pace, Shared};
use crate::link::{Link, LinkEvent, Observer, Operator, OperatorQuestion, Remark, Reply, Touch};
use crate::script::{Pass, Step};

/// Passes on what a link does.
pub(super) struct Publisher(pub Arc<Shared<WorkerState>>);

impl Observer for Publisher {
    fn see(&mut self, event: LinkEvent, link: &Link) {
        self.0.publish(|state| {
            state.mirror(link);
            match event {
                LinkEvent::Traffic(line) => state.report(News::Traffic(line)),
                LinkEvent::Key(key, time) => state.report(News::Key(key, time)),
                LinkEvent::Answer(answer) => state.report(News::Answer(answer)),
                LinkEvent::Changed => {}
            }
        });
    }

    fn next_touch(&mut self) -> Option<Touch> {
        self.0.lock().touches.pop_front()
    }
}

/// The window's user.
pub(super) struct WindowOperator<'a> {
    shared: &'a Shared<WorkerState>,
    /// The steps whose progress is shown. Empty for a panel's steps.
    steps: &'a [Arc<Step>],
    step: Option<usize>,
    has_passed: Vec<bool>,
}

impl<'a> WindowOperator<'a> {
    pub fn new(shared: &'a Shared<WorkerState>, steps: &'a [Arc<Step>]) -> Self {
        Self {
            shared,
            steps,
            step: None,
            has_passed: vec![false; steps.len()],
        }
    }

    /// Marks the last reached step as done.
    pub fn pass_step(&mut self) {
        if let Some(step) = self.step.take()
            && !std::mem::replace(&mut self.has_passed[step], true)
        {
            let id = self.steps[step].id;
            self.shared.lock().report(News::Passed(id));
        }
    }
}

impl Operator for WindowOperator<'_> {
    fn reach(&mut self, step: usize) {
        let Some(id) = self.steps.get(step).map(|step| step.id) else {
            return;
        };
        self.pass_step();
        self.step = Some(step);
        self.shared.publish(|state| {
            let is_paused = state.pace == Pace::OneStep || state.breakpoints.contains(&id);
            if let Some(progress) = &mut state.snapshot.progress {
                progress.step = Some(id);
                progress.reached += 1;
                progress.is_paused = is_paused;
            }
        });
    }

    fn count_passes(&mut self, passes: Vec<Pass>) {
        let with_block = |pass: Pass| (self.steps[pass.block].id, pass);
        if let Some(progress) = &mut self.shared.lock().snapshot.progress {
            progress.passes = passes.into_iter().map(with_block).collect();
        }
    }

    fn is_paused(&mut self) -> bool {
        let state = self.shared.lock();
        let is_stopped = state.active.as_ref().is_some_and(|job| job.stop.is_set());
        let progress = state.snapshot.progress.as_ref();
        // A user who has stopped a run does not want to step through its `Finally`.
        !is_stopped && progress.is_some_and(|progress| progress.is_paused)
    }

    fn ask(&mut self, question: Option<OperatorQuestion>) {
        self.shared
            .publish(|state| state.snapshot.prompt.ask(question));
    }

    fn reply(&mut self) -> Option<(Reply, String)> {
        let mut state = self.shared.lock();
        let is_closing = state.on_close.is_some();
        state.snapshot.prompt.take_reply(is_closing)
    }

    fn leave_undone(&mut self) {
        self.step = None;
    }

    fn notify(&mut self, remark: Remark) {
        if let Remark::Inspection(inspection) = &remark
            && !inspection.has_passed()
            && let Some(step) = self.step.take()
        {
            self.shared.lock().report(News::Failed(self.steps[step].id));
        }
        self.shared
            .publish(|state| state.report(News::Remark(remark)));
    }
}
