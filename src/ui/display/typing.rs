//! Clicks and keys on the main display. They go to the connected display, or to the step or screen that is being
//! edited.

use eframe::egui::{Event, Key, Modifiers, PointerButton, Response, Ui};

use crate::app::{App, DisplayInput, Requests};
use crate::emulator::Position;
use crate::ui::{keys, widgets};

pub fn take(
    ui: &Ui,
    app: &App,
    requests: &mut Requests,
    response: &Response,
    pointed: Option<Position>,
) {
    let Some(target) = app.typing_target() else {
        return;
    };
    if let Some(position) = pointed
        && response.clicked_by(PointerButton::Primary)
    {
        response.request_focus();
        requests.type_on_display(target, DisplayInput::Click(position));
    }
    if !response.has_focus() {
        return;
    }
    widgets::keep_arrow_keys(ui, response.id);
    let typed: Vec<_> = ui.input(|input| input.events.iter().filter_map(display_input).collect());
    for input in typed
        .into_iter()
        .chain(keys::pasted(ui.ctx()).map(DisplayInput::Text))
    {
        requests.type_on_display(target, input);
    }
}

fn display_input(event: &Event) -> Option<DisplayInput> {
    match event {
        Event::Text(text) => Some(DisplayInput::Text(text.clone())),
        Event::Key {
            key,
            pressed: true,
            modifiers: Modifiers::NONE,
            ..
        } => match key {
            Key::ArrowLeft => Some(DisplayInput::Left),
            Key::ArrowRight => Some(DisplayInput::Right),
            Key::ArrowUp => Some(DisplayInput::Up),
            Key::ArrowDown => Some(DisplayInput::Down),
            Key::Enter => Some(DisplayInput::Enter),
            Key::Backspace => Some(DisplayInput::Backspace),
            _ => None,
        },
        _ => None,
    }
}
