//! Combines the templates with the code generated for a script.

use std::sync::Arc;

use super::LibraryError;
use super::c_text::{lines, table};
use super::header::{Function, example, section, title};
use super::input::LibraryInput;
use super::names::{Identifiers, check_stem};
use super::setup::{controls, controls_paragraph, display_paragraph};
use super::trim::{RuntimePart, trim, with_runtime_files};
use super::variables::variables;
use super::writer::Writer;
use crate::layout::Renderer;
use crate::protocol::Wiring;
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
pub fn library(program: &Program, wiring: Wiring, stem: &str) -> Result<LibraryCode, LibraryError> {
    let program = program.for_screens().without_sample_readings();
    let script = &program.script;
    let declared = Program::new(Arc::clone(script), program.device).values;
    let mut other_texts = Vec::new();
    for step in &script.steps {
        other_texts.extend(step.kind.clone().texts().into_iter().map(std::mem::take));
    }
    let screens = script
        .screen_names()
        .filter_map(|name| Some((name, script.rows_named(name).ok()?)));
    let input = LibraryInput {
        name: script.name.as_deref(),
        wiring,
        composer: program.composer(),
        declared: &declared,
        screens: screens.collect(),
        keys: program.key_codes().collect(),
        other_texts,
        slots: program.free_slots(),
    };
    join(&input, stem)
}

pub(super) fn join(input: &LibraryInput, stem: &str) -> Result<LibraryCode, LibraryError> {
    check_stem(stem)?;
    input.check()?;
    let names = input.names_shown()?;
    let variables = variables(input, &names)?;
    let mut writer = Writer::new(input, Identifiers::new(stem));
    let languages = writer.languages()?;
    let mut setters = Vec::new();
    for variable in &variables {
        setters.extend(writer.variable(variable)?);
    }
    let shows: Vec<Function> = input
        .screens
        .iter()
        .map(|(name, _)| writer.shower(name))
        .collect::<Result<_, _>>()?;
    let keys = writer.keys(&variables)?;
    let (parts, controls): (Vec<_>, Vec<_>) =
        controls(&input.composer.device, &writer.names.prefix)
            .into_iter()
            .unzip();
    parts.into_iter().for_each(|part| writer.parts.add(part));
    let paragraphs = paragraphs(input, &mut writer);
    let ram_bytes = ram_bytes(input, &writer);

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
    let runtime = renamed(&with_runtime_files(RUNTIME))
        .replace(&format!("{prefix}_show_sample"), &shows[0].name);
    let of_header = [
        (
            "introduction",
            title(input) + &example(prefix, input, &shows[0], &setters, ram_bytes),
        ),
        ("declarations", [
            section("The screens. Choosing the one that is up changes nothing.", &shows),
            languages,
            section("The values. Only the latest are drawn. A reading is blank until it is set, and dashes once it is unset.", &setters),
            keys,
            section("The next poll sends what has changed, and begin sends it all again.", &controls),
        ].concat()),
    ];
    Ok(LibraryCode {
        header: trim(&renamed(HEADER), &writer.parts, &of_header),
        source: trim(&runtime, &writer.parts, &paragraphs),
        ram_bytes,
    })
}

/// The paragraphs that replace the samples in the runtime template.
fn paragraphs(input: &LibraryInput, writer: &mut Writer) -> Vec<(&'static str, String)> {
    let language = input
        .composer
        .design
        .translations
        .chosen(input.composer.values);
    let mut paragraphs = vec![
        ("introduction", title(input)),
        ("display", display_paragraph(input)),
        ("screens", std::mem::take(&mut writer.code)),
        (
            "motions",
            format!("static motion_t motions[{}];", writer.motions.len()),
        ),
        (
            "language",
            format!("static number_t language = {{{language}, HAS_VALUE}};"),
        ),
    ];
    paragraphs.push(("controls", controls_paragraph(&input.composer.device)));
    paragraphs.push(("menu sizes", writer.menu_sizes()));
    if writer.parts.has(RuntimePart::DecimalPoints) {
        let points = writer.in_each_language(|renderer: &mut Renderer| renderer.decimal_point());
        paragraphs.push((
            "decimal points",
            table(
                "tile_t",
                "decimal_points",
                &lines(writer.tile_codes(&points, "point")),
            ),
        ));
    }
    if writer.parts.has(RuntimePart::TextValues) {
        paragraphs.push(("characters", writer.character_tables()));
    }
    if !writer.pictures.is_empty() {
        writer.parts.add(RuntimePart::Pictures);
    }
    paragraphs.push(("pictures", writer.pictures.declarations()));
    paragraphs
}

/// Adds up the runtime's static variables, with two-byte pointers, for firmware that calls every function. A test
/// compares this with the linker.
fn ram_bytes(input: &LibraryInput, writer: &Writer) -> usize {
    const ALWAYS: usize = 19;
    let tile = writer.pictures.tile_size();
    let slots = input.slots.count();
    let mut bytes = ALWAYS + input.composer.device.cells() * (tile + 1);
    if writer.parts.has(RuntimePart::Pictures) {
        bytes += (8 + slots) * tile + 8 + 1;
    }
    if writer.parts.has(RuntimePart::Motion) {
        bytes += 8 + 6 * writer.motions.len();
    }
    if writer.parts.has(RuntimePart::Menus) {
        bytes += 3 * writer.levels() + 11;
    }
    let outputs = input.composer.device.model.traits().outputs as usize;
    bytes += match input.back_end() {
        RuntimePart::Expander => 12,
        RuntimePart::Pairs => 7,
        _ if writer.parts.has(RuntimePart::Controls) => 4 * (4 + outputs) + 1,
        _ => 0,
    };
    bytes + writer.value_bytes + writer.value_tiles * tile
}
