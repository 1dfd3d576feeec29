//! The input line for raw bytes. It shows what the bytes mean before they are sent.

use eframe::egui::{
    Align2, Area, Button, Frame, Id, Key, Label, Order, Rect, RichText, TextStyle, Ui, vec2,
};

use crate::app::{App, Preference, Requests};
use crate::notation::parse_bytes;
use crate::script::StepKind;
use crate::ui::theme::{Palette, space};
use crate::ui::widgets::{self, placeholder};

#[derive(Default)]
pub struct RawLine {
    written: String,
    /// The index of the recalled line in the history.
    recalled: Option<usize>,
}

impl RawLine {
    /// Returns whether bytes were sent.
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) -> bool {
        let width = if ui.ctx().content_rect().width() < 1200.0 {
            300.0
        } else {
            420.0
        };
        let field = widgets::field(&mut self.written, width)
            .font(TextStyle::Monospace)
            .hint_text(placeholder("Raw bytes: 254 88, FE 58, /254/ /88/"));
        let response = ui.add(field).accessible_name("Raw bytes");
        if response.has_focus() {
            self.recall(ui, &app.settings().raw_history);
        }
        let has_bytes = parse_bytes(&self.written).is_ok_and(|bytes| !bytes.is_empty());
        let obstacle = app.bench().obstacle().map(|obstacle| obstacle.to_string());
        let send = ui
            .add_enabled(has_bytes && app.can_send(), Button::new("Send"))
            .accessible_name("Send the raw bytes")
            .on_disabled_hover_text(obstacle.unwrap_or("Write some bytes first.".to_owned()));
        let is_being_typed = response.has_focus() && !self.written.trim().is_empty();
        if is_being_typed || !app.bench().unit().pending().is_empty() {
            self.explain(ui, app, send.rect);
        }

        let is_entered = widgets::entered(&response);
        let is_sent = send.enabled() && (send.clicked() || is_entered);
        if is_sent {
            let written = std::mem::take(&mut self.written);
            requests.add(Preference::RawLine(written.clone()));
            requests.send([StepKind::Raw(written)]);
            self.recalled = None;
        }
        if is_entered {
            response.request_focus();
        }
        response.on_hover_text("Up and Down bring back earlier lines.");
        is_sent
    }

    fn recall(&mut self, ui: &Ui, history: &[String]) {
        let is_pressed = |key| ui.input(|input| input.key_pressed(key));
        let Some(oldest) = history.len().checked_sub(1) else {
            return;
        };
        if is_pressed(Key::ArrowUp) {
            self.recalled = Some(self.recalled.map_or(0, |back| (back + 1).min(oldest)));
        } else if is_pressed(Key::ArrowDown) {
            self.recalled = self.recalled.and_then(|back| back.checked_sub(1));
        } else {
            return;
        }
        self.written = self
            .recalled
            .map(|back| history[back].clone())
            .unwrap_or_default();
    }

    /// The explanation floats above the line, so that it moves no control.
    fn explain(&self, ui: &Ui, app: &App, above: Rect) {
        let palette = Palette::of(ui);
        let pending = app.bench().unit().pending();
        let text = match widgets::understood(&self.written, app.expected().device(), pending) {
            Ok(meaning) => RichText::new(meaning).color(palette.accent),
            Err(problem) => RichText::new(problem.to_string()).color(palette.error),
        };
        Area::new(Id::unique("understood"))
            .pivot(Align2::RIGHT_BOTTOM)
            .fixed_pos(above.right_top() - vec2(0.0, space::S))
            .order(Order::Middle)
            .interactable(false)
            .show(ui.ctx(), |ui| {
                ui.set_max_width(560.0);
                Frame::popup(ui.style()).show(ui, |ui| ui.add(Label::new(text).wrap()));
            });
    }
}
