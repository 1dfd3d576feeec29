//! Builds glyphs from rows of numbers, and from the commands that define them.

use super::error::{GlyphReason, GlyphRefusal};
use crate::protocol::{self, Glyph};

const PREFIX: u32 = protocol::PREFIX as u32;
const DEFINE: u32 = 0x4E;
const SAVE_IN_BANK: u32 = 0xC1;
const SAVE_FOR_STARTUP: u32 = 0xC2;

/// A glyph that was read, with the slot that its text named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FoundGlyph {
    pub glyph: Glyph,
    pub slot: Option<usize>,
}

/// A found glyph, with the piece of the text where it starts.
pub(super) type Placed<'a> = (&'a str, FoundGlyph);

/// The glyphs of seven rows, or of any multiple of eight. They fill the slots from `slot` on.
pub(super) fn glyphs<'a>(
    rows: &[u32],
    slot: Option<u32>,
    place: &'a str,
) -> Result<Vec<Placed<'a>>, GlyphRefusal<'a>> {
    if rows.len() != Glyph::HEIGHT - 1
        && (rows.is_empty() || !rows.len().is_multiple_of(Glyph::HEIGHT))
    {
        return Err(GlyphRefusal(place, GlyphReason::RowCount(rows.len())));
    }
    if let Some(index) = rows.iter().position(|row| *row >= 1 << Glyph::WIDTH) {
        return Err(GlyphRefusal(
            place,
            GlyphReason::WideRow {
                row: index + 1,
                value: rows[index],
            },
        ));
    }
    let mut found = Vec::new();
    for (rows, index) in rows.chunks(Glyph::HEIGHT).zip(0..) {
        let slot = match slot.map(|first| first.saturating_add(index)) {
            Some(slot) if slot as usize >= Glyph::SLOTS => {
                return Err(GlyphRefusal(place, GlyphReason::NoSuchSlot(slot)));
            }
            slot => slot.map(|slot| slot as usize),
        };
        let glyph = Glyph::new(std::array::from_fn(|y| {
            rows.get(y).map_or(0, |row| *row as u8)
        }));
        found.push((place, FoundGlyph { glyph, slot }));
    }
    Ok(found)
}

/// What follows the start of a command that carries a glyph: its slot, its rows and the rest.
fn after_opcode(bytes: &[u32]) -> Option<&[u32]> {
    match bytes {
        [PREFIX, DEFINE | SAVE_FOR_STARTUP, rest @ ..] | [PREFIX, SAVE_IN_BANK, _, rest @ ..] => {
            Some(rest)
        }
        _ => None,
    }
}

pub(super) fn holds_command(bytes: &[u32]) -> bool {
    bytes.contains(&PREFIX)
}

/// Whether the bytes are commands that carry glyphs, and nothing else.
pub(super) fn is_only_commands(mut bytes: &[u32]) -> bool {
    while let Some(rest) = after_opcode(bytes).and_then(|rest| rest.get(1 + Glyph::HEIGHT..)) {
        bytes = rest;
    }
    bytes.is_empty()
}

/// The glyphs that the commands among these bytes carry.
pub(super) fn commanded<'a>(
    mut bytes: &[u32],
    place: &'a str,
) -> Result<Vec<Placed<'a>>, GlyphRefusal<'a>> {
    let mut found = Vec::new();
    while !bytes.is_empty() {
        let Some(parameters) = after_opcode(bytes) else {
            bytes = &bytes[1..];
            continue;
        };
        let Some(([slot, rows @ ..], rest)) =
            parameters.split_first_chunk::<{ 1 + Glyph::HEIGHT }>()
        else {
            return Err(GlyphRefusal(
                place,
                GlyphReason::RowCount(parameters.len().saturating_sub(1)),
            ));
        };
        found.extend(glyphs(rows, Some(*slot), place)?);
        bytes = rest;
    }
    Ok(found)
}
