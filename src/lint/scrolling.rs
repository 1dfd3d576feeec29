//! Finds text that scrolls a screen which was laid out, and not meant to flow as a terminal does.

use crate::emulator::Emulator;
use crate::protocol::Command;

#[derive(Default)]
pub(super) struct Scrolling {
    /// The stream has moved the cursor, or gone home twice.
    places_text: bool,
    has_gone_home: bool,
    /// The screen has scrolled, or there has been a line feed, since text was last placed.
    is_flowing: bool,
}

/// Whether the next character scrolls the screen.
pub(super) fn is_at_the_brink(display: &Emulator) -> bool {
    let (cursor, device) = (display.screen.cursor, display.device());
    let is_last_cell =
        cursor.column + 1 == device.columns as usize && cursor.row + 1 == device.rows as usize;
    is_last_cell && display.settings.scroll.value && display.settings.wrap.value
}

impl Scrolling {
    pub fn follow(&mut self, command: &Command) {
        match command {
            Command::MoveTo { .. } => self.places_text = true,
            Command::Home => self.places_text |= std::mem::replace(&mut self.has_gone_home, true),
            Command::Clear => {}
            _ => return,
        }
        self.is_flowing = false;
    }

    /// Returns whether the screen has scrolled by mistake.
    pub fn print(&mut self, code: u8, was_at_the_brink: bool) -> bool {
        let scrolls = was_at_the_brink && !crate::protocol::CONTROL_CODES.contains(&code);
        let is_mistake = scrolls && self.places_text && !self.is_flowing;
        self.is_flowing |= scrolls || code == b'\n';
        is_mistake
    }
}
