//! The script's variables and their values.

use eframe::egui::{Button, Ui};
use lucide_icons::Icon;

use crate::app::{App, Edit, Requests};
use crate::ui::theme::Palette;
use crate::ui::widgets::{self, callout, display_field, note, placeholder, row};

const FIELD_WIDTH: f32 = 320.0;

#[derive(Default)]
pub struct VariablesEditor {
    new_name: String,
}

impl VariablesEditor {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let script = app.workspace().script();
        let refusal = row(ui, "New", |ui| {
            let field =
                widgets::field(&mut self.new_name, FIELD_WIDTH).hint_text(placeholder("Its name"));
            let field = ui.add(field).accessible_name("Name of a new variable");
            let name = self.new_name.trim().to_owned();
            let refusal = script.check_new_variable(&name).err();
            let is_valid = refusal.is_none();
            let add = ui
                .add_enabled(is_valid, Button::new("Add"))
                .accessible_name("Add the variable");
            if is_valid && (add.clicked() || widgets::entered(&field)) {
                requests.add(Edit::SetVariable(name, String::new()));
                self.new_name.clear();
            }
            refusal
        });
        match refusal {
            Some(refusal) if !self.new_name.trim().is_empty() => {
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
