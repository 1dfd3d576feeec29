//! Applies the worker's news since the last frame.

use super::connection::Connection;
use super::run::RunSubject;
use super::traffic::Traffic;
use super::unit::Unit;
use super::{Search, Setup};
use crate::app::common::Outbox;
use crate::app::dialogs::DialogChoice;
use crate::app::request::Request;
use crate::app::{
    ConnectionRequest, DesignRequest, DocumentRequest, Level, Question, QuestionForm, UnitEvent,
};
use crate::job::{Ending, News, RemarkText, Status};
use crate::link::{LinkError, Remark};
use crate::protocol::{Answer, Query};

/// The parts of the bench that news can change.
pub struct NewsHandler<'a> {
    pub connection: &'a mut Connection,
    pub setup: &'a mut Setup,
    pub unit: &'a mut Unit,
    pub traffic: &'a mut Traffic,
}

impl NewsHandler<'_> {
    pub fn catch_up(&mut self, out: &mut Outbox) {
        let (status_before, news) = self.connection.catch_up();
        self.follow_snapshot();
        let status = self.connection.status();
        if *status != status_before
            && let Status::Lost(fault) = status
        {
            let words = format!("{fault} It is opened again as soon as it is back.");
            out.notify(Level::Error, words);
        }
        if *status != status_before
            && let Status::Answering(identity) = status
        {
            for answer in identity.answers() {
                self.unit.answers.insert(answer.query, answer);
            }
        }
        for news in news {
            self.take(news, out);
        }
    }

    fn follow_snapshot(&mut self) {
        let snapshot = self.connection.snapshot();
        if self.unit.matches(&snapshot.stream) {
            self.unit.sent = snapshot.stream.clone();
            if !snapshot.is_busy || snapshot.progress.is_some() {
                self.unit.expected = snapshot.stream.clone();
            }
        }
        if !snapshot.is_busy {
            // A script may have changed the rate, and a USB port may have come back under another name.
            self.setup.baud = snapshot.baud;
            self.setup.address.clone_from(&snapshot.address);
        }
    }

    fn take(&mut self, news: News, out: &mut Outbox) {
        let port = &self.setup.address;
        match news {
            News::Traffic(line) => self.traffic.push(line),
            News::Key(key, time) => {
                self.unit.inputs.count_key(key, Some(time));
                out.add(DesignRequest::Keypad(key));
            }
            News::Answer(answer) => self.take_answer(answer),
            News::Remark(remark) => self.take_remark(&remark, out),
            News::Stranger(verdict) => {
                out.notify(Level::Error, format!("{port}: {verdict}."));
            }
            News::Back => {
                out.notify(
                    Level::Info,
                    format!("{port} is back. No run has been resumed."),
                );
                out.ask(which_unit(out));
            }
            News::Recovered(Some(_)) => self.unit.search = Search::Answers,
            News::Recovered(None) => self.unit.search = Search::Silent,
            News::Passed(step) => {
                self.pass_to_running_script(DocumentRequest::StepPassed(step), out)
            }
            News::Failed(step) => {
                self.pass_to_running_script(DocumentRequest::StepFailed(step), out)
            }
            // Outside a run, the Inputs panel shows the bad reading, and the next reading may be good.
            News::Ended(_, record)
                if self.subject().is_none()
                    && matches!(record.ending.link_error(), Some(LinkError::BadReading(_))) => {}
            News::Ended(job, record) => {
                self.unit.inputs.keeps_reading &= !matches!(record.ending, Ending::Failed { .. });
                self.connection.note_end(job, record, out);
            }
        }
    }

    fn subject(&self) -> Option<&RunSubject> {
        self.connection.run().map(|run| &run.subject)
    }

    fn pass_to_running_script(&self, request: DocumentRequest, out: &mut Outbox) {
        if let Some(RunSubject::Script(document, _)) = self.subject() {
            out.add(Request::Document(*document, request));
        }
    }

    fn take_answer(&mut self, answer: Answer) {
        match (answer.query, answer.byte()) {
            (Query::Key, Some(key @ 1..)) => self.unit.inputs.count_key(key & 0x7F, None),
            // While the display is being identified, an answer may turn out to be a key press.
            _ if *self.connection.status() == Status::Asking && !answer.is_complete() => return,
            _ => {}
        }
        self.unit.answers.insert(answer.query, answer);
    }

    fn take_remark(&mut self, remark: &Remark, out: &mut Outbox) {
        match remark {
            Remark::Temperature(reading) => {
                self.unit.inputs.add_reading(reading);
                // Outside a run, the Inputs panel requested the reading and shows it.
                if self.subject().is_none() {
                    return;
                }
            }
            Remark::Warning(_) => self.unit.inputs.keeps_reading = false,
            Remark::Menu(_) => {}
            // The log and the panels show these.
            Remark::Answer(_) | Remark::Key(_) | Remark::Inspection(_) => return,
            // The top bar and the run's verdict already say that there is no answer.
            Remark::Unverified(_) => return,
        }
        match RemarkText::of(remark, self.setup.device.rom) {
            RemarkText::Answer(words) => out.notify(Level::Info, words),
            RemarkText::Warning(words) => out.notify(Level::Warning, words),
        }
    }
}

fn which_unit(out: &Outbox) -> Question {
    let choice =
        |label, event| DialogChoice::new(label, out.address(ConnectionRequest::Unit(event)));
    let choices = vec![
        choice("Another unit", UnitEvent::Replaced),
        choice("The same, switched off and on", UnitEvent::PowerCycled),
        choice("The same, still on", UnitEvent::StayedOn),
    ];
    Question::new("The port is back. Which unit is it?", QuestionForm::Decide(choices)).saying([
        "lcdtune can't tell. For another unit it forgets the lock, the saved values and the key counts.",
    ])
}
