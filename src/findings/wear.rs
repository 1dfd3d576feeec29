//! Settings that are saved again and again.

use std::collections::HashMap;
use std::mem::{Discriminant, discriminant};

use super::mistake::{Finding, Mistake, WearRemedy};
use crate::protocol::{Command, Decoded, Device, Memory, Quirk};

/// Setting a unit up saves each thing once or twice.
const TOO_MANY_WRITES: u64 = 10;

/// One thing in permanent memory.
#[derive(PartialEq, Eq, Hash)]
enum Target {
    /// With the bank and the slot, or the number of the output.
    Command(Discriminant<Command>, u32, u32),
    Raw(&'static str),
}

struct Writes {
    first_offset: u64,
    count: u64,
    last: Vec<u8>,
    /// Named after the write that made them too many.
    mistake: Option<Mistake>,
}

#[derive(Default)]
pub(super) struct Wear {
    writes: HashMap<Target, Writes>,
    /// Of the thing that was saved most often, with all its saves.
    pub worst: Option<Finding>,
}

impl Wear {
    /// Takes a command that has written permanent memory.
    pub fn note(&mut self, offset: u64, decoded: &Decoded, device: &Device) -> Option<Finding> {
        let (target, bytes) = match decoded {
            Decoded::Command(command, bytes) => (target(command), bytes),
            Decoded::Raw(command, bytes) => (Target::Raw(&command.title), bytes),
            Decoded::Text(_) | Decoded::Unknown(_) => return None,
        };
        let writes = self.writes.entry(target).or_insert(Writes {
            first_offset: offset,
            count: 0,
            last: Vec::new(),
            mistake: None,
        });
        if writes.last == *bytes
            && matches!(decoded, Decoded::Command(command, _) if is_saved_only_on_change(command, device))
        {
            return None;
        }
        bytes.clone_into(&mut writes.last);
        writes.count += 1;
        let new = match writes.count {
            ..TOO_MANY_WRITES => return None,
            TOO_MANY_WRITES => TOO_MANY_WRITES,
            _ => 1,
        };
        writes.mistake = writes.mistake.or_else(|| mistake(decoded, device));
        let all = Finding {
            offset: writes.first_offset,
            mistake: writes.mistake?,
            count: writes.count,
        };
        if self.worst.is_none_or(|worst| worst.count < all.count) {
            self.worst = Some(all);
        }
        Some(Finding { count: new, ..all })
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

/// Adafruit's firmware compares these with what it holds before it writes.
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
        Decoded::Text(_) | Decoded::Unknown(_) => None,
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
