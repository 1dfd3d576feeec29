//! Bars and graphs.

use super::block::Block;
use super::{Bound, Decimal, Tile};
use crate::protocol::{Device, DisplayType, Glyph};

/// A gauge tells values apart down to this decimal.
const DECIMALS: u32 = 18;

/// The way in which a bar grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Growth {
    Right,
    Left,
    Up,
    Down,
}

/// The rows of dots that a cell shows.
fn visible_rows(device: &Device) -> usize {
    Glyph::HEIGHT - usize::from(device.model.display_type == DisplayType::Vfd)
}

impl Growth {
    /// The ways above and below a bar's origin.
    pub fn both(is_upright: bool) -> [Self; 2] {
        if is_upright {
            [Self::Up, Self::Down]
        } else {
            [Self::Right, Self::Left]
        }
    }

    pub fn dots_in_cell(self, device: &Device) -> usize {
        match self {
            Self::Right | Self::Left => Glyph::WIDTH,
            Self::Up | Self::Down => visible_rows(device),
        }
    }

    /// A cell of a bar with this many dots of its length lit.
    pub fn tile(self, dots: usize, device: &Device) -> Tile {
        let all = self.dots_in_cell(device);
        let row = |y: usize| match self {
            _ if dots >= all => 0b11111,
            Self::Right => !(0b11111 >> dots),
            Self::Left => (1 << dots) - 1,
            Self::Up if (all - dots..all).contains(&y) => 0b11111,
            Self::Down if y < dots => 0b11111,
            Self::Up | Self::Down => 0,
        };
        Tile::picture(Glyph::new(std::array::from_fn(row)), device.rom)
    }
}

/// The values that a gauge shows.
#[derive(Clone, Copy)]
pub struct Ends {
    pub min: Bound,
    pub max: Bound,
}

impl Ends {
    fn held(self, number: &Decimal) -> i128 {
        number
            .saturated(DECIMALS)
            .clamp(self.min.scaled(DECIMALS), self.max.scaled(DECIMALS))
    }

    /// The nearest number of `steps` for a distance, if the whole range has that many. A half goes up.
    fn steps_in(self, distance: i128, steps: usize) -> usize {
        let span = self.max.scaled(DECIMALS) - self.min.scaled(DECIMALS);
        ((2 * distance * steps as i128 + span) / (2 * span)) as usize
    }

    pub fn level(self, number: &Decimal, levels: usize) -> usize {
        self.steps_in(self.held(number) - self.min.scaled(DECIMALS), levels)
    }

    /// How many of `cells` lie before the edge that is nearest to `from`. A tie goes to the first edge.
    pub fn origin(self, from: Bound, cells: usize) -> usize {
        cells - self.steps_in(self.max.scaled(DECIMALS) - from.scaled(DECIMALS), cells)
    }
}

/// With a `height`, it is upright.
pub(super) fn bar(
    number: &Decimal,
    width: usize,
    height: Option<usize>,
    ends: Ends,
    from: Bound,
    device: &Device,
) -> Block {
    let cells = height.unwrap_or(width);
    let origin = ends.origin(from, cells);
    let distance = ends.held(number) - from.scaled(DECIMALS);
    let growth = Growth::both(height.is_some())[usize::from(distance < 0)];
    let in_cell = growth.dots_in_cell(device);
    let dots = ends.steps_in(distance.abs(), cells * in_cell);
    let tile = |cell: usize| {
        let before = if distance < 0 {
            origin.checked_sub(cell + 1)
        } else {
            cell.checked_sub(origin)
        };
        growth.tile(
            before.map_or(0, |before| dots.saturating_sub(before * in_cell)),
            device,
        )
    };
    match height {
        None => Block::row((0..cells).map(tile).collect()),
        Some(height) => {
            let tiles = (0..cells)
                .rev()
                .flat_map(|cell| vec![tile(cell); width])
                .collect();
            Block {
                width,
                height,
                tiles,
            }
        }
    }
}

/// A cell of a graph with `level` of its `levels` filled.
pub fn graph_tile(level: usize, levels: usize, device: &Device) -> Tile {
    let rows = visible_rows(device);
    let dots = (level * rows).div_ceil(levels);
    Growth::Up.tile(
        if level < levels {
            dots.min(rows - 1)
        } else {
            rows
        },
        device,
    )
}

/// `columns` holds the level of each, counted through all rows.
pub(super) fn graph(columns: &[usize], height: usize, levels: usize, device: &Device) -> Block {
    let row = |below: usize| {
        columns
            .iter()
            .map(move |level| graph_tile(level.saturating_sub(below * levels), levels, device))
    };
    Block {
        width: columns.len(),
        height,
        tiles: (0..height).rev().flat_map(row).collect(),
    }
}

/// A graph's value with one more number, of which the last `kept` stay.
pub fn pushed(series: &str, number: &str, kept: usize) -> String {
    let mut numbers: Vec<_> = series.split_whitespace().chain([number.trim()]).collect();
    numbers.drain(..numbers.len().saturating_sub(kept));
    numbers.join(" ")
}
