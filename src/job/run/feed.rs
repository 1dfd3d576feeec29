//! Live values, as lines of text. However fast they come, only the latest of each is kept.

mod json;
mod lines;
mod parser;
mod warnings;

use std::io::BufRead;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::script::Program;
use lines::Lines;
pub use parser::Latest;
use parser::LineParser;
use warnings::Warnings;

pub(super) use warnings::LiveWarning;

/// The latest values. One thread reads input into it, and another thread draws from it.
#[derive(Clone)]
pub struct Feed {
    latest: Arc<Mutex<Latest>>,
    warnings: Arc<Mutex<Warnings>>,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Feed {
    /// `say` is called with the first warning of each kind.
    pub fn new(say: impl FnMut(String) + Send + 'static) -> Self {
        Self {
            latest: Arc::default(),
            warnings: Arc::new(Mutex::new(Warnings::new(say))),
        }
    }

    pub(super) fn take(&self) -> Latest {
        std::mem::take(&mut lock(&self.latest))
    }

    pub(super) fn has_ended(&self) -> bool {
        lock(&self.latest).has_ended
    }

    /// Reads to the end of the input.
    pub fn read(&self, program: &Program, input: impl BufRead) {
        let mut lines = Lines::new(input);
        let mut parser = LineParser::new(program);
        for number in 1.. {
            let (news, problems) = match lines.next_line() {
                Ok(Some(line)) => parser.parse(line),
                Ok(None) => break,
                Err(error) => {
                    self.warn(Some(number), &LiveWarning::Unreadable(error));
                    break;
                }
            };
            // All values of a line are drawn together.
            self.add(news);
            for problem in problems {
                self.warn(Some(number), &problem);
            }
        }
        lock(&self.latest).has_ended = true;
    }

    pub(in crate::job) fn add(&self, news: Latest) {
        lock(&self.latest).add(news);
    }

    pub(super) fn warn(&self, line: Option<u64>, warning: &LiveWarning) {
        lock(&self.warnings).add(line, warning);
    }

    /// Reports the count of each kind of warning that occurred more than once.
    pub(super) fn sum_up(&self) {
        lock(&self.warnings).sum_up();
    }
}
