//! The formats, options and result of an export, and the choice of a writer for each format.

use std::time::Duration;

use super::{bytes, code};
use crate::lint::Diagnostic;
use crate::protocol::MEMORY_WRITE_TIME;
use crate::script::Program;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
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
}

impl Format {
    pub const ALL: [Self; 6] = [
        Self::C,
        Self::Arduino,
        Self::Python,
        Self::Hex,
        Self::Uproject,
        Self::Bin,
    ];

    /// The format's name in a menu, and its file extension.
    pub fn naming(self) -> (&'static str, &'static str) {
        match self {
            Self::Bin => ("Binary", "bin"),
            Self::Uproject => ("uProject raw data", "txt"),
            Self::Hex => ("Hex", "hex"),
            Self::C => ("C", "c"),
            Self::Arduino => ("Arduino", "ino"),
            Self::Python => ("Python", "py"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    /// How long exported code waits for each byte that the display saves.
    pub write_time: Duration,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            write_time: MEMORY_WRITE_TIME,
        }
    }
}

#[derive(Debug)]
pub struct Export {
    pub bytes: Vec<u8>,
    /// What the format could not hold, and what the result may do to a display.
    pub warnings: Vec<String>,
}

/// The program must have passed the check without errors.
pub fn export(program: &Program, format: Format, options: &Options) -> Result<Export, Diagnostic> {
    if let Some(problem) = program.script.refusal_as_test() {
        return Err(problem);
    }
    match format {
        Format::Bin => bytes::binary(program),
        Format::Uproject => bytes::uproject(program),
        Format::Hex => bytes::hex(program),
        Format::C => code::c(program, options),
        Format::Arduino => code::arduino(program, options),
        Format::Python => code::python(program, options),
    }
}
