//! `lcdtune test`.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::base::count;
use crate::cli::input::ScriptArguments;
use crate::cli::junit::{Junit, Said};
use crate::cli::loaded::LoadedScript;
use crate::cli::output::{Force, refuse_overwriting};
use crate::cli::{Failed, console, options, picture};
use crate::debugging::{FirmwareTest, Invocation, TestFailure, TestOutcome};
use crate::link::Hardware;
use crate::lint::{Finding, Severity};

const LAST_OUTPUT_LINES: usize = 10;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    script: ScriptArguments,
    /// The baud rate that the display listens at [default: the model's]
    #[arg(long, short, value_parser = options::baud)]
    baud: Option<u32>,
    #[command(flatten)]
    backpack: options::BackpackBytes,
    /// Save a picture of the display at the end of the test
    #[arg(long, value_name = "OUT")]
    png: Option<PathBuf>,
    /// Write the result as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
    /// The program and its arguments. {port} becomes a pseudo-terminal, and {tcp} a HOST:PORT on loopback
    #[arg(last = true, required = true, value_name = "PROGRAM")]
    program: Vec<OsString>,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    let script = &arguments.script.file;
    refuse_overwriting(script, arguments.junit.as_deref())?;
    let junit = arguments
        .junit
        .as_deref()
        .map(|file| Junit::begin(file, &arguments.force, script))
        .transpose()?;
    let result = run(arguments);
    match (&junit, &result) {
        (None, _) | (_, Err(Failed::Interrupted)) => {}
        (Some(junit), Ok(said)) => junit.write_result(said)?,
        (Some(junit), Err(failed)) => junit.write_error(
            failed
                .message()
                .unwrap_or("The script has errors. `lcdtune check` lists them."),
        )?,
    }
    if result?.failure.is_empty() {
        Ok(())
    } else {
        Err(Failed::AsReported)
    }
}

fn run(arguments: &Arguments) -> Result<Said, Failed> {
    let source = arguments.script.open()?;
    refuse_overwriting(&arguments.script.file, arguments.png.as_deref())?;
    let png = arguments.force.png_sink(arguments.png.as_deref())?;
    if !source.program.script.is_test() {
        return Err(Failed::Because(format!(
            "{}: This script is not a test. Add an ExpectText, ExpectScreen, ExpectOutput or PressKey.",
            source.name
        )));
    }
    source.check(Severity::Error)?;
    source.require_values()?;
    let mut words = arguments.program.iter().cloned();
    let invocation = Invocation {
        program: words.next().unwrap_or_default(),
        arguments: words.collect(),
    };
    let stop = console::stop_on_interrupt();
    let outcome = FirmwareTest::run(
        &Hardware::real(),
        &source.program,
        &invocation,
        (
            arguments.baud,
            arguments.backpack.are_for(source.program.device.model)?,
        ),
        stop,
    )?;
    let said = said_of(&outcome, &source, &invocation);
    said.warnings.iter().for_each(console::warn);
    let was_stopped = matches!(outcome.failure, Some(TestFailure::Stopped));
    match &said.failure[..] {
        _ if was_stopped => {}
        [] => console::say(format_args!(
            "Passed: {} met.",
            count(outcome.expectations_met, "expectation")
        )),
        [why, details @ ..] => {
            console::say(format_args!("error: {why}"));
            details.iter().for_each(console::say);
        }
    }
    if let Some(png) = &png {
        picture::save_png(png, &outcome.display, source.colour)?;
    }
    if was_stopped {
        Err(Failed::Interrupted)
    } else {
        Ok(said)
    }
}

fn said_of(outcome: &TestOutcome, source: &LoadedScript, invocation: &Invocation) -> Said {
    let is_news = |finding: &&Finding| {
        !outcome
            .failure
            .as_ref()
            .is_some_and(|failure| failure.repeats(finding))
    };
    let findings = outcome.findings.as_slice().iter().filter(is_news);
    Said {
        warnings: findings
            .map(|finding| {
                format!(
                    "byte {}: {}",
                    finding.offset,
                    finding.message(&source.program.device)
                )
            })
            .collect(),
        failure: outcome
            .failure
            .iter()
            .flat_map(|failure| failure_lines(failure, outcome, source, invocation))
            .collect(),
        program_output: outcome.output.clone(),
    }
}

fn failure_lines(
    failure: &TestFailure,
    outcome: &TestOutcome,
    source: &LoadedScript,
    invocation: &Invocation,
) -> Vec<String> {
    let mut lines = vec![format!("{}: {failure}", source.place_or_name(outcome.step))];
    lines.extend(comparison(outcome));
    if outcome.display.received() == 0 {
        if !matches!(failure, TestFailure::SentNothing) {
            lines.push(TestFailure::SentNothing.to_string());
        }
        if !invocation.names_the_display() {
            lines.push(
                "Put {port} or {tcp} in one of its arguments, to tell it where the display is."
                    .to_owned(),
            );
        }
    }
    let output = Vec::from_iter(outcome.output.lines());
    if !output.is_empty() {
        lines.push("The program's last output:".to_owned());
    }
    lines.extend(
        output[output.len().saturating_sub(LAST_OUTPUT_LINES)..]
            .iter()
            .map(|line| format!("  {line}")),
    );
    lines
}

/// The expected and the actual screen side by side, with a mark at each row that differs.
fn comparison(outcome: &TestOutcome) -> Vec<String> {
    let display = &outcome.display;
    let Some(rows) = outcome
        .unmet
        .as_ref()
        .and_then(|wanted| wanted.compare(display))
    else {
        return picture::boxed(&display.text());
    };
    let wanted: Vec<String> = rows.iter().map(|row| row.wanted.clone()).collect();
    let real: Vec<String> = rows.iter().map(|row| row.real.clone()).collect();
    let marks = rows.iter().map(|row| if row.differs { '≠' } else { ' ' });
    let marks = [' '].into_iter().chain(marks).chain([' ']);
    let width = display.device().columns as usize + 4;
    let sides = picture::boxed(&wanted)
        .into_iter()
        .zip(picture::boxed(&real));
    let lines = sides
        .zip(marks)
        .map(|((wanted, real), mark)| format!("{wanted} {mark} {real}"));
    [format!(" {:width$} Real", "Wanted")]
        .into_iter()
        .chain(lines)
        .collect()
}
