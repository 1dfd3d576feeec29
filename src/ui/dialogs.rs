//! The dialog that shows the app's questions.

use eframe::egui::{self, Key, Ui};

use super::widgets::{self, dialog, dialog_buttons, hint, placeholder, row};
use crate::app::{App, DialogAnswer, DialogRequest, Purpose, Question, QuestionForm, Requests};
use crate::script::Variables;

/// What is being typed in answer to the question with this number.
#[derive(Default)]
pub struct QuestionDialog {
    number: u64,
    values: Variables,
    path: String,
}

impl QuestionDialog {
    pub fn show(&mut self, context: &egui::Context, app: &App, requests: &mut Requests) {
        let Some((number, question)) = app.dialogs().question() else {
            return;
        };
        if *number != self.number {
            self.number = *number;
            self.start_from(&question.form);
            context.memory_mut(|memory| memory.stop_text_input());
        }
        let width = match question.form {
            QuestionForm::Path { .. } | QuestionForm::Decide(_) => 520.0,
            _ => 420.0,
        };
        let mut answer = None;
        let is_dismissed = dialog(context, &question.title, width, |ui| {
            answer = self.contents(ui, question);
        });
        if is_dismissed {
            answer = Some(DialogAnswer::Cancel);
        }
        if let Some(answer) = answer {
            requests.add(DialogRequest::Answer(*number, answer));
        }
    }

    fn start_from(&mut self, form: &QuestionForm) {
        match form {
            QuestionForm::Values { values, .. } => self.values.clone_from(values),
            QuestionForm::Path { start, .. } => self.path.clone_from(start),
            _ => {}
        }
    }

    fn contents(&mut self, ui: &mut Ui, question: &Question) -> Option<DialogAnswer> {
        for line in &question.lines {
            ui.label(widgets::readable(line));
        }
        match &question.form {
            QuestionForm::Choose(choices) => {
                let labels = choices.iter().map(|choice| choice.label);
                choose(ui, numbered(labels).chain([CANCEL]), 0)
            }
            QuestionForm::Decide(choices) => {
                choose(ui, numbered(choices.iter().map(|choice| choice.label)), 0)
            }
            // Enter never means yes.
            QuestionForm::Confirm(choice) => {
                choose(ui, numbered([choice.label]).chain([CANCEL]), 1)
            }
            QuestionForm::Values {
                purpose: Purpose::Run(..),
                ..
            } => self.ask_values(ui, "Run with these"),
            QuestionForm::Values {
                purpose: Purpose::Export(_),
                ..
            } => self.ask_values(ui, "Export with these"),
            QuestionForm::Path { purpose, .. } if purpose.is_saving() => self.ask_path(ui, "Save"),
            QuestionForm::Path { .. } => self.ask_path(ui, "Open"),
        }
    }

    fn ask_values(&mut self, ui: &mut Ui, verb: &str) -> Option<DialogAnswer> {
        let first_empty = self.values.values().position(String::is_empty).unwrap_or(0);
        let mut is_entered = ui.input(|input| input.key_pressed(Key::F5));
        for (index, (name, value)) in self.values.iter_mut().enumerate() {
            row(ui, name, |ui| {
                let field = widgets::field(value, f32::INFINITY)
                    .hint_text(placeholder("Must be filled in"));
                let response = ui.add(field).accessible_name(name);
                is_entered |= widgets::entered(&response);
                if index == first_empty {
                    widgets::focus_if_free(&response);
                }
                // So that a scan replaces the last unit's value.
                widgets::select_all_on_focus(&response, value);
            });
        }
        let is_filled = self.values.values().all(|value| !value.is_empty());
        let accepted = is_filled.then(|| DialogAnswer::Values(self.values.clone()));
        accept_or_cancel(ui, verb, accepted, is_entered)
    }

    fn ask_path(&mut self, ui: &mut Ui, verb: &str) -> Option<DialogAnswer> {
        hint(ui, "Type the file's path.");
        let response = ui
            .add(widgets::field(&mut self.path, f32::INFINITY))
            .accessible_name("Path");
        let is_entered = widgets::entered(&response);
        widgets::focus_if_free(&response);
        let accepted =
            (!self.path.trim().is_empty()).then(|| DialogAnswer::Path(self.path.clone()));
        accept_or_cancel(ui, verb, accepted, is_entered)
    }
}

const CANCEL: (&str, DialogAnswer) = ("Cancel", DialogAnswer::Cancel);

fn numbered<'a>(
    labels: impl IntoIterator<Item = &'a str>,
) -> impl Iterator<Item = (&'a str, DialogAnswer)> {
    labels.into_iter().zip((0..).map(DialogAnswer::Choice))
}

/// The first button is filled. Enter presses the button at index `focused`.
fn choose<'a>(
    ui: &mut Ui,
    buttons: impl Iterator<Item = (&'a str, DialogAnswer)>,
    focused: usize,
) -> Option<DialogAnswer> {
    let mut clicked = None;
    dialog_buttons(ui, |ui| {
        for (place, (label, answer)) in buttons.enumerate() {
            let response = if place == 0 {
                ui.add(widgets::filled(label))
            } else {
                ui.button(label)
            };
            if place == focused {
                widgets::focus_if_free(&response);
            }
            if response.clicked() {
                clicked = Some(answer);
            }
        }
    });
    clicked
}

/// `accepted` is `None` while the typed input is not valid.
fn accept_or_cancel(
    ui: &mut Ui,
    verb: &str,
    accepted: Option<DialogAnswer>,
    is_entered: bool,
) -> Option<DialogAnswer> {
    let mut answer = None;
    dialog_buttons(ui, |ui| {
        let accept = ui.add_enabled(accepted.is_some(), widgets::filled(verb));
        if accept.clicked() || is_entered {
            answer = accepted;
        }
        if ui.button("Cancel").clicked() {
            answer = Some(DialogAnswer::Cancel);
        }
    });
    answer
}
