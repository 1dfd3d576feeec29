//! The pictures that a library holds.

use std::collections::HashMap;
use std::ops::Range;

use super::c_text::{code, lines};
use super::names::Identifiers;
use crate::layout::{Rank, SlotSet, Tile};
use crate::protocol::{Device, Glyph};

/// Codes that two of the ROMs leave empty. If all pictures fit in this range, a tile takes one byte.
const SPARE_CODES: Range<usize> = 0x80..0xA0;

struct LibraryPicture {
    name: String,
    dots: Glyph,
    rank: Rank,
    fallback: u8,
}

impl LibraryPicture {
    fn table_row(&self) -> String {
        let dots = self
            .dots
            .rows()
            .map(|row| format!("0x{row:02X}"))
            .join(", ");
        format!(
            "    {{{dots}, {}}}, // {}\n",
            code(self.fallback),
            self.name
        )
    }
}

pub struct PictureTable {
    device: Device,
    slots: SlotSet,
    pictures: Vec<LibraryPicture>,
    places: HashMap<Glyph, usize>,
    slot_by_number: Option<u8>,
}

impl PictureTable {
    pub fn new(device: Device, slots: SlotSet) -> Self {
        Self {
            device,
            slots,
            pictures: Vec::new(),
            places: HashMap::new(),
            slot_by_number: None,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.pictures.is_empty()
    }

    /// A slot that a tile has named by its number. No library can define that slot.
    pub fn slot_by_number(&self) -> Option<u8> {
        self.slot_by_number
    }

    /// Formats a tile as a C expression. A new picture is named after its `owner`.
    pub fn tile_code(&mut self, tile: Tile, owner: &str, names: &mut Identifiers) -> String {
        if usize::from(tile.fallback()) < Glyph::SLOTS {
            self.slot_by_number = Some(tile.fallback());
        }
        let (dots, rank) = match tile.claim() {
            Some(claim) if self.slots != SlotSet::NONE => claim,
            _ => return code(tile.fallback()),
        };
        let fallback = tile.fallback();
        let place = *self.places.entry(dots).or_insert_with(|| {
            let name = match tile {
                Tile::Letter { letter, .. } => {
                    names.private("letter", &format!("{:04X}", u32::from(letter)))
                }
                _ => names.private("picture", owner),
            };
            self.pictures.push(LibraryPicture {
                name,
                dots,
                rank,
                fallback,
            });
            self.pictures.len() - 1
        });
        let picture = &mut self.pictures[place];
        if rank < picture.rank {
            picture.rank = rank;
            picture.fallback = fallback;
        }
        picture.name.clone()
    }

    /// In bytes.
    pub fn tile_size(&self) -> usize {
        let mut codes = self
            .device
            .rom
            .repertoire()
            .map(|(code, _)| usize::from(code));
        let are_spare = !codes.any(|code| SPARE_CODES.contains(&code));
        if self.is_empty() || (are_spare && self.pictures.len() <= SPARE_CODES.len()) {
            1
        } else {
            2
        }
    }

    /// Declares the tile type, and the pictures sorted by rank. No tile may be formatted after this.
    pub fn declarations(&mut self) -> String {
        let (bits, first) = match self.tile_size() {
            1 => (8, SPARE_CODES.start),
            _ => (16, 0x100),
        };
        if self.is_empty() {
            return "// A tile is the code of a character in the display's ROM.\ntypedef uint8_t tile_t;".to_owned();
        }
        self.pictures.sort_by_key(|picture| picture.rank);
        let end = |rank| {
            first
                + self
                    .pictures
                    .partition_point(|picture| picture.rank <= rank)
        };
        let mut ends: Vec<_> = self
            .pictures
            .iter()
            .map(|picture| format!("0x{:02X}", end(picture.rank)))
            .collect();
        ends.dedup();
        let ends = ends.join(", ");
        let is_ours = match self.slots.iter().map(|slot| 1 << slot).sum::<u32>() {
            0xFF => "true".to_owned(),
            mask => format!("(0x{mask:02X} >> (slot) & 1) // The script's steps use the others."),
        };
        let mut names: Vec<String> = self
            .pictures
            .iter()
            .map(|picture| picture.name.clone())
            .collect();
        names[0].push_str(" = FIRST_PICTURE");
        format!(
            "// A tile is the code of a character in the display's ROM, or one of these pictures.\n\
             typedef uint{bits}_t tile_t;\n\
             #define FIRST_PICTURE 0x{first:02X}\n\
             enum {{\n{}}};\n\n\
             // Eight rows of dots, then the character that stands in when no glyph slot is left.\n\
             static const uint8_t pictures[][9] IN_FLASH = {{\n{}}};\n\n\
             // Glyphs, bars and digits get slots first, then letters with no plain form, then the others.\n\
             static const tile_t rank_ends[] IN_FLASH = {{{ends}}};\n\n\
             #define SLOTS {}\n\
             #define IS_OUR_SLOT(slot) {is_ours}",
            lines(names),
            self.pictures
                .iter()
                .map(LibraryPicture::table_row)
                .collect::<String>(),
            self.slots.count(),
        )
    }
}
