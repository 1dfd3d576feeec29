//! Writes every file that the user names, and never replaces the user's work without consent.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use super::disk::{self, DiskError, FileError};

/// A report's first columns.
pub const REPORT_COLUMNS: [&str; 6] = ["port", "result", "message", "model", "seconds", "answers"];

/// Columns that only a station's log has together.
const LOG_COLUMNS: [&str; 3] = ["result", "script_hash", "inspections"];

/// How many bytes of a file are searched for a header.
const HEAD_LENGTH: u64 = 16 << 10;

const SEAL: &str = "lcdtune replaces this file only while it is unedited. Hash: ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutputKind {
    Report,
    /// Code or a page, with the hash comment that `seal` adds.
    Code,
    /// Replaces any file with this extension.
    Ending(&'static str),
    /// A script, a capture, or anything else that can't be distinguished from the user's own work.
    Work,
}

/// Whether the user has agreed to replace the existing file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Replace {
    #[default]
    OnlyOwnOutput,
    Forced,
}

#[derive(Debug, thiserror::Error)]
pub enum OutputError {
    #[error(
        "{} already exists, and may hold your work. Choose another name, or add --force to replace it.",
        .0.display()
    )]
    Taken(PathBuf),
    #[error("{} is a station's log, which is never replaced. Choose another name.", .0.display())]
    IsLog(PathBuf),
    #[error(transparent)]
    Disk(#[from] FileError),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    pub path: PathBuf,
    pub kind: OutputKind,
    pub replace: Replace,
}

impl Output {
    /// A file whose name the user has confirmed in a dialog, or that is open in the window.
    pub fn confirmed(path: &Path) -> Self {
        Self {
            path: path.to_owned(),
            kind: OutputKind::Work,
            replace: Replace::Forced,
        }
    }

    /// Fails early if `write` would refuse the file, so that no work is wasted.
    pub fn check(&self) -> Result<(), OutputError> {
        if !fs::metadata(&self.path).is_ok_and(|old| old.is_file() && old.len() > 0) {
            return Ok(());
        }
        let head = head_of(&self.path);
        if head.lines().take(8).any(is_log_header) {
            return Err(OutputError::IsLog(self.path.clone()));
        }
        if self.replace == Replace::Forced || self.holds_own_output(&head) {
            Ok(())
        } else {
            Err(OutputError::Taken(self.path.clone()))
        }
    }

    pub fn write(&self, bytes: &[u8]) -> Result<(), OutputError> {
        Self::write_together(&[(self, bytes)])
    }

    /// Writes all of these files, or none.
    pub fn write_together(outputs: &[(&Self, &[u8])]) -> Result<(), OutputError> {
        let mut files = Vec::new();
        for &(output, bytes) in outputs {
            output.check()?;
            files.push((output.path.as_path(), bytes));
        }
        Ok(disk::write_together(&files)?)
    }

    /// Opens the file, for output that is written piece by piece.
    pub fn create(&self) -> Result<File, OutputError> {
        self.check()?;
        let created = File::create(&self.path);
        Ok(created.map_err(|error| DiskError::of_writing(error).in_file(&self.path))?)
    }

    fn holds_own_output(&self, head: &str) -> bool {
        match self.kind {
            OutputKind::Report => head.starts_with(&REPORT_COLUMNS.join(",")),
            OutputKind::Code => head.contains(SEAL) && is_unedited(&self.path),
            OutputKind::Ending(own) => {
                let ending = self.path.extension();
                ending.is_some_and(|ending| ending.eq_ignore_ascii_case(own))
            }
            OutputKind::Work => false,
        }
    }
}

/// The start of a file as text, or nothing if it can't be read.
fn head_of(path: &Path) -> String {
    let mut head = Vec::new();
    let _ = File::open(path).and_then(|file| file.take(HEAD_LENGTH).read_to_end(&mut head));
    encoding_rs::UTF_8.decode(&head).0.replace('\r', "\n")
}

/// Recognises a station log's header, even after a spreadsheet has saved the file.
fn is_log_header(line: &str) -> bool {
    let has = |column: &str| {
        let mut cells = line.split([',', ';', '\t']);
        cells.any(|cell| cell.trim_matches([' ', '"']).eq_ignore_ascii_case(column))
    };
    LOG_COLUMNS.into_iter().all(has)
}

/// Inserts a comment with the code's hash at the start, after any line that must be first. `comment` is the comment marker.
pub fn seal(code: &str, comment: &str) -> String {
    let start = match code.find('\n') {
        Some(end)
            if ["#!", "<!", "<?"]
                .iter()
                .any(|start| code.starts_with(start)) =>
        {
            end + 1
        }
        _ => 0,
    };
    let (before, after) = code.split_at(start);
    let hash = short_hash(code.replace('\r', ""));
    let end = if comment == "<!--" { " -->" } else { "" };
    format!("{before}{comment} {SEAL}{hash}{end}\n{after}")
}

fn is_unedited(path: &Path) -> bool {
    let bytes = disk::read(path, u32::MAX.into()).unwrap_or_default();
    let text = disk::decode(&bytes).unwrap_or_default();
    let Some((before, rest)) = text.split_once(SEAL) else {
        return false;
    };
    let (hash, after) = rest.split_once('\n').unwrap_or_default();
    let own_line = before.rfind('\n').map_or(0, |end| end + 1);
    short_hash([&before[..own_line], after].concat()) == hash.trim_end_matches(" -->")
}

/// The first 16 digits of the SHA-256.
pub fn short_hash(text: impl AsRef<[u8]>) -> String {
    let digest = Sha256::digest(text);
    let digits = digest[..8].iter().map(|byte| format!("{byte:02x}"));
    digits.collect()
}
