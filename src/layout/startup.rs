//! The start-up screen, which has eight glyphs of its own on most models.

use super::allocation::shortfall;
use super::assign::Assignment;
use super::redraw::send;
use super::{Fault, Holder, SlotSet, Tile};
use crate::protocol::{Command, Device, Feature};

pub(super) fn slots(device: &Device) -> SlotSet {
    if device.model.traits().has(Feature::StartupGlyphs) {
        SlotSet::ALL
    } else {
        SlotSet::NONE
    }
}

/// `None` if the model has no start-up screen.
pub(super) fn save(tiles: &[Tile], assignment: &Assignment, device: &Device) -> Option<Vec<u8>> {
    let mut screen = Command::StartupScreen(Vec::new()).encode(device).ok()?;
    let first_cell = screen.len() - device.startup_length();
    for (byte, code) in screen[first_cell..].iter_mut().zip(assignment.codes(tiles)) {
        *byte = code;
    }
    let mut bytes = Vec::new();
    for (slot, rows) in assignment.pictures(assignment.to_define) {
        send(
            &Command::SaveStartupGlyph { slot, rows },
            device,
            &mut bytes,
        );
    }
    bytes.extend(screen);
    Some(bytes)
}

/// The faults for the holders that get no slot.
pub(super) fn faults(queue: Vec<Holder>, free: usize, device: &Device) -> Vec<Fault> {
    if slots(device) != SlotSet::NONE {
        return shortfall(&[queue], free);
    }
    let model = device.model.name.as_str();
    let (mut letters, mut names) = (Vec::new(), Vec::new());
    for holder in queue {
        match holder {
            Holder::Letter { letter, rank, .. } if rank.has_stand_in() => letters.push(letter),
            _ => names.push(holder.to_string()),
        }
    }
    names.dedup();
    let mut faults = Vec::new();
    if !names.is_empty() {
        faults.push(Fault::NoStartupGlyphs { names, model });
    }
    if !letters.is_empty() {
        faults.push(Fault::PlainAtStartup { letters, model });
    }
    faults
}
