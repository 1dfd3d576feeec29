//! The keys that work anywhere in the window.

use eframe::egui::{self, Event, Key};

use super::help::Topic;
use super::keys;
use crate::app::{Action, App, Centre, DocumentRequest, Edit, Requests};

/// Handles the keys that take priority over every control.
pub fn take_first(context: &egui::Context, app: &App, requests: &mut Requests) {
    if app.is_enabled(Action::Stop) && keys::pressed(context, Action::Stop) {
        requests.add(Action::Stop);
    }
    if keys::take(context, keys::ADD_STEP) {
        requests.add(DocumentRequest::Show(Centre::NewStep));
    }

    if keys::take(context, keys::GO_TO_DISPLAY) {
        keys::focus_display(context);
    }
}

pub fn take_rest(context: &egui::Context, requests: &mut Requests, help: &mut Option<Topic>) {
    let is_typing = context.text_edit_focused();
    for action in keys::WITH_SHORTCUTS {
        let applies = match action {
            Action::Stop => false,
            Action::Delete => keys::list_has_focus(context),
            Action::Undo | Action::Redo | Action::SelectAll | Action::MoveUp | Action::MoveDown => {
                !is_typing
            }
            _ => true,
        };
        if applies && keys::pressed(context, action) {
            requests.add(action);
        }
    }
    if context.input(|input| input.key_pressed(Key::F1)) {
        *help = Some(Topic::Shortcuts);
    }
    if is_typing {
        return;
    }
    for (event, action) in [(Event::Cut, Action::Cut), (Event::Copy, Action::Copy)] {
        if context.input(|input| input.events.contains(&event)) {
            requests.add(action);
        }
    }
    if let Some(text) = keys::pasted(context) {
        requests.add(Edit::Paste(text));
    }
}
