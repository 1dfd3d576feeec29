//! What a finished screen can be used for.

use eframe::egui::{Button, Ui};

use crate::app::{App, DesignRequest, DocumentRequest, Edit, Requests, View};
use crate::protocol::Command;
use crate::script::{Script, StepKind};
use crate::ui::{menu_items, widgets};

const DEFAULT_PLAY_MS: u64 = 3000;

pub fn show(ui: &mut Ui, app: &App, view: &View, requests: &mut Requests) {
    widgets::row(ui, "Add a step", |ui| {
        if view.name().is_none() {
            ui.disable();
        }
        let screen = view.name().unwrap_or_default().to_owned();
        let play = StepKind::Play {
            screen: screen.clone(),
            ms: DEFAULT_PLAY_MS,
        };
        for step in [StepKind::Show(screen), play] {
            let caption = step.caption(&app.device());
            let button = ui
                .button(caption.title)
                .accessible_name(format!("Add a {} step", caption.title));
            if button.on_hover_text(caption.help).clicked() {
                requests.add(Edit::Adopt(Box::new(Script::of([step]))));
            }
        }
        startup(ui, app, view, requests);
        widgets::at_right(ui, |ui| {
            let sheet = ui.button("Sheet…").accessible_name("Save a sheet");
            if sheet
                .on_hover_text("Saves every screen and menu, in every language, as one picture.")
                .clicked()
            {
                requests.add(DesignRequest::SaveSheet(app.bench().setup().colour()));
            }
            library(ui, app, requests);
        });
    });
}

fn library(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let tip = format!(
        "Two C files that draw all the screens from your own firmware. {}",
        menu_items::library_ram(app)
    );
    let button = ui
        .button("Library…")
        .accessible_name("Export the firmware library");
    if button.on_hover_text(tip).clicked() {
        requests.add(DocumentRequest::ExportLibrary);
    }
}

fn startup(ui: &mut Ui, app: &App, view: &View, requests: &mut Requests) {
    let name = &app.device().model.name;
    let steps = match view.as_startup() {
        _ if !app.device().has(&Command::StartupScreen(Vec::new())) => {
            Err(format!("The {name} can't store a start-up screen."))
        }
        _ if view.has_error() => Err("Fix this screen's problems first.".to_owned()),
        steps => steps.ok_or(format!(
            "The {name} has no start-up glyphs, and this screen needs some."
        )),
    };
    let button = ui
        .add_enabled(steps.is_ok(), Button::new("Start-up screen"))
        .accessible_name("Add a Start-up screen step")
        .on_hover_text("A run of the script then stores this picture as the start-up screen.");
    match steps {
        Ok(steps) if button.clicked() => requests.add(Edit::Adopt(Box::new(Script::of(steps)))),
        Ok(_) => {}
        Err(reason) => drop(button.on_disabled_hover_text(reason)),
    }
}
