//! The layout of the Screens panel, its clock and its clipboard keys.

use std::time::Duration;

use eframe::egui::{self, Align, Event, Layout, ScrollArea, Ui, vec2};

use super::{meter, selection, strip, tools, uses, values};
use crate::app::{App, DesignRequest, Requests, ScreenEdit, View};
use crate::ui::theme::{ROW, space};
use crate::ui::{keys, widgets};

/// The columns always have this many rows, so that a change of selection moves nothing.
const COLUMN_ROWS: usize = 6;
const COLUMN_HEIGHT: f32 = COLUMN_ROWS as f32 * (ROW + space::XS) - space::XS;
/// In a narrower panel, the values have one column and the uses of a screen are in a menu.
const WIDE: f32 = 748.0;

#[derive(Default)]
pub struct ScreensPanel {
    strip: strip::Strip,
}

impl ScreensPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let Some(view) = app.workspace().designer().view() else {
            return;
        };
        if !app.can_edit() {
            ui.disable();
        }
        let is_wide = ui.available_width() >= WIDE;
        ui.spacing_mut().item_spacing.y = space::XS;
        self.strip.show(ui, app, view, requests);
        tools::show(ui, app, view, requests);
        if is_wide {
            ui.add_space(space::XS);
        }
        ui.horizontal_top(|ui| columns(ui, app, view, requests));
        if is_wide {
            ui.add_space(space::XS);
            meter::show(ui, app, view, |_| {});
            uses::row(ui, app, view, requests);
        } else {
            meter::show(ui, app, view, |ui| uses::menu(ui, app, view, requests));
        }
        keep_playing(ui.ctx(), app, requests);
        take_clipboard(ui.ctx(), requests);
    }
}

fn columns(ui: &mut Ui, app: &App, view: &View, requests: &mut Requests) {
    let width = ui.available_width();
    let dials = view.dials();
    let is_split = width >= WIDE && dials.len() > COLUMN_ROWS;
    let share = if is_split { 0.56 } else { 0.4 };
    let right = (share * width).clamp(196.0, 1000.0 * share);
    column(ui, "selection", width - right - space::L, |ui| {
        selection::show(ui, app, view, requests);
    });
    ui.add_space(space::S);
    column(ui, "values", right, |ui| {
        if is_split {
            let (first, second) = dials.split_at(dials.len().div_ceil(2));
            ui.columns_const(|[left, right]| {
                values::show(left, first, requests);
                values::show(right, second, requests);
            });
        } else {
            values::show(ui, dials, requests);
        }
    });
}

fn column(ui: &mut Ui, name: &str, width: f32, contents: impl FnOnce(&mut Ui)) {
    let size = vec2(width, COLUMN_HEIGHT);
    ui.allocate_ui_with_layout(size, Layout::top_down(Align::Min), |ui| {
        let area = ScrollArea::vertical().id_salt(name).auto_shrink(false);
        area.max_height(COLUMN_HEIGHT).show(ui, |ui| {
            contents(ui);
            widgets::follow_focus(ui);
        });
    });
}

/// The window is drawn again only when something moves.
fn keep_playing(context: &egui::Context, app: &App, requests: &mut Requests) {
    let Some(due) = app.workspace().designer().next_tick() else {
        return;
    };
    let now = tools::now(context);
    match due.checked_sub(now) {
        Some(wait @ 1..) => context.request_repaint_after(Duration::from_millis(wait)),
        _ => requests.add(DesignRequest::Tick(now)),
    }
}

/// In this panel, copy and paste apply to the screen.
fn take_clipboard(context: &egui::Context, requests: &mut Requests) {
    if !keys::are_for_panel(context) {
        return;
    }
    let is_copy = |event: &mut Event| *event == Event::Copy;
    if context.input_mut(|input| input.events.extract_if(.., is_copy).count() > 0) {
        requests.add(DesignRequest::Copy);
    }
    if let Some(text) = keys::pasted(context) {
        requests.add(ScreenEdit::Paste(text));
    }
}
