//! The open script's file: saving, and following changes from outside.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::script_file;
use super::{Document, Opened, Seen, Stamp, Written};
use crate::app::common::Outbox;
use crate::app::dialogs::DialogChoice;
use crate::app::request::{Addressed, AfterSave, FileRequest};
use crate::app::{DialogRequest, FilePurpose, Level, Pick, Preference, Question, QuestionForm};
use crate::script::{Script, Selection};

pub struct OpenFile {
    path: Option<PathBuf>,
    stamp: Option<Stamp>,
    /// The script as it is saved in the file.
    saved: Option<Arc<Script>>,
}

impl OpenFile {
    pub fn new(opened: &Opened) -> Self {
        Self {
            path: opened.path.clone(),
            stamp: opened.stamp,
            saved: (!opened.is_unsaved).then(|| opened.script.clone()),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub fn has_unsaved_changes(&self, document: &Document) -> bool {
        self.saved
            .as_ref()
            .is_none_or(|saved| !Arc::ptr_eq(saved, document.script()))
    }

    pub fn unsaved_work(&self, document: &Document) -> Option<Opened> {
        self.has_unsaved_changes(document).then(|| Opened {
            script: document.script().clone(),
            path: self.path.clone(),
            stamp: self.stamp,
            is_unsaved: true,
            remark: None,
        })
    }

    pub fn name(&self, document: &Document) -> String {
        match (
            self.path().and_then(Path::file_name),
            &document.script().name,
        ) {
            (Some(file), _) => file.to_string_lossy().into_owned(),
            (None, Some(name)) => name.clone(),
            (None, None) => "Untitled".to_owned(),
        }
    }

    /// Returns what to do next. That is `AfterSave::Stay` until the script is saved or discarded.
    pub fn apply(
        &mut self,
        request: FileRequest,
        document: &mut Document,
        out: &mut Outbox,
    ) -> AfterSave {
        match request {
            FileRequest::Save(then) => match &self.path {
                // A file that has not been edited keeps its author's layout.
                Some(_) if !self.has_unsaved_changes(document) => return then,
                Some(path) => write(document, path.clone(), self.stamp, then, out),
                None => {
                    let purpose = FilePurpose::SaveScript(out.target().document, then);
                    out.add(DialogRequest::Pick(purpose, Pick::Browse));
                }
            },
            FileRequest::SaveTo(path, then) => write(document, path, None, then, out),
            FileRequest::Written(path, written, then) => {
                return self.note_written(path, written, then, document, out);
            }
            FileRequest::Abandon(then) => return then,
            FileRequest::Look => self.look(out),
            FileRequest::Seen(seen) => self.note_seen(seen, document, out),
            FileRequest::KeepMine(stamp) => {
                self.stamp = stamp;
                self.saved = None;
            }
            FileRequest::LoadTheirs(theirs) => self.reload(theirs, document, out),
        }
        AfterSave::Stay
    }

    fn note_written(
        &mut self,
        path: PathBuf,
        written: Written,
        then: AfterSave,
        document: &mut Document,
        out: &mut Outbox,
    ) -> AfterSave {
        match written {
            Written::Saved(saved) => {
                *self = Self::new(&saved);
                document.end_merging();
                out.notify(Level::Info, format!("Saved {}.", path.display()));
                out.add(Preference::RecentFile(path));
                return then;
            }
            // An earlier save from this window has changed the file.
            Written::ChangedMeanwhile(found) if self.stamp == Some(found) => {
                write(document, path, self.stamp, then, out);
            }
            Written::ChangedMeanwhile(_) => {
                let warning = format!(
                    "Another program has changed {} since it was opened.",
                    path.display()
                );
                let replace =
                    DialogChoice::new("Replace", out.address(FileRequest::SaveTo(path, then)));
                out.ask(
                    Question::new("Replace the file?", QuestionForm::Confirm(replace))
                        .saying([warning]),
                );
            }
            Written::Failed(problem) => out.notify(Level::Error, problem),
        }
        AfterSave::Stay
    }

    fn look(&self, out: &mut Outbox) {
        let Some(path) = self.path.clone() else {
            return;
        };
        let known = self.stamp;
        let target = out.target();
        out.tasks
            .on_disk(move || FileRequest::Seen(script_file::look(&path, known)).addressed(target));
    }

    fn note_seen(&mut self, seen: Seen, document: &mut Document, out: &mut Outbox) {
        let name = self.name(document);
        match seen {
            Seen::Unchanged => {}
            // This window saved the file.
            Seen::Changed(theirs) if theirs.stamp == self.stamp => {}
            Seen::Changed(theirs) if self.saved.as_ref() == Some(&theirs.script) => {
                self.stamp = theirs.stamp;
            }
            Seen::Changed(theirs) if self.has_unsaved_changes(document) => {
                let choices = vec![
                    DialogChoice::new(
                        "Keep mine",
                        out.address(FileRequest::KeepMine(theirs.stamp)),
                    ),
                    DialogChoice::new("Load theirs", out.address(FileRequest::LoadTheirs(theirs))),
                ];
                let question = Question::new(
                    format!("{name} has changed on disk"),
                    QuestionForm::Choose(choices),
                );
                out.ask(question.saying([
                    "You have changed it here too. Undo brings yours back after loading.",
                ]));
            }
            Seen::Changed(theirs) => self.reload(theirs, document, out),
            Seen::Gone => {
                self.stamp = None;
                self.saved = None;
                out.notify(
                    Level::Warning,
                    format!("{name} is gone from the disk. Save to keep the script."),
                );
            }
            Seen::Unreadable(problem) => {
                out.notify(
                    Level::Error,
                    format!("{problem} The script here stays as it was."),
                );
            }
        }
    }

    /// Steps that still exist keep their ids, and so their breakpoints.
    fn reload(&mut self, theirs: Opened, document: &mut Document, out: &mut Outbox) {
        let mut script = Arc::unwrap_or_clone(theirs.script);
        script.keep_ids_of(document.script());
        document.replace("reload", None, Arc::new(script));
        document.select(Selection::new(), None);
        self.stamp = theirs.stamp;
        self.saved = Some(document.script().clone());
        let name = self.name(document);
        out.notify(
            Level::Info,
            format!("{name} changed on disk, and was loaded again."),
        );
    }
}

/// Writes nothing if the file is no longer as `expected`.
fn write(
    document: &Document,
    path: PathBuf,
    expected: Option<Stamp>,
    then: AfterSave,
    out: &mut Outbox,
) {
    let script = document.script().clone();
    let target = out.target();
    out.tasks.on_disk(move || {
        let written = script_file::write(script, &path, expected);
        FileRequest::Written(path, written, then).addressed(target)
    });
}
