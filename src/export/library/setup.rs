//! What the runtime must know of the display, and what it sends first.

use super::c_text::{lines, table};
use super::header::Function;
use super::input::LibraryInput;
use super::trim::RuntimePart;
use crate::export::bridge::BACKPACK_PINS;
use crate::layout::{is_unsaved, unsaved_setup};
use crate::protocol::{Command, Device};

/// The size of the display, and the commands that set it up for the runtime.
pub fn display_paragraph(input: &LibraryInput) -> String {
    let device = &input.composer.device;
    let size = format!(
        "#define COLUMNS {}\n#define ROWS {}\n",
        device.columns, device.rows
    );
    match input.back_end() {
        RuntimePart::MatrixOrbital => size + &setup_commands(device),
        RuntimePart::Expander => size + "\n" + BACKPACK_PINS,
        _ => size,
    }
}

fn setup_commands(device: &Device) -> String {
    let again = unsaved_setup(device);
    // Scrolling must be off, even if that writes memory. It comes last, so that a restart of the list never repeats it.
    let mut once = vec![Command::Clear, Command::AutoScroll(false)];
    once.retain(|command| !again.contains(command));

    let mut rows = String::new();
    let mut length = 0;
    let mut length_again = 0;
    for (place, command) in again.iter().chain(&once).enumerate() {
        let Ok(bytes) = command.encode(device) else {
            continue;
        };
        let items = bytes.iter().map(|byte| format!("0x{byte:02X}"));
        let line = lines([bytes.len().to_string()].into_iter().chain(items));
        rows += &format!("{} // {command:?}\n", line.trim_end());
        length += 1 + bytes.len();
        if place < again.len() {
            length_again = length;
        }
    }
    format!(
        "#define WRAPS {}\n\n\
         // What begin sends, each command after its length. The Homes finish any command that was cut short.\n\
         {}#define SETUP_AGAIN {length_again} // How much of that refresh sends.",
        again.contains(&Command::LineWrap(true)),
        table("uint8_t", "setup_commands", &rows),
    )
}

/// The functions for the light, the outputs and the cursor that the model can have without a write of memory.
pub fn controls(device: &Device, prefix: &str) -> Vec<(RuntimePart, Function)> {
    let has = |command: Command| is_unsaved(&command, device);
    let outputs = device.model.traits().outputs;
    let all = [
        (
            RuntimePart::Backlight,
            has(Command::BacklightOff),
            "bool on",
            None,
        ),
        (
            RuntimePart::Brightness,
            has(Command::Brightness(0)) || has(Command::VfdBrightness { percent: 100 }),
            "uint8_t level_of_255",
            None,
        ),
        (
            RuntimePart::Contrast,
            has(Command::Contrast(0)),
            "uint8_t level_of_255",
            None,
        ),
        (
            RuntimePart::Output,
            has(Command::GpoOn(1)) && outputs > 0,
            "uint8_t number, bool on",
            Some(format!("From 1 to {outputs}.")),
        ),
        (
            RuntimePart::Cursor,
            has(Command::BlinkingBlock(true)),
            "uint8_t column, uint8_t row",
            Some("A blinking block. 1, 1 is the top left, and 0, 0 hides it.".to_owned()),
        ),
    ];
    let function = |(part, _, parameters, comment): (RuntimePart, bool, _, Option<String>)| {
        let function = Function::new(format!("{prefix}_{}", format!("{part:?}").to_lowercase()))
            .taking(parameters, "");
        (part, comment.into_iter().fold(function, Function::noting))
    };
    all.into_iter()
        .filter(|(_, is_there, ..)| *is_there)
        .map(function)
        .collect()
}

pub fn controls_paragraph(device: &Device) -> String {
    let traits = device.model.traits();
    let (opcode, code) = match traits.brightest_vfd_code {
        _ if device.has(&Command::Brightness(0)) => (0x99, "(level)"),
        0 => (0x59, "(3 - (level) / 64) // A VFD has four levels."),
        _ => (0x59, "((level) / 64) // A VFD has four levels."),
    };
    format!(
        "#define OUTPUTS {}\n#define OUTPUT_LENGTH {}\n#define BRIGHTNESS_OPCODE 0x{opcode:02X}\n#define BRIGHTNESS_CODE(level) {code}",
        traits.outputs,
        if traits.unnumbered_output { 2 } else { 3 },
    )
}
