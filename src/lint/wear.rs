//! The wear of permanent memory, which lasts about 100,000 writes.

use std::collections::HashMap;
use std::mem::{Discriminant, discriminant};

use super::mistake::WearRemedy;
use super::{Finding, Mistake};
use crate::protocol::{Command, Decoded, Device, Memory, Quirk};

/// This many saves of one item are a finding. Setting up a unit takes one or two.
const MAX_SAVES: u64 = 10;
/// This many saves of one item fail a firmware test.
pub const MAX_SAVES_IN_TEST: u64 = 100;
/// More writes of any kind stop a run.
pub const MAX_WRITES_IN_RUN: u64 = 1000;

/// One item in permanent memory.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Target {
    /// With the bank and the slot, or the number of the output.
    Command(Discriminant<Command>, u32, u32),
    Raw(&'static str),
}

struct Saves {
    /// Its mistake names the command whose save reached `MAX_SAVES`.
    all: Finding,
    last: Vec<u8>,
    is_only_on_change: bool,
}

/// How often each item had been saved at some moment, in the order of their first saves.
pub struct SaveCounts(Vec<u64>);

#[derive(Default)]
pub(super) struct Wear {
    saves: Vec<Saves>,
    places: HashMap<Target, usize>,
}

impl Saves {
    /// Adds saves. From `MAX_SAVES` on, returns those that are not reported yet.
    fn add(&mut self, more: u64) -> Option<Finding> {
        let reported = if self.all.count < MAX_SAVES {
            0
        } else {
            self.all.count
        };
        self.all.count = self.all.count.saturating_add(more);
        let count = self.all.count - reported;
        (count > 0 && self.all.count >= MAX_SAVES).then_some(Finding { count, ..self.all })
    }
}

impl Wear {
    /// Records a command that has written permanent memory.
    pub fn note(&mut self, offset: u64, decoded: &Decoded, device: &Device) -> Option<Finding> {
        let (target, bytes, is_only_on_change) = match decoded {
            Decoded::Command(command, bytes) => (
                target(command),
                bytes,
                is_saved_only_on_change(command, device),
            ),
            Decoded::Raw(command, bytes) => (Target::Raw(&command.title), bytes, false),
            Decoded::Text(_) | Decoded::Unknown(_) | Decoded::Pins(..) => return None,
        };
        let place = *self.places.entry(target).or_insert(self.saves.len());
        if place == self.saves.len() {
            let all = Finding {
                offset,
                mistake: mistake(decoded, device)?,
                count: 0,
            };
            self.saves.push(Saves {
                all,
                last: Vec::new(),
                is_only_on_change,
            });
        }
        let saves = &mut self.saves[place];
        if is_only_on_change && saves.last == *bytes {
            return None;
        }
        bytes.clone_into(&mut saves.last);
        if saves.all.count < MAX_SAVES {
            saves.all.mistake = mistake(decoded, device)?;
        }
        saves.add(1)
    }

    /// The thing that was saved most often, if that was too often.
    pub fn worst(&self) -> Option<Finding> {
        let all = self.saves.iter().rev().map(|saves| saves.all);
        all.max_by_key(|all| all.count)
            .filter(|all| all.count >= MAX_SAVES)
    }

    pub fn counts(&self) -> SaveCounts {
        SaveCounts(self.saves.iter().map(|saves| saves.all.count).collect())
    }

    pub fn repeat(&mut self, before: &SaveCounts, repeats: u64, values_vary: bool) -> Vec<Finding> {
        let repeat = |(place, saves): (usize, &mut Saves)| {
            let in_pass = saves.all.count - before.0.get(place).unwrap_or(&0);
            let is_settled = saves.is_only_on_change && in_pass == 1 && !values_vary;
            saves.add(if is_settled {
                0
            } else {
                in_pass.saturating_mul(repeats)
            })
        };
        self.saves
            .iter_mut()
            .enumerate()
            .filter_map(repeat)
            .collect()
    }
}

/// Commands that save the same thing, as on and off do, share a target.
fn target(command: &Command) -> Target {
    let of = |command: &Command, bank, number| Target::Command(discriminant(command), bank, number);
    match *command {
        Command::SaveBankGlyph { bank, slot, .. } => of(command, bank, slot),
        Command::SaveStartupGlyph { slot, .. } => of(command, 0, slot),
        Command::GpoOn(number) | Command::GpoOff(number) | Command::StartupGpo { number, .. } => {
            of(&Command::GpoOn(number), 0, number)
        }
        Command::BacklightOn { .. } => of(&Command::BacklightOff, 0, 0),
        Command::SaveContrast(level) => of(&Command::Contrast(level), 0, 0),
        Command::SaveBrightness(level) => of(&Command::Brightness(level), 0, 0),
        Command::SaveVfdBrightness { percent } => of(&Command::VfdBrightness { percent }, 0, 0),
        _ => of(command, 0, 0),
    }
}

/// Adafruit's firmware writes these settings only if their value changes.
fn is_saved_only_on_change(command: &Command, device: &Device) -> bool {
    use Command::{
        BacklightColor, Brightness, Contrast, DisplaySize, SaveBrightness, SaveContrast,
    };
    device.model.traits().has_quirk(Quirk::AlwaysSavesLevels)
        && matches!(
            command,
            Contrast(_)
                | SaveContrast(_)
                | Brightness(_)
                | SaveBrightness(_)
                | BacklightColor { .. }
                | DisplaySize { .. }
        )
}

fn mistake(decoded: &Decoded, device: &Device) -> Option<Mistake> {
    match decoded {
        Decoded::Command(command, _) => Some(command_mistake(command.clone(), device)),
        Decoded::Raw(command, _) => Some(Mistake::Wear {
            title: &command.title,
            remedy: WearRemedy::SendSeldom,
        }),
        Decoded::Text(_) | Decoded::Unknown(_) | Decoded::Pins(..) => None,
    }
}

fn command_mistake(mut command: Command, device: &Device) -> Mistake {
    let unsaved = match command {
        Command::SaveContrast(level) => Some(Command::Contrast(level)),
        Command::SaveBrightness(level) => Some(Command::Brightness(level)),
        Command::SaveVfdBrightness { percent } => Some(Command::VfdBrightness { percent }),
        Command::SaveBankGlyph { slot, rows, .. } | Command::SaveStartupGlyph { slot, rows } => {
            Some(Command::DefineGlyph { slot, rows })
        }
        _ => None,
    };
    let spec = command.spec(device);
    let remedy = match unsaved {
        _ if spec.memory == Memory::Remembered => WearRemedy::TurnRememberOff,
        Some(mut unsaved) if !matches!(unsaved.memory(device), Memory::Saved(_)) => {
            WearRemedy::SendInstead {
                title: unsaved.spec(device).title,
            }
        }
        _ => WearRemedy::SendSeldom,
    };
    Mistake::Wear {
        title: spec.title,
        remedy,
    }
}
