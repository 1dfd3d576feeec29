//! The field that finds a step.

use eframe::egui::{Id, Ui};

use crate::app::{App, Requests};
use crate::ui::theme::Palette;
use crate::ui::widgets::{self, placeholder};

#[derive(Default)]
pub struct StepFinder {
    search: String,
    has_no_match: bool,
}

pub fn field_id() -> Id {
    Id::unique("find a step")
}

impl StepFinder {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let field = widgets::field(&mut self.search, f32::INFINITY)
            .id(field_id())
            .hint_text(placeholder("Find"));
        let response = ui.add(field).accessible_name("Find a step");
        widgets::select_all_on_focus(&response, &self.search);
        self.has_no_match &= !response.changed();
        if widgets::entered(&response) {
            response.request_focus();
            let found = self.next(app, ui.input(|input| input.modifiers.shift));
            self.has_no_match = found.is_none();
            found.into_iter().for_each(|step| requests.edit_step(step));
        }
        if self.has_no_match && response.has_focus() {
            let error = Palette::of(ui).error;
            response
                .show_tooltip_ui(|ui| drop(ui.colored_label(error, "No step has these words.")));
        } else {
            response.on_hover_text(
                "Enter finds the next step with these words, and Shift+Enter the one before.",
            );
        }
    }

    /// Goes round the script from the current step.
    fn next(&self, app: &App, is_backward: bool) -> Option<usize> {
        let script = app.workspace().script();
        let count = script.steps.len();
        let stride = if is_backward {
            count.saturating_sub(1)
        } else {
            1
        };
        let start = app.workspace().document().current();
        let start = start.unwrap_or(if is_backward {
            0
        } else {
            count.saturating_sub(1)
        });
        (1..=count)
            .map(|moves| (start + moves * stride) % count)
            .find(|&index| {
                let step = &script.steps[index];
                let caption = script.caption(index, &app.device());
                let comment = step.comments.beside.as_deref().unwrap_or_default();
                let words = format!(
                    "{} {} {} {comment}",
                    caption.title,
                    caption.detail,
                    step.kind.name()
                );
                widgets::matches(&self.search, &words)
            })
    }
}
