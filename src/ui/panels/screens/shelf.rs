//! The glyphs that can go on a screen: the script's, and then those of the libraries.

use eframe::egui::{CursorIcon, Sense, Ui, vec2};

use crate::app::{App, Library, OfferedGlyph};
use crate::ui::widgets::Inks;

/// Returns the glyph that was clicked. A glyph can also be dragged to the display.
pub fn show(ui: &mut Ui, app: &App) -> Option<OfferedGlyph> {
    ui.spacing_mut().item_spacing = vec2(2.0, 0.0);
    let in_script = &app.workspace().script().glyphs;
    let own = in_script.iter().map(|(name, glyph)| OfferedGlyph {
        name: name.to_owned(),
        glyph: glyph.clone(),
    });
    let libraries = [app.storage().library(), Library::built_in()];
    let drawings = libraries.into_iter().flat_map(Library::drawings);
    let drawings: Vec<_> = drawings
        .filter(|named| named.drawing.fits_a_display())
        .map(|named| OfferedGlyph {
            name: named.name.clone(),
            glyph: named.drawing.clone(),
        })
        .collect();
    // A library's drawing keeps its place when it is added to the script, so that no tile moves under the pointer.
    let own = own.filter(|own| drawings.iter().all(|other| other.glyph != own.glyph));
    let offers: Vec<_> = own.chain(drawings.iter().cloned()).collect();

    let mut clicked = None;
    for offer in offers {
        let pitch = Inks::shelf_pitch(&offer.glyph);
        let name = format!("Glyph {}", offer.name);
        let tile = Inks::of(app).tile(ui, &name, Some(&offer.glyph), pitch, false);
        let tile = tile.interact(Sense::DRAG).on_hover_text(&offer.name);
        if tile.dragged() {
            ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
        }
        tile.dnd_set_drag_payload(offer.clone());
        if tile.clicked() {
            clicked = Some(offer);
        }
    }
    clicked
}
