//! Sending a whole picture again, for a display that may have lost it. Nothing is cleared, and nothing is saved.

use super::SlotSet;
use super::redraw::send;
use super::slots::held;
use crate::emulator::Emulator;
use crate::protocol::{Command, Device, Memory};

/// Enough to finish a glyph's definition that a restart or a lost byte has cut short.
const HOMES: usize = 5;

/// The commands that prepare a display for drawing and never write permanent memory, whether Remember
/// is on or off. If turning Remember off is itself a write, they include no settings.
pub fn unsaved_setup(device: &Device) -> Vec<Command> {
    let is_unsaved =
        |command: &Command| device.has(command) && command.memory(device) == Memory::Never;
    let remember_off = Some(Command::Remember(false)).filter(is_unsaved);
    let settings = [Command::LineWrap(true), Command::AutoScroll(false)]
        .into_iter()
        .filter(|setting| match setting.memory(device) {
            Memory::Remembered => remember_off.is_some(),
            _ => is_unsaved(setting),
        });
    let mut commands = vec![Command::Home; HOMES];
    commands.extend(remember_off.clone().into_iter().chain(settings));
    commands
}

/// The bytes that redraw all glyphs and cells, with any wrap and scroll settings. They leave the cursor at home.
pub(super) fn picture(display: &Emulator) -> Vec<u8> {
    let (device, mut bytes) = (display.device(), Vec::new());
    for slot in SlotSet::ALL.iter() {
        if let Some(rows) = held(display, slot) {
            let slot = slot.into();
            send(&Command::DefineGlyph { slot, rows }, device, &mut bytes);
        }
    }
    let mut rows = display.screen.codes();
    // Write the last cell first, so that the other cells are still correct if it scrolls the screen.
    let (column, row) = (device.columns, device.rows);
    send(&Command::MoveTo { column, row }, device, &mut bytes);
    bytes.extend(rows.last_mut().and_then(Vec::pop));
    for (row, codes) in (1..).zip(rows) {
        send(&Command::MoveTo { column: 1, row }, device, &mut bytes);
        bytes.extend(codes);
    }
    send(&Command::Home, device, &mut bytes);
    bytes
}
