//! Requests to the storage, which owns the app's own files.

use std::path::PathBuf;
use std::sync::Arc;

use crate::app::storage::StoreError;
use crate::app::{Library, Preference};
use crate::layout::Drawing;
use crate::script::Program;

#[derive(Debug)]
pub enum StorageRequest {
    Prefer(Preference),
    /// Asks first, if the library has another drawing of that name.
    KeepDrawing(String, Drawing),
    ReplaceDrawing(String, Drawing),
    /// Asks first.
    RemoveDrawing(String),
    RemoveConfirmed(String),
    LibraryChanged(Result<Library, StoreError>),
    SettingsSaved(Result<(), StoreError>),
    UnsavedWorkKept(Result<(), StoreError>),
    WriteFile(PathBuf, Arc<[u8]>),
    /// With the file of the pair that the user has already agreed to replace.
    WriteLibrary(PathBuf, Program, Option<PathBuf>),
}
