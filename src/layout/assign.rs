//! Assigns a glyph slot to each picture of one scene.

use super::redraw::send;
use super::slots::held;
use super::{SlotSet, Tile};
use crate::emulator::Emulator;
use crate::protocol::{Command, Device, Glyph};

#[derive(Default)]
pub(super) struct Assignment {
    /// What each slot is to hold, if it is used.
    pictures: [Option<Glyph>; Glyph::SLOTS],
    /// The slots that don't hold their picture yet.
    pub to_define: SlotSet,
}

impl Assignment {
    /// Keeps each picture that is already in one of these slots. Returns the other pictures.
    pub fn keep_held(
        &mut self,
        mut pictures: Vec<Glyph>,
        slots: SlotSet,
        display: &Emulator,
    ) -> Vec<Glyph> {
        for slot in slots.iter() {
            let is_held = |&picture: &Glyph| held(display, slot) == Some(picture);
            if let Some(index) = pictures.iter().position(is_held) {
                self.pictures[usize::from(slot)] = Some(pictures.remove(index));
            }
        }
        pictures
    }

    pub fn is_used(&self, slot: u8) -> bool {
        self.pictures[usize::from(slot)].is_some()
    }

    pub fn load(&mut self, slot: u8, picture: Glyph) {
        self.pictures[usize::from(slot)] = Some(picture);
        self.to_define.insert(slot);
    }

    pub fn load_all(&mut self, slots: impl IntoIterator<Item = u8>, pictures: Vec<Glyph>) {
        for (slot, picture) in slots.into_iter().zip(pictures) {
            self.load(slot, picture);
        }
    }

    pub fn slot_of(&self, tile: Tile) -> Option<u8> {
        let (dots, _) = tile.claim()?;
        let slot = self.pictures.iter().position(|&each| each == Some(dots))?;
        Some(slot as u8)
    }

    pub fn code(&self, tile: Tile) -> u8 {
        match tile {
            Tile::Code(code) => code,
            _ => self.slot_of(tile).unwrap_or(tile.fallback()),
        }
    }

    pub fn codes(&self, tiles: &[Tile]) -> Vec<u8> {
        tiles.iter().map(|&tile| self.code(tile)).collect()
    }

    pub fn leaves_out(&self, tiles: &[Tile]) -> bool {
        let is_left_out = |&tile: &Tile| !tile.is_code() && self.slot_of(tile).is_none();
        tiles.iter().any(is_left_out)
    }

    pub fn pictures(&self, slots: SlotSet) -> impl Iterator<Item = (u32, Glyph)> {
        let picture = |slot: u8| Some((slot.into(), self.pictures[usize::from(slot)]?));
        slots.iter().filter_map(picture)
    }

    pub fn define(&self, slots: SlotSet, device: &Device, bytes: &mut Vec<u8>) {
        for (slot, rows) in self.pictures(slots) {
            send(&Command::DefineGlyph { slot, rows }, device, bytes);
        }
    }
}
