//! The log's file and its errors. One station locks the file, and changes only its end.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::base::disk::{self, DiskError};

pub(super) const MAX_LOG_BYTES: u64 = 1 << 30;

/// The file operations that we use, so that tests can simulate a full disk or a crash at each call.
pub(super) trait LogMedium {
    fn length(&self) -> io::Result<u64>;
    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()>;
    fn set_length(&mut self, length: u64) -> io::Result<()>;
}

impl LogMedium for File {
    fn length(&self) -> io::Result<u64> {
        Ok(self.metadata()?.len())
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.seek(SeekFrom::Start(offset))?;
        self.write_all(bytes)
    }

    fn set_length(&mut self, length: u64) -> io::Result<()> {
        self.set_len(length)
    }
}

/// Replaces everything after `offset`. Between any two calls the file has its old rows or its new rows, at worst
/// followed by blank lines. Space is first reserved with blank lines, so a full disk can't cut a row in two.
pub(super) fn replace_tail(
    medium: &mut impl LogMedium,
    offset: u64,
    tail: &[u8],
) -> io::Result<()> {
    let old_length = medium.length()?;
    let new_length = offset + tail.len() as u64;
    let room = vec![b'\n'; new_length.saturating_sub(old_length) as usize];
    if let Err(error) = medium.write_at(old_length, &room) {
        medium.set_length(old_length)?;
        return Err(error);
    }
    let mut padded = tail.to_vec();
    padded.resize((new_length.max(old_length) - offset) as usize, b'\n');
    medium.write_at(offset, &padded)?;
    medium.set_length(new_length)
}

pub(super) struct LogFile {
    path: PathBuf,
    file: File,
    /// The file's length and modification time when we last read or wrote it.
    stamp: Option<(u64, SystemTime)>,
}

impl LogFile {
    pub fn open(path: &Path) -> Result<Self, LogFault> {
        if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
            return Err(LogFault::NoFile);
        }
        let file = hold(OpenOptions::new().read(true).write(true).create(true), path)?;
        Ok(Self {
            path: path.to_owned(),
            file,
            stamp: None,
        })
    }

    /// LibreOffice and Excel mark an open file with a small one beside it.
    pub fn refuse_spreadsheet(&self) -> Result<(), LogFault> {
        let name = self.path.file_name().unwrap_or_default().to_string_lossy();
        for mark in [format!(".~lock.{name}#"), format!("~${name}")] {
            if self.path.with_file_name(&mark).exists() {
                return Err(LogFault::InSpreadsheet(mark));
            }
        }
        Ok(())
    }

    /// Returns the text if the file has changed. If another file has replaced it, that file is opened.
    pub fn read_if_changed(&mut self) -> Result<Option<String>, LogFault> {
        let named = fs::metadata(&self.path).map_err(|_| LogFault::Gone)?;
        if !is_same_file(&named, &self.file.metadata()?) {
            *self = Self::open(&self.path)?;
        }
        if self.stamp == Some(self.current_stamp()?) {
            return Ok(None);
        }
        self.file.rewind()?;
        let bytes = disk::read_from(&self.file, MAX_LOG_BYTES).map_err(LogFault::Unreadable)?;
        String::from_utf8(bytes)
            .map(Some)
            .map_err(|_| LogFault::NotUtf8)
    }

    /// Returns once the data is on the disk.
    pub fn replace_tail(&mut self, offset: u64, tail: &[u8]) -> Result<(), LogFault> {
        self.stamp = None;
        replace_tail(&mut self.file, offset, tail)?;
        disk::sync(&self.file)?;
        self.stamp = Some(self.current_stamp()?);
        Ok(())
    }

    fn current_stamp(&self) -> io::Result<(u64, SystemTime)> {
        let metadata = self.file.metadata()?;
        Ok((metadata.len(), metadata.modified()?))
    }
}

impl Drop for LogFile {
    fn drop(&mut self) {
        // A child process that is starting briefly has a copy of the file descriptor, and would keep the lock.
        let _ = self.file.unlock();
    }
}

#[cfg(unix)]
fn hold(options: &mut OpenOptions, path: &Path) -> Result<File, LogFault> {
    let file = options.open(path)?;
    match file.try_lock() {
        Ok(()) => Ok(file),
        Err(fs::TryLockError::WouldBlock) => Err(LogFault::Held),
        Err(fs::TryLockError::Error(error)) => Err(error.into()),
    }
}

/// Uses a share mode, because a lock would keep readers out too.
#[cfg(windows)]
fn hold(options: &mut OpenOptions, path: &Path) -> Result<File, LogFault> {
    use std::os::windows::fs::OpenOptionsExt;
    const FILE_SHARE_READ: u32 = 1;
    Ok(options.share_mode(FILE_SHARE_READ).open(path)?)
}

#[cfg(unix)]
fn is_same_file(one: &Metadata, other: &Metadata) -> bool {
    use std::os::unix::fs::MetadataExt;
    one.dev() == other.dev() && one.ino() == other.ino()
}

/// Nobody can replace a file that we hold.
#[cfg(windows)]
fn is_same_file(_one: &Metadata, _other: &Metadata) -> bool {
    true
}

#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct LogError {
    pub path: PathBuf,
    pub cause: LogFault,
}

#[derive(Debug, thiserror::Error)]
pub enum LogFault {
    #[error("Another station or a spreadsheet has this log open. Close it there.")]
    Held,
    #[error(
        "A spreadsheet has this log open, and would save over the new rows. Close it there. \
         If it is closed, delete {0} beside it."
    )]
    InSpreadsheet(String),
    #[error("The log can't be written: the disk is full. Free some space.")]
    Full,
    #[error(
        "The log can't be written: {0}. Check that its folder exists, and that you may write to it."
    )]
    Unwritable(io::Error),
    #[error(transparent)]
    Unreadable(DiskError),
    #[error(
        "The log has been moved or deleted. Put it back, since it holds the numbers that have been used."
    )]
    Gone,
    #[error("A log must be an ordinary file. Give a name such as units.csv.")]
    NoFile,
    #[error("The file is not UTF-8 text. If it is a log, save it again as \"CSV UTF-8\".")]
    NotUtf8,
    #[error(
        "The file is not a station log: its first row lacks the column \"{0}\". \
         It has been left as it is. If it is your log, fix that row. If not, check the name."
    )]
    NoLog(&'static str),
    #[error(
        "The log is for other variables: it has {}, and the script has {}. \
         It has been left as it is. Check that it is this script's log, and that no column was added or removed.",
        listed(logged),
        listed(wanted)
    )]
    OtherVariables {
        logged: Vec<String>,
        wanted: Vec<String>,
    },
    #[error(
        "Line {0} is not a whole row, so a unit's number or result may be missing. \
         Fix that line in a text editor."
    )]
    BrokenRow(usize),
    #[error("On line {0}, the result is not pass, fail or stopped. Fix that line.")]
    NoResult(usize),
    #[error(
        "On line {line}, a spreadsheet has rounded a unit's number to {value}, so it could be used again. \
         Put the numbers back as text."
    )]
    RoundedNumber { line: usize, value: String },
    #[error("The log has no variable \"{0}\". Give the name of one of its last columns.")]
    NoVariable(String),
    #[error("The log has no unit \"{0}\". Check the number.")]
    NoUnit(String),
    #[error("This file is from `run --report`. Give a station's log.")]
    OfOneRun,
    #[error("There is no such log. Check its name, or run a unit first.")]
    Missing,
}

fn listed(names: &[String]) -> String {
    if names.is_empty() {
        return "none".to_owned();
    }
    let quoted: Vec<_> = names.iter().map(|name| format!("\"{name:.60}\"")).collect();
    quoted.join(", ")
}

impl From<io::Error> for LogFault {
    fn from(error: io::Error) -> Self {
        /// Windows' `ERROR_SHARING_VIOLATION`.
        const SHARING_VIOLATION: i32 = 32;
        match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                Self::Full
            }
            _ if cfg!(windows) && error.raw_os_error() == Some(SHARING_VIOLATION) => Self::Held,
            _ => Self::Unwritable(error),
        }
    }
}
