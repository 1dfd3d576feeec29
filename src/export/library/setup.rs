//! What the runtime must know of the display, and what it sends first.

use super::c_text::{lines, table};
use crate::layout::unsaved_setup;
use crate::protocol::{Command, Device};

/// The size of the display, and the commands that set it up for the runtime.
pub fn display_paragraph(device: &Device) -> String {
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
        "#define COLUMNS {}\n#define ROWS {}\n#define WRAPS {}\n\n\
         // What begin sends, each command after its length. The Homes finish any command that was cut short.\n\
         {}#define SETUP_AGAIN {length_again} // How much of that refresh sends.",
        device.columns,
        device.rows,
        again.contains(&Command::LineWrap(true)),
        table("uint8_t", "setup_commands", &rows),
    )
}
