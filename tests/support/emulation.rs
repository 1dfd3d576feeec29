//! `lcdtune emulate --headless`, running.

use std::io::{BufRead, BufReader, Write};
use std::process::ChildStdin;
use std::sync::mpsc::{self, Receiver};

use nix::sys::signal::Signal;
use serde_json::Value;
use serialport::TTYPort;

use super::{Running, TIMEOUT, eventually, lcdtune, start_listening};

pub struct Emulation {
    pub running: Running,
    input: Option<ChildStdin>,
    states: Receiver<Value>,
    messages: Receiver<String>,
    /// Where it says that it listens.
    pub place: String,
}

fn lines_of<T: Send + 'static>(
    pipe: impl std::io::Read + Send + 'static,
    read: fn(String) -> T,
) -> Receiver<T> {
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        let mut lines = BufReader::new(pipe).lines().map_while(Result::ok);
        lines.try_for_each(|line| sender.send(read(line)))
    });
    lines
}

impl Emulation {
    pub fn start(model: &str, arguments: &[&str]) -> Self {
        let mut command = lcdtune(["emulate", "--headless", "--model", model]);
        let (mut running, input) = start_listening(command.args(arguments));
        let child = running.0.as_mut().unwrap();
        let states = lines_of(child.stdout.take().unwrap(), |line| {
            serde_json::from_str(&line).unwrap()
        });
        let messages = lines_of(child.stderr.take().unwrap(), |line| line);
        let greeting = messages.recv().unwrap();
        let place = greeting
            .split_once(" on ")
            .and_then(|(_, rest)| rest.split_once(". "));
        Self {
            place: place.expect(&greeting).0.to_owned(),
            input: Some(input),
            running,
            states,
            messages,
        }
    }

    pub fn open_port(&self, baud: u32) -> TTYPort {
        super::terminal::open(&self.place, baud)
    }

    pub fn control(&mut self, line: &str) {
        writeln!(self.input.as_mut().unwrap(), "{line}").unwrap();
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    #[track_caller]
    pub fn comes_to(&self, is_wanted: impl Fn(&Value) -> bool) {
        eventually("the display showed it", || {
            self.states.try_iter().any(|state| is_wanted(&state))
        });
    }

    #[track_caller]
    pub fn shows(&self, first_row: &str) {
        self.comes_to(|state| state["text"][0].as_str().unwrap().trim_end() == first_row);
    }

    #[track_caller]
    pub fn says(&self, words: &str) {
        eventually(words, || {
            self.messages.try_iter().any(|line| line.contains(words))
        });
    }

    #[track_caller]
    pub fn next_message(&self) -> String {
        self.messages.recv_timeout(TIMEOUT).unwrap()
    }

    /// Ends it with SIGTERM, and gives the messages that have not been looked at.
    #[track_caller]
    pub fn end(self) -> String {
        self.running.signal(Signal::SIGTERM);
        self.running.finish().ok();
        self.messages.iter().collect::<Vec<_>>().join("\n")
    }
}
