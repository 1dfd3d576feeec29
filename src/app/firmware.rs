//! Saving a script's screens as a firmware library.

use std::path::{Path, PathBuf};

use super::request::{DialogRequest, FilePurpose, Pick, Request};
use crate::export::{LibraryError, LibraryFiles, library};
use crate::script::Program;
use crate::script::disk::{self, FileError};

#[derive(Debug, thiserror::Error)]
enum NotSaved {
    #[error(transparent)]
    Refused(#[from] LibraryError),
    #[error(transparent)]
    Disk(#[from] FileError),
}

/// The library's static RAM in bytes, which its name does not change.
pub fn ram_of(program: &Program) -> Result<usize, LibraryError> {
    Ok(library(program, "screens")?.ram_bytes)
}

/// What can't be exported is said before a file has been chosen for it.
pub fn offer(program: Program) -> Request {
    let report = program.check();
    let refusal = match report.header_error() {
        Some(problem) => Some(problem.message.clone()),
        None => ram_of(&program).err().map(|refusal| refusal.to_string()),
    };
    Request::Dialogs(match refusal {
        Some(refusal) => DialogRequest::Complain(refusal),
        None => DialogRequest::Pick(FilePurpose::SaveLibrary(program), Pick::Browse),
    })
}

/// Writes both files or neither. The user has agreed to replace `chosen`, if that is there.
pub fn save(program: Program, chosen: &Path) -> Request {
    let files = match LibraryFiles::at(chosen) {
        Ok(files) => files,
        Err(refusal) => return Request::complaint(refusal),
    };
    Request::Dialogs(match unasked(&files, chosen) {
        Some(other) => DialogRequest::ConfirmReplacing(FilePurpose::SaveLibrary(program), other),
        None => match write(&program, &files) {
            Ok(words) => DialogRequest::Inform(words),
            Err(problem) => DialogRequest::Complain(problem.to_string()),
        },
    })
}

/// One of the pair that is there already, though the file that was chosen is new.
fn unasked(files: &LibraryFiles, chosen: &Path) -> Option<PathBuf> {
    if chosen.is_file() {
        return None;
    }
    [&files.header, &files.source]
        .into_iter()
        .find(|path| path.is_file())
        .cloned()
}

fn write(program: &Program, files: &LibraryFiles) -> Result<String, NotSaved> {
    let library = library(program, &files.stem)?;
    disk::write_together(&[
        (&files.header, library.header.as_bytes()),
        (&files.source, library.source.as_bytes()),
    ])?;
    Ok(format!(
        "Saved {} and {}.h. The library takes {} bytes of RAM on an AVR.",
        files.source.display(),
        files.stem,
        library.ram_bytes
    ))
}
