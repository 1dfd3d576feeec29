//! Sending a whole picture again, for a display that may have lost it. Nothing is cleared, and nothing is saved.

use super::SlotSet;

use super::slots::held;
use crate::emulator::Emulator;
use crate::protocol::{Command, Device, Memory};

/// Enough to finish a glyph's definition that a restart or a lost byte has cut short.
const HOMES: usize = 5;

/// Whether the model has this command, and it writes no permanent memory once `unsaved_setup` has been sent.
pub fn is_unsaved(command: &Command, device: &Device) -> bool {
    let never_writes =
        |command: &Command| device.has(command) && command.memory(device) == Memory::Never;
    match command.memory(device) {
        Memory::Remembered => device.has(command) && never_writes(&Command::Remember(false)),
        _ => never_writes(command),
    }
}

/// The commands that prepare a display for drawing and never write permanent memory, whether Remember
/// is on or off. If turning Remember off is itself a write, they include no settings.
pub fn unsaved_setup(device: &Device) -> Vec<Command> {
    let settings = [
        Command::Remember(false),
        Command::LineWrap(true),
        Command::AutoScroll(false),
    ];
    let mut commands = vec![Command::Home; HOMES];
    commands.extend(
        settings
            .into_iter()
            .filter(|setting| is_unsaved(setting, device)),
    );
    commands
}

/// The bytes that redraw all glyphs and cells, with any wrap and scroll settings. They come in short parts, and a Home
/// must follow the last part that is sent.
pub(super) fn picture(display: &Emulator) -> Vec<Vec<u8>> {
    let (device, mut parts) = (display.device(), Vec::new());
    let mut add = |command: Command, codes: Vec<u8>| {
        parts.push([command.encode(device).unwrap_or_default(), codes].concat())
    };
    for slot in SlotSet::ALL.iter() {
        if let Some(rows) = held(display, slot) {
            let slot = slot.into();
            add(Command::DefineGlyph { slot, rows }, Vec::new());
        }
    }
    let mut rows = display.screen.codes();
    // Write the last cell first, so that the other cells are still correct if it scrolls the screen.
    let (column, row) = (device.columns, device.rows);
    add(
        Command::MoveTo { column, row },
        Vec::from_iter(rows.last_mut().and_then(Vec::pop)),
    );
    for (row, codes) in (1..).zip(rows) {
        add(Command::MoveTo { column: 1, row }, codes);
    }
    parts
}
