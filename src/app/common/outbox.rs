//! The outbox, through which an owner notifies or asks the user, starts tasks and adds requests.

use std::fmt::Display;

use super::Tasks;
use crate::app::dialogs::Dialogs;
use crate::app::request::{Addressed, Request, Target};
use crate::app::{Level, Question};

pub struct Outbox<'a> {
    pub tasks: &'a Tasks,
    dialogs: &'a mut Dialogs,
    target: Target,
    requests: Vec<Request>,
}

impl<'a> Outbox<'a> {
    pub fn new(tasks: &'a Tasks, dialogs: &'a mut Dialogs, target: Target) -> Self {
        Self {
            tasks,
            dialogs,
            target,
            requests: Vec::new(),
        }
    }

    /// The document and connection that are current while this request is handled.
    pub fn target(&self) -> Target {
        self.target
    }

    pub fn address(&self, request: impl Addressed) -> Request {
        request.addressed(self.target)
    }

    pub fn add(&mut self, request: impl Addressed) {
        self.requests.push(self.address(request));
    }

    pub fn ask(&mut self, question: Question) {
        self.dialogs.ask(question);
    }

    pub fn notify(&mut self, level: Level, text: impl Display) {
        self.dialogs.notify(level, text);
    }

    pub fn clear_notice(&mut self) {
        self.dialogs.clear_notice();
    }

    pub fn into_requests(self) -> Vec<Request> {
        self.requests
    }
}
