//! The slots that some rows need in the worst case.

use std::collections::HashSet;
use std::fmt;

use super::allocation::{queue, shortfall};
use super::block::Block;
use super::render_field::{SCROLL_GAP, scrolled};
use super::{
    BIG_CHARACTERS, BigFont, Composer, Fault, Holder, Placement, Rank, Role, Rows, Scene,
    ScreenClock, ScreenField, Tile, bar_tile,
};
use crate::base::count;
use crate::protocol::Glyph;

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
        self.budget_of(&self.scene(rows, &mut ScreenClock::default()), free)
    }

    /// Every fault that these rows can have with the current values, at any time.
    pub fn check(&self, rows: Rows, free: usize) -> Vec<Fault> {
        let scene = self.scene(rows, &mut ScreenClock::default());
        let budget = self.budget_of(&scene, free);
        [scene.faults, budget.faults].concat()
    }

    fn budget_of(&self, scene: &Scene, free: usize) -> Budget {
        let width = self.device.columns as usize;
        let mut cases: Vec<Vec<Holder>> = vec![Vec::new()];
        let mut counted = HashSet::new();
        for (cell, &tile) in scene.tiles.iter().enumerate() {
            let is_here = |place: &&Placement| place.contains(cell % width, cell / width);
            let place = scene.placements.iter().find(is_here);
            match place {
                Some(place) if place.role == Role::Field => {
                    if counted.insert(&place.name) {
                        cases = multiply(&cases, &self.field_cases(&place.name), free);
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

    /// The sets of slots that a field may need at different times. There is at least one.
    fn field_cases(&self, name: &str) -> Vec<Vec<Holder>> {
        let field = &self.design.fields[name];
        let holders = |tiles: &[Tile]| -> Vec<Holder> {
            let holders = tiles.iter().filter_map(|&tile| Holder::of(tile, name));
            queue(holders.collect())
        };
        let mut renderer = self.renderer();
        let blocks = match *field {
            _ if self.design.broken.contains_key(name) => return vec![Vec::new()],
            ScreenField::Bar { .. } => {
                let mut case = holders(&[bar_tile(Glyph::WIDTH, &self.device)]);
                let name = name.to_owned();
                case.push(Holder::BarTip { name });
                return vec![case];
            }
            ScreenField::Big {
                height, decimals, ..
            } => {
                let font = BigFont::new(self.device, height as usize);
                let digits = BIG_CHARACTERS
                    .iter()
                    .filter_map(|&each| font.character(each));
                let mut pieces: Vec<Block> = digits.collect();
                if decimals != Some(0) {
                    pieces.extend(font.separator(b'.'));
                }
                vec![Block::beside(&pieces)]
            }
            ScreenField::Frames { ref texts, .. } | ScreenField::Choice { ref texts, .. } => {
                renderer.texts(texts)
            }
            ScreenField::Text { width, .. } => {
                let (text, width) = (renderer.kept_text(name, field), width as usize);
                if text.len() > width {
                    let beats = 0..text.len() + SCROLL_GAP;
                    beats.map(|beat| scrolled(&text, width, beat)).collect()
                } else {
                    vec![Block::row(text)]
                }
            }
            ScreenField::Number { .. } => return vec![Vec::new()],
        };
        let mut cases: Vec<_> = blocks.iter().map(|block| holders(&block.tiles)).collect();
        cases.dedup();
        cases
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
