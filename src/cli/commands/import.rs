//! `lcdtune import`.

use std::path::PathBuf;

use crate::base::count;
use crate::base::disk::MAX_FILE_BYTES;
use crate::base::output::OutputKind;
use crate::cli::capture::CaptureArguments;
use crate::cli::output::{Force, refuse_overwriting};
use crate::cli::{Failed, console};
use crate::debugging::ByteCapture;
use crate::notation::Reading;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: CaptureArguments,
    /// Add Wait steps that reproduce the timing of a capture, a timed log or a logic analyser's table
    #[arg(long)]
    keep_timing: bool,
    /// The script to write [default: standard output]
    #[arg(long, short, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    let file = &arguments.source.file;
    let output = arguments.output.as_deref();
    refuse_overwriting(file, output)?;
    let sink = arguments.force.sink(output, OutputKind::Work)?;
    let capture = ByteCapture::read(arguments.source.open()?, MAX_FILE_BYTES)
        .map_err(|error| arguments.source.failure(error))?;
    let Reading {
        bytes,
        kind,
        timing,
        ..
    } = &capture.reading;
    let device = arguments.source.device(&capture.reading)?;
    arguments.source.warn_of_gaps(&capture.reading);
    if arguments.keep_timing && timing.moments.is_empty() {
        return Err(Failed::Because(format!(
            "{}: It is {kind} with no times in seconds. Leave out --keep-timing, \
             or make a capture with `lcdtune emulate --capture`.",
            file.display()
        )));
    }
    let script = capture.script(device, arguments.keep_timing)?;
    sink.write(script.to_ron().as_bytes())?;
    console::say(format_args!(
        "Read {} of {kind} as {}.",
        count(bytes.len(), "byte"),
        count(script.steps.len(), "step")
    ));
    Ok(())
}
