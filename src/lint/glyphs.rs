//! The rules about the eight glyph slots, which a display's own bars and digits share with the user's glyphs.

use super::Mistake;
use crate::emulator::{Emulator, GlyphSet, Slot};
use crate::protocol::{Command, Glyph};

type PerSlot<T> = [T; Glyph::SLOTS];

/// All the state that the next mistake can depend on, apart from what the screen shows.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct SlotUse {
    /// Defined, and not printed since.
    unused: PerSlot<bool>,
    /// The stream has defined the slot, or may have.
    defined: PerSlot<bool>,
    /// The slot will be defined after a power cycle.
    defined_at_startup: PerSlot<bool>,
    /// Bytes that we have not seen may have loaded any set.
    may_hold_any_set: bool,
}

pub(super) struct GlyphRules {
    /// The slots as they were before the command that is being checked.
    slots: PerSlot<Slot>,
    usage: SlotUse,
    pub has_defined_glyph_0: bool,
}

impl GlyphRules {
    pub fn new(display: &Emulator) -> Self {
        Self {
            slots: display.slots.map(|slot| slot.value),
            usage: SlotUse::default(),
            has_defined_glyph_0: false,
        }
    }

    pub fn state(&self) -> (PerSlot<GlyphSet>, SlotUse) {
        (self.slots.map(|slot| slot.set), self.usage)
    }

    /// Whether someone might print this slot on purpose. `None` for a code that is not a slot.
    pub fn may_be_meant(&self, code: u8) -> Option<bool> {
        let slot = usize::from(code);
        Some(*self.usage.defined.get(slot)? || self.usage.defined_at_startup[slot])
    }

    pub fn power_cycle(&mut self, display: &Emulator) {
        self.slots = display.slots.map(|slot| slot.value);
        self.usage.unused = PerSlot::default();
        self.usage.defined = self.usage.defined_at_startup;
    }

    pub fn lose_track(&mut self) {
        self.usage.unused = PerSlot::default();
        self.usage.defined = [true; Glyph::SLOTS];
        self.usage.may_hold_any_set = true;
    }

    pub fn print(&mut self, code: u8) -> Option<Mistake> {
        let slot = usize::from(code);
        *self.usage.unused.get_mut(slot)? = false;
        (!self.usage.defined[slot]).then_some(Mistake::GlyphUndefined { slot })
    }

    /// Checks a command that the display has just executed.
    pub fn follow(&mut self, command: &Command, display: &Emulator) -> Option<Mistake> {
        if let Some(needed) = GlyphSet::drawn_by(command) {
            return self.draw_with(needed);
        }
        let mistake = match (GlyphSet::loaded_by(command), command) {
            (Some(set), _) => self.load(set, display),
            (
                None,
                &Command::DefineGlyph {
                    slot: slot @ ..8,
                    rows,
                },
            ) => self.define(slot as usize, rows, display),
            (
                None,
                &Command::SaveStartupGlyph {
                    slot: slot @ ..8, ..
                }
                | &Command::SaveBankGlyph {
                    bank: 0,
                    slot: slot @ ..8,
                    ..
                },
            ) => {
                self.usage.defined_at_startup[slot as usize] = true;
                self.has_defined_glyph_0 |= slot == 0;
                None
            }
            (
                None,
                &Command::SaveBankGlyph {
                    bank: bank @ 1..=4, ..
                },
            ) => {
                let has_pieces = display.device().has(&Command::InitWideBars);
                has_pieces.then_some(Mistake::BankOverwritten { bank })
            }
            _ => return None,
        };
        self.slots = display.slots.map(|slot| slot.value);
        mistake
    }

    fn draw_with(&self, needed: GlyphSet) -> Option<Mistake> {
        let serves = |slot: &Slot| {
            slot.set == needed || (slot.set == GlyphSet::NarrowBars && needed == GlyphSet::WideBars)
        };
        let is_loaded = self.usage.may_hold_any_set || self.slots.iter().all(serves);
        (!is_loaded).then_some(Mistake::GlyphsNotLoaded(needed))
    }

    fn load(&mut self, set: GlyphSet, display: &Emulator) -> Option<Mistake> {
        let unused = std::mem::take(&mut self.usage.unused)
            .iter()
            .position(|&unused| unused);
        self.usage.defined = [true; Glyph::SLOTS];
        self.usage.may_hold_any_set = false;
        let replaced = shown_slots(display)
            .map(|slot| self.slots[slot].set)
            .find(|&shown| shown != set);
        replaced
            .map(Mistake::GlyphsReplaced)
            .or(unused.map(|slot| Mistake::GlyphLoadedOver { slot }))
    }

    fn define(&mut self, slot: usize, rows: Glyph, display: &Emulator) -> Option<Mistake> {
        let old = self.slots[slot];
        let is_shown = shown_slots(display).any(|shown| shown == slot);
        let was_unused = std::mem::replace(&mut self.usage.unused[slot], !is_shown);
        self.usage.defined[slot] = true;
        self.has_defined_glyph_0 |= slot == 0;
        // Redrawing one's own glyph while it shows is how glyphs are animated.
        if is_shown && old.set.init().is_some() {
            return Some(Mistake::GlyphsReplaced(old.set));
        }
        (was_unused && old.glyph != rows).then_some(Mistake::GlyphDefinedTwice { slot })
    }
}

fn shown_slots(display: &Emulator) -> impl Iterator<Item = usize> {
    let codes = display
        .screen
        .cells()
        .iter()
        .map(|cell| usize::from(cell.code));
    codes.filter(|&code| code < Glyph::SLOTS)
}
