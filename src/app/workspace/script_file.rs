//! Reads and writes a script's file, and detects changes by other programs.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};

use crate::base::count;
use crate::base::disk::{self, FileError};
use crate::base::output::{Output, OutputError};
use crate::debugging::{ByteCapture, CaptureFile};
use crate::protocol::Device;
use crate::script::{ImportError, ReadError, Script};

/// Identifies one version of a file.
#[derive(Clone, Copy, Debug, Deserialize, Serialize, PartialEq, Eq)]
pub struct Stamp {
    modified: Duration,
    length: u64,
}

impl Stamp {
    pub fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok()?;
        let modified = metadata.modified().ok();
        let modified = modified.and_then(|time| time.duration_since(SystemTime::UNIX_EPOCH).ok());
        Some(Self {
            modified: modified.unwrap_or_default(),
            length: metadata.len(),
        })
    }
}

/// A script, and where it comes from.
#[derive(Clone, Debug, Default)]
pub struct Opened {
    pub script: Arc<Script>,
    pub path: Option<PathBuf>,
    /// The file as it was when it was last read or written.
    pub stamp: Option<Stamp>,
    /// Closing the script would lose work.
    pub is_unsaved: bool,
    /// A message to show when the script is open.
    pub remark: Option<String>,
}

impl Opened {
    /// A new script that sends the captured bytes.
    pub fn imported(
        captured: &ByteCapture,
        device: Device,
        keeps_timing: bool,
    ) -> Result<Self, ImportError> {
        let (script, reading) = (captured.script(device, keeps_timing)?, &captured.reading);
        let warning = reading.warning(" The file").unwrap_or_default();
        Ok(Self {
            is_unsaved: true,
            remark: Some(format!(
                "Read {} of {}.{warning}",
                count(reading.bytes.len(), "byte"),
                reading.kind
            )),
            ..Self::without_file(script)
        })
    }

    pub fn without_file(script: Script) -> Self {
        Self {
            script: Arc::new(script),
            ..Self::default()
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error(transparent)]
    Disk(#[from] FileError),
    #[error("{}", .error.in_file(.path.display()))]
    Content { path: PathBuf, error: ReadError },
}

impl OpenError {
    pub fn content(path: &Path, error: ReadError) -> Self {
        let path = path.to_owned();
        Self::Content { path, error }
    }
}

pub fn read_capture(path: &Path, max_bytes: u64) -> Result<ByteCapture, OpenError> {
    let file = CaptureFile::open(path, disk::open(path)?, None);
    file.and_then(|file| ByteCapture::read(file, max_bytes))
        .map_err(|error| OpenError::content(path, error))
}

pub fn read(path: &Path) -> Result<Opened, OpenError> {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let stamp = Stamp::of(&path);
    let bytes = disk::read_named(&path, disk::MAX_FILE_BYTES)?;
    let script =
        Script::from_file_bytes(&bytes).map_err(|error| OpenError::content(&path, error))?;
    Ok(Opened {
        script: Arc::new(script),
        path: Some(path),
        stamp,
        is_unsaved: false,
        remark: None,
    })
}

#[derive(Debug)]
pub enum Written {
    Saved(Opened),
    /// Nothing was written, since the file is no longer as expected.
    ChangedMeanwhile(Stamp),
    Failed(OutputError),
}

pub fn write(script: Arc<Script>, path: &Path, expected: Option<Stamp>) -> Written {
    if let (Some(expected), Some(found)) = (expected, Stamp::of(path))
        && expected != found
    {
        return Written::ChangedMeanwhile(found);
    }
    match Output::confirmed(path).write(script.to_ron().as_bytes()) {
        Ok(()) => Written::Saved(Opened {
            script,
            path: Some(path.to_owned()),
            stamp: Stamp::of(path),
            is_unsaved: false,
            remark: None,
        }),
        Err(error) => Written::Failed(error),
    }
}

/// The result of checking an open file for changes.
#[derive(Debug)]
pub enum Seen {
    Unchanged,
    Changed(Opened),
    Gone,
    Unreadable(OpenError),
}

pub fn look(path: &Path, known: Option<Stamp>) -> Seen {
    match Stamp::of(path) {
        stamp if stamp == known => Seen::Unchanged,
        None => Seen::Gone,
        Some(_) => read(path).map_or_else(Seen::Unreadable, Seen::Changed),
    }
}
