//! The slots that some rows need in the worst case.

use std::collections::HashSet;
use std::fmt;

use super::allocation::{queue, shortfall};
use super::block::Block;
use super::fault::{Faults, LetterRemedy};
use super::render::Renderer;
use super::render_field::{SCROLL_GAP, scrolled};
use super::{
    BIG_CHARACTERS, BigFont, Composer, Fault, Holder, Placement, Rank, Rows, Scene, ScreenClock,
    ScreenField, Tile, graph_tile,
};
use crate::base::count;
use crate::protocol::{Device, Glyph, Rom};

/// Each field multiplies the number of cases. Only this many of the worst cases are kept.
const MAX_CASES: usize = 64;

/// It prints as `7 of 8: 4 pictures, ż ł é`.
#[derive(Clone, Debug, PartialEq)]
pub struct Budget {
    /// The holders in the order in which they get slots. Only the first `free` get one.
    pub holders: Vec<Holder>,
    pub free: usize,
    /// The faults for holders that get no slot in at least one case.
    pub faults: Vec<Fault>,
}

impl Composer<'_> {
    /// Counts a slot for the tip of each bar, every piece of big digits, the worst text of each
    /// `Frames` and `Choice`, and the current values. A scrolling value counts at its worst moment.
    pub fn budget(&self, rows: Rows, free: usize) -> Budget {
        self.budget_of(
            &self.scene(rows, &mut ScreenClock::default()),
            free,
            &mut self.renderer(),
        )
    }

    /// Every fault that these rows can have with the current values, at any time and wherever a menu has scrolled to.
    pub fn check(&self, rows: Rows, free: usize) -> Vec<Fault> {
        let Rows::Menu(menu) = rows else {
            return self.check_picture(rows, free);
        };
        let mut faults = Faults(self.check_items(menu.items));
        let pictures = menu.each_scroll(self.device.rows as usize);
        pictures
            .flat_map(|menu| self.check_picture(Rows::Menu(menu), free))
            .for_each(|fault| faults.add(fault));
        faults.0
    }

    fn check_picture(&self, rows: Rows, free: usize) -> Vec<Fault> {
        let mut scene = self.scene(rows, &mut ScreenClock::default());
        let mut renderer = self.renderer();
        renderer.faults = Faults(std::mem::take(&mut scene.faults));
        let mut budget = self.budget_of(&scene, free, &mut renderer);
        for fault in &mut budget.faults {
            if let Fault::TooManyLetters { remedy, .. } = fault {
                *remedy = self.remedy_for_letters(&budget.holders, free);
            }
        }
        [renderer.faults.0, budget.faults].concat()
    }

    /// What would make the letters among these holders fit.
    fn remedy_for_letters(&self, holders: &[Holder], free: usize) -> LetterRemedy {
        let would_fit = |device: Device, spell: fn(char) -> char| {
            let claim = |holder: &Holder| match holder {
                Holder::Letter { letter, .. } => Tile::of(spell(*letter), &device)?.claim(),
                _ => None,
            };
            let letters: HashSet<_> = holders
                .iter()
                .filter_map(claim)
                .filter(|(_, rank)| *rank == Rank::LetterWithoutPlainForm)
                .collect();
            letters.len()
                + holders
                    .iter()
                    .filter(|holder| holder.rank() == Rank::Picture)
                    .count()
                <= free
        };
        LetterRemedy {
            capitals: would_fit(self.device, |letter| {
                letter.to_uppercase().next().unwrap_or(letter)
            }),
            rom: Rom::ALL.into_iter().find(|&rom| {
                rom != self.device.rom && would_fit(Device { rom, ..self.device }, |letter| letter)
            }),
        }
    }

    /// The renderer collects the faults of the texts that are not showing now.
    fn budget_of(&self, scene: &Scene, free: usize, renderer: &mut Renderer) -> Budget {
        let width = self.device.columns as usize;
        let mut cases: Vec<Vec<Holder>> = vec![Vec::new()];
        let mut counted = HashSet::new();
        for (cell, &tile) in scene.tiles.iter().enumerate() {
            let is_here = |place: &&Placement| place.contains(cell % width, cell / width);
            let place = scene.placements.iter().find(is_here);
            match place {
                Some(place) if place.is_filled_in() => {
                    if counted.insert(&place.name) {
                        cases = multiply(&cases, &renderer.cases(&place.name, free), free);
                    }
                }
                _ => {
                    let holder = Holder::of(tile, place.map_or("", |place| &place.name));
                    for case in &mut cases {
                        case.extend(holder.clone());
                    }
                }
            }
        }
        let mut cases = multiply(&cases, &[Vec::new()], free);
        let faults = shortfall(&cases, free);
        Budget {
            holders: cases.swap_remove(0),
            free,
            faults,
        }
    }
}

fn holders(tiles: &[Tile], name: &str) -> Vec<Holder> {
    queue(
        tiles
            .iter()
            .filter_map(|&tile| Holder::of(tile, name))
            .collect(),
    )
}

impl Renderer<'_> {
    /// The sets of slots that a field or a text may need at different times. There is at least one.
    pub(super) fn cases(&mut self, name: &str, free: usize) -> Vec<Vec<Holder>> {
        let (device, field) = (self.device, self.design.fields.get(name));
        let blocks = match field {
            _ if self.design.broken.contains_key(name) => return vec![Vec::new()],
            None | Some(ScreenField::Frames { .. } | ScreenField::Choice { .. }) => {
                return self.cases_of_alternatives(name, free);
            }
            Some(ScreenField::Bar { .. }) => {
                let mut case = holders(&[Tile::picture(Glyph::FULL, device.rom)], name);
                case.push(Holder::BarTip {
                    name: name.to_owned(),
                });
                return vec![case];
            }
            Some(&ScreenField::Graph { levels, .. }) => {
                let levels = levels as usize;
                vec![Block::row(
                    (1..=levels)
                        .map(|level| graph_tile(level, levels, &device))
                        .collect(),
                )]
            }
            Some(&ScreenField::Big {
                height, decimals, ..
            }) => {
                let font = BigFont::new(device, height as usize);
                let digits = BIG_CHARACTERS
                    .iter()
                    .filter_map(|&each| font.character(each));
                let mut pieces: Vec<Block> = digits.collect();
                if decimals != Some(0) {
                    pieces.extend(font.separator(b'.'));
                }
                vec![Block::beside(&pieces)]
            }
            Some(field @ &ScreenField::Text { width, .. }) => {
                let (text, width) = (self.kept_text(name, field), width as usize);
                if text.len() > width {
                    let beats = 0..text.len() + SCROLL_GAP;
                    beats
                        .map(|beat| scrolled(&text, width, beat, device.rom))
                        .collect()
                } else {
                    vec![Block::row(text)]
                }
            }
            Some(field @ &ScreenField::Number { decimals, .. }) => {
                let point = (decimals > 0).then(|| self.decimal_point());
                vec![Block::row(
                    point.into_iter().chain(self.unit(name, field)).collect(),
                )]
            }
            Some(ScreenField::Time { .. }) => return vec![Vec::new()],
        };
        let mut cases: Vec<_> = blocks
            .iter()
            .map(|block| holders(&block.tiles, name))
            .collect();
        cases.dedup();
        cases
    }

    fn cases_of_alternatives(&mut self, name: &str, free: usize) -> Vec<Vec<Holder>> {
        let (mut all, (room, _)) = (Vec::new(), self.size_of(name));
        for text in self.alternatives(name) {
            let parts = self.parts(text, &mut ScreenClock::default());
            self.check_fit(
                name,
                text,
                parts.iter().map(|part| part.block.width).sum(),
                room,
            );
            let mut cases = vec![Vec::new()];
            for part in parts {
                let of_part = match &part.field {
                    Some(inner) => self.cases(inner, free),
                    None => vec![holders(&part.block.tiles, name)],
                };
                cases = multiply(&cases, &of_part, free);
            }
            all.extend(cases);
        }
        all.dedup();
        all
    }
}

/// Combines each of `cases` with each of `others`. Returns their queues, the worst first.
fn multiply(cases: &[Vec<Holder>], others: &[Vec<Holder>], free: usize) -> Vec<Vec<Holder>> {
    let mut seen = HashSet::new();
    let mut product = Vec::new();
    for case in cases {
        for other in others {
            let both = queue([case.as_slice(), other].concat());
            if seen.insert(both.clone()) {
                product.push(both);
            }
        }
    }
    product.sort_by_cached_key(|queue| {
        let over = |rank| {
            let needed = queue.partition_point(|holder| holder.rank() <= rank);
            needed.saturating_sub(free)
        };
        let errors = (over(Rank::Picture), over(Rank::LetterWithoutPlainForm));
        std::cmp::Reverse((errors, queue.len()))
    });
    product.truncate(MAX_CASES);
    product
}

impl fmt::Display for Budget {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let first_letter = self
            .holders
            .partition_point(|holder| holder.rank() == Rank::Picture);
        let letters = self.holders[first_letter..].iter().map(Holder::to_string);
        let mut parts = Vec::new();
        if first_letter > 0 {
            parts.push(count(first_letter, "picture"));
        }
        if first_letter < self.holders.len() {
            parts.push(letters.collect::<Vec<_>>().join(" "));
        }
        write!(formatter, "{} of {}", self.holders.len(), self.free)?;
        if parts.is_empty() {
            return Ok(());
        }
        write!(formatter, ": {}", parts.join(", "))
    }
}
