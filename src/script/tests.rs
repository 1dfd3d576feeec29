mod checking;
mod converting;
mod editing;
mod files;
mod finally;
mod languages;
mod menus;
mod pasting;
mod screens;
mod sending;
mod syntax_errors;
mod variables;
mod wear;

use std::sync::Arc;

use super::*;
use crate::emulator::Emulator;
use crate::layout::{ScreenField, Section, read_back};
use crate::lint::{Code, Diagnostic, Severity};
use crate::protocol::Command;
use crate::protocol::tests::device;

/// A whole script, given what stands between its brackets.
fn designed(model: &str, inside: &str) -> Program {
    let script = Script::parse(&format!("Script({inside})")).unwrap();
    Program::new(script, device(model))
}

/// All that a run sends, with one pass of each `Loop`.
fn sent(program: &Program) -> Vec<u8> {
    let ops = Walk::finite(program).map(|(_, op)| op.unwrap());
    ops.flat_map(|op| op.bytes().to_vec()).collect()
}

/// The ready-made scripts, each with the name of its file.
fn examples() -> Vec<(String, Script)> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts");
    let read = |entry: std::fs::DirEntry| {
        let script = Script::from_file_bytes(&std::fs::read(entry.path()).unwrap()).unwrap();
        (entry.file_name().display().to_string(), script)
    };
    let examples: Vec<_> = std::fs::read_dir(folder)
        .unwrap()
        .flatten()
        .map(read)
        .collect();
    assert!(examples.len() >= 10);
    examples
}

/// Steps as a script writes them, one list item after another.
fn program(model: &str, steps: &str) -> Program {
    Program::new(Script::parse_steps(steps).unwrap(), device(model))
}

impl Program {
    pub fn preview(&self) -> Result<Emulator, Diagnostic> {
        self.preview_to_end().map(|preview| preview.display)
    }
}
