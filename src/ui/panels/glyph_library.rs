//! The library under the glyph canvas.

use eframe::egui::{Button, Ui};

use super::named_glyphs;
use crate::app::{App, Library, Requests, StorageRequest, StudioRequest};
use crate::ui::widgets::{self, Inks, glyph_tools, placeholder, row};

#[derive(Default)]
pub struct GlyphLibrary {
    name: String,
}

impl GlyphLibrary {
    pub fn name_row(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        if let Some(name) = app.studio().named() {
            named_glyphs::editing(ui, requests, name);
            return;
        }
        let field = widgets::field(&mut self.name, 112.0).hint_text(placeholder("A name"));
        let field = ui.add(field).accessible_name("Name of the drawing");
        let name = self.name.trim().to_owned();
        let keep = ui
            .add_enabled(!name.is_empty(), Button::new("Keep"))
            .on_hover_text("Keeps it in your library.");
        if keep.enabled() && (keep.clicked() || widgets::entered(&field)) {
            requests.add(StorageRequest::KeepDrawing(
                name.clone(),
                app.studio().drawing().clone(),
            ));
        }
        let is_kept = app.storage().library().find(&name).is_some();
        if ui.add_enabled(is_kept, Button::new("Remove")).clicked() {
            requests.add(StorageRequest::RemoveDrawing(name));
        }
    }

    pub fn shelves(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        row(ui, "In the script", |ui| {
            named_glyphs::shelf(ui, app, requests, self.name.trim())
        });
        for (label, library) in [
            ("Built-in", Library::built_in()),
            ("Your library", app.storage().library()),
        ] {
            let chosen = row(ui, label, |ui| {
                glyph_tools::shelf(
                    ui,
                    Inks::of(app),
                    library.drawings(),
                    app.studio().drawing(),
                )
            });
            if let Some(named) = chosen {
                self.name.clone_from(&named.name);
                requests.add(StudioRequest::Draw(Ok(named.drawing.clone())));
            }
        }
    }
}
