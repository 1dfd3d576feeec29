//! Finds the equivalent of a command on another model.

use crate::emulator::GlyphSet;
use crate::protocol::{Command, Device, Glyph, Lock, Value};

/// The glyphs that a script has saved, by bank and slot.
#[derive(Default)]
pub(super) struct SavedGlyphs([[Option<Glyph>; Glyph::SLOTS]; GlyphSet::BANKS.len()]);

impl SavedGlyphs {
    pub fn note(&mut self, command: &Command) {
        let (bank, slot, rows) = match *command {
            Command::SaveStartupGlyph { slot, rows } => (0, slot, rows),
            Command::SaveBankGlyph { bank, slot, rows } => (bank, slot, rows),
            _ => return,
        };
        let bank = self.0.get_mut(bank as usize);
        if let Some(saved) = bank.and_then(|bank| bank.get_mut(slot as usize)) {
            *saved = Some(rows);
        }
    }

    /// The commands that do what loading this bank would, on a model without banks.
    pub fn definitions(&self, bank: u32) -> Vec<Command> {
        let slots = self.0.get(bank as usize).into_iter().flatten().zip(0..);
        let define = |(rows, slot): (&Option<Glyph>, u32)| {
            rows.map(|rows| Command::DefineGlyph { slot, rows })
        };
        slots.filter_map(define).collect()
    }
}

/// The command itself if the model has it, or else the model's nearest equivalent.
pub(super) fn counterpart(command: &Command, device: &Device) -> Option<Command> {
    use Command::{
        Brightness, Contrast, InitNarrowBars, InitWideBars, LoadBank, SaveBankGlyph,
        SaveBrightness, SaveContrast, SaveStartupGlyph, SaveVfdBrightness, VfdBrightness,
    };
    let in_percent = |level: u32| (level.saturating_add(32) / 64).clamp(1, 4) * 25;
    let as_level = |percent: u32| (percent.min(100) * 255).div_ceil(100);
    let others = match *command {
        Brightness(level) => vec![VfdBrightness {
            percent: in_percent(level),
        }],
        SaveBrightness(level) => {
            let percent = in_percent(level);
            vec![
                SaveVfdBrightness { percent },
                Brightness(level),
                VfdBrightness { percent },
            ]
        }
        VfdBrightness { percent } => vec![Brightness(as_level(percent))],
        SaveVfdBrightness { percent } => {
            let level = as_level(percent);
            vec![
                SaveBrightness(level),
                VfdBrightness { percent },
                Brightness(level),
            ]
        }
        SaveContrast(level) => vec![Contrast(level)],
        SaveBankGlyph {
            bank: 0,
            slot,
            rows,
        } => vec![SaveStartupGlyph { slot, rows }],
        SaveStartupGlyph { slot, rows } => vec![SaveBankGlyph {
            bank: 0,
            slot,
            rows,
        }],
        LoadBank(_) => Vec::from_iter(GlyphSet::loaded_by(command).and_then(GlyphSet::init)),
        InitNarrowBars => vec![InitWideBars],
        _ => Vec::new(),
    };
    let mut candidates = std::iter::once(command.clone()).chain(others);
    candidates.find(|candidate| device.has(candidate))
}

/// Clamps positions, lengths and times to the model's ranges, and removes a lock that the model lacks.
pub(super) fn clamp(command: &mut Command, device: &Device) {
    // A missing output must not be replaced by another output.
    if switches_output(command) {
        return;
    }
    for field in command.spec(device).fields {
        match field.value {
            // In another cell it would print over something else.
            Value::Number { .. } if matches!(field.label, "Column" | "Row") => {}
            Value::Number { value, range, .. } => {
                *value = (*value).min(*range.end()).max(*range.start());
            }
            Value::Locks(locks) if !device.model.speed_lock => locks.set(Lock::Speed, false),
            _ => {}
        }
    }
}

pub(super) fn switches_output(command: &Command) -> bool {
    matches!(
        command,
        Command::GpoOn(_) | Command::GpoOff(_) | Command::StartupGpo { .. }
    )
}
