//! The owner of the questions, the notice, and text that waits to be copied to the clipboard.

use std::collections::VecDeque;
use std::fmt::Display;

use super::{DialogChoice, Level, Notice, Question, QuestionForm, Suggestion, picking};
use crate::app::common::Tasks;
use crate::app::request::{Request, Target};
use crate::app::{DialogAnswer, DialogRequest, DocumentRequest, FilePurpose, Pick};

pub struct Dialogs {
    /// Each question with its number. The first is showing.
    questions: VecDeque<(u64, Question)>,
    asked: u64,
    notice: Option<Notice>,
    to_copy: Option<String>,
    has_system_dialogs: bool,
}

impl Dialogs {
    pub(in crate::app) fn new(has_system_dialogs: bool) -> Self {
        Self {
            questions: VecDeque::new(),
            asked: 0,
            notice: None,
            to_copy: None,
            has_system_dialogs,
        }
    }

    /// The question that is showing, and the number that its answer must carry.
    pub fn question(&self) -> Option<&(u64, Question)> {
        self.questions.front()
    }

    pub fn is_asking(&self) -> bool {
        !self.questions.is_empty()
    }

    pub fn notice(&self) -> Option<&Notice> {
        self.notice.as_ref()
    }

    pub(in crate::app) fn ask(&mut self, question: Question) {
        self.asked += 1;
        self.questions.push_back((self.asked, question));
    }

    pub(in crate::app) fn notify(&mut self, level: Level, text: impl Display) {
        let text = text.to_string();
        self.notice = Some(Notice { level, text });
    }

    pub(in crate::app) fn clear_notice(&mut self) {
        self.notice = None;
    }

    pub(in crate::app) fn take_text_to_copy(&mut self) -> Option<String> {
        self.to_copy.take()
    }

    /// Drops the questions whose document or connection is gone.
    pub(in crate::app) fn prune(&mut self, now: Target) {
        self.questions
            .retain(|(_, question)| question.still_stands(now));
    }

    /// Drops the questions that can be cancelled, as when the window is asked to close.
    pub(in crate::app) fn cancel_all(&mut self) {
        self.questions
            .retain(|(_, question)| matches!(question.form, QuestionForm::Decide(_)));
    }

    /// Returns the request that follows from an answer, if any.
    pub(in crate::app) fn apply(
        &mut self,
        request: DialogRequest,
        suggestion: Suggestion,
        tasks: &Tasks,
    ) -> Option<Request> {
        match request {
            DialogRequest::Answer(number, answer) => return self.answer(number, answer, tasks),
            DialogRequest::Inform(text) => self.notify(Level::Info, text),
            DialogRequest::Complain(text) => self.notify(Level::Error, text),
            DialogRequest::DismissNotice => self.clear_notice(),
            DialogRequest::Copy(text) => self.to_copy = Some(text),
            DialogRequest::Pick(purpose, Pick::Browse) if self.has_system_dialogs => {
                tasks.spawn(move || picking::browse(purpose, &suggestion));
            }
            DialogRequest::Pick(purpose, _) => self.ask_for_path(purpose, &suggestion),
            DialogRequest::Picked(purpose, path) => {
                return Some(picking::use_path(purpose, &path?));
            }
            DialogRequest::NoSystemDialog(purpose) => {
                self.has_system_dialogs = false;
                self.ask_for_path(purpose, &suggestion);
            }
            DialogRequest::ConfirmReplacing(purpose, path) => {
                let replace = DialogChoice::new("Replace", picking::use_path(purpose, &path));
                let question = Question::new("Replace the file?", QuestionForm::Confirm(replace));
                self.ask(question.saying([format!("{} already exists.", path.display())]));
            }
        }
        None
    }

    fn ask_for_path(&mut self, purpose: FilePurpose, suggestion: &Suggestion) {
        let start = suggestion.path(&purpose);
        let question = Question::new(purpose.title(), QuestionForm::Path { purpose, start });
        self.ask(question);
    }

    fn answer(&mut self, number: u64, answer: DialogAnswer, tasks: &Tasks) -> Option<Request> {
        let (_, question) = self.questions.pop_front_if(|(first, _)| *first == number)?;
        let choice = match (question.form, answer) {
            (
                QuestionForm::Choose(choices) | QuestionForm::Decide(choices),
                DialogAnswer::Choice(index),
            ) => choices.into_iter().nth(index),
            (QuestionForm::Decide(choices), DialogAnswer::Cancel) => choices.into_iter().next(),
            (QuestionForm::Confirm(choice), DialogAnswer::Choice(0)) => Some(choice),
            (
                QuestionForm::Values {
                    document, purpose, ..
                },
                DialogAnswer::Values(values),
            ) => {
                let filled = DocumentRequest::Filled(purpose, values);
                return Some(Request::Document(document, filled));
            }
            (QuestionForm::Path { purpose, .. }, DialogAnswer::Path(typed)) => {
                tasks.on_disk(move || picking::take_typed(purpose, &typed));
                None
            }
            _ => None,
        };
        choice.map(|choice| choice.request)
    }
}
