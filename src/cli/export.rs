//! `lcdtune export`.

use std::path::PathBuf;
use std::time::Duration;

use super::input::{self, ScriptArguments};
use super::{Failed, console};
use crate::export::{Format, LibraryFiles, Options, export, library};
use crate::protocol::MEMORY_WRITE_TIME;
use crate::script::{Severity, disk};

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
    /// In code, allow this long for each byte that the display saves. Some units need 33
    #[arg(long, value_name = "MS", default_value_t = MEMORY_WRITE_TIME.as_millis() as u32)]
    #[arg(value_parser = clap::value_parser!(u32).range(..=1000))]
    write_time: u32,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FormatName {
    /// The bytes themselves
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
    let output = arguments.output.as_deref();
    let source = arguments.script.open()?;
    input::refuse_overwriting(&arguments.script.file, output)?;
    source.check(Severity::Error)?;
    source.require_values()?;
    let options = Options {
        write_time: Duration::from_millis(arguments.write_time.into()),
    };
    let exported =
        export(&source.program, format, &options).map_err(|problem| source.explain(&problem))?;
    for warning in &exported.warnings {
        console::warn(warning);
    }
    Ok(console::deliver(output, &exported.bytes)?)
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
        input::refuse_overwriting(&arguments.script.file, Some(path))?;
    }
    source.check(Severity::Error)?;
    let library = library(&source.program, &files.stem).map_err(|error| {
        format!(
            "{}: {}",
            source.name,
            console::printable(&error.to_string())
        )
    })?;
    Ok(disk::write_together(&[
        (&files.header, library.header.as_bytes()),
        (&files.source, library.source.as_bytes()),
    ])?)
}
