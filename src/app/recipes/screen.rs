//! Converts between what a screen shows and the steps that draw it.

use crate::emulator::{Cell, Emulator, Trust};
use crate::layout::{Fault, Rows, escaped, letters_in_slots};
use crate::protocol::{Command, Device, Glyph};
use crate::script::{Program, Script, StepKind};

/// A `Screen` step from plain text. Omits trailing spaces and empty rows, because `Screen` pads by itself.
pub(super) fn screen(rows: impl Iterator<Item = String>) -> StepKind {
    let mut rows: Vec<_> = rows.map(|row| escaped(row.trim_end_matches(' '))).collect();
    while rows.pop_if(|row| row.is_empty()).is_some() {}
    StepKind::Screen(rows)
}

/// The known text of the screen, without trailing spaces. A letter that was drawn as a glyph is returned as that
/// letter.
pub fn known_rows(display: &Emulator) -> Vec<String> {
    let rom = display.device().rom;
    let letters = letters_in_slots(display);
    let letter = |code: u8| letters.get(usize::from(code)).copied().flatten();
    let character = |cell: &Cell| match rom.character(cell.code) {
        character if cell.trust > Trust::Unknown && rom.code(character).is_some() => {
            letter(cell.code).unwrap_or(character)
        }
        _ => ' ',
    };
    let rows = display
        .screen
        .cells()
        .chunks(display.device().columns as usize);
    rows.map(|row| {
        row.iter()
            .map(character)
            .collect::<String>()
            .trim_end_matches(' ')
            .to_owned()
    })
    .collect()
}

/// The glyph slots that these rows show.
pub fn slots_in(rows: &[String]) -> impl Iterator<Item = u8> {
    (0..Glyph::SLOTS as u8).filter(|&slot| rows.iter().any(|row| row.contains(char::from(slot))))
}

/// The glyphs that these rows show, where they are known.
pub(super) fn glyphs_in(rows: &[String], display: &Emulator) -> Vec<(u32, Glyph)> {
    slots_in(rows)
        .filter_map(|slot| Some((slot.into(), display.slots[usize::from(slot)].known()?.glyph)))
        .collect()
}

/// Steps that draw what the display shows now, starting from any state.
pub fn redraw(display: &Emulator) -> Vec<StepKind> {
    let known = known_rows(display);
    let width = display.device().columns as usize;
    let mut rows: Vec<_> = known.iter().map(|row| padded(row, width)).collect();
    let mut glyphs = glyphs_in(&known, display);
    // The tip of a leftward bar matches no slot's glyph, so it gets a free slot.
    for position in display.screen.positions() {
        if let Some(cell) = display.screen.cell(position)
            && let Some(dots) = display.cell_dots(position)
            && display.glyph(cell.code) != Some(dots)
            && let Some(slot) = slot_for(dots, &mut glyphs)
        {
            rows[position.row][position.column] = char::from(slot as u8);
        }
    }
    let define = glyphs
        .into_iter()
        .map(|(slot, rows)| Command::DefineGlyph { slot, rows }.into());
    define
        .chain([screen(rows.into_iter().map(String::from_iter))])
        .collect()
}

fn padded(row: &str, width: usize) -> Vec<char> {
    format!("{row:width$}").chars().collect()
}

/// Returns the slot that has these dots, or else puts them in a free slot.
fn slot_for(dots: Glyph, glyphs: &mut Vec<(u32, Glyph)>) -> Option<u32> {
    if let Some((slot, _)) = glyphs.iter().find(|(_, glyph)| *glyph == dots) {
        return Some(*slot);
    }
    let is_free = |slot: &u32| glyphs.iter().all(|(taken, _)| taken != slot);
    let slot = (0..Glyph::SLOTS as u32).find(is_free)?;
    glyphs.push((slot, dots));
    Some(slot)
}

pub enum Redraw {
    Whole(StepKind),
    Parts(Vec<Command>),
}

/// Makes the screen show these rows. Bars and digits on unchanged rows are not redrawn, because we can only guess which
/// glyphs the firmware uses for them.
pub fn show_rows(rows: &[String], display: &Emulator) -> Redraw {
    let device = display.device();
    let shown = known_rows(display);
    let is_piece = |character: char| {
        display
            .slots
            .get(character as usize)
            .is_some_and(|slot| slot.value.set.init().is_some())
    };
    if !shown.iter().any(|row| row.contains(is_piece)) {
        return Redraw::Whole(screen(rows.iter().cloned()));
    }
    let mut steps = Vec::new();
    for (row, (new, old)) in (1..).zip(rows.iter().zip(&shown)) {
        let width = device.columns as usize;
        let (new, old) = (padded(new, width), padded(old, width));
        let differs = |column: &usize| new.get(*column) != old.get(*column);
        if let (Some(first), Some(last)) = ((0..width).find(differs), (0..width).rfind(differs)) {
            if row == device.rows && last + 1 == width {
                steps.push(Command::AutoScroll(false));
            }
            steps.extend([
                Command::MoveTo {
                    column: first as u32 + 1,
                    row,
                },
                Command::Text(escaped(&String::from_iter(&new[first..=last]))),
            ]);
        }
    }
    Redraw::Parts(steps)
}

/// The worst fault in a line of plain text.
pub fn text_problem(text: &str, device: &Device) -> Option<Fault> {
    let program = Program::new(Script::default(), *device);
    worst(program.composer().printed(&escaped(text)).faults)
}

/// The worst fault in these rows of plain text.
pub fn rows_problem(rows: &[String], device: &Device) -> Option<Fault> {
    let program = Program::new(Script::default(), *device);
    let free = Glyph::SLOTS - slots_in(rows).count();
    let rows: Vec<_> = rows.iter().map(|row| escaped(row)).collect();
    worst(program.composer().check(Rows::Step(&rows), free))
}

fn worst(faults: Vec<Fault>) -> Option<Fault> {
    faults.into_iter().min_by_key(|fault| !fault.is_error())
}
