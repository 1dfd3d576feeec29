//! The parts of a step's editor that name one of the script's screens or variables.

use std::collections::BTreeSet;

use eframe::egui::Ui;

use crate::app::{App, Edit, Requests};
use crate::layout::{Piece, Section, pieces};
use crate::script::StepKind;
use crate::ui::widgets::{self, NumberField, row, step_form};

/// The screen of a `Show` or `Play` step, and a button that opens the screen.
pub fn screen(ui: &mut Ui, app: &App, requests: &mut Requests, screen: &mut String) {
    let script = app.workspace().script();
    row(ui, "Screen", |ui| {
        let names = script.screen_names().map(|name| (name, name));
        if let Some(name) = widgets::dropdown_list(ui, "Screen", screen, 180.0, names) {
            name.clone_into(screen);
        }
        let label = match script.rows_named(screen).ok() {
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
        let field = NumberField::new(ms).speed(10).suffix(" ms");
        ui.add(field).accessible_name("Time");
    });
}

/// The form of any step. Offers a button to declare each variable that the step uses and the script lacks.
pub fn with_variables(ui: &mut Ui, app: &App, requests: &mut Requests, kind: &mut StepKind) {
    step_form::show(ui, kind, &app.device(), widgets::Inks::of(app));
    let script = app.workspace().script();
    let mut named: BTreeSet<&str> = BTreeSet::new();
    for number in kind.quoted_numbers() {
        named.extend(pieces(&number.text).filter_map(|piece| match piece {
            Piece::Name(name) => Some(name),
            Piece::Text(_) => None,
        }));
    }
    if let StepKind::Set { variable, .. }
    | StepKind::Push { variable, .. }
    | StepKind::Count { variable, .. } = &*kind
    {
        named.insert(variable);
    }

    for name in named {
        let is_lacking = !name.is_empty() && !script.variables.contains_key(name);
        let label = format!("Declare the variable {name:.30}");
        if is_lacking && row(ui, "", |ui| ui.button(label)).clicked() {
            requests.add(Edit::SetVariable(name.to_owned(), "0".to_owned()));
        }
    }
}
