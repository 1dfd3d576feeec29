//! Glyphs in text. Each slot has a private-use character. It is drawn as the slot's dots if they are known, or else as
//! a small tile with the slot's number.

use std::sync::Arc;

use eframe::egui::emath::GuiRounding;
use eframe::egui::text::CCursor;
use eframe::egui::{self, Galley, Id, Pos2, Rect, Ui, pos2};

use super::Inks;
use crate::emulator::Emulator;
use crate::layout::Drawing;
use crate::protocol::Glyph;
use crate::ui::fonts::{slot_character, slot_of};
use crate::ui::theme::Palette;

const FIRST_CONTROL_PICTURE: u32 = 0x2400;
const FIRST_SMALL_DIGIT: u32 = 0x2080;

pub type Slots = [Option<Glyph>; Glyph::SLOTS];

/// Replaces glyph codes and control codes with characters that the window can draw.
pub fn readable(text: &str) -> String {
    let shown = |character: char| match u32::from(character) {
        slot @ 0..8 => Some(slot_character(slot as u8)),
        code @ 8..32 => char::from_u32(FIRST_CONTROL_PICTURE + code),
        _ => None,
    };
    text.chars()
        .map(|character| shown(character).unwrap_or(character))
        .collect()
}

pub(super) fn from_readable(text: &str) -> String {
    let meant = |character: char| match u32::from(character) {
        code @ 0x2408..0x2420 => char::from_u32(code - FIRST_CONTROL_PICTURE),
        _ => slot_of(character).map(char::from),
    };
    text.chars()
        .map(|character| meant(character).unwrap_or(character))
        .collect()
}

/// For screen readers: each glyph becomes its slot number as a subscript. This form is never parsed back.
pub fn spoken(text: &str) -> String {
    let said = |character: char| char::from_u32(FIRST_SMALL_DIGIT + u32::from(slot_of(character)?));
    readable(text)
        .chars()
        .map(|character| said(character).unwrap_or(character))
        .collect()
}

fn slots_of(display: &Emulator) -> Slots {
    display
        .slots
        .map(|slot| slot.known().map(|held| held.glyph))
}

fn slots_id() -> Id {
    Id::unique("the glyphs that fields show")
}

/// Text fields draw this display's glyphs from now on.
pub fn show_glyphs_of(context: &egui::Context, display: &Emulator) {
    context.data_mut(|data| data.insert_temp(slots_id(), slots_of(display)));
}

/// Paints the glyphs' dots over the numbered tiles in a field's text.
pub(super) fn paint_field_glyphs(ui: &Ui, corner: Pos2, galley: &Galley, clip: Rect) {
    let slots = ui.data(|data| data.get_temp(slots_id()));
    paint_glyphs(ui, corner, galley, clip, slots.unwrap_or_default());
}

/// Paints a line of text, with the glyphs of this display.
pub fn paint_with_glyphs(ui: &Ui, corner: Pos2, galley: Arc<Galley>, display: Option<&Emulator>) {
    ui.painter()
        .galley(corner, galley.clone(), Palette::of(ui).text);
    let clip = Rect::from_min_size(corner, galley.size());
    paint_glyphs(
        ui,
        corner,
        &galley,
        clip,
        display.map(slots_of).unwrap_or_default(),
    );
}

fn paint_glyphs(ui: &Ui, corner: Pos2, galley: &Galley, clip: Rect, slots: Slots) {
    let scale = ui.pixels_per_point();
    for (index, character) in galley.text().chars().enumerate() {
        let glyph = slot_of(character).and_then(|slot| slots[usize::from(slot)]);
        // An empty slot shows its number, because it would otherwise look like a space.
        let Some(glyph) = glyph.filter(|&glyph| glyph != Glyph::BLANK) else {
            continue;
        };
        let edge = |index| {
            galley
                .pos_from_cursor(CCursor::new(index))
                .translate(corner.to_vec2())
        };
        let cell = edge(index).union(edge(index + 1));
        if cell.width() < Glyph::WIDTH as f32
            || !clip.expand(1.0).x_range().contains(cell.right())
            || cell.left() < clip.left() - 1.0
        {
            continue;
        }
        let pitch = (cell.width() * scale / Glyph::WIDTH as f32).floor() / scale;
        let inks = Inks::of_text(ui);
        ui.painter()
            .rect_filled(cell.round_to_pixels(scale), 1, inks.background);
        let corner = pos2(cell.center().x - 2.5 * pitch, cell.center().y - 4.0 * pitch);
        inks.paint(ui, corner, &Drawing::from(glyph), pitch, 0.0);
    }
}
