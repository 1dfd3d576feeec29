//! The parts of a step's editor that name one of the script's screens or variables.

use eframe::egui::{ScrollArea, Ui};

use crate::app::{App, Edit, Requests};
use crate::layout::{Piece, pieces};
use crate::script::{Kind, Section};
use crate::ui::widgets::{self, form, row};

/// The screen of a `Show` or a `Play`, and the way to it.
pub fn screen(ui: &mut Ui, app: &App, requests: &mut Requests, screen: &mut String) {
    let screens = &app.workspace().script().screens;
    row(ui, "Screen", |ui| {
        choose(ui, "Screen", screen, screens.names());
        let label = match screens.get(screen) {
            Some(_) => "Edit the screen",
            None => "Go to Screens",
        };
        if ui.button(label).clicked() {
            requests.reveal(Section::Screens, screen);
        }
    });
}

pub fn time(ui: &mut Ui, ms: &mut u64) {
    row(ui, "Time", |ui| {
        let field = eframe::egui::DragValue::new(ms).speed(10).suffix(" ms");
        ui.add(field).accessible_name("Time");
    });
}

fn choose<'a>(ui: &mut Ui, label: &str, name: &mut String, names: impl Iterator<Item = &'a str>) {
    widgets::dropdown(ui, label, &name.clone(), 180.0, |ui| {
        ui.set_width(180.0);
        let mut names = names.peekable();
        if names.peek().is_none() {
            ui.weak("The script has none yet.");
        }
        ScrollArea::vertical().max_height(280.0).show(ui, |ui| {
            for offered in names {
                if widgets::list_item(ui, offered == name, offered, "").clicked() {
                    offered.clone_into(name);
                    ui.close();
                }
            }
        });
    });
}

/// The form of any step. A variable that it names and the script lacks can be declared with one click.
pub fn with_variables(ui: &mut Ui, app: &App, requests: &mut Requests, kind: &mut Kind) {
    form::step(ui, kind, &app.device(), widgets::Inks::of(app));
    let script = app.workspace().script();
    let mut named: Vec<&str> = Vec::new();
    for number in kind.quoted_numbers() {
        named.extend(pieces(&number.text).filter_map(|piece| match piece {
            Piece::Name(name) => Some(name),
            Piece::Text(_) => None,
        }));
    }
    if let Kind::Set { variable, .. } | Kind::Count { variable, .. } = &*kind {
        named.push(variable);
    }
    named.dedup();
    for name in named {
        let is_lacking = !name.is_empty() && !script.variables.contains_key(name);
        let label = format!("Declare the variable {name:.30}");
        if is_lacking && row(ui, "", |ui| ui.button(label)).clicked() {
            requests.add(Edit::SetVariable(name.to_owned(), "0".to_owned()));
        }
    }
}
