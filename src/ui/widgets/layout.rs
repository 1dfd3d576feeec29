//! Rows, headings and messages.

use eframe::egui::{Align, Frame, Label, Layout, Margin, Rect, RichText, Ui, UiBuilder, vec2};
use lucide_icons::Icon;

use super::{icon, readable};
use crate::app::Level;
use crate::ui::fonts;
use crate::ui::theme::{Palette, RADIUS, ROW, TEXT_SIZE, space};

/// The width of the label column where there is little room.
pub const NARROW_LABEL: f32 = 76.0;

/// A label in the column that all rows share, and its controls beside it.
pub fn row<R>(ui: &mut Ui, label: &str, controls: impl FnOnce(&mut Ui) -> R) -> R {
    labelled_row(ui, label, label_width(ui), controls)
}

pub fn label_width(ui: &Ui) -> f32 {
    if ui.available_width() < 480.0 {
        NARROW_LABEL
    } else {
        104.0
    }
}

/// For a list whose labels are longer.
pub fn wide_row<R>(ui: &mut Ui, label: &str, controls: impl FnOnce(&mut Ui) -> R) -> R {
    labelled_row(ui, label, 124.0, controls)
}

pub fn row_label(ui: &mut Ui, label: &str, width: f32) {
    ui.allocate_ui_with_layout(
        vec2(width, ROW),
        Layout::left_to_right(Align::Center),
        |ui| {
            ui.set_min_size(vec2(width, if label.is_empty() { 0.0 } else { ROW }));
            ui.add(Label::new(RichText::new(label).weak()).truncate());
        },
    );
}

fn labelled_row<R>(ui: &mut Ui, label: &str, width: f32, controls: impl FnOnce(&mut Ui) -> R) -> R {
    let row = ui.horizontal_top(|ui| {
        row_label(ui, label, width);
        ui.vertical(|ui| ui.horizontal_wrapped(controls).inner)
            .inner
    });
    row.inner
}

/// A line with a caption at its left and controls at its right, which Tab visits from left to right.
pub fn captioned(ui: &mut Ui, caption: RichText, controls: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        let id = ui.unique_id();
        let whole = ui.available_width();
        let width = ui.data(|data| data.get_temp::<f32>(id)).unwrap_or_default();
        let room = vec2((whole - width - ui.spacing().item_spacing.x).max(0.0), ROW);
        ui.allocate_ui_with_layout(room, Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_size(room);
            if !caption.is_empty() {
                ui.add(Label::new(caption).truncate());
            }
        });
        // The controls get their own `Ui`, so that a wrong guess of their width neither squeezes them nor widens the
        // panel.
        let end = Rect::from_min_size(ui.cursor().min, vec2(whole, ROW));
        let mut end = ui.new_child(UiBuilder::new().max_rect(end));
        controls(&mut end);
        if (end.min_rect().width() - width).abs() > 0.5 {
            ui.data_mut(|data| data.insert_temp(id, end.min_rect().width()));
            ui.ctx().request_discard("the controls have another width");
        }
    });
}

/// Controls at the right end of what is left of a line.
pub fn at_right(ui: &mut Ui, controls: impl FnOnce(&mut Ui)) {
    captioned(ui, RichText::default(), controls);
}

pub fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).font(fonts::strong(TEXT_SIZE))
}

pub fn section(ui: &mut Ui, title: &str) {
    ui.add_space(space::XS);
    ui.label(strong(title));
}

pub fn hint(ui: &mut Ui, text: impl Into<String>) {
    ui.add(Label::new(RichText::new(text).weak()).wrap());
}

/// A hint under a row's controls.
pub fn note(ui: &mut Ui, text: impl Into<String>) {
    row(ui, "", |ui| ui.vertical(|ui| hint(ui, text)));
}

pub fn level_icon(level: Level) -> Icon {
    match level {
        Level::Info => Icon::Info,
        Level::Warning => Icon::TriangleAlert,
        Level::Error => Icon::CircleX,
    }
}

pub fn level_mark(ui: &mut Ui, level: Level) {
    let mark = icon(level_icon(level)).color(Palette::of(ui).level(level));
    ui.add_sized([space::L, ROW], Label::new(mark))
        .accessible_name(format!("{level:?}"));
}

/// A message that may appear and disappear. Put it after a panel's controls, so that it moves none of them.
pub fn callout(ui: &mut Ui, level: Level, text: &str) {
    callout_with_remedy(ui, level, text, None);
}

/// Returns whether the remedy's button was clicked.
pub fn callout_with_remedy(ui: &mut Ui, level: Level, text: &str, remedy: Option<&str>) -> bool {
    let palette = Palette::of(ui);
    let frame = Frame::new()
        .fill(palette.panel.lerp_to_gamma(palette.level(level), 0.12))
        .corner_radius(RADIUS)
        .inner_margin(Margin::symmetric(space::S as i8, space::XS as i8));
    let mut is_clicked = false;
    frame.show(ui, |ui| {
        ui.horizontal_top(|ui| {
            level_mark(ui, level);
            ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
                is_clicked = remedy.is_some_and(|remedy| ui.button(remedy).clicked());
                ui.with_layout(Layout::top_down(Align::Min), |ui| {
                    ui.spacing_mut().item_spacing.y = 0.0;
                    ui.add_space(space::XS);
                    ui.add(Label::new(readable(text)).wrap());
                    ui.add_space(space::XS);
                });
            });
        });
    });
    is_clicked
}
