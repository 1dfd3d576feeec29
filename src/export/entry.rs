//! Chooses the writer for a format.

use super::{Export, Format, Options, bytes, code};
use crate::lint::Diagnostic;
use crate::script::Program;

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
