//! Which glyph slots are free, and in which order they are reused.

use crate::emulator::{Emulator, GlyphSet};
use crate::protocol::{Command, Decoded, Glyph};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct SlotSet(u8);

impl SlotSet {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(0xFF);

    /// Ignores a number that is not a slot, so any code can be passed.
    pub fn insert(&mut self, slot: impl Into<u32>) {
        self.0 |= 1_u8.checked_shl(slot.into()).unwrap_or(0);
    }

    pub fn contains(self, code: u8) -> bool {
        usize::from(code) < Glyph::SLOTS && self.0 >> code & 1 == 1
    }

    pub fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn iter(self) -> impl Iterator<Item = u8> {
        (0..Glyph::SLOTS as u8).filter(move |&slot| self.contains(slot))
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl<T: Into<u32>> FromIterator<T> for SlotSet {
    fn from_iter<I: IntoIterator<Item = T>>(codes: I) -> Self {
        let mut set = Self::NONE;
        codes.into_iter().for_each(|code| set.insert(code));
        set
    }
}

/// The slots that a script defines or prints by number. Note all steps before the run starts, because a
/// slot that is used late must be reserved from the start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct OwnSlots {
    pub live: SlotSet,
    pub startup: SlotSet,
}

impl OwnSlots {
    /// For a row of a screen, a text of a field, or a value.
    pub fn note_text(&mut self, text: &str) {
        self.live = self.live.union(text.bytes().collect());
    }

    pub fn note_command(&mut self, command: &Command) {
        match command {
            Command::Text(text) => self.note_text(text),
            Command::DefineGlyph { slot, .. } => self.live.insert(*slot),
            Command::SaveStartupGlyph { slot, .. }
            | Command::SaveBankGlyph { bank: 0, slot, .. } => self.startup.insert(*slot),
            Command::StartupScreen(rows) => {
                let printed = rows.iter().flat_map(|row| row.bytes()).collect();
                self.startup = self.startup.union(printed);
            }
            _ => {}
        }
    }

    /// For the decoded bytes of a `Raw` step.
    pub fn note_decoded(&mut self, decoded: &Decoded) {
        match decoded {
            Decoded::Text(code) => self.live.insert(*code),
            Decoded::Command(command, _) => self.note_command(command),
            _ => {}
        }
    }
}

/// The slots in the order in which they were last shown, oldest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Recency([u8; Glyph::SLOTS]);

impl Recency {
    pub fn new() -> Self {
        Self(std::array::from_fn(|slot| slot as u8))
    }

    pub fn note_shown(&mut self, codes: impl IntoIterator<Item = u8>) {
        for code in codes
            .into_iter()
            .filter(|&code| SlotSet::ALL.contains(code))
        {
            if let Some(place) = self.0.iter().position(|&slot| slot == code) {
                self.0[place..].rotate_left(1);
            }
        }
    }

    /// The order in which slots are reused: empty slots, then pieces of a bank, then the least recently shown.
    pub fn reuse_order(self, display: &Emulator) -> [u8; Glyph::SLOTS] {
        let mut order = self.0;
        order.sort_by_key(|&slot| {
            let known = display.slots[usize::from(slot)].known();
            let holds_dots = known.is_some_and(|slot| slot.glyph != Glyph::BLANK);
            (held(display, slot).is_some(), holds_dots)
        });
        order
    }
}

/// The picture that a slot is known to hold. The contents of a bank are only a guess, so they don't count.
pub(super) fn held(display: &Emulator, slot: u8) -> Option<Glyph> {
    let known = display.slots[usize::from(slot)].known()?;
    (known.set == GlyphSet::Own).then_some(known.glyph)
}
