//! Live input: lines of text, and keys. Each changes the panel at once, so only its latest state is ever drawn.

mod json;
mod lines;
mod parser;
mod state;
mod warnings;

use std::io::BufRead;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde_json::json;

use crate::script::{Panel, Program};
use lines::Lines;
use parser::LineParser;
use state::State;
use warnings::Warnings;

pub(super) use state::Wanted;
pub(super) use warnings::LiveWarning;

/// One thread reads input into it, and another thread draws from it.
#[derive(Clone)]
pub struct Feed {
    program: Arc<Program>,
    state: Arc<Mutex<State>>,
    warnings: Arc<Mutex<Warnings>>,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Feed {
    /// `program` must come from `Program::showing`. `say` gets the first warning of each kind, and `report` each event.
    pub fn new(
        program: &Program,
        say: impl FnMut(String) + Send + 'static,
        report: impl FnMut(serde_json::Value) + Send + 'static,
    ) -> Self {
        let mut panel = Panel::new(&program.clone().without_sample_readings());
        let first = program
            .script
            .steps
            .first()
            .and_then(|step| step.kind.screen_name());
        panel.navigator.show(first.unwrap_or_default());
        let wanted = Wanted {
            panel,
            controls: Vec::new(),
        };
        let state = State {
            wanted,
            is_new: true,
            has_key: false,
            has_ended: false,
            report: Box::new(report),
        };
        Self {
            program: Arc::new(program.clone()),
            state: Arc::new(Mutex::new(state)),
            warnings: Arc::new(Mutex::new(Warnings::new(say))),
        }
    }

    /// `None` if nothing has changed.
    pub(super) fn take(&self) -> Option<Wanted> {
        let mut state = lock(&self.state);
        state.has_key = false;
        std::mem::take(&mut state.is_new).then(|| state.wanted.clone())
    }

    /// Whether a key is waiting for its picture.
    pub(super) fn has_key(&self) -> bool {
        lock(&self.state).has_key
    }

    pub(super) fn has_ended(&self) -> bool {
        lock(&self.state).has_ended
    }

    /// Reads to the end of the input.
    pub fn read(&self, input: impl BufRead) {
        let mut lines = Lines::new(input);
        for number in 1.. {
            match lines.next_line() {
                Ok(Some(line)) => self.add_line(number, line),
                Ok(None) => break,
                Err(error) => {
                    self.warn(Some(number), &LiveWarning::Unreadable(error));
                    break;
                }
            }
        }
        lock(&self.state).has_ended = true;
    }

    /// All values of a line are drawn together.
    pub(in crate::job) fn add_line(&self, number: u64, line: &[u8]) {
        let problems = LineParser::parse(&self.program, &mut lock(&self.state), line);
        for problem in problems {
            self.warn(Some(number), &problem);
        }
    }

    /// Takes a byte from the display's keypad.
    pub(super) fn receive(&self, code: u8) {
        let mut state = lock(&self.state);
        if !self
            .program
            .key_of(code)
            .is_some_and(|key| state.press(key))
        {
            (state.report)(json!({"key": self.program.device.rom.decode_data(&[code])}));
        }
    }

    pub(super) fn warn(&self, line: Option<u64>, warning: &LiveWarning) {
        lock(&self.warnings).add(line, warning);
    }

    /// Reports the count of each kind of warning that occurred more than once.
    pub(super) fn sum_up(&self) {
        lock(&self.warnings).sum_up();
    }
}
