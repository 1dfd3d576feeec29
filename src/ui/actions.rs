//! Buttons and menu items that perform the app's actions.

use eframe::egui::{Button, Ui, Widget};

use super::keys;
use crate::app::{Action, App, History, Requests};

/// A button whose tooltip shows the action's name and shortcut.
pub fn button(
    ui: &mut Ui,
    app: &App,
    requests: &mut Requests,
    action: Action,
    button: impl Widget,
) {
    let name = keys::name(action);
    let tip = format!("{name}   {}", keys::written(ui.ctx(), action));
    let response = ui
        .add_enabled(app.is_enabled(action), button)
        .accessible_name(name)
        .on_hover_text(tip.trim_end())
        .on_disabled_hover_text(tip.trim_end());
    if response.clicked() {
        requests.add(action);
    }
}

pub fn menu_item(ui: &mut Ui, app: &App, requests: &mut Requests, action: Action) {
    let name = keys::name(action);
    let with_edit = |way| match app.workspace().document().next_in_history(way) {
        Some(edit) => format!("{name} {edit}"),
        None => name.to_owned(),
    };
    let label = match action {
        Action::Undo => with_edit(History::Undo),
        Action::Redo => with_edit(History::Redo),
        Action::Record if app.workspace().is_recording() => "Stop recording".to_owned(),
        _ => name.to_owned(),
    };
    let button = Button::new(&label).shortcut_text(keys::written(ui.ctx(), action));
    let response = ui.add_enabled(app.is_enabled(action), button);
    if response.accessible_name(label).clicked() {
        requests.add(action);
        ui.close();
    }
}

pub fn menu_items(ui: &mut Ui, app: &App, requests: &mut Requests, actions: &[Action]) {
    for &action in actions {
        menu_item(ui, app, requests, action);
    }
}
