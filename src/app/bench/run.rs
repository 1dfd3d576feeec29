//! A run in progress, of the script or of a panel's task, and the report of its end.

use std::sync::Arc;

use crate::app::common::Outbox;
use crate::app::request::{DocumentId, Request, RunEnd};
use crate::app::{BenchRequest, DocumentRequest, Level, PanelTask};
use crate::job::{Ending, JobId, Record};
use crate::script::Script;

pub struct ActiveRun {
    pub job: JobId,
    pub subject: RunSubject,
    /// The number of steps that the run will execute, if that is known.
    pub length: Option<u64>,
}

pub enum RunSubject {
    Script(DocumentId, Arc<Script>),
    PanelTask(PanelTask),
}

impl RunSubject {
    pub fn report_end(&self, record: Record, out: &mut Outbox) {
        match self {
            Self::Script(document, script) => {
                let step = record.ending.step().map(|index| script.steps[index].id);
                let ended = DocumentRequest::RunEnded(RunEnd { record, step });
                out.add(Request::Document(*document, ended));
            }
            Self::PanelTask(PanelTask::CheckDisplay) => {
                out.add(BenchRequest::DisplayChecked(record))
            }
            Self::PanelTask(panel_task) => report_panel_task(*panel_task, &record, out),
        }
    }
}

fn report_panel_task(panel_task: PanelTask, record: &Record, out: &mut Outbox) {
    let words = match (&record.ending, panel_task) {
        (Ending::Failed { cause, .. }, _) => {
            out.notify(Level::Error, cause);
            return;
        }
        // Their panels show the result.
        (_, PanelTask::CheckDisplay | PanelTask::Recover | PanelTask::ShowRates) => return,
        (Ending::Stopped { .. }, PanelTask::SweepContrast) => {
            "The contrast stays where it is. Fine-tune it in the Contrast panel."
        }
        (Ending::Stopped { .. }, _) => "It was stopped, so only a part has been sent.",
        (Ending::Passed, PanelTask::SweepContrast) => {
            "The sweep has ended. If nothing was readable, try another baud rate."
        }
        (Ending::Passed, PanelTask::StoreStartup) => {
            "The start-up screen is sent. The next power-up shows whether it was stored."
        }
        (Ending::Passed, PanelTask::SaveSettings) => {
            "The settings are sent. The next power-up shows whether they were stored."
        }
    };
    match record.warnings.last() {
        Some(warning) => out.notify(Level::Warning, warning),
        None => out.notify(Level::Info, words),
    }
}
