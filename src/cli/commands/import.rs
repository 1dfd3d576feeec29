//! `lcdtune import`.

use std::path::PathBuf;

use crate::base::count;
use crate::base::output::OutputKind;
use crate::cli::capture::CaptureArguments;
use crate::cli::output::{Force, refuse_overwriting};
use crate::cli::{Failed, console};
use crate::script::Script;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: CaptureArguments,
    /// Add Wait steps that reproduce the timing of a capture or a logic analyser's table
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
    let (capture, device) = arguments.source.read()?;
    let kind = capture.kind_in_words();
    let moments = match &capture.timing.moments[..] {
        _ if !arguments.keep_timing => &[],
        [] => {
            return Err(Failed::Because(format!(
                "{}: It is {kind} with no times in seconds. Leave out --keep-timing, \
                 or make a capture with `lcdtune emulate --capture`.",
                file.display()
            )));
        }
        moments => moments,
    };
    let script = Script::import_with_timing(&capture.bytes, moments, device)?;
    sink.write(script.to_ron().as_bytes())?;
    console::say(format_args!(
        "Read {} of {kind} as {}.",
        count(capture.bytes.len(), "byte"),
        count(script.steps.len(), "step")
    ));
    Ok(())
}
