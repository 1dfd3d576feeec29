//! The pictures that a library holds, and the characters that its texts may have.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::c_text::{code, lines};
use super::names::Identifiers;
use crate::layout::{Rank, SlotSet, Tile, tiles};
use crate::protocol::{Device, Glyph};

/// Codes that two of the ROMs leave empty. If all pictures fit in this range, a tile takes one byte.
const SPARE_CODES: Range<usize> = 0x80..0xA0;
/// The range that holds the katakana with a voicing mark, which a ROM shows in two cells.
const KATAKANA: Range<char> = '\u{30A0}'..'\u{3100}';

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
}

impl PictureTable {
    pub fn new(device: Device, slots: SlotSet) -> Self {
        Self {
            device,
            slots,
            pictures: Vec::new(),
            places: HashMap::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.pictures.is_empty()
    }

    /// Formats a tile as a C expression. A new picture is named after its `owner`.
    pub fn tile_code(&mut self, tile: Tile, owner: &str, names: &mut Identifiers) -> String {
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

    /// The table of characters whose display code is not their own value. It covers ASCII, the ROM and `texts`.
    pub fn characters<'a>(
        &mut self,
        texts: impl Iterator<Item = &'a String>,
        names: &mut Identifiers,
    ) -> String {
        let device = self.device;
        let mut characters: BTreeSet<char> = texts.flat_map(|text| text.nfc()).collect();
        characters.extend(device.rom.characters());
        characters.extend(KATAKANA.chain(' '..='~'));
        characters.retain(|each| !device.rom.is_plain(&each.to_string()));
        let mut rows = String::new();
        let mut entries = Vec::new();
        let mut page = 0;
        for character in characters {
            let point = u32::from(character);
            for tile in tiles(&character.to_string(), &device).into_iter().flatten() {
                while page < point >> 8 {
                    let step = 0xFF.min((point >> 8) - page);
                    page += step;
                    rows += &lines(entries.drain(..));
                    rows += &format!("    {{{step}, 0}}, // From U+{page:02X}00\n");
                }
                entries.push(format!(
                    "{{0x{:02X}, {}}}",
                    point & 0xFF,
                    self.tile_code(tile, "", names)
                ));
            }
        }
        format!(
            "// The characters that are not their own codes: the low byte of each, and its tile. An entry with no tile\n\
             // moves on by that many pages of 256. A character that takes two cells is listed twice.\n\
             static const tile_t characters[][2] IN_FLASH = {{\n{rows}{}}};\n\
             typedef uint{}_t character_t;",
            lines(entries),
            if page > 0xFF { 32 } else { 16 },
        )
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
        let ends = Rank::ALL
            .map(|rank| format!("0x{:02X}", end(rank)))
            .join(", ");
        let slots: Vec<String> = self.slots.iter().map(|slot| slot.to_string()).collect();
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
             static const tile_t rank_ends[3] IN_FLASH = {{{ends}}};\n\n\
             #define SLOTS {}\n\
             static uint8_t slots_by_age[SLOTS] = {{{}}};",
            lines(names),
            self.pictures
                .iter()
                .map(LibraryPicture::table_row)
                .collect::<String>(),
            slots.len(),
            slots.join(", "),
        )
    }
}
