//! Saves the settings and the current drawing when they change.
//!
//! Several windows share the files. So a save takes a lock, reads the settings again, and applies only this window's
//! changes.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::stored::Stored;
use super::{Library, Preference, StoreError, StoredSetup, WindowSettings};
use crate::app::StorageRequest;
use crate::app::common::Tasks;
use crate::app::request::Request;
use crate::layout::Drawing;

const SETTINGS_FILE: &str = "settings.ron";
const DRAWING_FILE: &str = "drawing.ron";
const DRAWING_NAME: &str = "Drawing";

pub fn load_settings(folder: &Path) -> Result<WindowSettings, StoreError> {
    WindowSettings::load(&folder.join(SETTINGS_FILE)).map(WindowSettings::clamped)
}

pub fn load_drawing(folder: &Path) -> Result<Drawing, StoreError> {
    let library = Library::load(&folder.join(DRAWING_FILE))?;
    let last = library.drawings().last();
    Ok(last.map(|named| named.drawing.clone()).unwrap_or_default())
}

/// Blocks other windows until the lock is dropped. If the folder can't be locked, the caller continues without a lock.
pub fn lock(folder: &Path) -> Option<File> {
    fs::create_dir_all(folder).ok()?;
    let file = File::create(folder.join("saving.lock")).ok()?;
    file.lock().ok()?;
    Some(file)
}

pub struct SettingsSaver {
    folder: PathBuf,
    /// The setup and the drawing as last saved. Each is `None` if its file must not be written.
    setup: Option<StoredSetup>,
    drawing: Option<Drawing>,
    unsaved: Vec<Preference>,
    is_saving: bool,
}

/// What one save writes.
struct Changes {
    setup: Option<StoredSetup>,
    preferences: Vec<Preference>,
    drawing: Option<Drawing>,
}

impl SettingsSaver {
    pub fn new(folder: PathBuf, setup: Option<StoredSetup>, drawing: Option<Drawing>) -> Self {
        Self {
            folder,
            setup,
            drawing,
            unsaved: Vec::new(),
            is_saving: false,
        }
    }

    pub fn note(&mut self, preference: Preference) {
        if self.setup.is_some() {
            self.unsaved.push(preference);
        }
    }

    pub fn keep(&mut self, setup: &StoredSetup, drawing: &Drawing, tasks: &Tasks) {
        if self.is_saving {
            return;
        }
        let changes = Changes {
            setup: take_change(&mut self.setup, setup),
            preferences: std::mem::take(&mut self.unsaved),
            drawing: take_change(&mut self.drawing, drawing),
        };
        if !changes.touch_settings() && changes.drawing.is_none() {
            return;
        }
        self.is_saving = true;
        let folder = self.folder.clone();
        tasks.on_disk(move || {
            Request::Storage(StorageRequest::SettingsSaved(changes.save(&folder)))
        });
    }

    pub fn note_saved(&mut self, result: &Result<(), StoreError>) {
        self.is_saving = false;
        if result.is_err() {
            // Stop saving, so that the error is reported once, not at every click.
            *self = Self::new(self.folder.clone(), None, None);
        }
    }
}

fn take_change<T: Clone + PartialEq>(saved: &mut Option<T>, now: &T) -> Option<T> {
    let saved = saved.as_mut()?;
    if saved == now {
        return None;
    }
    saved.clone_from(now);
    Some(now.clone())
}

impl Changes {
    fn touch_settings(&self) -> bool {
        self.setup.is_some() || !self.preferences.is_empty()
    }

    fn save(self, folder: &Path) -> Result<(), StoreError> {
        let _lock = lock(folder);
        if self.touch_settings() {
            let mut settings = load_settings(folder)?;
            if let Some(setup) = self.setup {
                settings.store_setup(setup);
            }
            for preference in self.preferences {
                settings.prefer(preference);
            }
            settings.save(&folder.join(SETTINGS_FILE))?;
        }
        if self.drawing.is_some() {
            let mut library = Library::default();
            library.set(DRAWING_NAME.to_owned(), self.drawing);
            library.save(&folder.join(DRAWING_FILE))?;
        }
        Ok(())
    }
}
