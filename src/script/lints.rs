//! The warnings that come from what earlier bytes have done to the display.

use super::step::Kind;
use crate::emulator::{Emulator, GlyphSet};
use crate::protocol::{Command, Device, Frame, Glyph, Lock, Locks, Meaning, PREFIX, hex};

/// All that the next warning can depend on, but for what the screen shows.
#[derive(PartialEq)]
pub(super) struct LintState {
    sets: [GlyphSet; Glyph::SLOTS],
    unused: [bool; Glyph::SLOTS],
    defined: [bool; Glyph::SLOTS],
    locks: Locks,
    lock_progress: usize,
}

pub(super) struct Lints {
    /// Fresh from the factory, so that whatever it shows is the script's doing.
    display: Emulator,
    /// The slots that the script has drawn and not yet printed.
    unused: [bool; Glyph::SLOTS],
    /// The slots that hold what the script has put there, or may.
    defined: [bool; Glyph::SLOTS],
    /// The slots that will after a power cycle.
    defined_at_startup: [bool; Glyph::SLOTS],
    /// A step with an error may have been meant to load any set.
    may_hold_any_set: bool,
    /// The bytes of `SaveDataLock` before its locks.
    save_lock: Vec<u8>,
    /// How much of `save_lock` the stream has just spelled.
    lock_progress: usize,
}

impl Lints {
    pub fn new(device: Device) -> Self {
        let save_lock = [
            &[PREFIX],
            Command::SaveDataLock(Locks::NONE).spec(&device).opcode,
        ]
        .concat();
        Self {
            display: Emulator::new(device),
            unused: [false; Glyph::SLOTS],
            defined: [false; Glyph::SLOTS],
            defined_at_startup: [false; Glyph::SLOTS],
            may_hold_any_set: false,
            save_lock,
            lock_progress: 0,
        }
    }

    pub fn state(&self) -> LintState {
        LintState {
            sets: self.display.slots.map(|slot| slot.value.set),
            unused: self.unused,
            defined: self.defined,
            locks: self.display.settings.lock.value,
            lock_progress: self.lock_progress,
        }
    }

    /// A locked display takes no parameters, so it finds a lock command even where one should be.
    pub fn completes_saved_lock(&mut self, bytes: &[u8]) -> bool {
        let mut completes = false;
        for &byte in bytes {
            completes |= self.lock_progress == self.save_lock.len() && byte != 0;
            let goes_on = self.save_lock.get(self.lock_progress) == Some(&byte);
            self.lock_progress = if goes_on {
                self.lock_progress + 1
            } else {
                usize::from(byte == PREFIX)
            };
        }
        completes
            && self
                .display
                .device()
                .has(&Command::SaveDataLock(Locks::NONE))
    }

    pub fn power_cycle(&mut self) {
        self.display.power_cycle();
        self.unused = [false; Glyph::SLOTS];
        self.defined = self.defined_at_startup;
    }

    /// A step with an error may have been meant to print, define or wipe out any glyph.
    pub fn lose_track(&mut self) {
        self.unused = [false; Glyph::SLOTS];
        self.defined = [true; Glyph::SLOTS];
        self.may_hold_any_set = true;
        let clear = Command::Clear.encode(self.display.device());
        self.display.feed(&clear.unwrap_or_default());
    }

    pub fn forbidden(&self, frame: &Frame) -> Option<String> {
        let name = &self.display.device().model.name;
        frame.forbidden.then(|| {
            let bytes = hex(&frame.bytes);
            format!("{bytes} drives a fan on some {name} units, so it is never sent. Remove it.")
        })
    }

    /// What keeps a whole screen from showing as it is written. Takes one of the frames that draw it.
    pub fn screen_trouble(&self, frame: &Frame) -> Vec<String> {
        let is_stuck_scrolling =
            self.display.is_locked(Lock::Settings) && self.display.settings.scroll.value;
        match frame.meaning {
            Meaning::Command(Command::AutoScroll(false)) if is_stuck_scrolling => vec![
                "The settings lock keeps auto scroll on, so writing the last cell scrolls this screen. \
                 Send AutoScroll(false) before locking."
                    .to_owned(),
            ],
            Meaning::Text if self.display.is_locked(Lock::Text) => vec![
                "The text lock is on here, so this screen does not show. \
                 Lock last, or unlock first with DataLock([])."
                    .to_owned(),
            ],
            Meaning::Text => (0..Glyph::SLOTS)
                .filter(|&slot| !self.defined[slot] && frame.bytes.contains(&(slot as u8)))
                .map(|slot| {
                    format!(
                        "This prints glyph {slot}, which no step has defined, so it shows whatever the display \
                         holds there. Add a DefineGlyph for slot {slot} before it."
                    )
                })
                .collect(),
            _ => Vec::new(),
        }
    }

    /// Takes the next frame, and says what is wrong with it here.
    pub fn follow(&mut self, frame: &Frame) -> Option<String> {
        let warning = match &frame.meaning {
            Meaning::Command(command) => {
                self.note_definitions(command);
                self.under_lock(command)
                    .or_else(|| self.glyph_trouble(command))
            }
            Meaning::Text => {
                for &code in frame.bytes.iter().filter(|&&code| code < 8) {
                    self.unused[usize::from(code)] = false;
                }
                None
            }
            Meaning::Raw(_) | Meaning::Unknown | Meaning::Unfinished => None,
        };
        self.display.feed(&frame.bytes);
        warning
    }

    fn note_definitions(&mut self, command: &Command) {
        let defined = match *command {
            Command::DefineGlyph { slot, .. } => self.defined.get_mut(slot as usize),
            Command::SaveStartupGlyph { slot, .. }
            | Command::SaveBankGlyph { bank: 0, slot, .. } => {
                self.defined_at_startup.get_mut(slot as usize)
            }
            _ => None,
        };
        if let Some(defined) = defined {
            *defined = true;
        }
        if GlyphSet::loaded_by(command).is_some() {
            self.defined = [true; Glyph::SLOTS];
            self.may_hold_any_set = false;
        }
    }

    fn under_lock(&self, command: &Command) -> Option<String> {
        let dropped = self.display.is_locked(Lock::Commands) && !command.is_lock();
        dropped.then(|| {
            "The command lock is on here, so the display ignores this command and prints its parameters as text. \
             Lock last, or unlock first with DataLock([])."
                .to_owned()
        })
    }

    /// The set that a glyph on the screen belongs to, among the slots that `matters` picks.
    fn shown(&self, matters: impl Fn(usize, GlyphSet) -> bool) -> Option<GlyphSet> {
        let slots = self
            .display
            .screen
            .cells()
            .iter()
            .map(|cell| usize::from(cell.code));
        let mut shown =
            slots.filter_map(|slot| Some((slot, self.display.slots.get(slot)?.value.set)));
        shown
            .find(|&(slot, set)| matters(slot, set))
            .map(|(_, set)| set)
    }

    fn glyph_trouble(&mut self, command: &Command) -> Option<String> {
        let replaced = |set: GlyphSet| {
            format!(
                "This replaces the glyphs while {} are shown, so those cells change shape. Clear the screen first.",
                set.name()
            )
        };
        if let Some(new) = GlyphSet::loaded_by(command) {
            let unused = std::mem::take(&mut self.unused)
                .iter()
                .position(|&unused| unused);
            let wasted = unused.map(|slot| {
                format!("This replaces glyph {slot} before it has been used. Define the glyph after this step.")
            });
            return self.shown(|_, set| set != new).map(replaced).or(wasted);
        }
        if let Some(needed) = GlyphSet::drawn_by(command) {
            let serves = |set| {
                set == needed || (set == GlyphSet::NarrowBars && needed == GlyphSet::WideBars)
            };
            let ready = self.may_hold_any_set
                || self.display.slots.iter().all(|slot| serves(slot.value.set));
            let init = Kind::from(needed.init()?).name();
            return (!ready).then(|| {
                format!(
                    "The glyphs for {} are not loaded here. Add {init} before this step.",
                    needed.name()
                )
            });
        }
        match *command {
            // Redrawing a glyph of one's own while it shows is how glyphs are animated.
            Command::DefineGlyph { slot, rows } if slot < 8 => {
                let slot = slot as usize;
                let is_unseen = self.shown(|shown, _| shown == slot).is_none();
                let was_wasted = std::mem::replace(&mut self.unused[slot], is_unseen)
                    && self.display.slots[slot].value.glyph != rows;
                let wasted = was_wasted.then(|| {
                    format!(
                        "This replaces glyph {slot} before it has been used. \
                         Remove the earlier step, or use another slot."
                    )
                });
                self.shown(|shown, set| shown == slot && set.init().is_some())
                    .map(replaced)
                    .or(wasted)
            }
            Command::SaveBankGlyph {
                bank: bank @ 1..=4, ..
            } if self.display.device().has(&Command::InitWideBars) => {
                let set = GlyphSet::BANKS[bank as usize].name();
                Some(format!(
                    "Bank {bank} holds the pieces of {set}, and this overwrites one for good. \
                     Bank 0 is free for your own."
                ))
            }
            _ => None,
        }
    }
}
