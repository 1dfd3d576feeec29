//! The editor of the script's name, model and variables.

use eframe::egui::{Button, Ui};
use lucide_icons::Icon;

use crate::app::{App, Centre, DocumentRequest, Edit, Requests};
use crate::ui::theme::Palette;
use crate::ui::widgets::{self, callout, display_field, note, placeholder, row, section};

const FIELD_WIDTH: f32 = 320.0;

#[derive(Default)]
pub struct Details {
    new_variable: String,
}

impl Details {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let script = app.workspace().script();
        ui.heading("The script");
        row(ui, "Name", |ui| {
            let mut name = script.name.clone().unwrap_or_default();
            let field =
                widgets::field(&mut name, FIELD_WIDTH).hint_text(placeholder("What it is for"));
            if ui.add(field).accessible_name("Script name").changed() {
                requests.add(Edit::Rename(name));
            }
        });
        row(ui, "Model", |ui| {
            ui.label(script.model.as_deref().unwrap_or("none named"));
            if ui.button("Convert…").clicked() {
                requests.add(DocumentRequest::Show(Centre::Conversion));
            }
        });
        section(ui, "Variables");
        self.variables(ui, app, requests);
    }

    fn variables(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let script = app.workspace().script();
        let refusal = row(ui, "New", |ui| {
            let field = widgets::field(&mut self.new_variable, FIELD_WIDTH)
                .hint_text(placeholder("Its name"));
            let field = ui.add(field).accessible_name("Name of a new variable");
            let name = self.new_variable.trim().to_owned();
            let refusal = script.check_new_variable(&name).err();
            let is_valid = refusal.is_none();
            let add = ui
                .add_enabled(is_valid, Button::new("Add"))
                .accessible_name("Add the variable");
            if is_valid && (add.clicked() || widgets::entered(&field)) {
                requests.add(Edit::SetVariable(name, String::new()));
                self.new_variable.clear();
            }
            refusal
        });
        match refusal {
            Some(refusal) if !self.new_variable.trim().is_empty() => {
                row(ui, "", |ui| {
                    ui.colored_label(Palette::of(ui).warning, refusal.to_string())
                });
            }
            _ => note(
                ui,
                "Write ${name} in any text. Its value is asked for before each run.",
            ),
        }
        for (name, value) in script.variables.iter() {
            row(ui, name, |ui| {
                let mut value = value.clone();
                let field = display_field(ui, &mut value, FIELD_WIDTH, |field| {
                    field.hint_text(placeholder("Must be given for each run"))
                });
                if field.accessible_name(format!("Value of {name}")).changed() {
                    requests.add(Edit::SetVariable(name.clone(), value));
                }
                if widgets::icon_button(ui, Icon::X, &format!("Remove {name}")).clicked() {
                    requests.add(Edit::RemoveVariable(name.clone()));
                }
            });
        }
        for problem in app.workspace().analysis().report().of_header() {
            callout(ui, problem.severity.into(), &problem.message);
        }
    }
}
