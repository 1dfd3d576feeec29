//! The note that a panic leaves, for the user to send with a report.

use std::backtrace::Backtrace;
use std::env::{self, consts};
use std::fs;
use std::io::{self, Write};
use std::panic::{self, PanicHookInfo};
use std::path::{Path, PathBuf};
use std::sync::Once;

const NOTE_FILE: &str = "crash.txt";

/// This file exists until the window has told the user about the note. The note stays at the path that was printed.
const UNSEEN_MARK: &str = "crash.unseen";

pub fn version_and_system() -> String {
    let version = env!("CARGO_PKG_VERSION");
    format!("lcdtune {version} on {} {}", consts::OS, consts::ARCH)
}

pub fn leave_note_on_panic() {
    let print_message = panic::take_hook();
    // Later panics, such as those of the threads that waited for this one, would hide the cause.
    let first_panic = Once::new();
    panic::set_hook(Box::new(move |panic| {
        print_message(panic);
        first_panic.call_once(|| leave_note(&describe(panic)));
    }));
}

/// Returns the path of the crash note, once for each crash.
pub fn take_crash_note() -> Option<PathBuf> {
    take_note_in(&folder()?)
}

pub(super) fn take_note_in(folder: &Path) -> Option<PathBuf> {
    fs::remove_file(folder.join(UNSEEN_MARK)).ok()?;
    let note = folder.join(NOTE_FILE);
    note.is_file().then_some(note)
}

fn folder() -> Option<PathBuf> {
    match env::var_os("LCDTUNE_CRASH_FOLDER") {
        Some(folder) => Some(folder.into()),
        None => directories::ProjectDirs::from("", "", "lcdtune")
            .map(|folders| folders.config_dir().to_owned()),
    }
}

/// The text holds none of the user's arguments, paths or scripts, so it is safe to send.
fn describe(panic: &PanicHookInfo) -> String {
    format!(
        "{}\nMessage: {}\nPlace: {}\n\n{}",
        version_and_system(),
        panic.payload_as_str().unwrap_or("none"),
        panic
            .location()
            .map(ToString::to_string)
            .unwrap_or_default(),
        Backtrace::force_capture()
    )
}

fn leave_note(note: &str) {
    let request = match save(note) {
        Ok(path) => format!("Please report it, and attach {}", path.display()),
        Err(error) => {
            format!("No note could be saved ({error}). Please report it with this:\n{note}")
        }
    };
    let _ = writeln!(io::stderr(), "error: lcdtune has crashed. {request}");
}

fn save(note: &str) -> io::Result<PathBuf> {
    let folder = folder().ok_or_else(|| io::Error::other("there is no home folder"))?;
    fs::create_dir_all(&folder)?;
    let path = folder.join(NOTE_FILE);
    fs::write(&path, note)?;
    fs::write(folder.join(UNSEEN_MARK), "")?;
    Ok(path)
}
