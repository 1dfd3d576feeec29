//! The Recover panel, for a display that is dark, locked, at an unknown baud rate, or can't answer.

use eframe::egui::{Button, Ui};

use crate::app::{
    App, BenchRequest, ConnectionRequest, Level, Page, PanelTask, Requests, Search, SendMode,
    recipes,
};
use crate::protocol::{Command, Family, Locks, Model};
use crate::ui::theme::space;
use crate::ui::widgets::{self, callout, command_button, row, segmented, send_button};

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    ui.spacing_mut().item_spacing.y = space::XS;
    row(ui, "Dark or blank", |ui| make_visible(ui, app, requests));
    row(ui, "No answer", |ui| search(ui, app, requests));
    row(ui, "Once it is back", |ui| keep(ui, app, requests));
    widgets::section(ui, "Find by eye, if it can't answer");
    baud_rate(ui, app, requests);
    size(ui, app, requests);
    outcome_of_search(ui, app);
}

fn make_visible(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let unit = app.bench().unit();
    let commands = recipes::make_visible(&app.device(), unit.may_remember());
    send_button(ui, app, requests, "Make it visible", &commands);
    if !app.device().has(&Command::Contrast(0)) {
        return;
    }
    if command_button(ui, app, "Sweep the contrast", &commands).clicked() {
        requests.add(ConnectionRequest::SweepContrast);
    }
    let is_sweeping = app.bench().is_doing(PanelTask::SweepContrast);
    if ui
        .add_enabled(is_sweeping, widgets::filled("It is readable now"))
        .clicked()
    {
        requests.add(BenchRequest::Stop);
    }
}

fn search(ui: &mut Ui, app: &App, requests: &mut Requests) {
    if ui
        .add_enabled(app.can_send(), Button::new("Search every baud rate"))
        .clicked()
    {
        requests.add(ConnectionRequest::Recover);
    }
    if !app.bench().is_doing(PanelTask::Recover) {
        ui.weak("Also unlocks it until power-off.");
        return;
    }
    if ui.button("Cancel").clicked() {
        requests.add(BenchRequest::Stop);
    }
    ui.spinner();
}

/// What Recover changes lasts until power-off.
fn keep(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let unlock = [
        Command::DataLock(Locks::NONE),
        Command::SaveDataLock(Locks::NONE),
    ];
    send_button(ui, app, requests, "Unlock permanently", &unlock);
    for (label, page) in [
        ("Save settings…", Page::Save),
        ("Baud rate…", Page::Identity),
    ] {
        if ui.button(label).clicked() {
            requests.show_page(page);
        }
    }
}

fn baud_rate(ui: &mut Ui, app: &App, requests: &mut Requests) {
    row(ui, "Baud rate", |ui| {
        if ui
            .add_enabled(app.can_send(), Button::new("Print each rate"))
            .clicked()
        {
            requests.add(ConnectionRequest::ShowRates);
        }
        ui.weak("Which number could you read?");
    });
    row(ui, "", |ui| {
        ui.spacing_mut().button_padding.x = space::XS;
        let mut rates: Vec<_> = app
            .device()
            .model
            .bauds()
            .map(|baud| (baud, baud.to_string()))
            .collect();
        rates.sort_unstable();
        if let Some(baud) = segmented(ui, "I read", Some(app.bench().setup().baud), &rates) {
            requests.add(BenchRequest::Stop);
            requests.add(BenchRequest::ChooseBaud(baud));
        }
    });
}

fn size(ui: &mut Ui, app: &App, requests: &mut Requests) {
    row(ui, "Size", |ui| {
        let ruler = ui.add_enabled(app.can_send(), Button::new("Draw a ruler"));
        if ruler.on_hover_text("It turns line wrap off.").clicked() {
            requests.send_as(SendMode::Quiet, recipes::ruler());
        }
        ui.weak("Row 1 ends on its number of columns.");
    });
    row(ui, "", |ui| {
        ui.spacing_mut().button_padding.x = space::XS;
        let family = if app.device().model.is_plain_module() {
            Family::H
        } else {
            Family::Generic
        };
        let sizes: Vec<_> = Model::all()
            .iter()
            .filter(|model| model.family == family)
            .map(|model| (model, format!("{}x{}", model.columns, model.rows)))
            .collect();
        let size = (app.device().columns, app.device().rows);
        let current = sizes
            .iter()
            .map(|&(model, _)| model)
            .find(|model| (model.columns, model.rows) == size);
        let shown = ui.add_enabled_ui(!app.bench().is_running(), |ui| {
            segmented(ui, "Size", current, &sizes)
        });
        if family == Family::Generic {
            shown.response.on_hover_text("Another size chooses a Generic model, which sends only what every family understands.");
        }
        if let Some(model) = shown.inner.filter(|&model| Some(model) != current) {
            requests.add(BenchRequest::ChooseModel(model.name.clone()));
        }
    });
}

fn outcome_of_search(ui: &mut Ui, app: &App) {
    match app.bench().unit().search() {
        Search::NotMade => {}
        Search::Answers => {
            let is_unlocked = app.expected().settings.lock.known() == Some(Locks::NONE);
            let lock = if is_unlocked && app.device().has(&Command::DataLock(Locks::NONE)) {
                ", and is unlocked"
            } else {
                ""
            };
            callout(
                ui,
                Level::Info,
                &format!("It answers at {} baud{lock}.", app.bench().setup().baud),
            );
        }
        Search::Silent => {
            let rescue = &app.device().model.traits().rescue;
            callout(
                ui,
                Level::Warning,
                &format!("It does not answer at any baud rate. {rescue}"),
            );
        }
    }
}
