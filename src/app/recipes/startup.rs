//! Designing, previewing and storing a start-up screen.

use std::collections::BTreeMap;

use super::screen::glyphs_in;
use super::{bytes_of, known_rows, slots_in};
use crate::emulator::{Emulator, GlyphSet};
use crate::layout::escaped;
use crate::protocol::{Command, Device, Glyph, Locks};

/// Updates a design's glyphs from the display. Ignores slots that bars or digits have taken since.
pub fn follow_glyphs(glyphs: &mut BTreeMap<u32, Glyph>, rows: &[String], display: &Emulator) {
    glyphs.retain(|&slot, _| slots_in(rows).any(|used| u32::from(used) == slot));
    for (slot, glyph) in glyphs_in(rows, display) {
        if display.slots[slot as usize].value.set == GlyphSet::Own || !glyphs.contains_key(&slot) {
            glyphs.insert(slot, glyph);
        }
    }
}

/// Saves a start-up screen of plain text, and its glyphs.
pub fn store_startup(
    rows: &[String],
    glyphs: &BTreeMap<u32, Glyph>,
    device: &Device,
) -> Vec<Command> {
    let glyphs = glyphs
        .iter()
        .map(|(&slot, &rows)| Command::SaveStartupGlyph { slot, rows });
    let rows = rows.iter().map(|row| escaped(row)).collect();
    let commands = glyphs.chain([Command::StartupScreen(rows)]);
    commands.filter(|command| device.has(command)).collect()
}

/// Saves what a display shows as the start-up screen. `None` if the picture needs glyphs and the model can't store
/// them.
pub fn store_picture(display: &Emulator) -> Option<Vec<Command>> {
    let rows = known_rows(display);
    let glyphs = BTreeMap::from_iter(glyphs_in(&rows, display));
    let commands = store_startup(&rows, &glyphs, display.device());
    (commands.len() > glyphs.len()).then_some(commands)
}

/// The display at its next start, once these commands have been sent.
pub fn next_boot(display: &Emulator, commands: &[Command]) -> Emulator {
    let mut booted = display.clone();
    booted.power_cycle();
    // The design is shown even if a lock would block it. The panel warns about the lock.
    booted.settings.lock.value = Locks::NONE;
    for bytes in bytes_of(commands, &booted).into_iter().flatten() {
        booted.feed(&bytes);
    }
    booted.power_cycle();
    booted
}
