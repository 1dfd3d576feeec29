//! `lcdtune export`.

use std::path::PathBuf;
use std::time::Duration;

use crate::cli::consent::Consent;
use crate::cli::input::ScriptArguments;
use crate::cli::output::{Force, refuse_overwriting};
use crate::cli::{Failed, console, options};
use crate::export::{Format, LibraryFiles, Options, library};
use crate::job;
use crate::lint::Severity;
use crate::protocol::{MEMORY_WRITE_TIME, Wiring};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    script: ScriptArguments,
    /// What to write
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: FormatName,
    /// The file to write [default: standard output]
    #[arg(long, short, value_name = "OUT")]
    output: Option<PathBuf>,
    /// For the library of an HD44780 model: how the module is connected [default: pcf8574]
    #[arg(long, ignore_case = true)]
    wiring: Option<Wiring>,
    /// In exported code, wait this long for each byte that the display saves. Some units need 33
    #[arg(long, value_name = "MS", default_value_t = MEMORY_WRITE_TIME.as_millis() as u32)]
    #[arg(value_parser = clap::value_parser!(u32).range(..=1000))]
    write_time: u32,
    #[command(flatten)]
    consent: Consent,
    #[command(flatten)]
    force: Force,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FormatName {
    /// Raw bytes
    Bin,
    /// uProject's raw data: /254/ /88/
    Uproject,
    /// FE 58
    Hex,
    /// A C function
    C,
    /// An Arduino sketch
    Arduino,
    /// A Python program for pyserial
    Python,
    /// The screens as a C library for firmware: OUT.h and OUT.c
    Library,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    let format = match arguments.to {
        FormatName::Bin => Format::Bin,
        FormatName::Uproject => Format::Uproject,
        FormatName::Hex => Format::Hex,
        FormatName::C => Format::C,
        FormatName::Arduino => Format::Arduino,
        FormatName::Python => Format::Python,
        FormatName::Library => return write_library(arguments),
    };
    if arguments.wiring.is_some() {
        let message = "Only the library drives a module's own pins. Write --to library, or leave out --wiring.";
        return Err(Failed::Usage(message.to_owned()));
    }
    let output = arguments.output.as_deref();
    let source = arguments.script.open()?;
    refuse_overwriting(&arguments.script.file, output)?;
    let sink = arguments.force.sink(output, job::output_kind(format))?;
    let report = source.check(job::fatal_to_export(format))?;
    source.require_values()?;
    let options = Options {
        write_time: Duration::from_millis(arguments.write_time.into()),
    };
    let reviewed = job::review_export(&source.program, &report, format, &options)
        .map_err(|problem| source.explain(&problem))?;
    reviewed.export.warnings.iter().for_each(console::warn);
    arguments.consent.to_export(&source, &reviewed.concerns)?;
    sink.write(&job::file_contents(format, reviewed.export.bytes))
}

fn write_library(arguments: &Arguments) -> Result<(), Failed> {
    let output = arguments.output.as_deref();
    let Some(output) = output.filter(|output| !console::is_standard_stream(output)) else {
        let message = "A library is two files, so it can't go to standard output. \
                       Add -o NAME, which writes NAME.h and NAME.c.";
        return Err(Failed::Usage(message.to_owned()));
    };
    let files = LibraryFiles::at(output)?;
    let source = arguments.script.open()?;
    for path in [&files.header, &files.source] {
        refuse_overwriting(&arguments.script.file, Some(path))?;
    }
    options::require_plain_module(arguments.wiring.is_some(), source.program.device.model)?;
    source.check(Severity::Error)?;
    let library = library(
        &source.program,
        arguments.wiring.unwrap_or_default(),
        &files.stem,
    )
    .map_err(|error| format!("{}: {error}", source.name))?;
    Ok(job::save_library(
        [&library.header, &library.source],
        &files,
        |_| arguments.force.replace(),
    )?)
}
