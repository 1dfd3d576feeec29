//! The Text panel.

use eframe::egui::{Button, Id, Ui};

use crate::app::recipes::{self, Redraw, TestPattern};
use crate::app::{App, DocumentRequest, Gesture, Level, Requests, SendMode};
use crate::layout::Fault;
use crate::protocol::Command;
use crate::ui::widgets::{
    self, RowEditor, callout, command_button, picker, placeholder, row, send_button, switch,
};

pub struct TextPanel {
    line: String,
    editor: RowEditor,
    /// The editor holds edits that have not been sent, so it must not follow the display.
    is_edited: bool,
    sends_as_typed: bool,
    /// The last test pattern, and how many times in a row it has been repeated.
    pattern: Option<(TestPattern, usize)>,
}

impl Default for TextPanel {
    fn default() -> Self {
        Self {
            line: String::new(),
            editor: RowEditor::default(),
            is_edited: false,
            sends_as_typed: true,
            pattern: None,
        }
    }
}

/// Shows the worst fault in the rows, if there is one.
pub(super) fn remark_on_rows(ui: &mut Ui, app: &App, rows: &[String]) {
    if let Some(fault) = recipes::rows_problem(rows, app.expected().device()) {
        remark_on_fault(ui, "Screen", &fault);
    }
}

fn remark_on_fault(ui: &mut Ui, subject: &str, fault: &Fault) {
    let level = if fault.is_error() {
        Level::Error
    } else {
        Level::Warning
    };
    callout(ui, level, &format!("{subject}: {fault}"));
}

impl TextPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        self.line(ui, app, requests);
        self.screen(ui, app, requests);
        let settings = &app.expected().settings;
        row(ui, "Line wrap", |ui| {
            switch(
                ui,
                app,
                requests,
                "Line wrap",
                settings.wrap.known(),
                Command::LineWrap,
            );
            ui.weak("Auto scroll");
            switch(
                ui,
                app,
                requests,
                "Auto scroll",
                settings.scroll.known(),
                Command::AutoScroll,
            );
        });
        row(ui, "Test pattern", |ui| self.patterns(ui, app, requests));

        if let Some(problem) = recipes::text_problem(&self.line, &app.device()) {
            remark_on_fault(ui, "Text", &problem);
        }
        remark_on_rows(ui, app, &self.editor.rows);
    }

    fn line(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let id = Id::unique("line to send");
        row(ui, "At the cursor", |ui| {
            let width = (ui.available_width() - 164.0).min(360.0);
            let field = widgets::display_field(ui, &mut self.line, width, |field| {
                field.id(id).hint_text(placeholder("Type, then Enter"))
            });
            let field = field.accessible_name("Text to send");
            if let Some(character) =
                picker::characters(ui, app, "", "Pick a character for the text")
            {
                widgets::insert_at_caret(ui, id, &mut self.line, character);
            }
            let steps = recipes::at_cursor(&self.line, app.expected());
            let send = command_button(ui, app, "Send", &steps).accessible_name("Send the text");
            let is_entered = widgets::entered(&field);
            if is_entered {
                field.request_focus();
            }
            if (send.clicked() || is_entered) && send.enabled() && !self.line.is_empty() {
                requests.send(steps);
                self.line.clear();
            }
            send_button(ui, app, requests, "Clear", &[Command::Clear]);
        });
    }

    fn screen(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let device = app.expected().device();
        let mut response = row(ui, "Whole screen", |ui| {
            self.editor.show(ui, "Screen", device)
        });
        row(ui, "", |ui| {
            if let Some(character) =
                picker::characters(ui, app, "Character", "Pick a character for the screen")
            {
                self.editor.insert(ui, character);
                response.changed = true;
            }
            ui.checkbox(&mut self.sends_as_typed, "Send as I type")
                .on_hover_text("Otherwise, Enter sends the screen.");
            if self.is_edited {
                response.entered |= ui.button("Send the screen").clicked();
                self.is_edited = !ui.button("Revert").clicked();
            } else if app.workspace().is_recording() {
                next_screen_button(ui, app, requests);
            }
        });
        self.is_edited |= response.changed;
        let is_due = response.entered || (response.changed && self.sends_as_typed);
        if is_due
            && self.is_edited
            && app.can_send()
            && recipes::rows_problem(&self.editor.rows, device)
                .is_none_or(|fault| !fault.is_error())
        {
            match recipes::show_rows(&self.editor.rows, app.expected()) {
                Redraw::Whole(screen) => requests.send_latest(Gesture::Screen, [screen]),
                Redraw::Parts(commands) => requests.send(commands),
            }
            self.is_edited = false;
        } else if !self.is_edited && !response.has_focus {
            self.editor.rows = recipes::known_rows(app.expected());
        }
    }

    fn patterns(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        for pattern in TestPattern::ALL {
            let tip = match pattern {
                TestPattern::AllDots | TestPattern::Checkerboard => {
                    "It is drawn with glyph 7, which it replaces."
                }
                TestPattern::Positions => "A letter for each row, and a digit for each column.",
                TestPattern::Characters => "Click again for the next page of the ROM.",
            };
            if ui
                .add_enabled(app.can_send(), Button::new(pattern.name()))
                .on_hover_text(tip)
                .clicked()
            {
                let page = match self.pattern {
                    Some((last, page)) if last == pattern => page + 1,
                    _ => 0,
                };
                self.pattern = Some((pattern, page));
                requests.send(pattern.steps(app.expected().device(), page));
            }
        }
    }
}

/// Until this button is clicked, typing changes the screen that was recorded last.
fn next_screen_button(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let is_open = app
        .workspace()
        .would_record_over(SendMode::Latest(Gesture::Screen));
    let button = ui
        .add_enabled(is_open, widgets::filled("Start a new screen"))
        .on_hover_text("Until then, typing changes the screen that was recorded last.")
        .on_disabled_hover_text("What you type next is recorded as a new screen.");
    if button.clicked() {
        requests.add(DocumentRequest::EndGesture(Gesture::Screen));
    }
}
