//! The menu bar.

use eframe::egui::{MenuBar, Ui};

use super::actions::{menu_item, menu_items};
use super::help::Topic;
use super::menu_items::{self, formats, submenu, submenu_if};
use super::theme::space;
use crate::app::{
    Action, App, BenchRequest, EXAMPLES, ExportTarget, Page, Preference, Requests, Theme,
    WorkspaceRequest,
};
use crate::link::Touch;

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests, help: &mut Option<Topic>) {
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = space::S;
        ui.spacing_mut().item_spacing.x = 0.0;
        ui.menu_button("File", |ui| file(ui, app, requests));
        ui.menu_button("Edit", |ui| edit(ui, app, requests));
        ui.menu_button("Script", |ui| script(ui, app, requests));
        ui.menu_button("Display", |ui| display(ui, app, requests));
        ui.menu_button("View", |ui| view(ui, app, requests));
        ui.menu_button("Help", |ui| {
            if ui.button("Check my display").clicked() {
                requests.show_page(Page::Check);
            }
            for topic in Topic::ALL {
                if ui.button(topic.name()).clicked() {
                    *help = Some(topic);
                }
            }
        });
    });
}

fn has_steps(app: &App) -> bool {
    !app.workspace().script().steps.is_empty()
}

fn file(ui: &mut Ui, app: &App, requests: &mut Requests) {
    submenu_if(ui, "New", app.can_edit(), |ui| {
        menu_items(ui, app, requests, &[Action::New, Action::NewInspection]);
    });
    menu_items(ui, app, requests, &[Action::Open, Action::OpenByPath]);
    recent_files(ui, app, requests);
    submenu_if(ui, "Examples", app.can_edit(), |ui| {
        for (name, source) in EXAMPLES {
            if ui.button(name).clicked() {
                requests.add(WorkspaceRequest::OpenExample(source));
            }
        }
    });
    ui.separator();
    menu_items(
        ui,
        app,
        requests,
        &[Action::Save, Action::SaveAs, Action::SaveByPath],
    );
    ui.separator();
    menu_item(ui, app, requests, Action::Import);
    let has_screens = app.workspace().script().screen_count() > 0;
    submenu_if(ui, "Export as", has_steps(app) || has_screens, |ui| {
        ui.add_enabled_ui(has_steps(app), |ui| {
            formats(ui, requests, ExportTarget::File, || {
                app.workspace().script().clone()
            })
        });
        menu_items::firmware_library(ui, app, requests);
    });
    ui.separator();
    menu_item(ui, app, requests, Action::Quit);
}

fn recent_files(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let recent = &app.settings().recent_files;
    let is_enabled = app.can_edit() && !recent.is_empty();
    submenu_if(ui, "Open recent", is_enabled, |ui| {
        for path in recent {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let item = ui.button(name).on_hover_text(path.display().to_string());
            if item.clicked() {
                requests.add(WorkspaceRequest::Open(path.clone()));
            }
        }
    });
}

fn edit(ui: &mut Ui, app: &App, requests: &mut Requests) {
    menu_items(ui, app, requests, &[Action::Undo, Action::Redo]);
    ui.separator();
    menu_items::for_steps(ui, app, requests);
    ui.separator();
    menu_item(ui, app, requests, Action::SelectAll);
}

fn script(ui: &mut Ui, app: &App, requests: &mut Requests) {
    menu_item(ui, app, requests, Action::Record);
    ui.separator();
    let running = [
        Action::Run,
        Action::RunSelection,
        Action::RunFromHere,
        Action::Step,
        Action::Stop,
    ];
    menu_items(ui, app, requests, &running);
    ui.separator();
    menu_item(ui, app, requests, Action::Breakpoint);
    ui.separator();
    submenu_if(ui, "Copy the script as", has_steps(app), |ui| {
        formats(ui, requests, ExportTarget::Clipboard, || {
            app.workspace().script().clone()
        });
    });
}

fn display(ui: &mut Ui, app: &App, requests: &mut Requests) {
    menu_items(
        ui,
        app,
        requests,
        &[Action::Connect, Action::Disconnect, Action::Detect],
    );
    ui.separator();
    menu_item(ui, app, requests, Action::MakeVisible);
    ui.separator();
    menu_items::for_screen(ui, app, requests);
    ui.separator();
    submenu_if(ui, "Virtual faults", app.bench().is_emulated(), |ui| {
        let mut flaws = app.expected().flaws;
        let key = ui.checkbox(&mut flaws.dead_key, "A dead key");
        let dot = ui.checkbox(&mut flaws.dead_dot, "A dead dot");
        if key.changed() || dot.changed() {
            requests.add(BenchRequest::Touch(Touch::Flaws(flaws)));
        }
    });
}

fn view(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let mut is_open = app.settings().traffic_is_open;
    if ui.checkbox(&mut is_open, "Problems and traffic").changed() {
        requests.add(Preference::TrafficIsOpen(is_open));
    }
    ui.separator();
    eframe::egui::gui_zoom::zoom_menu_buttons(ui);
    ui.separator();
    submenu(ui, "Window theme", |ui| {
        let themes = [
            (Theme::System, "As the system"),
            (Theme::Dark, "Dark"),
            (Theme::Light, "Light"),
        ];
        for (theme, name) in themes {
            if ui.radio(app.settings().theme == theme, name).clicked() {
                requests.add(Preference::Theme(theme));
            }
        }
    });
}
