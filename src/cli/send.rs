//! `lcdtune send`.

use std::sync::Arc;

use super::input::{self, Choices};
use super::run::{self, Delivery};
use super::{Failed, console};
use crate::notation::{parse_bytes, read_bytes};
use crate::protocol::{Rom, hex};
use crate::script::{Kind, Script, SourceLine, Step, disk, statements};

#[derive(clap::Args)]
pub struct Arguments {
    /// Steps such as Clear or 'Text("Hi")', and bytes such as 254 88 or FE 58; - reads them from standard input
    #[arg(required = true, value_name = "STEP_OR_BYTES")]
    words: Vec<String>,
    #[command(flatten)]
    choices: Choices,
    /// The display's character ROM: japanese, european or cyrillic
    #[arg(long, value_parser = super::rom)]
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
struct Piece {
    place: usize,
    text: String,
    is_step: bool,
}

impl Piece {
    fn new(place: usize, text: &str) -> Self {
        Self {
            place,
            text: text.to_owned(),
            is_step: is_step(text),
        }
    }
}

/// Bytes in a row are read as one list, so that in `FE 58` the 58 is hex too.
fn join_bytes(pieces: &[Piece], separator: &str) -> Vec<Piece> {
    let groups = pieces.chunk_by(|left, right| !left.is_step && !right.is_step);
    let joined = |group: &[Piece]| {
        let texts: Vec<_> = group.iter().map(|piece| piece.text.as_str()).collect();
        Piece {
            text: texts.join(separator),
            ..group[0]
        }
    };
    groups.map(joined).collect()
}

/// Standard input is a script, a list of steps or of bytes, or else a step or some bytes on each line.
fn read_standard_input() -> Result<Vec<Piece>, Failed> {
    let text = disk::decode(&input::read("-".as_ref())?).map_err(|error| error.in_file("-"))?;
    let lines: Vec<_> = statements(&text)
        .into_iter()
        .map(|(place, line)| Piece::new(place, line))
        .collect();
    if parse_bytes(&text).is_ok() || !lines.iter().any(|line| line.is_step) {
        return Ok(vec![Piece {
            place: 1,
            text: text.trim().to_owned(),
            is_step: false,
        }]);
    }
    Ok(join_bytes(&lines, "\n"))
}

/// What the pieces make, and the name by which messages point at one.
struct Gathered {
    name: &'static str,
    script: Script,
}

impl Gathered {
    fn add(
        &mut self,
        Piece {
            place,
            text,
            is_step,
        }: Piece,
    ) -> Result<(), String> {
        let is_by_line = self.name == "-";
        let place_of = |line: usize| {
            if is_by_line {
                place + line.max(1) - 1
            } else {
                place
            }
        };
        let failed = |line: usize, problem: &str| {
            let unit = if is_by_line { "line" } else { "argument" };
            format!("{unit} {}: {problem}", place_of(line))
        };
        let steps = if is_step {
            let read =
                Script::parse_steps(&text).map_err(|error| failed(error.line, &error.message))?;
            // It may be a whole script.
            self.script.take_header_of(&read);
            read.steps
        } else {
            let reading = read_bytes(&text).map_err(|error| failed(1, &error.to_string()))?;
            let shown = console::printable(&format!("{text:.60}"));
            console::say(format_args!(
                "Read {shown}, {}, as {}.",
                reading.kind,
                hex(&reading.bytes)
            ));
            vec![Arc::new(Step::new(Kind::Raw(text)))]
        };
        for mut step in steps {
            let line = SourceLine(place_of(step.line.0));
            Arc::make_mut(&mut step).line = line;
            self.script.steps.push(step);
        }
        Ok(())
    }
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    let (name, pieces) = if arguments.words == ["-"] {
        ("-", read_standard_input()?)
    } else {
        ("argument", of_arguments(&arguments.words)?)
    };
    let mut gathered = Gathered {
        name,
        script: Script::default(),
    };
    gathered.script.rom = arguments.rom;
    for piece in pieces {
        gathered.add(piece)?;
    }
    let source = arguments.choices.prepare(name.to_owned(), gathered.script);
    run::deliver(source.map_err(|error| error.message), &arguments.delivery)
}

fn of_arguments(words: &[String]) -> Result<Vec<Piece>, Failed> {
    let mut pieces = Vec::new();
    for (word, place) in words.iter().zip(1..) {
        if word == "-" {
            let read = read_standard_input()?.into_iter();
            pieces.extend(read.map(|piece| Piece { place, ..piece }));
        } else {
            pieces.push(Piece::new(place, word));
        }
    }
    Ok(join_bytes(&pieces, " "))
}
