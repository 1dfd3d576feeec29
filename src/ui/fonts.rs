//! The fonts and icons, and fallback drawing of the ROM characters that the fonts lack.

use std::sync::Arc;

use eframe::egui::{
    self, Color32, ColorImage, FontData, FontDefinitions, FontFamily, FontId, vec2,
};

use crate::protocol::{Glyph, Rom};

pub fn strong(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("strong".into()))
}

/// A family of its own, because Inter has private-use glyphs that would hide these.
pub fn icons(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("icons".into()))
}

/// In a private-use plane that no font uses, so that no typed or pasted text is mistaken for a glyph.
const FIRST_SLOT_CHARACTER: u32 = 0xF_0000;

pub fn slot_character(slot: u8) -> char {
    char::from_u32(FIRST_SLOT_CHARACTER + u32::from(slot)).unwrap_or_default()
}

pub fn slot_of(character: char) -> Option<u8> {
    let slot = u32::from(character).checked_sub(FIRST_SLOT_CHARACTER)?;
    (slot < Glyph::SLOTS as u32).then_some(slot as u8)
}

pub fn install(context: &egui::Context) {
    let mut fonts = FontDefinitions::empty();
    for (name, bytes) in [
        (
            "regular",
            &include_bytes!("../../assets/fonts/Inter-Regular.otf")[..],
        ),
        (
            "semibold",
            include_bytes!("../../assets/fonts/Inter-SemiBold.otf"),
        ),
        (
            "mono",
            include_bytes!("../../assets/fonts/JetBrainsMono-Regular.ttf"),
        ),
        ("lucide", lucide_icons::LUCIDE_FONT_BYTES),
    ] {
        fonts
            .font_data
            .insert(name.to_owned(), Arc::new(FontData::from_static(bytes)));
    }
    for (family, names) in [
        (FontFamily::Proportional, ["regular", "mono"]),
        (FontFamily::Monospace, ["mono", "regular"]),
        (strong(0.0).family, ["semibold", "mono"]),
        (icons(0.0).family, ["lucide", "regular"]),
    ] {
        fonts
            .families
            .insert(family, names.map(str::to_owned).to_vec());
    }
    context.set_fonts(fonts);
    context.add_glyph_rasterizer(egui::GlyphRasterizer::new("slot", slot_tile));
    context.add_glyph_rasterizer(egui::GlyphRasterizer::new("rom", from_rom));
}

/// Draws katakana and the like from the dots that the display itself has for them.
fn from_rom(request: &egui::GlyphRasterizerRequest) -> Option<egui::RasterizedGlyph> {
    let dots = |rom: Rom| {
        Some(
            rom.encode(request.cluster)
                .ok()?
                .into_iter()
                .map(|code| rom.dots(code))
                .collect::<Vec<_>>(),
        )
    };
    let cells = Rom::ALL.into_iter().find_map(dots)?;
    let dot = (request.font_size_px / 10.0).round().max(1.0) as usize;
    let size = [cells.len() * (Glyph::WIDTH + 1) * dot, Glyph::HEIGHT * dot];
    let is_lit = |x: usize, y: usize| {
        x % (Glyph::WIDTH + 1) < Glyph::WIDTH
            && cells[x / (Glyph::WIDTH + 1)].dot(x % (Glyph::WIDTH + 1), y)
    };
    let pixel = |index: usize| {
        if is_lit(index % size[0] / dot, index / size[0] / dot) {
            Color32::WHITE
        } else {
            Color32::TRANSPARENT
        }
    };
    let image = ColorImage::new(size, (0..size[0] * size[1]).map(pixel).collect());
    let bitmap = egui::GlyphBitmap {
        image,
        offset_px: vec2(1.0, -((7 * dot) as f32) - 1.0),
        is_color: false,
    };
    // As wide as the monospace letters, so that a row of cells stays in line.
    Some(egui::RasterizedGlyph {
        bitmap,
        advance_px: 0.6 * request.font_size_px * cells.len() as f32,
    })
}

/// Draws a slot's number on a small tile. If the slot's dots are known, they are painted over the tile later.
fn slot_tile(request: &egui::GlyphRasterizerRequest) -> Option<egui::RasterizedGlyph> {
    let digit = Rom::default().dots(b'0' + slot_of(request.cluster.chars().next()?)?);
    let advance_px = 0.6 * request.font_size_px;
    let dot = (advance_px / 7.0).floor().max(1.0) as usize;
    let size = [7 * dot, 9 * dot];
    let pixel = |index: usize| {
        let (x, y) = (index % size[0] / dot, index / size[0] / dot);
        let is_digit = (1..=Glyph::WIDTH).contains(&x) && y > 0 && digit.dot(x - 1, y - 1);
        if is_digit {
            Color32::TRANSPARENT
        } else {
            Color32::WHITE
        }
    };
    let bitmap = egui::GlyphBitmap {
        image: ColorImage::new(size, (0..size[0] * size[1]).map(pixel).collect()),
        offset_px: vec2(
            ((advance_px - size[0] as f32) / 2.0).floor(),
            -(size[1] as f32),
        ),
        is_color: false,
    };
    Some(egui::RasterizedGlyph { bitmap, advance_px })
}
