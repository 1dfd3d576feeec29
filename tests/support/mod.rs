//! What the tests and the benchmark share: the binary, and a display on a pseudo-terminal of their own making.
#![allow(dead_code)] // Each of the two uses a part.

pub mod avr;
pub mod csv_file;
pub mod documents;
#[cfg(unix)]
pub mod emulation;
pub mod library;
#[cfg(unix)]
pub mod peers;
#[cfg(unix)]
pub mod terminal;
#[cfg(feature = "gui")]
pub mod window;

use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// Only a failure waits this long, however slow the machine is.
pub const TIMEOUT: Duration = Duration::from_secs(60);

/// Held while a process or a terminal is made, so that no child inherits another test's terminal.
static MAKING: Mutex<()> = Mutex::new(());

pub fn project_file(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn lcdtune(arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Command {
    let mut command = isolated(env!("CARGO_BIN_EXE_lcdtune"));
    command.args(arguments);
    command
}

/// A command that neither follows the user's log settings nor leaves a crash note in their folder.
pub fn isolated(program: &str) -> Command {
    let mut command = Command::new(program);
    command
        .env("LCDTUNE_CRASH_FOLDER", env!("CARGO_TARGET_TMPDIR"))
        .env_remove("LCDTUNE_LOG")
        .env_remove("LCDTUNE_LOG_FILE");
    command
}

/// A child process, which is ended if its test fails first.
pub struct Running(pub Option<Child>);

fn spawn(command: &mut Command) -> std::io::Result<(Running, ChildStdin)> {
    let _making = MAKING.lock();
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    let input = child.stdin.take().unwrap();
    Ok((Running(Some(child)), input))
}

/// With a file or a device as its standard input.
pub fn start_reading(command: &mut Command, input: std::fs::File) -> Running {
    let _making = MAKING.lock();
    let command = command.stdin(input).stdout(Stdio::piped());
    Running(Some(command.stderr(Stdio::piped()).spawn().unwrap()))
}

/// Its standard input stays open for as long as the caller keeps it.
pub fn start_listening(command: &mut Command) -> (Running, ChildStdin) {
    spawn(command).unwrap()
}

pub fn try_start(command: &mut Command, input: &[u8]) -> std::io::Result<Running> {
    let (running, mut pipe) = spawn(command)?;
    // A child that never reads may have ended already.
    let _ = pipe.write_all(input);
    Ok(running)
}

pub fn start(command: &mut Command, input: &[u8]) -> Running {
    try_start(command, input).unwrap()
}

#[derive(Debug)]
pub struct Finished {
    pub status: Option<i32>,
    pub bytes: Vec<u8>,
    pub messages: String,
}

impl Running {
    pub fn finish(mut self) -> Finished {
        let output = self.0.take().unwrap().wait_with_output().unwrap();
        Finished {
            status: output.status.code(),
            bytes: output.stdout,
            messages: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    #[cfg(unix)]
    pub fn signal(&self, signal: nix::sys::signal::Signal) {
        nix::sys::signal::kill(
            nix::unistd::Pid::from_raw(self.0.as_ref().unwrap().id() as i32),
            signal,
        )
        .unwrap();
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        if let Some(child) = &mut self.0 {
            let _ = child.kill();
            let _ = child.wait();
        }
    }
}

impl Finished {
    #[track_caller]
    pub fn ok(self) -> Self {
        assert_eq!(self.status, Some(0), "{}{}", self.text(), self.messages);
        self
    }

    #[track_caller]
    pub fn failed(self, status: i32, words: &str) {
        assert!(
            self.status == Some(status) && self.messages.contains(words),
            "{:?}: {}",
            self.status,
            self.messages
        );
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_slice(&self.bytes).unwrap()
    }
}

/// Runs the binary to its end. The arguments are split at spaces.
pub fn run(arguments: &str, input: impl AsRef<[u8]>) -> Finished {
    start(&mut lcdtune(arguments.split_whitespace()), input.as_ref()).finish()
}

/// A script with its first step on line 2.
pub fn script(model: &str, steps: &str) -> String {
    format!("Script(model: \"{model}\", steps: [\n{steps}\n])")
}

/// Waits for something that another thread or process will bring about.
#[track_caller]
pub fn eventually(what: &str, mut has_happened: impl FnMut() -> bool) {
    let start = Instant::now();
    while !has_happened() {
        assert!(start.elapsed() < TIMEOUT, "this never happened: {what}");
        std::thread::sleep(Duration::from_millis(2));
    }
}

/// Lets a test pass that needs something which is missing. In CI nothing may be.
#[track_caller]
fn skip_for_lack_of(name: &str) {
    let may_skip = std::env::var_os("LCDTUNE_TEST_ALL").is_none();
    assert!(may_skip, "{name} is not installed");
    eprintln!("skipped: {name} is not installed");
}

/// Another program, where it is installed.
#[track_caller]
pub fn optional(started: std::io::Result<Running>, name: &str) -> Option<Running> {
    if started.is_err() {
        skip_for_lack_of(name);
    }
    started.ok()
}
