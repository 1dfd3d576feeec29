//! Decides which pictures and letters get a glyph slot when there are too few.

use std::fmt;

use super::{Fault, Placement, Rank, Tile};
use crate::protocol::Glyph;

/// Something that takes a slot.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Holder {
    /// A cell of the glyph or field of this name.
    Picture { name: String, dots: Glyph },
    /// The tip of the bar of this name, whatever its length.
    BarTip { name: String },
    Letter {
        letter: char,
        dots: Glyph,
        rank: Rank,
    },
}

impl Holder {
    /// `name` is the glyph or field that the tile belongs to.
    pub(super) fn of(tile: Tile, name: &str) -> Option<Self> {
        let (dots, rank) = tile.claim()?;
        Some(match tile {
            Tile::Letter { letter, .. } => Self::Letter { letter, dots, rank },
            _ => Self::Picture {
                name: name.to_owned(),
                dots,
            },
        })
    }

    pub(super) fn rank(&self) -> Rank {
        match self {
            Self::Letter { rank, .. } => *rank,
            _ => Rank::Picture,
        }
    }

    pub fn dots(&self) -> Option<Glyph> {
        match self {
            Self::Picture { dots, .. } | Self::Letter { dots, .. } => Some(*dots),
            Self::BarTip { .. } => None,
        }
    }

    fn shares_with(&self, other: &Self) -> bool {
        self == other || (self.dots().is_some() && self.dots() == other.dots())
    }
}

impl fmt::Display for Holder {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Picture { name, .. } | Self::BarTip { name } => name.fmt(formatter),
            Self::Letter { letter, .. } => letter.fmt(formatter),
        }
    }
}

/// The distinct pictures among these tiles that get one of `free` slots.
pub(super) fn allocate(tiles: &[Tile], free: usize) -> Vec<Glyph> {
    let mut claims: Vec<(Glyph, Rank)> = tiles.iter().filter_map(|tile| tile.claim()).collect();
    claims.sort_by_key(|&(_, rank)| rank);
    let mut granted = Vec::new();
    for (dots, _) in claims {
        if granted.len() < free {
            add_once(&mut granted, dots);
        }
    }
    granted
}

/// Sorts holders from reading order into the order in which they get slots. Keeps one holder for each slot.
pub(super) fn queue(mut holders: Vec<Holder>) -> Vec<Holder> {
    holders.sort_by_key(Holder::rank);
    let mut queue: Vec<Holder> = Vec::new();
    for holder in holders {
        if !queue.iter().any(|other| other.shares_with(&holder)) {
            queue.push(holder);
        }
    }
    queue
}

/// The queue for tiles that are laid out in rows of this width.
pub(super) fn queue_of(tiles: &[Tile], placements: &[Placement], width: usize) -> Vec<Holder> {
    let holder = |(cell, tile): (usize, &Tile)| {
        let mut places = placements.iter();
        let place = match tile {
            Tile::Picture(_) => places.find(|place| place.contains(cell % width, cell / width)),
            _ => None,
        };
        Holder::of(*tile, place.map_or("", |place| &place.name))
    };
    queue(tiles.iter().enumerate().filter_map(holder).collect())
}

/// The faults for all holders in these queues that get no slot.
pub(super) fn shortfall(queues: &[Vec<Holder>], free: usize) -> Vec<Fault> {
    let (mut left_over, mut lost, mut plain) = (Vec::new(), Vec::new(), Vec::new());
    for holder in queues.iter().flat_map(|queue| queue.iter().skip(free)) {
        match *holder {
            Holder::Letter { letter, rank, .. } if rank.has_stand_in() => {
                add_once(&mut plain, letter)
            }
            Holder::Letter { letter, .. } => add_once(&mut lost, letter),
            _ => add_once(&mut left_over, holder.to_string()),
        }
    }
    let mut faults = Vec::new();
    if !left_over.is_empty() {
        let pictures =
            |queue: &Vec<Holder>| queue.partition_point(|holder| holder.rank() == Rank::Picture);
        faults.push(Fault::TooManyPictures {
            needed: queues.iter().map(pictures).max().unwrap_or(free),
            free,
            left_over,
        });
    }
    if !lost.is_empty() {
        faults.push(Fault::TooManyLetters {
            letters: lost,
            remedy: Default::default(),
            free,
        });
    }
    if !plain.is_empty() {
        faults.push(Fault::LosesAccents {
            letters: plain,
            free,
        });
    }
    faults
}

fn add_once<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}
