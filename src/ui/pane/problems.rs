//! The list of the script's problems. A click opens the place where a problem can be fixed.

use eframe::egui::{Label, Role, ScrollArea, Sense, Ui, UiBuilder, WidgetInfo};

use crate::app::{App, Level, Requests};
use crate::lint::Place;
use crate::ui::theme::{Palette, RADIUS, space};
use crate::ui::widgets::{self, hint};

/// The lines wrap, so every listed problem is laid out in each frame.
const MAX_LISTED: usize = 50;

pub fn count(app: &App) -> usize {
    app.workspace().analysis().report().problems.len()
}

pub fn worst(app: &App) -> Option<Level> {
    app.workspace().analysis().worst().map(Level::from)
}

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let report = app.workspace().analysis().report();
    ui.spacing_mut().item_spacing.y = 0.0;
    ScrollArea::vertical()
        .auto_shrink(false)
        .min_scrolled_height(0.0)
        .show(ui, |ui| {
            for problem in report.problems.iter().take(MAX_LISTED) {
                let step = problem.step().map(|step| format!("Step {}: ", step + 1));
                if line(
                    ui,
                    problem.severity.into(),
                    &(step.unwrap_or_default() + &problem.message),
                ) {
                    match &problem.place {
                        Place::Entry { section, name, .. } => requests.reveal(*section, name),
                        Place::Step(step) => requests.edit_step(*step),
                        Place::Text { .. } => {}
                    }
                }
            }
            let more = report.problems.len().saturating_sub(MAX_LISTED);
            if more > 0 {
                hint(
                    ui,
                    format!("And {more} more, which are listed as these are fixed."),
                );
            }
        });
}

/// Returns whether the line was clicked.
fn line(ui: &mut Ui, level: Level, text: &str) -> bool {
    let shown = ui.scope_builder(UiBuilder::new().sense(Sense::click()), |ui| {
        let response = ui.response();
        if response.hovered() {
            ui.painter()
                .rect_filled(response.rect, RADIUS, Palette::of(ui).control);
        }
        ui.horizontal_top(|ui| {
            widgets::level_mark(ui, level);
            ui.vertical(|ui| {
                ui.set_width(ui.available_width());
                ui.add_space(space::XS);
                ui.add(Label::new(widgets::readable(text)).wrap());
                ui.add_space(space::XS);
            });
        });
    });
    shown
        .response
        .widget_info(|| WidgetInfo::labeled(Role::Button, true, widgets::spoken(text)));
    shown.response.clicked()
}
