//! How the display looks: its colours, its size and its cursor, for the window and for PNG files.

use super::face::{Face, FaceCell};
use super::{Emulator, Position, Trust};
use crate::protocol::{Colour, DisplayType, Feature, Glyph, Rgb};

/// The blank border inside the bezel, in dots.
const MARGIN: usize = 3;
/// Pixels from one dot to the next.
const PNG_PITCH: usize = 8;
/// A cell and the gap after it, in dots.
const CELL: [usize; 2] = [Glyph::WIDTH + 1, Glyph::HEIGHT + 1];
/// Unknown cells are tinted towards this, which shows on a bright display and on a dark one.
const UNKNOWN: Rgb = Rgb(84, 86, 90);

/// Whether the block cursor shows just now.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Blink {
    On,
    Off,
}

/// The colours of a display at its current contrast and brightness.
pub struct Look<'a> {
    display: &'a Emulator,
    pub background: Rgb,
    pub lit: Rgb,
    pub unlit: Rgb,
}

impl<'a> Look<'a> {
    pub fn new(display: &'a Emulator, colour: &Colour) -> Self {
        let (background, ink) = lighting(display, colour);
        let (lit, unlit) = ink_of_dots(display);
        Self {
            display,
            background,
            lit: background.towards(ink, lit),
            unlit: background.towards(ink, unlit),
        }
    }

    /// The size of the display in dots, with its margin and the gaps between cells.
    pub fn size(&self) -> [usize; 2] {
        let device = self.display.device();
        [
            device.columns as usize * CELL[0] - 1 + 2 * MARGIN,
            device.rows as usize * CELL[1] - 1 + 2 * MARGIN,
        ]
    }

    /// The top left dot of a cell.
    pub fn corner(position: Position) -> [usize; 2] {
        [
            MARGIN + position.column * CELL[0],
            MARGIN + position.row * CELL[1],
        ]
    }

    /// The cell at or nearest to a point, given in dots.
    pub fn cell_at(&self, point: [f32; 2]) -> Position {
        let device = self.display.device();
        let along = |axis: usize, cells: u32| {
            (((point[axis] - MARGIN as f32 + 0.5) / CELL[axis] as f32).max(0.0) as usize)
                .min(cells as usize - 1)
        };
        Position {
            column: along(0, device.columns),
            row: along(1, device.rows),
        }
    }

    pub fn blinks(&self) -> bool {
        self.display.is_powered() && self.display.settings.block.value && self.cursor().is_some()
    }

    fn cursor(&self) -> Option<Position> {
        (self.display.screen.cursor_trust > Trust::Unknown).then_some(self.display.screen.cursor)
    }

    fn with_cursor(&self, glyph: Glyph, blink: Blink) -> Glyph {
        let settings = &self.display.settings;
        let display_type = self.display.device().model.display_type;
        let mut rows = glyph.rows();
        if blink == Blink::On
            && settings.block.value
            && (display_type != DisplayType::Oled || glyph != Glyph::BLANK)
        {
            rows[..if display_type == DisplayType::Vfd {
                7
            } else {
                8
            }]
                .fill(31);
        }
        if settings.underline.value {
            rows[7] = 31;
        }
        Glyph::new(rows)
    }

    /// All that is on the display at one moment of the cursor's blinking.
    pub fn face(&self, blink: Blink) -> Face {
        let cell = |position| {
            let has_cursor = self.cursor() == Some(position);
            let dots = self.display.cell_dots(position);
            FaceCell {
                corner: Self::corner(position),
                glyph: dots.map(|glyph| {
                    if has_cursor {
                        self.with_cursor(glyph, blink)
                    } else {
                        glyph
                    }
                }),
            }
        };
        Face {
            size: self.size(),
            is_vfd: self.display.device().model.display_type == DisplayType::Vfd,
            background: self.background,
            lit: self.lit,
            unlit: self.unlit,
            unknown: self.background.towards(UNKNOWN, 0.3),
            cells: self.display.screen.positions().map(cell).collect(),
        }
    }

    /// The width, the height and the RGB bytes of a picture of the display.
    pub fn picture(&self) -> ([usize; 2], Vec<u8>) {
        self.face(Blink::On).pixels(PNG_PITCH)
    }

    pub fn png(&self) -> Result<Vec<u8>, png::EncodingError> {
        let ([width, height], pixels) = self.picture();
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width as u32, height as u32);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&pixels)?;
        writer.finish()?;
        Ok(file)
    }
}

/// How bright the backlight is, or the dots of a VFD or OLED, from 0 to 1.
fn light_level(display: &Emulator) -> f32 {
    let settings = &display.settings;
    match display.device().model.display_type {
        _ if !display.is_powered() || settings.backlight.value.is_none() => 0.0,
        _ if display.device().model.is_plain_module() => f32::from(settings.brightness.value > 0),
        DisplayType::Vfd => 0.2 + 0.8 * settings.vfd_percent.value as f32 / 100.0,
        _ => 0.08 + 0.92 * (settings.brightness.value as f32 / 255.0).powf(0.7),
    }
}

/// The background colour and the strongest ink colour, at the current brightness.
fn lighting(display: &Emulator, colour: &Colour) -> (Rgb, Rgb) {
    let level = light_level(display);
    let mixed = display.settings.colour.value;
    let is_mixed = display.traits().has(Feature::BacklightColor) && mixed != Rgb(255, 255, 255);
    let is_inverse = colour.ink.lightness() > colour.background.lightness();
    if is_inverse {
        let background = Rgb(5, 6, 8).towards(colour.background, level);
        let light = if is_mixed { mixed } else { colour.ink };
        return (background, background.towards(light, level));
    }
    // With no backlight a positive LCD still reflects the ambient light.
    let light = if is_mixed { mixed } else { colour.background };
    let room_light = Rgb(74, 82, 66).towards(light, 0.12);
    let ink = Rgb::BLACK.towards(colour.ink, 0.6 + 0.4 * level);
    (room_light.towards(light, level), ink)
}

/// The strength of the ink in a lit dot and in an unlit dot, from 0 to 1.
fn ink_of_dots(display: &Emulator) -> (f32, f32) {
    let step = display.traits().contrast_step.unwrap_or(1);
    let contrast = (display.settings.contrast.value / step * step) as f32;
    match display.device().model.display_type {
        _ if !display.is_powered() => (0.0, 0.0),
        DisplayType::Lcd => (
            ((contrast - 30.0) / 105.0).clamp(0.0, 1.0),
            ghosting(contrast),
        ),
        DisplayType::Vfd => (1.0, 0.07),
        DisplayType::Oled => (1.0, 0.04),
    }
}

/// How much the unlit dots of an LCD show: faintly at a good contrast, and like lit dots at too high a contrast.
fn ghosting(contrast: f32) -> f32 {
    0.075 * (contrast / 128.0).min(1.2)
        + 0.85 * ((contrast - 140.0) / 115.0).clamp(0.0, 1.0).powf(1.6)
}
