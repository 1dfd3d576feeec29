//! The owner of the app's own files: the settings, the glyph library, and copies of unsaved work.

use std::path::{Path, PathBuf};

use super::recovery::{CrashRecovery, Leftovers};
use super::saver::{self, SettingsSaver};
use super::stored::Stored;
use super::{Library, StoreError, StoredSetup, WindowSettings};
use crate::app::common::{Outbox, Tasks};
use crate::app::dialogs::DialogChoice;
use crate::app::request::Request;
use crate::app::workspace::{Opened, firmware};
use crate::app::{DialogRequest, Level, Question, QuestionForm, StorageRequest};
use crate::base::output::Output;
use crate::layout::Drawing;

const LIBRARY_FILE: &str = "glyphs.ron";
const UNSAVED_FOLDER: &str = "unsaved";

#[derive(Default)]
pub struct Storage {
    settings: WindowSettings,
    library: Library,
    library_problem: Option<StoreError>,
    /// With `None`, nothing is saved.
    files: Option<Files>,
}

struct Files {
    folder: PathBuf,
    saver: SettingsSaver,
    recovery: CrashRecovery,
}

/// The storage at start-up, with the saved drawing and the errors from loading.
#[derive(Default)]
pub struct Loaded {
    pub storage: Storage,
    pub(in crate::app) drawing: Drawing,
    pub(in crate::app) problems: Vec<StoreError>,
}

impl Storage {
    /// Reads the files on this thread, because there is no window yet that could freeze.
    pub fn load(folder: Option<&Path>) -> Loaded {
        let Some(folder) = folder else {
            return Loaded::default();
        };
        let settings = saver::load_settings(folder);
        let drawing = saver::load_drawing(folder);
        let saver = SettingsSaver::new(
            folder.to_owned(),
            settings.as_ref().ok().map(WindowSettings::setup),
            drawing.as_ref().ok().cloned(),
        );
        let mut loaded = Loaded::default();
        match settings {
            Ok(settings) => loaded.storage.settings = settings,
            Err(problem) => loaded.problems.push(problem),
        }
        match drawing {
            Ok(drawing) => loaded.drawing = drawing,
            Err(problem) => loaded.problems.push(problem),
        }
        let library = Library::load(&folder.join(LIBRARY_FILE));
        loaded.storage.take_library(library);
        loaded.storage.files = Some(Files {
            folder: folder.to_owned(),
            saver,
            recovery: CrashRecovery::new(folder.join(UNSAVED_FOLDER)),
        });
        loaded
    }

    pub fn settings(&self) -> &WindowSettings {
        &self.settings
    }

    pub fn library(&self) -> &Library {
        &self.library
    }

    pub fn library_problem(&self) -> Option<&StoreError> {
        self.library_problem.as_ref()
    }

    pub(in crate::app) fn look_for_leftovers(&mut self, wanted: Option<&Path>) -> Leftovers {
        match &mut self.files {
            Some(files) => files.recovery.look_for_leftovers(wanted),
            None => Leftovers::default(),
        }
    }

    /// Saves what has changed.
    pub(in crate::app) fn keep(
        &mut self,
        setup: &StoredSetup,
        drawing: &Drawing,
        unsaved: Option<Opened>,
        tasks: &Tasks,
    ) {
        if let Some(files) = &mut self.files {
            files.saver.keep(setup, drawing, tasks);
            files.recovery.keep(unsaved, tasks);
        }
    }

    pub(in crate::app) fn apply(&mut self, request: StorageRequest, out: &mut Outbox) {
        match request {
            StorageRequest::Prefer(preference) => {
                self.settings.prefer(preference.clone());
                if let Some(files) = &mut self.files {
                    files.saver.note(preference);
                }
            }
            StorageRequest::KeepDrawing(name, drawing) => self.keep_drawing(name, drawing, out),
            StorageRequest::ReplaceDrawing(name, drawing) => {
                self.change_library(name, Some(drawing), out.tasks);
            }
            StorageRequest::RemoveDrawing(name) => {
                let warning = format!("\"{name}\" will be permanently removed from your library.");
                let remove = out.address(StorageRequest::RemoveConfirmed(name));
                let form = QuestionForm::Confirm(DialogChoice::new("Remove", remove));
                out.ask(Question::new("Remove the drawing?", form).saying([warning]));
            }
            StorageRequest::RemoveConfirmed(name) => self.change_library(name, None, out.tasks),
            StorageRequest::LibraryChanged(library) => self.take_library(library),
            StorageRequest::SettingsSaved(result) => {
                if let Some(files) = &mut self.files {
                    files.saver.note_saved(&result);
                }
                if let Err(problem) = result {
                    out.notify(Level::Warning, problem);
                }
            }
            StorageRequest::UnsavedWorkKept(result) => {
                if let Some(files) = &mut self.files {
                    files.recovery.note_kept(&result);
                }
                if let Err(problem) = result {
                    let warning = "Unsaved work would not survive a crash, so save often.";
                    out.notify(Level::Warning, format!("{warning} {problem}"));
                }
            }
            StorageRequest::WriteLibrary(path, program, confirmed) => {
                let wiring = self.settings.wiring;
                out.tasks
                    .on_disk(move || firmware::save(program, wiring, path, confirmed.as_deref()));
            }
            StorageRequest::WriteFile(path, bytes) => out.tasks.on_disk(move || {
                Request::Dialogs(match Output::confirmed(&path).write(&bytes) {
                    Ok(()) => DialogRequest::Inform(format!("Saved {}.", path.display())),
                    Err(problem) => DialogRequest::Complain(problem.to_string()),
                })
            }),
        }
    }

    fn take_library(&mut self, library: Result<Library, StoreError>) {
        self.library_problem = None;
        match library {
            Ok(library) => self.library = library,
            Err(problem) => self.library_problem = Some(problem),
        }
    }

    fn keep_drawing(&mut self, name: String, drawing: Drawing, out: &mut Outbox) {
        if self.library.find(&name).is_none_or(|kept| *kept == drawing) {
            self.change_library(name, Some(drawing), out.tasks);
            return;
        }
        let warning = format!("Your library has another drawing named \"{name}\".");
        let replace = out.address(StorageRequest::ReplaceDrawing(name, drawing));
        let form = QuestionForm::Confirm(DialogChoice::new("Replace", replace));
        out.ask(Question::new("Replace the drawing?", form).saying([warning]));
    }

    /// Reads the file again first, since another window may have added to it.
    fn change_library(&mut self, name: String, drawing: Option<Drawing>, tasks: &Tasks) {
        let Some(files) = &self.files else {
            self.library.set(name, drawing);
            return;
        };
        let folder = files.folder.clone();
        let change = move || {
            let _lock = saver::lock(&folder);
            let path = folder.join(LIBRARY_FILE);
            let mut library = Library::load(&path)?;
            library.set(name, drawing);
            library.save(&path)?;
            Ok(library)
        };
        tasks.on_disk(move || Request::Storage(StorageRequest::LibraryChanged(change())));
    }
}
