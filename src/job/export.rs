//! The gate for exports. Code follows the same rules as a run. Byte formats only warn, so that any bytes can be
//! exported again.

use std::path::Path;

use super::Concern;
use crate::base::output::{Output, OutputError, OutputKind, Replace, seal};
use crate::export::{self, Export, Format, LibraryFiles, Options};
use crate::lint::{Diagnostic, Severity};
use crate::script::{Program, Report};

#[derive(Debug)]
pub struct ReviewedExport {
    pub export: Export,
    /// The user must confirm these before the export is written.
    pub concerns: Vec<Concern>,
}

/// The comment marker. `None` for a format that is not code.
fn comment_mark(format: Format) -> Option<&'static str> {
    match format {
        Format::C | Format::Arduino => Some("//"),
        Format::Python => Some("#"),
        Format::Bin | Format::Hex | Format::Uproject => None,
    }
}

/// A problem of this severity, or a worse one, stops the export.
pub fn fatal_to_export(format: Format) -> Severity {
    match comment_mark(format) {
        Some(_) => Severity::StopsCode,
        None => Severity::Error,
    }
}

pub fn review_export(
    program: &Program,
    report: &Report,
    format: Format,
    options: &Options,
) -> Result<ReviewedExport, Diagnostic> {
    if let Some(problem) = report.first_at_least(fatal_to_export(format)) {
        return Err(problem.clone());
    }
    let mut export = export::export(program, format, options)?;
    let hazards = report.hazards.iter().cloned().map(Concern::Hazard);
    let mut concerns = Vec::new();
    if comment_mark(format).is_some() {
        concerns.extend(hazards.chain(report.remember_left_on.clone().map(Concern::Hazard)));
    } else {
        let warnings = hazards.map(|hazard| hazard.to_string());
        export.warnings.extend(warnings);
    }
    Ok(ReviewedExport { export, concerns })
}

pub fn output_kind(format: Format) -> OutputKind {
    match format {
        Format::C | Format::Arduino | Format::Python => OutputKind::Code,
        Format::Bin => OutputKind::Ending("bin"),
        Format::Hex => OutputKind::Ending("hex"),
        Format::Uproject => OutputKind::Work,
    }
}

/// Adds a hash to code, so that a later export can tell whether the file is unedited and safe to replace.
pub fn file_contents(format: Format, bytes: Vec<u8>) -> Vec<u8> {
    match comment_mark(format) {
        Some(mark) => seal(&String::from_utf8_lossy(&bytes), mark).into_bytes(),
        None => bytes,
    }
}

/// Writes both the header and the source, or neither. `replace` says whether the user agreed to replace a path.
pub fn save_library(
    [header_code, source_code]: [&str; 2],
    files: &LibraryFiles,
    replace: impl Fn(&Path) -> Replace,
) -> Result<(), OutputError> {
    let [header, source] = [&files.header, &files.source].map(|path| Output {
        path: path.clone(),
        kind: OutputKind::Code,
        replace: replace(path),
    });
    Output::write_together(&[
        (&header, seal(header_code, "//").as_bytes()),
        (&source, seal(source_code, "//").as_bytes()),
    ])
}
