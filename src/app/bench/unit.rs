//! All that is known about one display. It is replaced as a whole when another display may be connected.

use std::collections::{BTreeMap, HashSet};
use std::mem::{Discriminant, discriminant};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::Setup;
use super::inputs::Inputs;
use crate::app::recipes::{self, Tuned};
use crate::emulator::Emulator;
use crate::layout::{OwnSlots, SlotSet};
use crate::link::{Stream, Touch};
use crate::protocol::{Answer, Command, Device, Glyph, Memory, Query};
use crate::script::{Program, Script, StepKind};

/// How the last search of every baud rate ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    NotMade,
    Answers,
    Silent,
}

/// Distinguishes a display from the previous one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnitId(u64);

pub struct Unit {
    id: UnitId,
    pub(super) sent: Arc<Stream>,
    pub(super) expected: Arc<Stream>,
    pub(super) answers: BTreeMap<Query, Answer>,
    pub(super) inputs: Inputs,
    pub(super) search: Search,
    /// The glyph that the panels have put in each slot by number.
    drawings: [Option<Glyph>; Glyph::SLOTS],
    /// The kinds of command that the panels have sent.
    chosen: HashSet<Discriminant<Command>>,
}

impl Unit {
    pub(super) fn new(setup: &Setup) -> Self {
        Self::following(Arc::new(if setup.is_virtual() {
            Stream::of_virtual(setup.device)
        } else {
            Stream::of_real(setup.device)
        }))
    }

    pub(super) fn following(stream: Arc<Stream>) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        Self {
            id: UnitId(NEXT_ID.fetch_add(1, Ordering::Relaxed)),
            sent: stream.clone(),
            expected: stream,
            answers: BTreeMap::new(),
            inputs: Inputs::default(),
            search: Search::NotMade,
            drawings: Default::default(),
            chosen: HashSet::new(),
        }
    }

    pub(in crate::app) fn id(&self) -> UnitId {
        self.id
    }

    /// The display after the bytes that have been sent so far.
    pub fn display(&self) -> &Emulator {
        self.sent.display()
    }

    /// The display after all queued bytes have been sent. Controls show this state, so they never jump back.
    pub fn expected(&self) -> &Emulator {
        self.expected.display()
    }

    /// The start of a command that raw bytes have left incomplete. The next bytes will complete it.
    pub fn pending(&self) -> &[u8] {
        self.expected.pending()
    }

    /// Whether a setting may be written to permanent memory each time it is sent.
    pub fn may_remember(&self) -> bool {
        self.expected.may_remember()
    }

    /// Whether sending a command would, or might, write permanent memory.
    pub fn wears_memory(&self, command: &Command) -> bool {
        match command.memory(self.expected().device()) {
            Memory::Never => false,
            Memory::Remembered => self.may_remember(),
            Memory::Saved(_) => true,
        }
    }

    pub fn answer(&self, query: Query) -> Option<&Answer> {
        self.answers.get(&query)
    }

    pub fn inputs(&self) -> &Inputs {
        &self.inputs
    }

    pub fn search(&self) -> Search {
        self.search
    }

    /// What has been changed on the display, and could be saved.
    pub fn tuned(&self) -> Vec<Tuned> {
        recipes::tuned(self.expected(), |command| {
            self.chosen.contains(&discriminant(command))
        })
    }

    pub(super) fn note_sent(&mut self, sent: &Script) {
        for step in &sent.steps {
            if let StepKind::Command(command) = &step.kind {
                self.chosen.insert(discriminant(command));
            }
            if let StepKind::Command(Command::DefineGlyph { slot, rows }) = step.kind
                && let Some(drawing) = self.drawings.get_mut(slot as usize)
            {
                *drawing = (rows != Glyph::BLANK).then_some(rows);
            }
        }
    }

    /// Makes a program of a panel's steps for this display. Drawn letters don't take slots that the script or the user
    /// has filled by number, and take no slot while bars or digits are showing.
    pub(super) fn program(&self, steps: Script, mut kept: OwnSlots) -> Program {
        let display = self.expected();
        for (slot, (held, drawn)) in (0_u8..).zip(display.slots.iter().zip(self.drawings)) {
            if drawn == Some(held.value.glyph) {
                kept.live.insert(slot);
            }
        }
        let is_piece = |code: u8| {
            let slot = display.slots.get(usize::from(code));
            slot.is_some_and(|slot| slot.value.set.init().is_some())
        };
        let replaces_all = steps.steps.iter().any(|step| step.kind.draws_screen());
        if !replaces_all
            && display
                .screen
                .cells()
                .iter()
                .any(|cell| is_piece(cell.code))
        {
            kept.live = SlotSet::ALL;
        }
        // A backpack may have been set to another display size.
        Program::new(steps, self.expected.device()).keeping(kept)
    }

    /// A change of ROM keeps what is known. A change of model keeps only a half-sent command.
    pub(super) fn change_device(&mut self, device: Device) {
        let is_other_model = device.model != self.expected.device().model;
        Arc::make_mut(&mut self.expected).change_device(device);
        if is_other_model {
            *self = Self::following(self.expected.clone());
        } else {
            Arc::make_mut(&mut self.sent).change_device(device);
        }
    }

    /// Updates the expected state at once, so that the virtual display's controls don't jump back.
    pub(super) fn expect_touch(&mut self, touch: Touch) {
        Arc::make_mut(&mut self.expected).touch(touch);
    }

    /// Whether a stream has this unit's current model and ROM. A stream from before a change does not.
    pub(super) fn matches(&self, stream: &Stream) -> bool {
        let (ours, theirs) = (self.expected.device(), stream.device());
        ours.model == theirs.model && ours.rom == theirs.rom
    }
}
