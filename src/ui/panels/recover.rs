//! The Recover panel, for a dark, locked or lost display.

use std::collections::HashMap;

use eframe::egui::{Button, Checkbox, Ui};

use crate::app::recipes::{self, SavableSetting};
use crate::app::{
    App, BenchRequest, ConnectionRequest, Level, PanelTask, Requests, Search, SendMode,
};
use crate::protocol::{Command, Locks};
use crate::ui::theme::space;
use crate::ui::widgets::{callout, command_button, hint, row, send_button, with_bytes};

const TWO_LINES: f32 = 40.0;

#[derive(Default)]
pub struct RecoverPanel {
    /// The ticks that the user has changed.
    ticks: HashMap<&'static str, bool>,
}

impl RecoverPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        ui.spacing_mut().item_spacing.y = space::XS;
        row(ui, "Dark or blank", |ui| make_visible(ui, app, requests));
        row(ui, "Locked or lost", |ui| search(ui, app, requests));
        self.make_permanent(ui, app, requests);
        outcome_of_search(ui, app);
    }

    fn make_permanent(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let savable_settings = recipes::savable_settings(app.expected());
        if savable_settings.is_empty() {
            return;
        }
        let mut commands = Vec::new();
        row(ui, "Once it is back", |ui| {
            ui.vertical(|ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                for savable in savable_settings {
                    if self.tick(ui, app, &savable) {
                        commands.extend(savable.commands);
                    }
                }
            });
        });
        row(ui, "", |ui| {
            let button = ui.add_enabled_ui(!commands.is_empty(), |ui| {
                command_button(ui, app, "Make permanent", &commands)
            });
            if button.inner.clicked() {
                requests.send_as(SendMode::PanelTask(PanelTask::MakePermanent), commands);
            }
        });
    }

    fn tick(&mut self, ui: &mut Ui, app: &App, savable: &SavableSetting) -> bool {
        let is_offered = !savable.commands.is_empty();
        let wish = self
            .ticks
            .get(savable.name)
            .copied()
            .unwrap_or(savable.is_usual);
        let mut is_ticked = is_offered && wish;
        let response = ui.add_enabled(is_offered, Checkbox::new(&mut is_ticked, &savable.words));
        if with_bytes(response, app, &savable.commands).changed() {
            self.ticks.insert(savable.name, is_ticked);
        }
        is_ticked
    }
}

fn make_visible(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let device = app.device();
    let may_remember = app.bench().unit().may_remember();
    let commands = recipes::make_visible(&device, may_remember);
    send_button(ui, app, requests, "Make it visible", &commands);
    let start = if device.has(&Command::DataLock(Locks::NONE)) {
        "Unlocks it, lights it"
    } else {
        "Lights it"
    };
    let end = if may_remember {
        " Remember is turned off first."
    } else {
        ""
    };
    let words =
        format!("{start}, sets the default contrast and prints a word, until power-off.{end}");
    beside_button(ui, |ui| explanation(ui, &words));
}

fn search(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let button = Button::new("Search every baud rate");
    if ui.add_enabled(app.can_send(), button).clicked() {
        requests.add(ConnectionRequest::Recover);
    }
    beside_button(ui, |ui| {
        if !app.bench().is_running() {
            explanation(
                ui,
                "Asks and unlocks at each rate in turn, and stays at the one that answers.",
            );
            return;
        }
        ui.horizontal(|ui| {
            if ui.button("Cancel").clicked() {
                requests.add(BenchRequest::Stop);
            }
            ui.spinner();
        });
    });
}

/// Always two lines high, so that nothing under it moves.
fn beside_button(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.vertical(|ui| {
        ui.set_min_height(TWO_LINES);
        contents(ui);
    });
}

/// A hint whose first line is level with the button's label.
fn explanation(ui: &mut Ui, words: &str) {
    ui.add_space(space::XS);
    hint(ui, words);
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
