//! The list of models, with the colour of the chosen one.

use eframe::egui::{
    Key, Response, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2,
};

use crate::app::{App, BenchRequest, Requests};
use crate::protocol::{Colour, Model};
use crate::ui::theme::{self, Palette, RADIUS, ROW};
use crate::ui::widgets::{self, hint, placeholder, row};

const LIST_HEIGHT: f32 = 280.0;

#[derive(Default)]
pub struct ModelPicker {
    search: String,
    /// The row that Enter takes, once something is typed or an arrow key is pressed.
    highlighted: Option<usize>,
}

fn description(model: &Model) -> String {
    format!(
        "{}x{} {}, {}",
        model.columns,
        model.rows,
        model.display_type.name(),
        model.traits().name
    )
}

impl ModelPicker {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        ui.set_width(400.0);
        let field = widgets::field(&mut self.search, f32::INFINITY)
            .hint_text(placeholder("A name, a part number, or 20x4 vfd"));
        let search = ui.add(field).accessible_name("Search the models");
        widgets::focus_if_free(&search);

        let named = Model::find(&self.search).ok();
        if let Some(model) = self.list(ui, &search, named, app.device().model) {
            // A part number also gives the colour.
            let typed = std::mem::take(self).search;
            let name = if named == Some(model) {
                typed
            } else {
                model.name.clone()
            };
            requests.add(BenchRequest::ChooseModel(name));
            ui.close();
        }
        ui.separator();
        row(ui, "Colour", |ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            for colour in Colour::all_for(app.device().model.display_type) {
                if swatch(ui, colour, colour == app.bench().setup().colour()).clicked() {
                    requests.add(BenchRequest::ChooseColour(colour));
                }
            }
        });
    }

    /// The model that the search names comes first.
    fn list(
        &mut self,
        ui: &mut Ui,
        search: &Response,
        named: Option<&'static Model>,
        current: &Model,
    ) -> Option<&'static Model> {
        let others = Model::all().iter().filter(|&model| {
            Some(model) != named
                && widgets::matches(
                    &self.search,
                    &format!("{} {}", model.name, description(model)),
                )
        });
        let models: Vec<&Model> = named.into_iter().chain(others).collect();
        let before = self.highlighted;
        self.follow_keys(ui, search, models.len());
        let highlighted = self.highlighted.and_then(|row| models.get(row).copied());
        let mut chosen = if widgets::entered(search) {
            highlighted
        } else {
            None
        };

        let area = ScrollArea::vertical()
            .max_height(LIST_HEIGHT)
            .min_scrolled_height(LIST_HEIGHT);
        area.auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for &model in &models {
                let is_marked = model == highlighted.unwrap_or(current);
                let item = widgets::list_item(ui, is_marked, &model.name, &description(model));
                if is_marked && self.highlighted != before {
                    item.scroll_to_me(None);
                }
                if item.clicked() {
                    chosen = Some(model);
                }
            }
            if models.is_empty() {
                hint(
                    ui,
                    "No model matches. A Generic one of the right size works with any display.",
                );
            }
        });
        chosen
    }

    fn follow_keys(&mut self, ui: &Ui, search: &Response, rows: usize) {
        if search.changed() {
            self.highlighted = (!self.search.is_empty()).then_some(0);
        }
        let is_pressed = |key| search.has_focus() && ui.input(|input| input.key_pressed(key));
        if is_pressed(Key::ArrowDown) {
            let next = self.highlighted.map_or(0, |row| row + 1);
            self.highlighted = Some(next.min(rows.saturating_sub(1)));
        } else if is_pressed(Key::ArrowUp) {
            self.highlighted = self.highlighted.map(|row| row.saturating_sub(1));
        }
    }
}

fn swatch(ui: &mut Ui, colour: &Colour, is_chosen: bool) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ROW, ROW), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::RadioButton, true, is_chosen, &colour.name));
    ui.painter()
        .rect_filled(rect.shrink(3.0), 2, theme::colour(colour.background));
    ui.painter()
        .rect_filled(rect.shrink(9.0), 0, theme::colour(colour.ink));
    if is_chosen || response.has_focus() {
        let edge = Stroke::new(1.5, Palette::of(ui).accent);
        ui.painter()
            .rect_stroke(rect, RADIUS, edge, StrokeKind::Inside);
    }
    response.on_hover_text(format!("{} ({})", colour.name, colour.code))
}
