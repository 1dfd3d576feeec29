//! `lcdtune test`.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::base::count;
use crate::cli::input::ScriptArguments;
use crate::cli::loaded::LoadedScript;
use crate::cli::output::{Force, refuse_overwriting};
use crate::cli::{Failed, console, options, picture};
use crate::debugging::{FirmwareTest, Invocation, TestFailure, TestOutcome};
use crate::link::Hardware;
use crate::lint::Severity;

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
    #[command(flatten)]
    force: Force,
    /// The program and its arguments. {port} becomes a pseudo-terminal, and {tcp} a HOST:PORT on loopback
    #[arg(last = true, required = true, value_name = "PROGRAM")]
    program: Vec<OsString>,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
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
    let verdict = report(&outcome, &source, &invocation);
    if let Some(png) = &png {
        picture::save_png(png, &outcome.display, source.colour)?;
    }
    verdict
}

fn report(
    outcome: &TestOutcome,
    source: &LoadedScript,
    invocation: &Invocation,
) -> Result<(), Failed> {
    for finding in outcome.findings.as_slice() {
        if outcome
            .failure
            .as_ref()
            .is_some_and(|failure| failure.repeats(finding))
        {
            continue;
        }
        let message = finding.message(&source.program.device);
        console::warn(format_args!("byte {}: {message}", finding.offset));
    }
    let Some(failure) = &outcome.failure else {
        let met = count(outcome.expectations_met, "expectation");
        console::say(format_args!("Passed: {met} met."));
        return Ok(());
    };
    if matches!(failure, TestFailure::Stopped) {
        return Err(Failed::Interrupted);
    }
    let place = source.place_or_name(outcome.step);
    console::say(format_args!("error: {place}: {failure}"));
    comparison(outcome).iter().for_each(console::say);
    if outcome.display.received() == 0 {
        if !matches!(failure, TestFailure::SentNothing) {
            console::say(TestFailure::SentNothing);
        }
        if !invocation.names_the_display() {
            console::say(
                "Put {port} or {tcp} in one of its arguments, to tell it where the display is.",
            );
        }
    }
    let lines: Vec<&str> = outcome.output.lines().collect();
    if !lines.is_empty() {
        console::say("The program's last output:");
    }
    for line in &lines[lines.len().saturating_sub(LAST_OUTPUT_LINES)..] {
        console::say(format_args!("  {line}"));
    }
    Err(Failed::AsReported)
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
