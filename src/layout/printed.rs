//! What a `Text` step prints at the cursor. Variables can make it megabytes long, so a cell takes one byte.

use super::{Fault, Tile};
use crate::protocol::PREFIX;

/// Stands for a tile that needs a slot. No character has this code.
const DRAWN: u8 = PREFIX;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct PrintedText {
    /// One for each cell.
    codes: Vec<u8>,
    /// For each `DRAWN` among the codes, its index in `drawn`.
    places: Vec<u16>,
    /// The different tiles that need a slot, in reading order, each with the name that it first came from.
    drawn: Vec<(Tile, String)>,
    pub faults: Vec<Fault>,
}

impl PrintedText {
    pub fn cells(&self) -> usize {
        self.codes.len()
    }

    pub fn tiles(&self) -> impl Iterator<Item = Tile> {
        let mut drawn = self
            .places
            .iter()
            .map(|&place| self.drawn[usize::from(place)].0);
        self.codes.iter().map(move |&code| match code {
            DRAWN => drawn.next().unwrap_or(Tile::UNKNOWN),
            code => Tile::Code(code),
        })
    }

    pub(super) fn drawn(&self) -> &[(Tile, String)] {
        &self.drawn
    }

    /// Its codes, if no tile needs a slot.
    pub(super) fn plain_codes(&self) -> Option<&[u8]> {
        self.drawn.is_empty().then_some(&self.codes)
    }

    pub(super) fn push(&mut self, tile: Tile, name: &str) {
        if let Tile::Code(code) = tile {
            self.codes.push(code);
            return;
        }
        let known = self.drawn.iter().position(|(other, _)| *other == tile);
        let place = known.unwrap_or_else(|| {
            self.drawn.push((tile, name.to_owned()));
            self.drawn.len() - 1
        });
        self.codes.push(DRAWN);
        // A script's glyphs and our letters are a few thousand at most.
        self.places.push(place as u16);
    }
}
