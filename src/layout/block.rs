//! A rectangle of tiles: the result of rendering one piece of a row.

use super::Tile;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub width: usize,
    pub height: usize,
    /// Row by row.
    pub tiles: Vec<Tile>,
}

impl Block {
    pub fn filled(width: usize, height: usize, tile: Tile) -> Self {
        Self {
            width,
            height,
            tiles: vec![tile; width * height],
        }
    }

    pub fn row(tiles: Vec<Tile>) -> Self {
        Self {
            width: tiles.len(),
            height: 1,
            tiles,
        }
    }

    /// The blocks side by side, aligned at the top.
    pub fn beside(blocks: &[Self]) -> Self {
        let width = blocks.iter().map(|block| block.width).sum();
        let height = blocks.iter().map(|block| block.height).max().unwrap_or(1);
        let mut whole = Self::filled(width, height, Tile::BLANK);
        let mut column = 0;
        for block in blocks {
            whole.paste(block, column, 0);
            column += block.width;
        }
        whole
    }

    /// The part of `block` that crosses an edge is cut off.
    pub fn paste(&mut self, block: &Self, column: usize, row: usize) {
        let width = block.width.min(self.width.saturating_sub(column));
        let height = block.height.min(self.height.saturating_sub(row));
        if width == 0 {
            return;
        }
        for down in 0..height {
            let (from, to) = (down * block.width, (row + down) * self.width + column);
            self.tiles[to..to + width].copy_from_slice(&block.tiles[from..from + width]);
        }
    }
}
