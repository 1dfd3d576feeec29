//! `lcdtune send`.

use std::fmt::Display;
use std::sync::Arc;

use super::run::{Delivery, deliver};
use crate::base::{disk, hex};
use crate::cli::input::{self, Choices};
use crate::cli::loaded::LoadedScript;
use crate::cli::{Failed, console, options};
use crate::notation::{parse_bytes, read_bytes};
use crate::protocol::Rom;
use crate::script::{ReadError, Script, SourceLine, Step, StepKind, statements};

#[derive(clap::Args)]
pub struct Arguments {
    /// Steps such as Clear or 'Text("Hi")', and bytes such as 254 88 or FE 58; - reads them from standard input
    #[arg(required = true, value_name = "STEP_OR_BYTES")]
    words: Vec<String>,
    #[command(flatten)]
    choices: Choices,
    /// The display's character ROM: japanese, european or cyrillic
    #[arg(long, value_parser = options::rom)]
    rom: Option<Rom>,
    #[command(flatten)]
    delivery: Delivery,
}

fn is_step(word: &str) -> bool {
    let name = word
        .split(|character: char| !character.is_ascii_alphanumeric())
        .next()
        .unwrap_or_default();
    name.len() > 2
        && name.starts_with(|first: char| first.is_ascii_alphabetic())
        && parse_bytes(name).is_err()
        && parse_bytes(word).is_err()
}

/// A step, or bytes, with the number of the argument or the line that it starts at.
struct Fragment {
    place: usize,
    text: String,
    is_step: bool,
}

impl Fragment {
    fn new(place: usize, text: &str) -> Self {
        Self {
            place,
            text: text.to_owned(),
            is_step: is_step(text),
        }
    }
}

/// Consecutive bytes are parsed as one list, so that in `FE 58` the 58 is hex too.
fn join_bytes(fragments: &[Fragment], separator: &str) -> Vec<Fragment> {
    let groups = fragments.chunk_by(|left, right| !left.is_step && !right.is_step);
    let joined = |group: &[Fragment]| {
        let texts: Vec<_> = group
            .iter()
            .map(|fragment| fragment.text.as_str())
            .collect();
        Fragment {
            text: texts.join(separator),
            ..group[0]
        }
    };
    groups.map(joined).collect()
}

/// Standard input is a script, a list of steps or of bytes, or else a step or some bytes on each line.
fn read_standard_input() -> Result<Vec<Fragment>, Failed> {
    let text = disk::decode(&input::read("-".as_ref())?)
        .map_err(|error| ReadError::from(error).in_file("-"))?;
    let lines: Vec<_> = statements(&text)
        .into_iter()
        .map(|(place, line)| Fragment::new(place, line))
        .collect();
    if parse_bytes(&text).is_ok() || !lines.iter().any(|line| line.is_step) {
        return Ok(vec![Fragment {
            place: 1,
            // Keep the indent, which distinguishes the output of od from a list.
            text: text.trim_end().to_owned(),
            is_step: false,
        }]);
    }
    Ok(join_bytes(&lines, "\n"))
}

/// Whether a fragment's `place` is an argument number or a line number.
#[derive(Clone, Copy)]
enum Places {
    Arguments,
    Lines,
}

impl Places {
    /// Used instead of a file name in messages.
    fn name(self) -> &'static str {
        match self {
            Self::Arguments => "argument",
            Self::Lines => "-",
        }
    }

    /// The place of a line within a fragment.
    fn of(self, fragment: &Fragment, line: usize) -> usize {
        match self {
            Self::Arguments => fragment.place,
            Self::Lines => fragment.place + line.max(1) - 1,
        }
    }

    fn failure(self, fragment: &Fragment, line: usize, problem: impl Display) -> Failed {
        let unit = match self {
            Self::Arguments => "argument",
            Self::Lines => "line",
        };
        format!("{unit} {}: {problem}", self.of(fragment, line)).into()
    }
}

fn append(script: &mut Script, fragment: &Fragment, places: Places) -> Result<(), Failed> {
    let text = &fragment.text;
    let steps = if fragment.is_step {
        let read = Script::parse_steps(text)
            .map_err(|error| places.failure(fragment, error.line, error.message))?;
        // The fragment may be a whole script.
        script.take_header_of(&read);
        read.steps
    } else {
        let reading = read_bytes(text).map_err(|error| places.failure(fragment, 1, error))?;
        let bytes = hex(&reading.bytes);
        console::say(format_args!(
            "Read {text:.60}, {}, as {bytes}.",
            reading.kind
        ));
        vec![Arc::new(Step::new(StepKind::Raw(text.clone())))]
    };
    for mut step in steps {
        let line = SourceLine(places.of(fragment, step.line.0));
        Arc::make_mut(&mut step).line = line;
        script.steps.push(step);
    }
    Ok(())
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    deliver(load(arguments), &arguments.delivery)
}

fn load(arguments: &Arguments) -> Result<LoadedScript, Failed> {
    let (places, fragments) = if arguments.words == ["-"] {
        (Places::Lines, read_standard_input()?)
    } else {
        (Places::Arguments, of_arguments(&arguments.words)?)
    };
    let mut script = Script::default();
    script.rom = arguments.rom;
    for fragment in &fragments {
        append(&mut script, fragment, places)?;
    }
    let prepared = arguments.choices.prepare(places.name().to_owned(), script);
    Ok(prepared.map_err(|error| error.message)?)
}

fn of_arguments(words: &[String]) -> Result<Vec<Fragment>, Failed> {
    let mut fragments = Vec::new();
    for (word, place) in words.iter().zip(1..) {
        if word == "-" {
            let read = read_standard_input()?.into_iter();
            fragments.extend(read.map(|fragment| Fragment { place, ..fragment }));
        } else {
            fragments.push(Fragment::new(place, word));
        }
    }
    Ok(join_bytes(&fragments, " "))
}
