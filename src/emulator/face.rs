//! What is on the display, as coloured patches on whole pixels.

use crate::protocol::{Glyph, Rgb};

/// Holds everything that the patches depend on, so they can be cached while the face is unchanged.
#[derive(Hash)]
pub struct Face {
    /// In dots.
    pub(super) size: [usize; 2],
    pub(super) is_vfd: bool,
    pub(super) background: Rgb,
    pub(super) lit: Rgb,
    pub(super) unlit: Rgb,
    pub(super) unknown: Rgb,
    pub(super) cells: Vec<FaceCell>,
}

#[derive(Hash)]
pub(super) struct FaceCell {
    /// In dots.
    pub corner: [usize; 2],
    /// `None` if unknown. The cell is then flat and dim, with no dots.
    pub glyph: Option<Glyph>,
}

/// A filled rectangle, in pixels from the top left of the display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Patch {
    pub corner: [usize; 2],
    pub size: [usize; 2],
    pub colour: Rgb,
}

impl Face {
    /// Back to front, with `pitch` pixels from one dot to the next.
    pub fn patches(&self, pitch: usize) -> Vec<Patch> {
        let gap = if pitch < 3 { 0 } else { pitch.div_ceil(8) };
        let square = |corner, side, colour| Patch {
            corner,
            size: [side; 2],
            colour,
        };
        let mut behind = vec![Patch {
            corner: [0, 0],
            size: self.size.map(|dots| dots * pitch),
            colour: self.background,
        }];
        let mut dots = Vec::new();
        let lit = self.lit;
        for &FaceCell {
            corner: [left, top],
            glyph,
        } in &self.cells
        {
            let Some(glyph) = glyph else {
                let size = [Glyph::WIDTH, Glyph::HEIGHT].map(|dots| dots * pitch - gap);
                dots.push(Patch {
                    corner: [left * pitch, top * pitch],
                    size,
                    colour: self.unknown,
                });
                continue;
            };
            for (x, y) in (0..Glyph::HEIGHT).flat_map(|y| (0..Glyph::WIDTH).map(move |x| (x, y))) {
                let corner = [(left + x) * pitch, (top + y) * pitch];
                if !glyph.dot(x, y) {
                    if !self.is_vfd || y < 7 {
                        dots.push(square(corner, pitch - gap, self.unlit));
                    }
                    continue;
                }
                if self.is_vfd {
                    let glow = self.background.towards(lit, 0.3);
                    behind.push(square(corner.map(|edge| edge - gap), pitch + gap, glow));
                } else if pitch < 5 {
                    // At a small pitch the gaps would cover half of a dot, so they are tinted with its colour.
                    behind.push(square(corner, pitch, self.background.towards(lit, 0.45)));
                }
                dots.push(square(corner, pitch - gap, lit));
            }
        }
        [behind, dots].concat()
    }

    /// The width and the height, and the RGB bytes.
    pub fn pixels(&self, pitch: usize) -> ([usize; 2], Vec<u8>) {
        let [width, height] = self.size.map(|dots| dots * pitch);
        let mut pixels = vec![[0; 3]; width * height];
        for patch in self.patches(pitch) {
            let [left, top] = patch.corner;
            let Rgb(red, green, blue) = patch.colour;
            for y in top..top + patch.size[1] {
                pixels[y * width + left..][..patch.size[0]].fill([red, green, blue]);
            }
        }
        ([width, height], pixels.into_flattened())
    }
}
