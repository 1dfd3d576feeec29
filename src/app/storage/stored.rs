//! Loads and saves the app's own files. A file that is damaged, or that a later version wrote, is reported and never
//! overwritten.

use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::app::workspace::OpenError;
use crate::base::disk::{self, FileError};
use crate::script::read_stored;

#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error(
        "{0} The file is left as it is, and nothing is saved there until you fix or remove it."
    )]
    Damaged(#[from] OpenError),
    #[error(transparent)]
    Unwritable(FileError),
    #[error("{} can't be saved: {reason}.", .path.display())]
    Unwritten { path: PathBuf, reason: ron::Error },
    #[error("{} can't be written.", .0.display())]
    Folder(PathBuf),
}

/// A format with a `version` field.
pub trait Stored: Serialize + DeserializeOwned + Default {
    const VERSION: u32;

    /// A missing file gives the default value.
    fn load(path: &Path) -> Result<Self, StoreError> {
        if !path.exists() {
            return Ok(Self::default());
        }
        // Unsaved work holds a whole script, with its quotes escaped.
        let bytes = disk::read_named(path, 2 * disk::MAX_FILE_BYTES).map_err(OpenError::from)?;
        let read = disk::decode(&bytes)
            .map_err(Into::into)
            .and_then(|text| read_stored(&text, Self::VERSION));
        Ok(read.map_err(|error| OpenError::content(path, error))?)
    }

    fn save(&self, path: &Path) -> Result<(), StoreError> {
        let style = ron::ser::PrettyConfig::new().depth_limit(3).new_line("\n");
        let text = ron::ser::to_string_pretty(self, style).map_err(|reason| {
            let path = path.to_owned();
            StoreError::Unwritten { path, reason }
        })?;
        if let Some(folder) = path.parent() {
            // If this fails, so does the write, with the better message.
            let _ = std::fs::create_dir_all(folder);
        }
        disk::write_atomically(path, (text + "\n").as_bytes()).map_err(StoreError::Unwritable)
    }
}
