//! Picks a character of the ROM, or a glyph, by its dots.

use eframe::egui::{ScrollArea, Ui, Vec2};
use lucide_icons::Icon;

use super::{Inks, bare, hint, labelled, popup};
use crate::app::App;
use crate::layout::Drawing;
use crate::protocol::Glyph;

const PITCH: f32 = 2.0;

/// A button that opens the picker. With no label it is only an icon. Returns the picked character.
pub fn characters(ui: &mut Ui, app: &App, label: &str, name: &str) -> Option<char> {
    let button = if label.is_empty() {
        bare(Icon::Omega)
    } else {
        labelled(Icon::Omega, label)
    };
    let button = ui.add(button).accessible_name(name).on_hover_text(name);
    let mut picked = None;
    popup(&button, |ui| {
        ui.set_width(336.0);
        hint(ui, "Glyphs");
        let glyph = ui.horizontal(|ui| slots(ui, app)).inner;
        hint(ui, format!("The {:?} ROM", app.device().rom));
        let area = ScrollArea::vertical()
            .max_height(320.0)
            .min_scrolled_height(240.0);
        let character = area.show(ui, |ui| ui.horizontal_wrapped(|ui| rom(ui, app)).inner);
        picked = glyph.or(character.inner);
        if picked.is_some() {
            ui.close();
        }
    });
    picked
}

fn slots(ui: &mut Ui, app: &App) -> Option<char> {
    ui.spacing_mut().item_spacing = Vec2::ZERO;
    let inks = Inks::of(app);
    let mut picked = None;
    for slot in 0..Glyph::SLOTS {
        if inks
            .slot(ui, app.shown_display(), slot, PITCH, false)
            .clicked()
        {
            picked = Some(char::from(slot as u8));
        }
    }
    picked
}

fn rom(ui: &mut Ui, app: &App) -> Option<char> {
    ui.spacing_mut().item_spacing = Vec2::ZERO;
    let inks = Inks::of(app);
    let rom = app.device().rom;
    let mut picked = None;
    for (code, character) in rom.repertoire() {
        let name = format!("Character {character}");
        let dots = Drawing::from(rom.dots(code));
        let tile = inks.tile(ui, &name, Some(&dots), PITCH, false);
        let tip = format!("{character}   code {code:02X} ({code})");
        if tile.on_hover_text(tip).clicked() {
            picked = Some(character);
        }
    }
    picked
}
