//! Opening and importing scripts, and exporting them, all in the background.

use std::fmt::Display;
use std::path::PathBuf;
use std::time::Duration;

use super::Opened;
use super::script_file;
use crate::app::common::Outbox;
use crate::app::request::{Addressed, Request};
use crate::app::{
    DialogRequest, DocumentRequest, ExportOrder, ExportTarget, LanguageEdit, Level, Question,
    WorkspaceRequest,
};
use crate::base::{count, disk};
use crate::export::{Export, Options};
use crate::job::{self, ReviewedExport};
use crate::protocol::Device;
use crate::script::Program;

pub fn open_or_complain(opened: Result<Opened, impl Display>) -> Request {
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
    let import = move || match script_file::read_capture(&path, disk::MAX_FILE_BYTES) {
        Ok(captured) => open_or_complain(Opened::imported(&captured, device, false)),
        Err(problem) => Request::complaint(problem),
    };
    out.tasks.spawn(import);
}

pub fn import_texts(path: PathBuf, out: &mut Outbox) {
    let target = out.target();
    out.tasks.on_disk(
        move || match disk::read_named(&path, disk::MAX_FILE_BYTES) {
            Ok(file) => LanguageEdit::Table(file).addressed(target),
            Err(problem) => Request::complaint(problem),
        },
    );
}

pub fn export(order: ExportOrder, program: Program, write_time: Duration, out: &mut Outbox) {
    let target = out.target();
    out.tasks.spawn(move || {
        let exported = job::review_export(
            &program,
            &program.check(),
            order.format,
            &Options { write_time },
        );
        DocumentRequest::Exported(order, exported).addressed(target)
    });
}

pub fn deliver(order: ExportOrder, mut reviewed: ReviewedExport, out: &mut Outbox) {
    let concerns = std::mem::take(&mut reviewed.concerns);
    if !concerns.is_empty() {
        let yes = out.address(DocumentRequest::Exported(order, Ok(reviewed)));
        out.ask(Question::confirming(
            "Export these steps?",
            &concerns,
            "Export them",
            yes,
        ));
        return;
    }
    let Export { bytes, warnings } = reviewed.export;
    let kind = order.format.naming();
    let level = if warnings.is_empty() {
        Level::Info
    } else {
        Level::Warning
    };
    let mut sentences = warnings;
    match order.target {
        ExportTarget::File => out.add(DialogRequest::save_bytes(
            kind,
            job::file_contents(order.format, bytes),
        )),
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
