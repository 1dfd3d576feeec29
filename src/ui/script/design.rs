//! The column's Design tab: the script's screens, and the values that the chosen screen shows.

use eframe::egui::{Button, Frame, Label, Panel, RichText, ScrollArea, Ui};
use lucide_icons::Icon;

use super::{thumbnails, values};
use crate::app::{App, DesignRequest, MenuEdit, Page, Requests, ScreenEdit, View};
use crate::layout::MenuKey;
use crate::ui::theme::{ROW, space};
use crate::ui::{keys, widgets};

/// The part of the height that the screens keep, however many values there are.
const SCREENS_SHARE: f32 = 0.4;
const VALUE_GAP: f32 = 2.0;
const EVENT_LINES: usize = 3;

pub fn show(ui: &mut Ui, app: &App, view: &View, requests: &mut Requests) {
    widgets::captioned(ui, widgets::strong("Screens"), |ui| {
        ui.spacing_mut().item_spacing.x = space::XS;
        if ui
            .add(widgets::labelled(Icon::Plus, "Screen"))
            .accessible_name("New screen")
            .clicked()
        {
            requests.add(ScreenEdit::Add);
            keys::focus_display(ui.ctx());
        }
        if ui
            .add(widgets::labelled(Icon::Plus, "Menu"))
            .accessible_name("New menu")
            .clicked()
        {
            requests.show_page(Page::Screens);
            requests.add(MenuEdit::AddMenu);
        }
    });
    if !app.workspace().script().menus.is_empty() {
        Panel::bottom("keys of the menus")
            .resizable(false)
            .frame(Frame::NONE)
            .show(ui, |ui| walking(ui, app, requests));
    }
    let room = ui.available_height();
    let for_values = (view.dials().len().max(2) + 1) as f32 * (ROW + VALUE_GAP) + space::S;
    thumbnails::show(
        ui,
        app,
        view,
        requests,
        (room - for_values).max(SCREENS_SHARE * room),
    );

    widgets::captioned(ui, widgets::strong("Values"), |ui| {
        value_buttons(ui, app, requests)
    });
    let area = ScrollArea::vertical()
        .id_salt("values")
        .auto_shrink(false)
        .min_scrolled_height(0.0);
    area.show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = VALUE_GAP;
        values::show(ui, app, view.dials(), requests);
        widgets::follow_focus(ui);
    });
}

/// The four keys, and what they have told the program.
fn walking(ui: &mut Ui, app: &App, requests: &mut Requests) {
    ui.add_space(space::XS);
    widgets::captioned(ui, widgets::strong("Keys"), |ui| {
        ui.spacing_mut().item_spacing.x = space::XS;
        for key in MenuKey::ALL {
            if ui
                .button(key.name())
                .accessible_name(format!("Press {}", key.name()))
                .clicked()
            {
                requests.add(DesignRequest::Press(key));
                keys::focus_display(ui.ctx());
            }
        }
    });
    ui.spacing_mut().item_spacing.y = VALUE_GAP;
    let mut events = app.workspace().designer().events();
    for line in 0..EVENT_LINES {
        let words = match (events.next(), line) {
            (Some(event), 0) => RichText::new(event),
            (Some(event), _) => RichText::new(event).weak(),
            (None, 0) => RichText::new("What your program is told shows here.").weak(),
            (None, _) => RichText::new(" "),
        };
        ui.add(Label::new(words).truncate());
    }
}

fn value_buttons(ui: &mut Ui, app: &App, requests: &mut Requests) {
    ui.spacing_mut().item_spacing.x = space::XS;
    let is_enabled =
        app.workspace().designer().has_tried_values() && !app.workspace().is_recording();
    for (label, name, tip, request) in [
        (
            "Reset",
            "Reset the values",
            "Goes back to the script's own values.",
            DesignRequest::ResetValues,
        ),
        (
            "Save in script",
            "Save the values in the script",
            "Makes these the values that the script starts with.",
            DesignRequest::KeepValues,
        ),
    ] {
        let button = ui
            .add_enabled(is_enabled, Button::new(label))
            .accessible_name(name);
        if button
            .on_hover_text(tip)
            .on_disabled_hover_text("Trying a value does not change the script.")
            .clicked()
        {
            requests.add(request);
        }
    }
}
