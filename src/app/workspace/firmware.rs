//! Saving a script's screens as a firmware library.

use std::path::{Path, PathBuf};

use crate::app::request::Request;
use crate::app::{DialogRequest, FilePurpose, Pick};
use crate::base::output::{OutputError, Replace};
use crate::export::{LibraryError, LibraryFiles, library};
use crate::job::save_library;
use crate::lint::Severity;
use crate::protocol::Wiring;
use crate::script::Program;

/// The library's static RAM in bytes. It does not depend on the library's name.
pub fn ram_of(program: &Program, wiring: Wiring) -> Result<usize, LibraryError> {
    Ok(library(program, wiring, "screens")?.ram_bytes)
}

/// Reports why the library can't be exported before asking the user for a file.
pub fn offer(program: Program, wiring: Wiring) -> Request {
    let report = program.check();
    let refusal = match report.first_at_least(Severity::Error) {
        Some(problem) => Some(problem.message.clone()),
        None => ram_of(&program, wiring)
            .err()
            .map(|refusal| refusal.to_string()),
    };
    Request::Dialogs(match refusal {
        Some(refusal) => DialogRequest::Complain(refusal),
        None => DialogRequest::Pick(FilePurpose::SaveLibrary(program, None), Pick::Browse),
    })
}

/// Writes both files or neither. The user has agreed to replace `chosen`, and earlier `confirmed`.
pub fn save(
    program: Program,
    wiring: Wiring,
    chosen: PathBuf,
    confirmed: Option<&Path>,
) -> Request {
    let made = LibraryFiles::at(&chosen)
        .and_then(|files| Ok((library(&program, wiring, &files.stem)?, files)));
    let (library, files) = match made {
        Ok(made) => made,
        Err(refusal) => return Request::complaint(refusal),
    };
    let replace = |path: &Path| {
        if path == chosen || Some(path) == confirmed {
            Replace::Forced
        } else {
            Replace::OnlyOwnOutput
        }
    };
    Request::Dialogs(
        match save_library([&library.header, &library.source], &files, replace) {
            Ok(()) => DialogRequest::Inform(format!(
                "Saved {} and {}.h. The library takes {} bytes of RAM on an AVR.",
                files.source.display(),
                files.stem,
                library.ram_bytes
            )),
            Err(OutputError::Taken(other)) => DialogRequest::ConfirmReplacing(
                FilePurpose::SaveLibrary(program, Some(chosen)),
                other,
            ),
            Err(problem) => DialogRequest::Complain(problem.to_string()),
        },
    )
}
