//! The table with which firmware turns UTF-8 into tiles. `runtime/characters.c` describes its form.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::ops::RangeInclusive;

use unicode_normalization::UnicodeNormalization;

use super::c_text::{lines, table};
use super::writer::Writer;
use crate::layout::{Tile, drawn_letters, tiles};
use crate::protocol::Device;

/// Katakana, `℃` and `℉`, and the full-width forms of ASCII. Other such forms count only if the script has them.
const COMMON_FORMS: [RangeInclusive<char>; 4] =
    ['\u{30A0}'..='\u{30FF}', '℃'..='℃', '℉'..='℉', '！'..='～'];
/// A longer gap costs more time than a new range costs flash.
const MAX_GAP: u32 = 40;
/// So that a range's characters and items can each be counted in a byte.
const MAX_RANGE: u32 = 200;
const MAX_ITEMS: usize = 200;

/// The tiles of each character that is not its own code. A letter is drawn if the script has it, and otherwise shows in its plain form.
pub fn known_characters<'a>(
    texts: impl Iterator<Item = &'a String>,
    device: &Device,
) -> BTreeMap<char, Vec<Tile>> {
    let tiles_of = |character: char| tiles(&character.to_string(), device).into_iter().flatten();
    let mut characters: BTreeSet<char> = texts.flat_map(|text| text.nfc()).collect();
    // A library that lacked one of these would show `?` for plain ASCII.
    characters.extend(' '..='~');
    let drawn: HashSet<_> = characters
        .iter()
        .flat_map(|&each| tiles_of(each))
        .filter_map(Tile::claim)
        .collect();
    characters.extend(
        device
            .rom
            .characters()
            .chain(drawn_letters())
            .chain(COMMON_FORMS.into_iter().flatten()),
    );
    characters.retain(|each| !each.is_control() && !device.rom.is_plain(&each.to_string()));
    let shown = |tile: Tile| match tile.claim() {
        Some(claim) if drawn.contains(&claim) => tile,
        _ => Tile::Code(tile.fallback()),
    };
    let entries = characters
        .into_iter()
        .map(|each| (each, Vec::from_iter(tiles_of(each).map(shown))));
    entries
        .filter(|(_, tiles)| !tiles.is_empty() && tiles[..] != [Tile::UNKNOWN])
        .collect()
}

/// The instruction that gives the most of these characters from the code before them, and how many.
fn longest_run(before: u8, following: &[Vec<Tile>]) -> (&'static str, usize) {
    let rules = [
        ("SAME", (|code| code) as fn(u8) -> u8),
        ("NEXT", |code| code.saturating_add(1)),
        ("OTHER_CASE", |code| code ^ 0x20),
    ];
    let run = |(name, next): (_, fn(u8) -> u8)| {
        let codes = std::iter::successors(Some(next(before)), |&code| {
            (code < 0xFF).then(|| next(code))
        });
        (
            name,
            following
                .iter()
                .zip(codes)
                .take_while(|(tiles, code)| tiles[..] == [Tile::Code(*code)])
                .count(),
        )
    };
    rules
        .map(run)
        .into_iter()
        .max_by_key(|(_, count)| *count)
        .unwrap_or_default()
}

impl Writer<'_> {
    fn items_of_range(&mut self, range: &[Vec<Tile>]) -> Vec<String> {
        let (mut items, mut rest) = (Vec::new(), range);
        while let [tiles, following @ ..] = rest {
            let is_unknown = |tiles: &&Vec<Tile>| tiles[..] == [Tile::UNKNOWN];
            if let count @ 3.. = rest.iter().take_while(is_unknown).count() {
                items.extend(["UNKNOWN".to_owned(), count.to_string()]);
                rest = &rest[count..];
                continue;
            }
            rest = following;
            for (place, tile) in self.tile_codes(tiles, "").into_iter().enumerate() {
                items.extend(
                    (place > 0)
                        .then(|| "ALSO".to_owned())
                        .into_iter()
                        .chain([tile]),
                );
            }
            if let [Tile::Code(code)] = tiles[..]
                && let (name, count @ 3..) = longest_run(code, rest)
            {
                items.extend([name.to_owned(), count.to_string()]);
                rest = &rest[count..];
            }
        }
        items
    }

    pub fn character_tables(&mut self) -> String {
        let known = known_characters(self.input.all_texts(), &self.input.composer.device);
        let mut ranges: Vec<(u32, Vec<Vec<Tile>>)> = Vec::new();
        for (character, tiles) in known {
            let point = u32::from(character);
            match ranges.last_mut() {
                // ASCII is its own code, so there a gap can't be filled with `?`.
                Some((first, range))
                    if point - *first < MAX_RANGE
                        && point - *first
                            <= range.len() as u32 + if *first < 0x7F { 0 } else { MAX_GAP }
                        && range.iter().map(|tiles| 2 * tiles.len() - 1).sum::<usize>()
                            + (point - *first) as usize
                            - range.len()
                            < MAX_ITEMS =>
                {
                    range.resize((point - *first) as usize, vec![Tile::UNKNOWN]);
                    range.push(tiles);
                }
                _ => ranges.push((point, vec![tiles])),
            }
        }
        let (mut index, mut rows) = (Vec::new(), String::new());
        for (first, range) in &ranges {
            let items = self.items_of_range(range);
            index.push(format!(
                "{{0x{first:04X}, {}, {}}}",
                range.len(),
                items.len()
            ));
            rows += &format!("    // From U+{first:04X}\n{}", lines(items));
        }
        let is_wide = ranges.last().is_some_and(|(first, _)| *first > 0xFFFF);
        format!(
            "typedef uint{}_t character_t;\n\n\
             typedef struct {{\n    character_t first;\n    uint8_t characters;\n    uint8_t items;\n}} range_t;\n\n{}\n{}",
            if is_wide { 32 } else { 16 },
            table("range_t", "ranges", &lines(index)),
            table("tile_t", "characters", &format!("{rows}    '?',\n")),
        )
    }
}
