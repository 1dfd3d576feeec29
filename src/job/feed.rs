//! Live values, as lines of text. However fast they come, only the latest of each is kept.

use std::collections::BTreeMap;
use std::io::{self, BufRead, Read};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde_json::value::RawValue;

use crate::layout::{Fault, composed};
use crate::script::{
    LONGEST_VALUE, Program, Stage, UnknownScreen, UnknownVariable, Variables, is_same_name,
};

/// In bytes, without the line's end.
const LONGEST_LINE: usize = LONGEST_VALUE;

/// What is wrong with a line. None of these stops the display.
#[derive(Debug, thiserror::Error)]
pub enum BadLine {
    #[error("It is longer than the limit of {LONGEST_LINE} bytes, and is left out.")]
    TooLong,
    #[error("It is not UTF-8 text, and is left out.")]
    NotText,
    #[error("It is left out. Write name=value, a JSON object of several, or show NAME.")]
    NoForm,
    #[error(
        "It is left out, because its JSON breaks off at column {0}. Write one whole object on each line."
    )]
    BrokenJson(usize),
    #[error("The value of \"{0:.60}\" is left out. Give a string or a number.")]
    NoValue(String),
    #[error(transparent)]
    Variable(#[from] UnknownVariable),
    #[error(transparent)]
    Screen(#[from] UnknownScreen),
    #[error("The value is taken, but {0}")]
    Undrawable(Fault),
    #[error("Nothing more can be read: {0}.")]
    Unreadable(io::Error),
}

/// What has come since the display last looked.
#[derive(Default)]
pub(super) struct Latest {
    pub values: Variables,
    pub screen: Option<String>,
    pub has_ended: bool,
}

/// One thread reads into it, and another draws from it.
#[derive(Clone, Default)]
pub struct Feed(Arc<Mutex<Latest>>);

impl Feed {
    fn latest(&self) -> MutexGuard<'_, Latest> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn take(&self) -> Latest {
        std::mem::take(&mut self.latest())
    }

    /// Reads to the end of the input. `warn` hears of each bad line, with its number.
    pub fn read(
        &self,
        program: &Program,
        mut input: impl BufRead,
        mut warn: impl FnMut(u64, BadLine),
    ) {
        let mut parser = LineParser {
            program,
            stage: Stage::new(program),
            news: Latest::default(),
            problems: Vec::new(),
        };
        let mut line = Vec::new();
        for number in 1.. {
            match next_line(&mut input, &mut line) {
                Ok(0) => break,
                Ok(_) => parser.line(&line),
                Err(error) => {
                    warn(number, BadLine::Unreadable(error));
                    break;
                }
            }
            // All values of a line are drawn together.
            self.add(std::mem::take(&mut parser.news));
            parser
                .problems
                .drain(..)
                .for_each(|problem| warn(number, problem));
        }
        self.latest().has_ended = true;
    }

    pub(super) fn add(&self, news: Latest) {
        let mut latest = self.latest();
        latest.values.extend(news.values);
        latest.screen = news.screen.or(latest.screen.take());
        latest.has_ended |= news.has_ended;
    }
}

/// Keeps no more of a line than it takes to tell that it is too long.
fn next_line(input: &mut impl BufRead, line: &mut Vec<u8>) -> io::Result<usize> {
    const KEPT: usize = LONGEST_LINE + "\r\n".len();
    line.clear();
    let length = input.by_ref().take(KEPT as u64).read_until(b'\n', line)?;
    if length == KEPT && !line.ends_with(b"\n") {
        input.skip_until(b'\n')?;
    }
    Ok(length)
}

struct LineParser<'a> {
    program: &'a Program,
    /// It draws nothing, and holds the values so that each new one can be tried in its fields.
    stage: Stage,
    news: Latest,
    problems: Vec<BadLine>,
}

impl LineParser<'_> {
    fn line(&mut self, bytes: &[u8]) {
        if let Err(problem) = self.parse_line(bytes) {
            self.problems.push(problem);
        }
    }

    fn parse_line(&mut self, bytes: &[u8]) -> Result<(), BadLine> {
        let bytes = bytes.strip_suffix(b"\n").unwrap_or(bytes);
        let bytes = bytes.strip_suffix(b"\r").unwrap_or(bytes);
        if bytes.len() > LONGEST_LINE {
            return Err(BadLine::TooLong);
        }
        let line = str::from_utf8(bytes).map_err(|_| BadLine::NotText)?;
        let line = line.trim_start_matches('\u{FEFF}').trim_start();
        let screen = line.strip_prefix("show ").map(str::trim);
        match (screen, line.split_once('=')) {
            _ if line.is_empty() => Ok(()),
            _ if line.starts_with('{') => self.object(line),
            (Some(name), None) => self.show(name),
            (Some(name), _) if self.program.script.screen(name).is_ok() => self.show(name),
            // Spaces on both sides of the sign only set it off.
            (_, Some((name, value))) if name.ends_with(' ') => {
                self.set(name.trim_end(), value.trim_start())
            }
            (_, Some((name, value))) => self.set(name, value),
            (None, None) => Err(BadLine::NoForm),
        }
    }

    fn show(&mut self, name: &str) -> Result<(), BadLine> {
        self.program.script.screen(name)?;
        self.news.screen = Some(name.to_owned());
        Ok(())
    }

    fn object(&mut self, line: &str) -> Result<(), BadLine> {
        // A number stays as it is written, since a float would round it.
        let object: BTreeMap<String, &RawValue> =
            serde_json::from_str(line).map_err(|error| BadLine::BrokenJson(error.column()))?;
        for (name, value) in object {
            let written = value.get();
            let set = match serde_json::from_str::<String>(written) {
                Ok(text) => self.set(&name, &text),
                Err(_)
                    if written
                        .starts_with(|first: char| first == '-' || first.is_ascii_digit()) =>
                {
                    self.set(&name, written)
                }
                // These number the two texts of a `Choice`.
                Err(_) if written == "true" => self.set(&name, "1"),
                Err(_) if written == "false" => self.set(&name, "0"),
                Err(_) => Err(BadLine::NoValue(name)),
            };
            self.problems.extend(set.err());
        }
        Ok(())
    }

    fn set(&mut self, name: &str, value: &str) -> Result<(), BadLine> {
        self.stage.set(name, value)?;
        self.news
            .values
            .insert(composed(name).into_owned(), value.to_owned());
        let composer = self.stage.composer();
        let fields = self.program.script.fields.iter();
        let showing = fields.filter(|(field_name, field)| {
            field
                .variable(field_name)
                .is_some_and(|of| is_same_name(of, name))
        });
        let mut faults = showing.flat_map(|(field_name, _)| composer.check_field(field_name));
        faults
            .find(Fault::is_error)
            .map_or(Ok(()), |fault| Err(BadLine::Undrawable(fault)))
    }
}
