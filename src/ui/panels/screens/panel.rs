//! The layout of the Screens panel, its clock and its clipboard keys.

use std::time::Duration;

use eframe::egui::{self, Event, Ui};

use super::{menu, meter, selection, tools, uses};
use crate::app::{App, DesignRequest, Requests, ScreenEdit};
use crate::ui::keys;
use crate::ui::theme::space;

/// What depends on the selection comes last, so that it moves no other control.
pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let Some(view) = app.workspace().designer().view() else {
        return;
    };
    if !app.can_edit() {
        ui.disable();
    }
    ui.spacing_mut().item_spacing.y = space::XS;
    tools::show(ui, app, view, requests);
    uses::show(ui, app, view, requests);
    meter::show(ui, app, view);
    ui.separator();
    match view.menu() {
        Some(items) => menu::show(ui, app, view, items, requests),
        None => selection::show(ui, app, view, requests),
    }
    keep_playing(ui.ctx(), app, requests);
    take_clipboard(ui.ctx(), requests);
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
