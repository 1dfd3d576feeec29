//! The buttons that use a finished screen: as a step, as the start-up screen or in a firmware library.

use eframe::egui::style::StyleModifier;
use eframe::egui::{Align, Button, Layout, Popup, Ui};

use crate::app::{App, Centre, DocumentRequest, Edit, PanelTask, Requests, SendMode, View};
use crate::protocol::Command;
use crate::script::StepKind;
use crate::ui::menu_items;
use crate::ui::theme::space;
use crate::ui::widgets::{self, command_button};

const DEFAULT_PLAY_MS: u64 = 3000;

pub fn row(ui: &mut Ui, app: &App, view: &View, requests: &mut Requests) {
    ui.horizontal(|ui| {
        if view.name().is_none() {
            ui.disable();
        }
        steps(ui, app, view, requests);
        ui.add_space(space::S);
        startup(ui, app, view, requests);
        library(ui, app, requests);
    });
}

/// The same buttons in a menu, for when there is no room for the row.
pub fn menu(ui: &mut Ui, app: &App, view: &View, requests: &mut Requests) {
    let button = ui.add_enabled(view.name().is_some(), Button::new("Use it…"));
    let popup = Popup::menu(&button).style(StyleModifier::default());
    popup.layout(Layout::top_down(Align::Min)).show(|ui| {
        ui.horizontal(|ui| steps(ui, app, view, requests));
        startup(ui, app, view, requests);
        ui.horizontal(|ui| library(ui, app, requests));
    });
}

fn steps(ui: &mut Ui, app: &App, view: &View, requests: &mut Requests) {
    widgets::row_label(ui, "Add a step", widgets::NARROW_LABEL);
    let screen = view.name().unwrap_or_default().to_owned();
    let ms = DEFAULT_PLAY_MS;
    for step in [
        StepKind::Show(screen.clone()),
        StepKind::Play { screen, ms },
    ] {
        let caption = step.caption(&app.device());
        let button = ui
            .button(caption.title)
            .accessible_name(format!("Add a {} step", caption.title));
        if button.on_hover_text(caption.help).clicked() {
            requests.add(Edit::Add(vec![step], None));
            requests.add(DocumentRequest::Show(Centre::Panel));
        }
    }
}

fn library(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let button = ui
        .button("Firmware library…")
        .accessible_name("Export the firmware library")
        .on_hover_text("Two C files that draw all the screens from your own firmware.");
    if button.clicked() {
        requests.add(DocumentRequest::ExportLibrary);
    }
    ui.weak(menu_items::library_ram(app));
}

fn startup(ui: &mut Ui, app: &App, view: &View, requests: &mut Requests) {
    const LABEL: &str = "Use as the start-up screen";
    let device = app.device();
    let name = &device.model.name;

    let reason = match view.as_startup() {
        _ if !device.has(&Command::StartupScreen(Vec::new())) => {
            format!("The {name} can't store a start-up screen.")
        }
        _ if view.has_error() => "Fix this screen's problems first.".to_owned(),
        _ if widgets::is_saving_locked(app) => "Unlock the display first.".to_owned(),
        None => format!("The {name} has no start-up glyphs, and this screen needs some."),
        Some(store) => {
            if command_button(ui, app, LABEL, &store).clicked() {
                requests.send_as(SendMode::PanelTask(PanelTask::StoreStartup), store);
            }
            return;
        }
    };
    // The disabled button has the same mark, so that its width stays the same.
    let button = Button::new((LABEL, widgets::memory_mark(ui)));
    ui.add_enabled(false, button)
        .accessible_name(LABEL)
        .on_disabled_hover_text(reason);
}
