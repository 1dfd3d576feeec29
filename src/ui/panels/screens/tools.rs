//! The row of tools for the chosen screen.

use eframe::egui::{self, Ui, ViewportCommand, vec2};
use lucide_icons::Icon;

use crate::app::{App, DesignRequest, Following, Requests, ScreenEdit, View};

use crate::ui::theme::{ROW, space};
use crate::ui::widgets;

/// The window's time in milliseconds.
pub fn now(context: &egui::Context) -> u64 {
    (context.time() * 1000.0) as u64
}

pub fn show(ui: &mut Ui, app: &App, view: &View, requests: &mut Requests) {
    ui.horizontal(|ui| {
        widgets::row_label(
            ui,
            if view.menu().is_some() {
                "Menu"
            } else {
                "Screen"
            },
            widgets::label_width(ui),
        );
        ui.spacing_mut().item_spacing.x = space::XS;
        ui.add_enabled_ui(view.name().is_some(), |ui| {
            let old = view.name().unwrap_or_default();
            let width = (ui.available_width() - 340.0).clamp(64.0, 160.0);
            if let Some(new) = widgets::name_field(ui, "Name of the screen", old, width) {
                requests.add(ScreenEdit::Rename(
                    app.workspace().script().section_of_screen(old),
                    old.to_owned(),
                    new,
                ));
            }
        });
        ui.scope(|ui| arranging(ui, app, view, requests));
        widgets::at_right(ui, |ui| {
            motion(ui, app, view, requests);
        });
    });
}

fn arranging(ui: &mut Ui, app: &App, view: &View, requests: &mut Requests) {
    ui.spacing_mut().item_spacing.x = 0.0;
    ui.spacing_mut().button_padding.x = 6.0;
    let from = view.screen();
    let count = app.workspace().script().screen_count();
    let mut tool =
        |is_enabled, mark, name| widgets::icon_button_if(ui, is_enabled, mark, name).clicked();
    if tool(from > 0, Icon::ArrowLeft, "Move the screen left") {
        requests.add(ScreenEdit::Reorder { from, to: from - 1 });
    }
    if tool(from + 1 < count, Icon::ArrowRight, "Move the screen right") {
        requests.add(ScreenEdit::Reorder { from, to: from + 1 });
    }
    if tool(count > 0, Icon::CopyPlus, "Duplicate the screen") {
        requests.add(ScreenEdit::Duplicate);
    }
    if tool(count > 0, Icon::Copy, "Copy the screen") {
        requests.add(DesignRequest::Copy);
    }
    let pastes = tool(true, Icon::ClipboardPaste, "Paste a screen");
    if tool(count > 0, Icon::Trash2, "Delete the screen") {
        requests.add(ScreenEdit::Delete);
    }
    if pastes {
        ui.ctx().send_viewport_cmd(ViewportCommand::RequestPaste);
    }
}

fn motion(ui: &mut Ui, app: &App, view: &View, requests: &mut Requests) {
    let designer = app.workspace().designer();
    let mut is_live = designer.following() != Following::Off;
    let live = ui
        .checkbox(&mut is_live, "Live")
        .on_hover_text("Sends every change to the display at once.");
    if live.changed() {
        requests.add(DesignRequest::SetLive(is_live));
    }
    let (mark, label, request) = if designer.is_playing() {
        (Icon::Square, "Stop", DesignRequest::Pause)
    } else {
        (Icon::Play, "Play", DesignRequest::Play(now(ui.ctx())))
    };
    let is_enabled = designer.is_playing() || view.next_change().is_some();
    let button = widgets::labelled(mark, label).min_size(vec2(68.0, ROW));
    let button = ui
        .add_enabled(is_enabled, button)
        .accessible_name(format!("{label} the screen"))
        .on_disabled_hover_text("Nothing moves here. Frames and scrolling text do.");
    if button.clicked() {
        requests.add(request);
    }
}
