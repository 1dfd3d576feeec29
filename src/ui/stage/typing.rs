//! Clicks and keys on the glass. They go to the display, or to the step that is being edited.

use eframe::egui::{Event, Key, Modifiers, PointerButton, Response, Ui};

use crate::app::{App, GlassInput, Requests};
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
        requests.type_on_glass(target, GlassInput::Click(position));
    }
    if !response.has_focus() {
        return;
    }
    widgets::keep_arrow_keys(ui, response.id);
    let typed: Vec<_> = ui.input(|input| input.events.iter().filter_map(glass_input).collect());
    for input in typed
        .into_iter()
        .chain(keys::pasted(ui.ctx()).map(GlassInput::Text))
    {
        requests.type_on_glass(target, input);
    }
}

fn glass_input(event: &Event) -> Option<GlassInput> {
    match event {
        Event::Text(text) => Some(GlassInput::Text(text.clone())),
        Event::Key {
            key,
            pressed: true,
            modifiers: Modifiers::NONE,
            ..
        } => match key {
            Key::ArrowLeft => Some(GlassInput::Left),
            Key::ArrowRight => Some(GlassInput::Right),
            Key::ArrowUp => Some(GlassInput::Up),
            Key::ArrowDown => Some(GlassInput::Down),
            Key::Enter => Some(GlassInput::Enter),
            Key::Backspace => Some(GlassInput::Backspace),
            _ => None,
        },
        _ => None,
    }
}
