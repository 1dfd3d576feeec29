//! Joins the templates to a script's own code.

use std::sync::Arc;

use super::c_text::{lines, quoting, table};
use super::error::LibraryError;
use super::names::{Identifiers, check_stem};
use super::screens::ScreenWriter;
use super::source::LibraryInput;
use super::trim::{RuntimePart, trim};
use super::variables::{ValueKind, Variable, variables};
use crate::layout::SlotSet;
use crate::protocol::{Command, Device, Memory, count};
use crate::script::Program;

const HEADER: &str = include_str!("../templates/library.h");
const RUNTIME: &str = include_str!("../templates/library.c");

/// Enough to finish a glyph's definition that a restart or a lost byte has cut short.
const HOMES: usize = 5;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LibraryCode {
    pub header: String,
    pub source: String,
    /// Its static RAM on an AVR, at most. Wider processors take a few bytes more.
    pub ram_bytes: usize,
}

/// A function of the header.
struct Function {
    name: String,
    declaration: String,
    comment: String,
    /// A call for the example.
    call: String,
}

/// The files are to be called `stem.h` and `stem.c`, and each of their functions starts with that stem.
pub fn library(program: &Program, stem: &str) -> Result<LibraryCode, LibraryError> {
    let script = &program.script;
    let declared = Program::new(Arc::clone(script), program.device).values;
    let mut other_texts = Vec::new();
    for step in &script.steps {
        other_texts.extend(step.kind.clone().texts().into_iter().map(std::mem::take));
    }
    let screens = script.screens.iter();
    let source = LibraryInput {
        name: script.name.as_deref(),
        composer: program.composer(),
        declared: &declared,
        screens: screens
            .map(|(name, rows)| (name, rows.as_slice()))
            .collect(),
        other_texts,
        slots: SlotSet::ALL.without(program.own_slots().live),
    };
    join(&source, stem)
}

pub(super) fn join(source: &LibraryInput, stem: &str) -> Result<LibraryCode, LibraryError> {
    check_stem(stem)?;
    let screens = source.lay_out()?;
    let variables = variables(source, &screens)?;
    let mut names = Identifiers::new(stem);
    let shows = screens.iter().map(|screen| show(screen.name, &mut names));
    let shows: Vec<Function> = shows.collect::<Result<_, _>>()?;
    let setters = variables
        .iter()
        .map(|variable| setter(variable, &mut names));
    let setters: Vec<Function> = setters.collect::<Result<_, _>>()?;

    let mut writer = ScreenWriter::new(source, names);
    for (variable, setter) in variables.iter().zip(&setters) {
        writer.variable(variable, &setter.declaration);
    }
    for (screen, show) in screens.iter().zip(&shows) {
        writer.screen(screen, &show.declaration)?;
    }
    let paragraphs = paragraphs(source, &mut writer);
    let ram_bytes = ram_bytes(source, &writer, &variables);

    let prefix = &writer.names.prefix;
    // One pass, so that a stem is never read as a word of the template.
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
            title(source) + &example(prefix, &shows[0], &setters, ram_bytes),
        ),
        ("declarations", declarations(&shows, &setters)),
    ];
    Ok(LibraryCode {
        header: trim(&renamed(HEADER), &writer.parts, &of_header),
        source: trim(&runtime, &writer.parts, &paragraphs),
        ram_bytes,
    })
}

/// What takes the place of the runtime's samples.
fn paragraphs(source: &LibraryInput, writer: &mut ScreenWriter) -> Vec<(&'static str, String)> {
    let mut paragraphs = vec![
        ("introduction", title(source)),
        ("display", display(&source.composer.device)),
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
            .palette
            .characters(source.all_texts(), &mut writer.names);
        paragraphs.push(("characters", tables));
    }
    if !writer.palette.is_empty() {
        writer.parts.add(RuntimePart::Pictures);
    }
    paragraphs.push(("pictures", writer.palette.declarations()));
    paragraphs
}

fn show(screen: &str, names: &mut Identifiers) -> Result<Function, LibraryError> {
    let name = names.public("show", screen, "")?;
    Ok(Function {
        declaration: format!("void {name}(void)"),
        comment: String::new(),
        call: format!("{name}()"),
        name,
    })
}

fn setter(variable: &Variable, names: &mut Identifiers) -> Result<Function, LibraryError> {
    let unit = 10_u32.pow(variable.decimals());
    let suffix = if unit > 1 {
        format!("_x{unit}")
    } else {
        String::new()
    };
    let name = names.public("set", &variable.name, &suffix)?;
    let (parameter, argument, comment) = match variable.kind {
        ValueKind::Text => {
            let kept = variable
                .fields
                .values()
                .filter_map(|field| field.kept_length());
            let kept = count(kept.max().unwrap_or(0), "character");
            (
                "const char *utf8",
                "\"12\"".to_owned(),
                format!(" // It copies up to {kept}."),
            )
        }
        ValueKind::Number { start, .. } => {
            let comment = if unit > 1 {
                format!(" // {unit} stands for 1.")
            } else {
                String::new()
            };
            ("int32_t value", start.unwrap_or(0).to_string(), comment)
        }
    };
    Ok(Function {
        declaration: format!("void {name}({parameter})"),
        comment,
        call: format!("{name}({argument})"),
        name,
    })
}

fn declarations(shows: &[Function], setters: &[Function]) -> String {
    let list = |functions: &[Function]| -> String {
        let line = |function: &Function| format!("{};{}\n", function.declaration, function.comment);
        functions.iter().map(line).collect()
    };
    let mut text = format!(
        "// The screens. Choosing the one that is up changes nothing.\n{}",
        list(shows)
    );
    if !setters.is_empty() {
        text +=
            "\n// The values. They start as the script has them, and only the latest are drawn.\n";
        text += &list(setters);
    }
    text
}

fn title(source: &LibraryInput) -> String {
    let Device { model, rom, .. } = source.composer.device;
    let what = match source.name {
        Some(name) => quoting("The screens of ", name),
        None => "// The screens of a script\n".to_owned(),
    };
    format!(
        "{what}// for the {} with the {rom:?} ROM. lcdtune wrote this file: to change it, export the script again.\n",
        model.name
    )
}

fn example(prefix: &str, show: &Function, setters: &[Function], ram_bytes: usize) -> String {
    let set = |setter: &Function| format!("//         {};\n", setter.call);
    format!(
        "//\n\
         //     {prefix}_begin();\n\
         //     {};\n\
         //     for (;;) {{\n\
         {}\
         //         uint8_t bytes[16];\n\
         //         size_t count = {prefix}_poll(your_milliseconds(), bytes, sizeof bytes);\n\
         //         your_write(bytes, count);\n\
         //     }}\n\
         //\n\
         // It takes about {ram_bytes} bytes of RAM. Call all its functions from one thread, and none from an interrupt.",
        show.call,
        setters.iter().take(2).map(set).collect::<String>(),
    )
}

/// The size of the glass, and the commands that make the display behave as the runtime expects.
fn display(device: &Device) -> String {
    let wanted = [
        Command::Remember(false),
        Command::LineWrap(true),
        Command::AutoScroll(false),
    ];
    let always_saves =
        |command: &Command| matches!(command.clone().spec(device).memory, Memory::Saved(_));
    let (saved, free): (Vec<_>, Vec<_>) = wanted.into_iter().partition(always_saves);
    let again = [vec![Command::Home; HOMES], free].concat();
    // Scrolling must be off whatever that costs. It comes last, so that no restart of the list repeats it.
    let unavoidable = saved
        .into_iter()
        .filter(|command| *command == Command::AutoScroll(false));
    let once: Vec<_> = [Command::Clear].into_iter().chain(unavoidable).collect();

    let (mut rows, mut length, mut length_again) = (String::new(), 0, 0);
    for (place, command) in again.iter().chain(&once).enumerate() {
        let Ok(bytes) = command.encode(device) else {
            continue;
        };
        let spelt = bytes.iter().map(|byte| format!("0x{byte:02X}"));
        let line = lines([bytes.len().to_string()].into_iter().chain(spelt));
        rows += &format!("{} // {command:?}\n", line.trim_end());
        length += 1 + bytes.len();
        if place < again.len() {
            length_again = length;
        }
    }
    format!(
        "#define COLUMNS {}\n#define ROWS {}\n#define WRAPS {}\n\n\
         // What begin sends, each command after its length. The Homes finish any command that was cut short.\n\
         {}#define SETUP_AGAIN {length_again} // How much of that refresh sends.",
        device.columns,
        device.rows,
        device.has(&Command::LineWrap(true)),
        table("uint8_t", "setup_commands", &rows),
    )
}

/// Adds up the runtime's static variables, with pointers and `size_t` of two bytes. A test holds it to the linker's sum.
fn ram_bytes(source: &LibraryInput, writer: &ScreenWriter, variables: &[Variable]) -> usize {
    const ALWAYS: usize = 16;
    let (tile, slots) = (writer.palette.tile_size(), source.slots.count());
    let mut bytes = ALWAYS + source.composer.device.cells() * (tile + 1);
    if writer.parts.has(RuntimePart::Pictures) {
        bytes += (8 + slots) * tile + slots + 1;
    }
    if writer.parts.has(RuntimePart::Motion) {
        bytes += 8 + 5 * writer.motions.len();
    }
    for variable in variables {
        let kept = variable
            .fields
            .values()
            .filter_map(|field| field.kept_length());
        bytes += match variable.kind {
            ValueKind::Number { .. } => 5,
            ValueKind::Text => kept.map(|length| (length + 1) * tile).sum(),
        };
    }
    bytes
}
