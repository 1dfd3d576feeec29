//! Notices and questions for the user.

use std::fmt::Display;

use crate::app::request::{ConnectionId, DocumentId, Request, Target};
use crate::app::{FilePurpose, Purpose};
use crate::job::Concern;
use crate::lint::Severity;
use crate::script::Variables;

/// A dialog has room for no more.
const MAX_CONCERNS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// Disappears after a few seconds.
    Info,
    Warning,
    Error,
}

impl From<Severity> for Level {
    fn from(severity: Severity) -> Self {
        match severity {
            Severity::Warning => Self::Warning,
            Severity::StopsRun | Severity::StopsCode | Severity::Error => Self::Error,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub level: Level,
    pub text: String,
}

/// The user must answer or cancel a question before continuing.
#[derive(Debug)]
pub struct Question {
    pub title: String,
    pub lines: Vec<String>,
    pub form: QuestionForm,
    /// The question is dropped when this document or connection is closed.
    document: Option<DocumentId>,
    connection: Option<ConnectionId>,
}

#[derive(Debug)]
pub enum QuestionForm {
    /// Enter takes the first choice, and Esc cancels.
    Choose(Vec<DialogChoice>),
    /// Can't be cancelled. Esc takes the first choice, which must be the safe one.
    Decide(Vec<DialogChoice>),
    /// The choice is risky, so Enter cancels.
    Confirm(DialogChoice),
    Values {
        document: DocumentId,
        purpose: Purpose,
        values: Variables,
    },
    /// Replaces the system's file dialog.
    Path { purpose: FilePurpose, start: String },
}

#[derive(Debug)]
pub struct DialogChoice {
    pub label: &'static str,
    pub(super) request: Request,
}

impl DialogChoice {
    pub fn new(label: &'static str, request: Request) -> Self {
        Self { label, request }
    }
}

impl Question {
    /// The question belongs to the document and connection that its answers refer to.
    pub fn new(title: impl Display, form: QuestionForm) -> Self {
        let first = match &form {
            QuestionForm::Choose(choices) | QuestionForm::Decide(choices) => choices.first(),
            QuestionForm::Confirm(choice) => Some(choice),
            QuestionForm::Values { .. } | QuestionForm::Path { .. } => None,
        };
        let request = first.map(|choice| &choice.request);
        let document = match (&form, request) {
            (QuestionForm::Values { document, .. }, _) => Some(*document),
            (QuestionForm::Path { purpose, .. }, _) => purpose.document(),
            (_, Some(Request::Document(document, _))) => Some(*document),
            _ => None,
        };
        let connection = match request {
            Some(Request::Connection(connection, _)) => Some(*connection),
            _ => None,
        };
        Self {
            title: title.to_string(),
            lines: Vec::new(),
            form,
            document,
            connection,
        }
    }

    /// Asks the user to confirm the gate's concerns.
    pub fn confirming(title: &str, concerns: &[Concern], verb: &'static str, yes: Request) -> Self {
        let shown = concerns.iter().take(MAX_CONCERNS);
        let mut lines: Vec<_> = shown.map(Concern::to_string).collect();
        if concerns.len() > lines.len() {
            lines.push(format!("And {} more.", concerns.len() - lines.len()));
        }
        Self::new(title, QuestionForm::Confirm(DialogChoice::new(verb, yes))).saying(lines)
    }

    pub fn saying(mut self, lines: impl IntoIterator<Item = impl Display>) -> Self {
        self.lines = lines.into_iter().map(|line| line.to_string()).collect();
        self
    }

    pub fn about(mut self, document: DocumentId) -> Self {
        self.document = Some(document);
        self
    }

    pub(super) fn still_stands(&self, now: Target) -> bool {
        self.document.is_none_or(|id| id == now.document)
            && self.connection.is_none_or(|id| id == now.connection)
    }
}
