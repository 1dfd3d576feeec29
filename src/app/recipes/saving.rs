//! Saving what was tuned, in the way that the model has.

use super::holdings::{Tunable, first_words, tunable};
use super::{known_rows, redraw, store_picture};
use crate::emulator::{Emulator, GlyphSet, Source};
use crate::layout::letters_in_slots;
use crate::protocol::{Command, Device, Glyph, Lock, Locks, Memory};
use crate::script::StepKind;

/// One line of the Save settings panel.
pub struct Tuned {
    /// Stays the same when the value changes.
    pub name: String,
    pub value: String,
    pub storing: Storing,
    /// Ticked unless the user says otherwise.
    pub is_usual: bool,
    steps: Vec<StepKind>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storing {
    ByItsOwnCommand,
    UnderRemember,
    /// The model can't store it. A script can only set it after each power-up.
    Never,
}

fn as_steps(commands: impl IntoIterator<Item = Command>) -> Vec<StepKind> {
    commands.into_iter().map(StepKind::from).collect()
}

/// What has been changed on this display. `was_chosen` says whether the user sent a command of this kind.
pub fn tuned(display: &Emulator, was_chosen: impl Fn(&Command) -> bool) -> Vec<Tuned> {
    let device = display.device();
    let new = Emulator::new(*device);
    let saved = tunable(&display.permanent.settings, device);
    let others = saved.into_iter().zip(tunable(&new.settings, device));
    let mut all = Vec::new();
    for (live, (saved, factory)) in tunable(&display.settings, device).into_iter().zip(others) {
        let is_changed = match live.held.source {
            Source::Unknown => false,
            Source::Certain => live.command != saved.command || live.command != factory.command,
            _ => true,
        };
        if is_changed {
            // Drawing a screen changes these two by itself.
            let is_side_effect =
                matches!(live.command, Command::LineWrap(_) | Command::AutoScroll(_))
                    && !was_chosen(&live.command);
            all.push(setting(live, !is_side_effect, device));
        }
    }
    if known_rows(display) != known_rows(&new) {
        all.extend(screen(display));
    }
    all.extend(characters(display));
    all
}

fn setting(live: Tunable, is_usual: bool, device: &Device) -> Tuned {
    let save = match live.command {
        Command::Contrast(level) => Command::SaveContrast(level),
        Command::Brightness(level) => Command::SaveBrightness(level),
        Command::VfdBrightness { percent } => Command::SaveVfdBrightness { percent },
        Command::GpoOn(number) => Command::StartupGpo { number, on: true },
        Command::GpoOff(number) => Command::StartupGpo { number, on: false },
        ref other => other.clone(),
    };
    let (storing, command) = match (save.memory(device), live.command.memory(device)) {
        (Memory::Saved(_), _) if device.has(&save) => (Storing::ByItsOwnCommand, save),
        (_, Memory::Remembered) if device.has(&Command::Remember(true)) => {
            (Storing::UnderRemember, live.command)
        }
        _ => (Storing::Never, live.command),
    };
    Tuned {
        name: live.name,
        value: live.held.value,
        storing,
        is_usual,
        steps: as_steps([command]),
    }
}

/// Not ticked at first, because it replaces a start-up screen that can't be read back.
fn screen(display: &Emulator) -> Option<Tuned> {
    let text = known_rows(display).join(" ");
    let can_store = display.device().has(&Command::StartupScreen(Vec::new()));
    let (name, storing, steps) = match store_picture(display) {
        _ if text.trim().is_empty() => return None,
        Some(store) if can_store => ("Start-up screen", Storing::ByItsOwnCommand, as_steps(store)),
        _ => ("Screen", Storing::Never, redraw(display)),
    };
    Some(Tuned {
        name: name.to_owned(),
        value: first_words(&text),
        storing,
        is_usual: false,
        steps,
    })
}

/// The glyphs that were drawn in slots. Not ticked at first, because the start-up screen may use those slots.
fn characters(display: &Emulator) -> Option<Tuned> {
    let letters = letters_in_slots(display);
    let drawn =
        (0..)
            .zip(display.slots.iter().zip(letters))
            .filter_map(|(slot, (held, letter))| {
                let held = held.known()?;
                (held.set == GlyphSet::Own && held.glyph != Glyph::BLANK && letter.is_none())
                    .then_some((slot, held.glyph))
            });
    let drawn: Vec<(u32, Glyph)> = drawn.collect();
    let save = |&(slot, rows): &(u32, Glyph)| Command::SaveStartupGlyph { slot, rows };
    let define = |&(slot, rows): &(u32, Glyph)| Command::DefineGlyph { slot, rows };
    let (storing, steps) = if display.device().has(&save(drawn.first()?)) {
        (Storing::ByItsOwnCommand, as_steps(drawn.iter().map(save)))
    } else {
        (Storing::Never, as_steps(drawn.iter().map(define)))
    };
    let slots: Vec<_> = drawn.iter().map(|(slot, _)| slot.to_string()).collect();
    let value = format!("in slot {}", slots.join(", "));
    Some(Tuned {
        name: "Characters".to_owned(),
        value,
        storing,
        is_usual: false,
        steps,
    })
}

/// The lock that can follow a save: the one that is on now, or else a permanent lock of the settings.
pub fn closing_lock(display: &Emulator) -> Command {
    let saved = display.permanent.settings.lock.known();
    match display.settings.lock.known() {
        Some(Locks::NONE) | None => {
            let mut locks = Locks::NONE;
            locks.set(Lock::Settings, true);
            Command::SaveDataLock(locks)
        }
        Some(locks) if saved == Some(locks) => Command::SaveDataLock(locks),
        Some(locks) => Command::DataLock(locks),
    }
}

/// The steps that apply `chosen` to a display in the state of `display`, and leave Remember off.
pub fn saving_steps(chosen: &[&Tuned], lock: Option<Command>, display: &Emulator) -> Vec<StepKind> {
    let device = display.device();
    let steps_of = |storing| {
        let settings = chosen.iter().filter(move |tuned| tuned.storing == storing);
        settings.flat_map(|tuned| tuned.steps.clone())
    };
    let mut steps = Vec::new();
    let unlock = Command::DataLock(Locks::NONE);
    if device.has(&unlock) && display.settings.lock.known() != Some(Locks::NONE) {
        steps.push(unlock.into());
    }
    for step in steps_of(Storing::Never).chain(steps_of(Storing::ByItsOwnCommand)) {
        // The screen and the characters may both hold the same glyph.
        if !steps.contains(&step) {
            steps.push(step);
        }
    }
    let remembered: Vec<_> = steps_of(Storing::UnderRemember).collect();
    let may_remember = !remembered.is_empty() || display.settings.remember.known() != Some(false);
    if !remembered.is_empty() {
        steps.push(Command::Remember(true).into());
        steps.extend(remembered);
    }
    if may_remember && device.has(&Command::Remember(false)) {
        steps.push(Command::Remember(false).into());
    }
    steps.extend(lock.map(StepKind::from));
    steps
}
