//! A PNG picture, read as dots.

use std::io::Cursor;

use crate::protocol::Rgb;

pub const MAX_PICTURE_BYTES: u64 = 16 << 20;
const MAX_SIDE: u32 = 2048;
/// A picture this small is drawn dot for dot, often up to its edges.
const MAX_DRAWN_SIDE: usize = 48;
/// Greys that are further apart than this are two colours.
const CONTRAST: u8 = 96;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PictureError {
    #[error("That file is not a PNG picture, or it is damaged. Save the picture as PNG.")]
    NotPng,
    #[error("That picture is {width}x{height} pixels. Scale it to {MAX_SIDE} a side or less.")]
    TooLarge { width: u32, height: u32 },
}

#[derive(Clone, Copy)]
struct Pixel {
    grey: u8,
    alpha: u8,
}

impl Pixel {
    fn of(samples: &[u8]) -> Self {
        let weighed = |red, green, blue| (Rgb(red, green, blue).lightness() / 8) as u8;
        let (grey, alpha) = match *samples {
            [red, green, blue, alpha] => (weighed(red, green, blue), alpha),
            [red, green, blue] => (weighed(red, green, blue), 255),
            [grey, alpha] => (grey, alpha),
            _ => (samples[0], 255),
        };
        Self { grey, alpha }
    }

    fn is_clear(self) -> bool {
        self.alpha < 128
    }
}

/// How much ink each pixel holds, from 0 to 255. Ink is whatever differs from the picture's border.
pub struct Picture {
    pub width: usize,
    pub height: usize,
    ink: Vec<u8>,
}

impl Picture {
    pub fn from_png(file: &[u8]) -> Result<Self, PictureError> {
        let unreadable = |_| PictureError::NotPng;
        let mut decoder = png::Decoder::new(Cursor::new(file));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let (width, height) = decoder.read_header_info().map_err(unreadable)?.size();
        if width.max(height) > MAX_SIDE {
            return Err(PictureError::TooLarge { width, height });
        }
        let mut reader = decoder.read_info().map_err(unreadable)?;
        let mut buffer = vec![0; reader.output_buffer_size().unwrap_or_default()];
        let frame = reader.next_frame(&mut buffer).map_err(unreadable)?;
        let samples = buffer[..frame.buffer_size()].chunks(frame.color_type.samples());
        let pixels = Pixels {
            width: frame.width as usize,
            height: frame.height as usize,
            all: samples.map(Pixel::of).collect(),
        };
        Ok(Self {
            width: pixels.width,
            height: pixels.height,
            ink: pixels.ink(),
        })
    }

    /// Whether a dot is lit when the picture is fitted, in proportion, into a grid of `size` dots.
    pub fn dot(&self, size: [usize; 2], x: usize, y: usize) -> bool {
        let scale = (self.width as f32 / size[0] as f32)
            .max(self.height as f32 / size[1] as f32)
            .max(1.0);
        let span = |dot: usize, dots: usize, pixels: usize| {
            let margin = ((dots as f32 - pixels as f32 / scale) / 2.0)
                .floor()
                .max(0.0);
            let edge = |dot: usize| {
                (((dot as f32 - margin) * scale).round().max(0.0) as usize).min(pixels)
            };
            edge(dot)..edge(dot + 1)
        };
        let (columns, rows) = (span(x, size[0], self.width), span(y, size[1], self.height));
        let area = columns.len() * rows.len();
        let ink = rows
            .flat_map(|row| &self.ink[row * self.width..][columns.clone()])
            .map(|&ink| usize::from(ink));
        area > 0 && ink.sum::<usize>() >= 128 * area
    }
}

struct Pixels {
    width: usize,
    height: usize,
    all: Vec<Pixel>,
}

impl Pixels {
    fn ink(&self) -> Vec<u8> {
        let border: Vec<Pixel> = (0..self.all.len())
            .filter(|index| self.neighbours(*index).count() < 4)
            .map(|index| self.all[index])
            .collect();
        let is_border_mostly =
            |test: fn(&&Pixel) -> bool| 2 * border.iter().filter(test).count() > border.len();
        if is_border_mostly(|pixel| pixel.is_clear()) || self.is_one_colour_on_clear() {
            return self.ink_of_shapes();
        }
        let is_light_on_dark = is_border_mostly(|pixel| pixel.grey < 128)
            && self.width.max(self.height) > MAX_DRAWN_SIDE;
        let ink = |pixel: &Pixel| {
            if is_light_on_dark {
                pixel.grey
            } else {
                255 - pixel.grey
            }
        };
        self.all
            .iter()
            .map(|pixel| ink(pixel).min(pixel.alpha))
            .collect()
    }

    fn neighbours(&self, index: usize) -> impl Iterator<Item = usize> + use<> {
        let (x, y) = (index % self.width, index / self.width);
        let left = (x > 0).then(|| index - 1);
        let right = (x + 1 < self.width).then_some(index + 1);
        let above = (y > 0).then(|| index - self.width);
        let below = (y + 1 < self.height).then_some(index + self.width);
        [left, right, above, below].into_iter().flatten()
    }

    fn is_one_colour_on_clear(&self) -> bool {
        let greys = self
            .all
            .iter()
            .filter(|pixel| !pixel.is_clear())
            .map(|pixel| pixel.grey);
        let range = greys.clone().max().unwrap_or(0) - greys.min().unwrap_or(0);
        range <= CONTRAST && self.all.iter().any(|pixel| pixel.is_clear())
    }

    /// On a transparent background each shape is ink, whether white or black. Details in another colour are not.
    fn ink_of_shapes(&self) -> Vec<u8> {
        let mut ink: Vec<u8> = self.all.iter().map(|pixel| pixel.alpha).collect();
        let mut is_taken: Vec<bool> = self.all.iter().map(|pixel| pixel.is_clear()).collect();
        for start in 0..self.all.len() {
            if is_taken[start] {
                continue;
            }
            let shape = self.take_shape(start, &mut is_taken);
            let grey = self.grey_of(&shape);
            for index in shape {
                if self.all[index].grey.abs_diff(grey) > CONTRAST {
                    ink[index] = 0;
                }
            }
        }
        ink
    }

    fn take_shape(&self, start: usize, is_taken: &mut [bool]) -> Vec<usize> {
        let mut shape = vec![start];
        is_taken[start] = true;
        let mut done = 0;
        while let Some(&index) = shape.get(done) {
            for neighbour in self.neighbours(index) {
                if !std::mem::replace(&mut is_taken[neighbour], true) {
                    shape.push(neighbour);
                }
            }
            done += 1;
        }
        shape
    }

    /// A shape's colour is the main colour of its outline, unless the outline is only a thin fringe.
    fn grey_of(&self, shape: &[usize]) -> u8 {
        let is_inside = |index: usize| {
            self.neighbours(index)
                .filter(|next| !self.all[*next].is_clear())
                .count()
                == 4
        };
        let median = |mut greys: Vec<u8>| {
            let middle = greys.len() / 2;
            *greys.select_nth_unstable(middle).1
        };
        let grey = |index: &usize| self.all[*index].grey;
        let outline = median(
            shape
                .iter()
                .filter(|index| !is_inside(**index))
                .map(grey)
                .collect(),
        );
        let alike = shape
            .iter()
            .filter(|index| grey(index).abs_diff(outline) <= CONTRAST)
            .count();
        if 5 * alike >= shape.len() {
            outline
        } else {
            median(shape.iter().map(grey).collect())
        }
    }
}
