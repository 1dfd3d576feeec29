//! A copy of the unsaved script, kept on disk so that a crash loses nothing.
//!
//! Each window holds a lock file beside its copy. If the lock is free, the copy was left by a window that crashed.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use super::StoreError;
use super::stored::Stored;
use crate::app::StorageRequest;
use crate::app::common::Tasks;
use crate::app::request::Request;
use crate::app::workspace::{OpenError, Opened, Stamp};
use crate::script::Script;

#[derive(Default, Deserialize, Serialize)]
#[serde(rename = "Copy")]
struct UnsavedCopy {
    version: u32,
    path: Option<PathBuf>,
    /// The file as it was when it was last opened or saved.
    stamp: Option<Stamp>,
    script: String,
}

impl Stored for UnsavedCopy {
    const VERSION: u32 = 1;
}

/// The path of a copy, and the lock that reserves it for this window.
struct Claim {
    path: PathBuf,
    _lock: File,
}

impl Claim {
    fn take(path: PathBuf) -> Option<Self> {
        let lock = File::create(path.with_extension("lock")).ok()?;
        // If the file system has no locks, offering a copy twice is better than never offering it.
        let is_held = matches!(lock.try_lock(), Err(fs::TryLockError::WouldBlock));
        (!is_held).then_some(Self { path, _lock: lock })
    }

    fn unused(folder: &Path) -> Option<Self> {
        fs::create_dir_all(folder).ok()?;
        let paths = (1..1000).map(|number| folder.join(format!("{number}.ron")));
        paths
            .filter_map(Self::take)
            .find(|claim| !claim.path.exists())
    }

    fn read(&self) -> Result<Opened, StoreError> {
        let copy = UnsavedCopy::load(&self.path)?;
        let script =
            Script::parse(&copy.script).map_err(|error| OpenError::content(&self.path, error))?;
        Ok(Opened {
            script: Arc::new(script),
            path: copy.path,
            stamp: copy.stamp,
            is_unsaved: true,
            remark: None,
        })
    }
}

/// Unsaved work from windows that did not close normally.
#[derive(Default)]
pub struct Leftovers {
    pub taken: Option<Opened>,
    /// There is unsaved work on a file other than the requested one.
    pub has_other_work: bool,
    pub problems: Vec<StoreError>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum CopyState {
    Ready,
    Saving,
    /// The error is reported once, not at every edit.
    Failed,
}

pub struct CrashRecovery {
    folder: PathBuf,
    /// Taken on the disk thread, when the first copy is written.
    claim: Arc<Mutex<Option<Claim>>>,
    written: Option<Arc<Script>>,
    state: CopyState,
}

impl CrashRecovery {
    pub fn new(folder: PathBuf) -> Self {
        Self {
            folder,
            claim: Arc::default(),
            written: None,
            state: CopyState::Ready,
        }
    }

    /// If `wanted` is given, only work on that file is recovered.
    pub fn look_for_leftovers(&mut self, wanted: Option<&Path>) -> Leftovers {
        let mut leftovers = Leftovers::default();
        let wanted = wanted.and_then(|file| std::path::absolute(file).ok());
        let entries = fs::read_dir(&self.folder).into_iter().flatten().flatten();
        let copies = entries
            .map(|entry| entry.path())
            .filter(|path| path.extension().is_some_and(|ending| ending == "ron"));
        for claim in copies.filter_map(Claim::take) {
            match claim.read() {
                Err(problem) => leftovers.problems.push(problem),
                Ok(work) if wanted.is_some() && wanted != work.path => {
                    leftovers.has_other_work = true;
                }
                Ok(work) => {
                    log::info!("recovered unsaved work from {}", claim.path.display());
                    self.written = Some(work.script.clone());
                    self.claim = Arc::new(Mutex::new(Some(claim)));
                    leftovers.taken = Some(work);
                    break;
                }
            }
        }
        leftovers
    }

    /// Writes the unsaved work to the copy, or removes the copy if there is no unsaved work.
    pub fn keep(&mut self, unsaved: Option<Opened>, tasks: &Tasks) {
        let script = unsaved.as_ref().map(|work| work.script.clone());
        let is_written = script.as_ref().map(Arc::as_ptr) == self.written.as_ref().map(Arc::as_ptr);
        if is_written || self.state != CopyState::Ready {
            return;
        }
        self.written = script;
        self.state = CopyState::Saving;
        let claim = self.claim.clone();
        let folder = self.folder.clone();
        tasks.on_disk(move || {
            let mut claim = claim.lock().unwrap_or_else(PoisonError::into_inner);
            let kept = write_copy(&mut claim, folder, unsaved);
            Request::Storage(StorageRequest::UnsavedWorkKept(kept))
        });
    }

    pub fn note_kept(&mut self, result: &Result<(), StoreError>) {
        self.state = match result {
            Ok(()) => CopyState::Ready,
            Err(_) => CopyState::Failed,
        };
    }
}

fn write_copy(
    claim: &mut Option<Claim>,
    folder: PathBuf,
    unsaved: Option<Opened>,
) -> Result<(), StoreError> {
    let Some(work) = unsaved else {
        if let Some(claim) = claim.take() {
            // At worst, saved work is offered back once more.
            let _ = fs::remove_file(&claim.path);
        }
        return Ok(());
    };
    if claim.is_none() {
        *claim = Claim::unused(&folder);
    }
    let claim = claim.as_ref().ok_or(StoreError::Folder(folder))?;
    let copy = UnsavedCopy {
        version: UnsavedCopy::VERSION,
        path: work.path.filter(|path| path.to_str().is_some()),
        stamp: work.stamp,
        script: work.script.to_ron(),
    };
    copy.save(&claim.path)
}
