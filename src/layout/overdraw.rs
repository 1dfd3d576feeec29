//! Orders the commands so that no wrong picture ever shows.
//!
//! Defining a glyph changes every cell that shows its slot. So a slot is defined only when each such
//! cell either needs the new picture or has been overwritten.

use std::cmp::min_by_key;

use super::SlotSet;
use super::assign::Assignment;
use super::redraw::{DrawingPlan, SHORT_COMMAND, send};
use crate::emulator::{Emulator, Position, Trust};
use crate::protocol::Command;

/// Whether a scene may be drawn by clearing the screen first, which flickers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clearing {
    IfShorter,
    /// For the screen that is already showing.
    Never,
}

/// The fewest bytes that define the new pictures and make every cell show its code.
pub(super) fn draw(
    plan: &DrawingPlan,
    wanted: &[u8],
    assignment: &Assignment,
    clearing: Clearing,
) -> Vec<u8> {
    let in_place = || finish(plan.clone(), wanted, assignment);
    if clearing == Clearing::Never {
        return in_place();
    }
    let after_clear = || finish(plan.cleared(), wanted, assignment);
    // Each written cell takes at least one byte. So try the likelier way first: the other often can't be shorter.
    let least_in_place = plan.changed(wanted).count();
    let least_after_clear = SHORT_COMMAND + wanted.iter().filter(|&&code| code != b' ').count();
    if least_in_place <= least_after_clear {
        match in_place() {
            bytes if bytes.len() <= least_after_clear => bytes,
            bytes => min_by_key(bytes, after_clear(), Vec::len),
        }
    } else {
        match after_clear() {
            bytes if bytes.len() < least_in_place => bytes,
            bytes => min_by_key(in_place(), bytes, Vec::len),
        }
    }
}

fn finish(mut plan: DrawingPlan, wanted: &[u8], assignment: &Assignment) -> Vec<u8> {
    if assignment.to_define != SlotSet::NONE {
        define(&mut plan, wanted, assignment);
    }
    plan.draw(wanted);
    plan.bytes
}

fn define(plan: &mut DrawingPlan, wanted: &[u8], assignment: &Assignment) {
    let mut in_the_way = SlotSet::NONE;
    for (&shown, &wanted) in plan.cells.iter().zip(wanted) {
        match shown {
            Some(code) if code != wanted => in_the_way.insert(code),
            Some(_) => {}
            None => in_the_way = SlotSet::ALL,
        }
    }
    let at_once = assignment.to_define.without(in_the_way);
    let later = assignment.to_define.without(at_once);
    assignment.define(at_once, &plan.device, &mut plan.bytes);
    if later != SlotSet::NONE {
        let for_now = |(&shown, &wanted): (&Option<u8>, &u8)| match shown {
            _ if !later.contains(wanted) => wanted,
            Some(code) if code == wanted || !later.contains(code) => code,
            _ => b' ',
        };
        let between: Vec<u8> = plan.cells.iter().zip(wanted).map(for_now).collect();
        plan.draw(&between);
        assignment.define(later, &plan.device, &mut plan.bytes);
    }
}

/// The slots that are showing, and that `blank` can't take off the display.
pub(super) fn stuck(display: &Emulator) -> SlotSet {
    let screen = &display.screen;
    let can_return = screen.cursor_trust == Trust::Known && screen.index(screen.cursor).is_some();
    let may_scroll = display.settings.scroll.known() != Some(false);
    let last = screen.cells().len() - 1;
    let cells = screen.cells().iter().enumerate();
    cells
        .filter(|&(index, cell)| {
            !can_return || cell.trust != Trust::Known || (index == last && may_scroll)
        })
        .map(|(_, cell)| cell.code)
        .collect()
}

/// Blanks each cell that shows one of these slots, and puts the cursor back.
pub(super) fn blank(display: &Emulator, slots: SlotSet) -> Vec<u8> {
    let (screen, mut bytes) = (&display.screen, Vec::new());
    let move_to = |Position { column, row }, bytes: &mut Vec<u8>| {
        let (column, row) = (column as u32 + 1, row as u32 + 1);
        send(&Command::MoveTo { column, row }, display.device(), bytes);
    };
    let mut cursor = screen.cursor;
    for (position, cell) in screen.positions().zip(screen.cells()) {
        if slots.contains(cell.code) {
            if position != cursor {
                move_to(position, &mut bytes);
            }
            bytes.push(b' ');
            cursor = position;
            cursor.column += 1;
        }
    }
    if !bytes.is_empty() {
        move_to(screen.cursor, &mut bytes);
    }
    bytes
}
