//! Opening and importing scripts, and exporting them, all in the background.

use std::fmt::Display;
use std::path::PathBuf;
use std::time::Duration;

use crate::app::dialogs::Level;
use crate::app::outbox::Outbox;
use crate::app::request::{
    Addressed, DialogRequest, DocumentRequest, ExportOrder, ExportTarget, Request, WorkspaceRequest,
};
use crate::app::script_file::{self, Opened};
use crate::export::{self, Export};
use crate::protocol::{Device, count};
use crate::script::{Problem, Program, Severity};

fn open_or_complain(opened: Result<Opened, impl Display>) -> Request {
    match opened {
        Ok(opened) => Request::Workspace(WorkspaceRequest::Replace(opened)),
        Err(problem) => Request::complaint(problem),
    }
}

pub fn open(path: PathBuf, out: &mut Outbox) {
    out.tasks
        .on_disk(move || open_or_complain(script_file::read(&path)));
}

pub fn import_file(path: PathBuf, device: Device, out: &mut Outbox) {
    let import = move || match script_file::read_recording(&path) {
        Ok(recording) => open_or_complain(Opened::imported(&recording, &[], device)),
        Err(problem) => Request::complaint(problem),
    };
    out.tasks.spawn(import);
}

pub fn export(order: ExportOrder, program: Program, write_time: Duration, out: &mut Outbox) {
    let target = out.target();
    out.tasks.spawn(move || {
        let report = program.check();
        // An error of the header lies past every step, so that none is pointed at.
        let of_header = report.header_error().map(|problem| Problem {
            step: program.script.steps.len(),
            severity: problem.severity,
            message: problem.message.clone(),
        });
        let exported = match of_header
            .as_ref()
            .or(report.first_at_least(Severity::Error))
        {
            Some(problem) => Err(problem.clone()),
            None => export::export(&program, order.format, &export::Options { write_time }),
        };
        DocumentRequest::Exported(order, exported).addressed(target)
    });
}

pub fn deliver(order: &ExportOrder, Export { bytes, warnings }: Export, out: &mut Outbox) {
    let kind = order.format.naming();
    let level = if warnings.is_empty() {
        Level::Info
    } else {
        Level::Warning
    };
    let mut sentences = warnings;
    match order.target {
        ExportTarget::File => out.add(DialogRequest::save_bytes(kind, bytes)),
        ExportTarget::Clipboard => {
            let steps = count(order.script.steps.len(), "step");
            sentences.insert(0, format!("Copied {steps} as {}.", kind.0));
            out.add(DialogRequest::Copy(
                String::from_utf8_lossy(&bytes).into_owned(),
            ));
        }
    }
    if !sentences.is_empty() {
        out.notify(level, sentences.join(" "));
    }
}
