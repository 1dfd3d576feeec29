use std::path::Path;
use std::process::Command;
use std::{env, fs, thread};

use super::crash::take_note_in;

/// A panic hook is the whole process's, so this gets a process of its own.
#[test]
#[ignore = "the tests below run it"]
fn two_threads_panic() {
    if env::var_os("LCDTUNE_CRASH_FOLDER").is_some() {
        super::start();
        assert!(thread::spawn(|| panic!("the cause")).join().is_err());
        assert!(thread::spawn(|| panic!("a sequel")).join().is_err());
    }
}

/// Gives what the crash said on standard error.
fn crash(folder: &Path) -> String {
    let output = Command::new(env::current_exe().unwrap())
        .args(["two_threads_panic", "--ignored", "--nocapture"])
        .env("LCDTUNE_CRASH_FOLDER", folder)
        .env_remove("LCDTUNE_LOG")
        .output()
        .unwrap();
    String::from_utf8_lossy(&output.stderr).into_owned()
}

#[test]
fn a_crash_leaves_a_note_of_its_first_panic_which_is_given_out_once() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path().join("not made yet");
    assert_eq!(take_note_in(&folder), None);

    let said = crash(&folder);
    let path = take_note_in(&folder).unwrap();
    assert!(said.contains(path.to_str().unwrap()), "{said}");
    assert_eq!(take_note_in(&folder), None);

    let note = fs::read_to_string(&path).unwrap();
    let parts = [
        env!("CARGO_PKG_VERSION"),
        env::consts::OS,
        "Message: the cause",
        concat!("Place: ", file!()),
        #[cfg(unix)]
        "two_threads_panic",
    ];
    for part in parts {
        assert!(note.contains(part), "no {part} in {note}");
    }
    assert!(!note.contains("a sequel"));

    crash(&folder);
    assert_eq!(take_note_in(&folder), Some(path));
}

#[test]
fn a_note_that_cannot_be_saved_is_printed() {
    let not_a_folder = tempfile::NamedTempFile::new().unwrap();
    let said = crash(not_a_folder.path());
    assert!(said.contains("No note could be saved"), "{said}");
    assert!(said.contains("Message: the cause"), "{said}");
}
