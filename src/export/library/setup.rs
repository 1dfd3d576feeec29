//! What the runtime must know of the display, and what it sends first.

use super::c_text::{lines, table};
use crate::protocol::{Command, Device, Memory};

/// Enough to finish a glyph's definition that a restart or a lost byte has cut short.
const HOMES: usize = 5;

/// The size of the glass, and the commands that make the display behave as the runtime expects.
pub fn display_paragraph(device: &Device) -> String {
    let wanted = [
        Command::Remember(false),
        Command::LineWrap(true),
        Command::AutoScroll(false),
    ];
    let always_saves = |command: &Command| matches!(command.memory(device), Memory::Saved(_));
    let (saved, free): (Vec<_>, Vec<_>) = wanted.into_iter().partition(always_saves);
    let again = [vec![Command::Home; HOMES], free].concat();
    // Scrolling must be off whatever that costs. It comes last, so that no restart of the list repeats it.
    let unavoidable = saved
        .into_iter()
        .filter(|command| *command == Command::AutoScroll(false));
    let once: Vec<_> = [Command::Clear].into_iter().chain(unavoidable).collect();

    let mut rows = String::new();
    let mut length = 0;
    let mut length_again = 0;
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
