//! Exports a program as raw bytes, or as text with one line of bytes for each frame.

use super::Export;
use super::distinct::Distinct;
use super::refusal::ExportLimit;
use crate::lint::Diagnostic;
use crate::notation::{write_hex, write_slashes};
use crate::protocol::Splitter;
use crate::script::{Op, Program, Walk};

pub fn binary(program: &Program) -> Result<Export, Diagnostic> {
    collect(program, |_| {})
}

pub fn hex(program: &Program) -> Result<Export, Diagnostic> {
    written(program, |lines| write_hex(lines))
}

pub fn uproject(program: &Program) -> Result<Export, Diagnostic> {
    written(program, |lines| {
        let mut text = String::new();
        for line in lines {
            if !text.is_empty() {
                text.push('\n');
            }
            text.push_str(&write_slashes(line));
        }
        text
    })
}

fn written(
    program: &Program,
    write: impl FnOnce(&mut dyn Iterator<Item = &[u8]>) -> String,
) -> Result<Export, Diagnostic> {
    // There may be millions of frames, and the export limit keeps each far below 4 GB.
    let mut lengths: Vec<u32> = Vec::new();
    let Export { bytes, warnings } = collect(program, |length| lengths.push(length as u32))?;
    let mut rest = &bytes[..];
    let mut lines = lengths
        .into_iter()
        .filter_map(|length| rest.split_off(..length as usize));
    let text = write(&mut lines) + "\n";
    Ok(Export {
        bytes: text.into_bytes(),
        warnings,
    })
}

/// Collects all bytes that the program sends. Calls `frame_ended` with the length of each frame.
fn collect(program: &Program, mut frame_ended: impl FnMut(usize)) -> Result<Export, Diagnostic> {
    program.script.check_bytes_size()?;
    let mut splitter = Splitter::new(program.device);
    let mut limit = ExportLimit::new();
    let mut bytes = Vec::new();
    let mut lost = Distinct::default();
    let mut risks = Distinct::default();
    for (index, op) in Walk::finite(program) {
        let op = limit.spend(index, op)?;
        match op {
            Op::Nothing | Op::Send(_) | Op::Navigate { .. } => {}
            Op::Lap => lost.add("more than one pass of a Loop"),
            Op::Wait(_) | Op::Picture { .. } => lost.add("waits"),
            _ => lost.add("steps that wait for an answer or for the operator"),
        }
        bytes.extend(op.bytes());
        for frame in splitter.split(op.bytes()) {
            frame_ended(frame.bytes.len());
            if let Some(guard) = frame.guard {
                risks.add(&guard.risk());
            }
            if let Some(hazard) = frame.hazard {
                let name = program.script.steps[index].kind.name();
                risks.add(&format!("{name}: {hazard}"));
            }
            if frame.writes_memory {
                lost.add("the pauses that memory writes need");
            }
        }
    }
    if !splitter.pending().is_empty() {
        frame_ended(splitter.pending().len());
    }
    let lost = lost.joined(", or ").map(|lost| {
        format!("This format can't hold {lost}. Python keeps the timing and the questions, and c and arduino the timing.")
    });
    Ok(Export {
        bytes,
        warnings: lost.into_iter().chain(risks.joined(" ")).collect(),
    })
}
