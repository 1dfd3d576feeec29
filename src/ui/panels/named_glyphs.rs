//! The glyphs that the script keeps by name, in the Characters panel.

use eframe::egui::{Button, Ui};

use crate::app::{App, DocumentRequest, Requests, ScreenEdit, StudioRequest};
use crate::ui::widgets::{self, Inks};

/// A button that saves the canvas in the script under the typed name, and a tile for each of the script's glyphs.
pub fn shelf(ui: &mut Ui, app: &App, requests: &mut Requests, typed: &str) {
    let studio = app.studio();
    let glyphs = &app.workspace().script().glyphs;
    let can_keep = !typed.is_empty()
        && studio.named().is_none()
        && app.can_edit()
        && studio.drawing().fits_a_display();
    let keep = ui
        .add_enabled(can_keep, Button::new("Save in script"))
        .accessible_name("Save in script")
        .on_hover_text("Screens can then show it, and lcdtune finds its slot.")
        .on_disabled_hover_text("Type a name for the drawing first.");
    if keep.clicked() {
        requests.add(ScreenEdit::KeepGlyph(
            typed.to_owned(),
            studio.drawing().clone(),
        ));
        requests.add(DocumentRequest::EndMerging);
    }
    if glyphs.is_empty() {
        ui.weak("A named drawing can go on any screen.");
    }
    ui.spacing_mut().item_spacing = [2.0, 2.0].into();
    for (name, glyph) in glyphs.iter() {
        let pitch = Inks::shelf_pitch(glyph);
        let label = format!("Edit {name}");
        let is_edited = studio.named() == Some(name);
        let tile = Inks::of(app).tile(ui, &label, Some(glyph), pitch, is_edited);
        if tile.on_hover_text(&label).clicked() {
            requests.edit_glyph(name);
        }
    }
}

/// Replaces the library's name row while one of the script's glyphs is being edited.
pub fn editing(ui: &mut Ui, requests: &mut Requests, name: &str) {
    if let Some(new) = widgets::name_field(ui, "Name of the glyph", name, 104.0) {
        requests.add(StudioRequest::RenameNamed(new));
    }
    let done = ui
        .add(widgets::filled("Done"))
        .on_hover_text("Goes back to the slots. Every change is in the script already.");
    if done.clicked() {
        requests.add(StudioRequest::LeaveNamed);
    }
    let remove = ui
        .button("Remove")
        .on_hover_text("From the script, and from its screens.");
    if remove.clicked() {
        requests.add(ScreenEdit::RemoveGlyph(name.to_owned()));
    }
}
