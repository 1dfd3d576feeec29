//! Reading files in the encodings that editors use, and saving so that a crash leaves the old file intact.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8};
use tempfile::NamedTempFile;

pub const MAX_FILE_BYTES: u64 = 64 << 20;

#[derive(Debug, thiserror::Error)]
pub enum DiskError {
    #[error(
        "The file is larger than the limit of {} MiB. Split it, or check that it is the right file.",
        limit >> 20
    )]
    TooLarge { limit: u64 },
    #[error("The file can't be read: {0}. Check its name, and that you may read it.")]
    Unreadable(io::Error),
    #[error("The file can't be saved: the disk is full. Free some space, or save it elsewhere.")]
    Full,
    #[error("The file can't be saved: it is read-only. Allow writing, or save it elsewhere.")]
    ReadOnly,
    #[error(
        "The file can't be saved: {0}. Check that the folder exists and that you may write there."
    )]
    Unwritable(io::Error),
}

impl DiskError {
    pub fn of_writing(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => Self::Full,
            ErrorKind::ReadOnlyFilesystem => Self::ReadOnly,
            _ => Self::Unwritable(error),
        }
    }

    pub fn in_file(self, path: &Path) -> FileError {
        FileError {
            path: path.to_owned(),
            cause: self,
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub struct FileError {
    pub path: PathBuf,
    pub cause: DiskError,
}

impl fmt::Display for FileError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}: {}", self.path.display(), self.cause)
    }
}

/// Reads a file. A file over the limit is refused without being read.
pub fn read(path: &Path, limit: u64) -> Result<Vec<u8>, DiskError> {
    let read = || {
        let file = File::open(path).map_err(DiskError::Unreadable)?;
        if file.metadata().is_ok_and(|metadata| metadata.len() > limit) {
            return Err(DiskError::TooLarge { limit });
        }
        read_from(file, limit)
    };
    read()
        .inspect(|bytes| log::debug!("read {} bytes from {}", bytes.len(), path.display()))
        .inspect_err(|error| log::warn!("{}: {error}", path.display()))
}

/// For a file that is read in pieces, and so has no limit.
pub fn open(path: &Path) -> Result<File, FileError> {
    File::open(path).map_err(|error| DiskError::Unreadable(error).in_file(path))
}

/// Like `read`, with the file's name in the error.
pub fn read_named(path: &Path, limit: u64) -> Result<Vec<u8>, FileError> {
    read(path, limit).map_err(|error| error.in_file(path))
}

pub fn read_from(source: impl Read, limit: u64) -> Result<Vec<u8>, DiskError> {
    let mut bytes = Vec::new();
    source
        .take(limit + 1)
        .read_to_end(&mut bytes)
        .map_err(DiskError::Unreadable)?;
    if bytes.len() as u64 > limit {
        Err(DiskError::TooLarge { limit })
    } else {
        Ok(bytes)
    }
}

#[derive(Debug, thiserror::Error)]
#[error("The file is not UTF-8 text. Save it again as UTF-8.")]
pub struct NotText {
    pub line: usize,
}

/// The text of a file in UTF-8, or in UTF-16 with a byte-order mark, with every line end as `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, NotText> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
    // Without replacement, a large binary capture is rejected before it is copied.
    let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..])
    else {
        let readable = &bytes[..Encoding::utf8_valid_up_to(bytes)];
        let line = 1 + readable.iter().filter(|&&byte| byte == b'\n').count();
        return Err(NotText { line });
    };
    // UTF-32, and UTF-16 without a byte-order mark, decode as valid text with a zero among the first characters.
    if text.chars().take(2).any(|character| character == '\0') {
        return Err(NotText { line: 1 });
    }
    // Some editors add a second byte-order mark.
    let text = text.trim_start_matches('\u{FEFF}');
    Ok(if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    })
}

/// Writes a new file beside the old one, then swaps them in one step.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    write_together(&[(path, bytes)])
}

/// Like `write_atomically`, for files that belong together: none is swapped until all are written.
pub fn write_together(files: &[(&Path, &[u8])]) -> Result<(), FileError> {
    let failure = |error, path| {
        let error = DiskError::of_writing(error).in_file(path);
        log::warn!("{error}");
        error
    };
    let mut written = Vec::new();
    for &(path, bytes) in files {
        written.push(write_beside(path, bytes).map_err(|error| failure(error, path))?);
    }
    for (swap, &(path, bytes)) in written.into_iter().zip(files) {
        if let Some((new, old)) = swap {
            new.persist(old)
                .map_err(|refusal| failure(refusal.error, path))?;
        }
        log::info!("saved {} bytes to {}", bytes.len(), path.display());
    }
    Ok(())
}

/// Returns the temporary file and the path that it will replace, or `None` if the path was written directly.
fn write_beside(path: &Path, bytes: &[u8]) -> io::Result<Option<(NamedTempFile, PathBuf)>> {
    // Follow a symbolic link, so that it stays a link.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&path).ok();
    match &old {
        // A device or a pipe can't be swapped.
        Some(old) if !old.is_file() => return fs::write(&path, bytes).map(|()| None),
        Some(old) if old.permissions().readonly() => {
            return Err(ErrorKind::ReadOnlyFilesystem.into());
        }
        _ => {}
    }
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    // Create the file ourselves, because tempfile would let only the owner read it.
    let new = tempfile::Builder::new()
        .prefix(".lcdtune")
        .make_in(folder, |path| File::create_new(path))?;
    // Write through the `File`, because tempfile would add the temporary name to an error.
    new.as_file().write_all(bytes)?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    sync(new.as_file())?;
    Ok(Some((new, path)))
}

/// Returns once the data is on the disk, as far as the file system can tell.
pub fn sync(file: &File) -> io::Result<()> {
    let synced = file.sync_all();
    // That is F_FULLFSYNC on macOS, which a network share refuses.
    #[cfg(unix)]
    let synced = weaken_if_unsupported(synced, || {
        Ok(nix::unistd::fsync(std::os::fd::AsRawFd::as_raw_fd(file))?)
    });
    synced
}

#[cfg(unix)]
fn weaken_if_unsupported(
    full: io::Result<()>,
    weaker: impl FnOnce() -> io::Result<()>,
) -> io::Result<()> {
    use nix::libc::{EINVAL, ENOTSUP, ENOTTY};
    let is_unsupported = |error: &io::Error| {
        error.kind() == ErrorKind::Unsupported
            || matches!(error.raw_os_error(), Some(EINVAL | ENOTSUP | ENOTTY))
    };
    match full {
        Err(error) if is_unsupported(&error) => weaker().or_else(|error| {
            if is_unsupported(&error) {
                Ok(())
            } else {
                Err(error)
            }
        }),
        other => other,
    }
}

#[cfg(all(test, unix))]
mod tests {
    use nix::libc::{EIO, ENOTSUP};

    use super::*;

    #[test]
    fn a_share_that_can_not_sync_fully_takes_the_file_but_a_failing_disk_does_not() {
        let fail = |code| Err(io::Error::from_raw_os_error(code));
        assert!(weaken_if_unsupported(fail(ENOTSUP), || Ok(())).is_ok());
        assert!(weaken_if_unsupported(fail(ENOTSUP), || fail(ENOTSUP)).is_ok());
        assert!(weaken_if_unsupported(fail(ENOTSUP), || fail(EIO)).is_err());
        assert!(weaken_if_unsupported(fail(EIO), || Ok(())).is_err());
    }
}
