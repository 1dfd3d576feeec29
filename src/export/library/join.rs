//! Combines the templates with the code generated for a script.

use std::sync::Arc;

use super::LibraryError;
use super::header::{Function, declarations, example, setter, show, title};
use super::input::LibraryInput;
use super::names::{Identifiers, check_stem};
use super::screens::ScreenWriter;
use super::setup::display_paragraph;
use super::trim::{RuntimePart, trim};
use super::variables::{ValueKind, Variable, variables};
use crate::script::Program;

const HEADER: &str = include_str!("../templates/library.h");
const RUNTIME: &str = include_str!("../templates/library.c");

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LibraryCode {
    pub header: String,
    pub source: String,
    /// An upper bound on the static RAM on an AVR. Wider processors need a few bytes more.
    pub ram_bytes: usize,
}

/// The files must be named `stem.h` and `stem.c`. Each function name starts with the stem.
pub fn library(program: &Program, stem: &str) -> Result<LibraryCode, LibraryError> {
    let program = program.for_screens().without_sample_readings();
    let script = &program.script;
    let declared = Program::new(Arc::clone(script), program.device).values;
    let mut other_texts = Vec::new();
    for step in &script.steps {
        other_texts.extend(step.kind.clone().texts().into_iter().map(std::mem::take));
    }
    let screens = script.screens.iter();
    let input = LibraryInput {
        name: script.name.as_deref(),
        composer: program.composer(),
        declared: &declared,
        screens: screens
            .map(|(name, rows)| (name, rows.as_slice()))
            .collect(),
        other_texts,
        slots: program.free_slots(),
    };
    join(&input, stem)
}

pub(super) fn join(input: &LibraryInput, stem: &str) -> Result<LibraryCode, LibraryError> {
    check_stem(stem)?;
    let screens = input.lay_out()?;
    let variables = variables(input, &screens)?;
    let mut names = Identifiers::new(stem);
    let shows = screens.iter().map(|screen| show(screen.name, &mut names));
    let shows: Vec<Function> = shows.collect::<Result<_, _>>()?;
    let setters = variables
        .iter()
        .map(|variable| setter(variable, &mut names));
    let setters: Vec<Function> = setters.collect::<Result<_, _>>()?;

    let mut writer = ScreenWriter::new(input, names);
    for (variable, setter) in variables.iter().zip(&setters) {
        writer.variable(variable, &setter.declaration);
    }
    for (screen, show) in screens.iter().zip(&shows) {
        writer.screen(screen, &show.declaration)?;
    }
    let paragraphs = paragraphs(input, &mut writer);
    let ram_bytes = ram_bytes(input, &writer, &variables);

    let prefix = &writer.names.prefix;
    // Replace in one pass, so that a stem is never mistaken for a word of the template.
    let renamed = |template: &str| {
        let pieces = template.split("library_").map(|piece| {
            piece
                .replace("LIBRARY_", &format!("{}_", prefix.to_uppercase()))
                .replace("\"library.h\"", &format!("\"{stem}.h\""))
        });
        pieces.collect::<Vec<_>>().join(&format!("{prefix}_"))
    };
    let runtime = renamed(RUNTIME).replace(&format!("{prefix}_show_sample"), &shows[0].name);
    let of_header = [
        (
            "introduction",
            title(input) + &example(prefix, &shows[0], &setters, ram_bytes),
        ),
        ("declarations", declarations(&shows, &setters)),
    ];
    Ok(LibraryCode {
        header: trim(&renamed(HEADER), &writer.parts, &of_header),
        source: trim(&runtime, &writer.parts, &paragraphs),
        ram_bytes,
    })
}

/// The paragraphs that replace the samples in the runtime template.
fn paragraphs(input: &LibraryInput, writer: &mut ScreenWriter) -> Vec<(&'static str, String)> {
    let mut paragraphs = vec![
        ("introduction", title(input)),
        ("display", display_paragraph(&input.composer.device)),
        ("screens", std::mem::take(&mut writer.code)),
        (
            "motions",
            format!("static motion_t motions[{}];", writer.motions.len()),
        ),
    ];
    if writer.parts.has(RuntimePart::Bar) {
        paragraphs.push(("bar", writer.bar_tiles()));
    }
    if writer.parts.has(RuntimePart::TextValues) {
        let tables = writer
            .pictures
            .characters(input.all_texts(), &mut writer.names);
        paragraphs.push(("characters", tables));
    }
    if !writer.pictures.is_empty() {
        writer.parts.add(RuntimePart::Pictures);
    }
    paragraphs.push(("pictures", writer.pictures.declarations()));
    paragraphs
}

/// Adds up the runtime's static variables, with two-byte pointers and `size_t`. A test compares this with the linker.
fn ram_bytes(input: &LibraryInput, writer: &ScreenWriter, variables: &[Variable]) -> usize {
    const ALWAYS: usize = 16;
    let tile = writer.pictures.tile_size();
    let slots = input.slots.count();
    let mut bytes = ALWAYS + input.composer.device.cells() * (tile + 1);
    if writer.parts.has(RuntimePart::Pictures) {
        bytes += (8 + slots) * tile + slots + 1;
    }
    if writer.parts.has(RuntimePart::Motion) {
        bytes += 8 + 5 * writer.motions.len();
    }
    for variable in variables {
        bytes += match variable.kind {
            ValueKind::Number { .. } => 5,
            ValueKind::Text => variable
                .kept_lengths()
                .map(|length| (length + 1) * tile)
                .sum(),
        };
    }
    bytes
}
