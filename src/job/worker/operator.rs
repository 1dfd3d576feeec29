//! The window, as a link and a run see it.

use std::sync::Arc;

use super::messages::{News, Pace, Progress};
use super::state::WorkerState;
use crate::job::shared::Shared;
use crate::link::{Link, LinkEvent, Observer, Operator, OperatorQuestion, Remark, Reply, Touch};
use crate::script::{Pass, Script};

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

/// For a panel's steps, which show no progress.
pub(super) struct Unattended<'a>(pub &'a Shared<WorkerState>);

impl Operator for Unattended<'_> {
    fn ask(&mut self, question: Option<OperatorQuestion>) {
        self.0.publish(|state| {
            state.reply = None;
            state.snapshot.progress = question.map(|question| Progress {
                question: Some(question),
                ..Progress::default()
            });
        });
    }

    fn reply(&mut self) -> Option<Reply> {
        let mut state = self.0.lock();
        if state.on_close.is_some() {
            return Some(Reply::Nobody);
        }
        state.reply.take().map(|(reply, _)| reply)
    }
    fn notify(&mut self, remark: Remark) {
        self.0.publish(|state| state.report(News::Remark(remark)));
    }
}

/// The window's user, who follows a run.
pub(super) struct Attended<'a> {
    shared: &'a Shared<WorkerState>,
    script: &'a Script,
    step: Option<usize>,
    has_passed: Vec<bool>,
    note: String,
}

impl<'a> Attended<'a> {
    pub fn new(shared: &'a Shared<WorkerState>, script: &'a Script) -> Self {
        Self {
            shared,
            script,
            step: None,
            note: String::new(),
            has_passed: vec![false; script.steps.len()],
        }
    }

    /// The step that was reached last has been done.
    pub fn pass_step(&mut self) {
        if let Some(step) = self.step.take()
            && !std::mem::replace(&mut self.has_passed[step], true)
        {
            let id = self.script.steps[step].id;
            self.shared.lock().report(News::Passed(id));
        }
    }
}

impl Operator for Attended<'_> {
    fn reach(&mut self, step: usize) {
        self.pass_step();
        self.step = Some(step);
        let id = self.script.steps[step].id;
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
        let with_block = |pass: Pass| (self.script.steps[pass.block].id, pass);
        if let Some(progress) = &mut self.shared.lock().snapshot.progress {
            progress.passes = passes.into_iter().map(with_block).collect();
        }
    }

    fn is_paused(&mut self) -> bool {
        let state = self.shared.lock();
        let is_stopped = state.in_hand.as_ref().is_some_and(|job| job.stop.is_set());
        let progress = state.snapshot.progress.as_ref();
        // Whoever has stopped a run won't step through its `Finally`.
        !is_stopped && progress.is_some_and(|progress| progress.is_paused)
    }

    fn ask(&mut self, question: Option<OperatorQuestion>) {
        self.shared.publish(|state| {
            state.reply = None;
            if let Some(progress) = &mut state.snapshot.progress {
                progress.question = question;
            }
        });
    }

    fn reply(&mut self) -> Option<Reply> {
        let mut state = self.shared.lock();
        if state.on_close.is_some() {
            // Closing lets a `Finally` finish, and nobody is left to answer it.
            return Some(Reply::Nobody);
        }
        let (reply, note) = state.reply.take()?;
        self.note = note;
        Some(reply)
    }

    fn take_note(&mut self) -> String {
        std::mem::take(&mut self.note)
    }

    fn leave_undone(&mut self) {
        self.step = None;
    }

    fn notify(&mut self, remark: Remark) {
        if let Remark::Inspection(inspection) = &remark
            && !inspection.has_passed()
            && let Some(step) = self.step.take()
        {
            self.shared
                .lock()
                .report(News::Failed(self.script.steps[step].id));
        }
        Unattended(self.shared).notify(remark);
    }
}
