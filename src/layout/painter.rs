//! Tracks one display, and turns scenes and text into bytes for it.

use std::time::Duration;

use super::allocation::{allocate, queue, queue_of, shortfall};
use super::assign::Assignment;
use super::overdraw;
use super::printed::PrintedText;
use super::redraw::{DrawingPlan, send};
use super::resend;
use super::slots::Recency;
use super::{Clearing, Fault, Holder, OwnSlots, Scene, SlotSet, Tile, startup, unsaved_setup};
use crate::emulator::{Emulator, GlyphSet, Taken, Trust};
use crate::protocol::{Command, Decoded};

/// Assumes that the caller sends every byte returned. Pass all other bytes that are sent to `feed`.
#[derive(Clone, Debug)]
pub struct Painter {
    display: Emulator,
    state: SlotState,

    may_set_wrap: bool,
}

/// The painter's state, apart from its emulator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SlotState {
    own: OwnSlots,
    /// From an `Init…` or `LoadBank` until the script's next Clear.
    bank_is_in_use: bool,
    /// The slots that were printed while the cursor's position was unknown, so they may show anywhere.
    unlocated: SlotSet,
    recency: Recency,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Painted {
    pub bytes: Vec<u8>,
    /// The pictures and letters that got no slot, and show without an accent or as `?`.
    pub faults: Vec<Fault>,
}

impl Painter {
    pub fn new(display: Emulator, own: OwnSlots) -> Self {
        Self {
            display,
            state: SlotState {
                own,
                bank_is_in_use: false,
                unlocated: SlotSet::NONE,
                recency: Recency::new(),
            },

            may_set_wrap: true,
        }
    }

    pub fn display(&self) -> &Emulator {
        &self.display
    }

    /// Two painters with the same state return the same bytes, if their displays have the same cells,
    /// slots and settings.
    pub fn state(&self) -> SlotState {
        self.state
    }

    /// Tracks bytes that the script sends without the painter.
    pub fn feed(&mut self, bytes: &[u8]) {
        for Taken { decoded, .. } in bytes.iter().filter_map(|&byte| self.display.take(byte)) {
            self.state.own.note_decoded(&decoded);
            if let Decoded::Command(command, _) = &decoded {
                if *command == Command::Clear {
                    self.state.bank_is_in_use = false;
                } else if GlyphSet::loaded_by(command).is_some() {
                    self.state.bank_is_in_use = true;
                }
            }
        }
    }

    pub fn elapse(&mut self, time: Duration) {
        self.display.elapse(time);
    }

    pub fn power_cycle(&mut self) {
        self.display.power_cycle();
        self.state.bank_is_in_use = false;
        self.state.unlocated = SlotSet::NONE;
    }

    /// The slots that a whole screen may take now.
    pub fn free_slots(&self) -> SlotSet {
        if self.state.bank_is_in_use {
            return SlotSet::NONE;
        }
        SlotSet::ALL.without(self.state.own.live)
    }

    /// Makes the whole display show a scene that was composed for its size.
    pub fn show(&mut self, scene: &Scene, clearing: Clearing) -> Painted {
        self.state.own.live = self.state.own.live.union(printed(&scene.tiles));
        let mut assignment = Assignment::default();
        if scene.tiles.iter().all(Tile::is_code) {
            let bytes = self.draw(scene, &assignment, clearing);
            let faults = Vec::new();
            return Painted { bytes, faults };
        }
        let free = self.free_slots();
        let pictures = allocate(&scene.tiles, free.count());
        let mut missing = assignment.keep_held(pictures, free, &self.display);
        let mut victims = self.victims(&assignment, free, missing.len());
        // A cell that keeps its slot while the picture in it changes need not be written.
        for (cell, tile) in self.display.screen.cells().iter().zip(&scene.tiles) {
            if let Some((dots, _)) = tile.claim()
                && let Some(picture) = missing.iter().position(|&each| each == dots)
                && let Some(victim) = victims.iter().position(|&slot| slot == cell.code)
            {
                assignment.load(victims.remove(victim), missing.remove(picture));
            }
        }
        assignment.load_all(victims, missing);

        let bytes = self.draw(scene, &assignment, clearing);
        let mut faults = Vec::new();
        if assignment.leaves_out(&scene.tiles) {
            faults = shortfall(&[self.queue(scene)], free.count());
        }
        Painted { bytes, faults }
    }

    fn draw(&mut self, scene: &Scene, assignment: &Assignment, clearing: Clearing) -> Vec<u8> {
        let codes = assignment.codes(&scene.tiles);
        let mut plan = DrawingPlan::new(&self.display);
        plan.can_set_wrap &= self.may_set_wrap;
        let bytes = overdraw::draw(&plan, &codes, assignment, clearing);
        self.sent(&bytes);
        self.state.unlocated = SlotSet::NONE;
        bytes
    }

    /// Prepares the display for `resend`. From now on, drawing never turns wrap on, because `resend`
    /// may be unable to restore it.
    pub fn set_up(&mut self) -> Vec<u8> {
        self.may_set_wrap = false;
        self.send_all(&unsaved_setup(self.display.device()))
    }

    /// Everything that was drawn since `set_up`, for a display that may have lost power or bytes. The caller may stop
    /// after any part, and must then send a Home.
    pub fn resend(&mut self) -> Vec<Vec<u8>> {
        let mut setup = unsaved_setup(self.display.device());
        // Nothing turns Remember on again. On a unit of another model, each `Remember(false)` could write memory.
        setup.retain(|command| *command != Command::Remember(false));
        [vec![self.send_all(&setup)], resend::picture(&self.display)].concat()
    }

    /// Their bytes.
    pub fn send_all(&mut self, commands: &[Command]) -> Vec<u8> {
        let mut bytes = Vec::new();
        for command in commands {
            send(command, self.display.device(), &mut bytes);
        }
        self.display.feed(&bytes);
        bytes
    }

    /// Prints at the cursor. Never reuses a slot that stays visible in another cell.
    pub fn print(&mut self, text: &PrintedText) -> Painted {
        if let Some(codes) = text.plain_codes() {
            self.feed(codes);
            return Painted {
                bytes: codes.to_vec(),
                faults: Vec::new(),
            };
        }
        let by_number = text.tiles().map(Tile::fallback).collect();
        self.state.own.live = self.state.own.live.union(by_number);
        let mut after = self.display.clone();
        text.tiles().for_each(|tile| after.feed(&[tile.fallback()]));
        let staying = self.staying(&after);
        let free = self.free_slots().without(staying);

        // A picture that stays on the screen anyway costs nothing to print again.
        let shared = self.free_slots().without(free);
        let mut assignment = Assignment::default();
        let mut drawn: Vec<Tile> = text.drawn().iter().map(|(tile, _)| *tile).collect();
        assignment.keep_held(allocate(&drawn, usize::MAX), shared, &self.display);
        drawn.retain(|&tile| assignment.slot_of(tile).is_none());
        let missing = assignment.keep_held(allocate(&drawn, free.count()), free, &self.display);
        let victims = self.victims(&assignment, free, missing.len());
        assignment.load_all(victims, missing);

        let mut bytes = overdraw::blank(&self.display, assignment.to_define);
        assignment.define(assignment.to_define, self.display.device(), &mut bytes);
        let codes = || text.tiles().map(|tile| assignment.code(tile));
        bytes.extend(codes());
        self.sent(&bytes);
        if after.screen.cursor_trust == Trust::Unknown {
            self.state.unlocated = self.state.unlocated.union(codes().collect());
        }
        let unshared = text.drawn().iter().filter(|(tile, _)| drawn.contains(tile));
        let holders = unshared.filter_map(|(tile, name)| Holder::of(*tile, name));
        let faults = shortfall(&[queue(holders.collect())], free.count());
        Painted { bytes, faults }
    }

    /// Saves a scene as the start-up screen, with the glyphs that it needs. `None` if the model has no start-up screen.
    pub fn save_startup(&mut self, scene: &Scene) -> Option<Painted> {
        let device = *self.display.device();
        let own = self.state.own.startup.union(printed(&scene.tiles));
        let free = startup::slots(&device).without(own);
        let mut assignment = Assignment::default();
        assignment.load_all(free.iter(), allocate(&scene.tiles, free.count()));
        let bytes = startup::save(&scene.tiles, &assignment, &device)?;
        self.display.feed(&bytes);

        let faults = startup::faults(self.queue(scene), free.count(), &device);
        Some(Painted { bytes, faults })
    }

    /// The slots to reuse for `count` new pictures.
    fn victims(&self, assignment: &Assignment, free: SlotSet, count: usize) -> Vec<u8> {
        let order = self.state.recency.reuse_order(&self.display).into_iter();
        let unused = order.filter(|&slot| free.contains(slot) && !assignment.is_used(slot));
        unused.take(count).collect()
    }

    /// The slots that will still show when the display has become `after`.
    fn staying(&mut self, after: &Emulator) -> SlotSet {
        if !self.display.screen.is_partly_unknown() {
            self.state.unlocated = SlotSet::NONE;
        }
        let showing: SlotSet = after.screen.cells().iter().map(|cell| cell.code).collect();
        showing
            .union(overdraw::stuck(&self.display))
            .union(self.state.unlocated)
    }

    fn sent(&mut self, bytes: &[u8]) {
        self.display.feed(bytes);
        let showing = self.display.screen.cells().iter().map(|cell| cell.code);
        self.state.recency.note_shown(showing);
    }

    fn queue(&self, scene: &Scene) -> Vec<Holder> {
        let width = self.display.device().columns as usize;
        queue_of(&scene.tiles, &scene.placements, width)
    }
}

/// The slots that these tiles print by number.
fn printed(tiles: &[Tile]) -> SlotSet {
    tiles.iter().map(|tile| tile.fallback()).collect()
}
