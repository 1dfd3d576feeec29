//! Popups, and the lists that they hold.

use eframe::egui::{
    Align, Button, Layout, Popup, PopupCloseBehavior, Response, RichText, ScrollArea, Ui, vec2,
};
use lucide_icons::Icon;

use super::focus::is_by_keyboard;
use super::{focus_next_control, icon};
use crate::ui::theme::ROW;

const MAX_LIST_HEIGHT: f32 = 280.0;

/// A line of a list, as wide as the list.
pub fn list_item(ui: &mut Ui, is_chosen: bool, name: &str, aside: &str) -> Response {
    let button = Button::selectable(is_chosen, name)
        .right_text(RichText::new(aside).weak())
        .truncate()
        .min_size(vec2(ui.available_width(), ROW));
    let response = ui.add(button).accessible_name(name);
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    response
}

/// Opens under a button, and stays until `ui.close()`, Esc or a click outside. The keyboard's
/// focus goes to its first control, and back to the button when it closes.
pub fn popup(button: &Response, contents: impl FnOnce(&mut Ui)) {
    if button.clicked() {
        button.surrender_focus();
    }
    let popup = Popup::from_toggle_button_response(button)
        .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
        .layout(Layout::top_down(Align::Min))
        .gap(2.0);
    let id = popup.get_id();
    let shown = popup.show(|ui| {
        let is_focus_free = ui.memory(|memory| memory.focused().is_none());
        if is_focus_free && !ui.is_sizing_pass() && is_by_keyboard(ui.ctx()) {
            focus_next_control(ui);
        }
        contents(ui);
    });
    if shown.is_some() && !Popup::is_id_open(&button.ctx, id) && is_by_keyboard(&button.ctx) {
        button.request_focus();
    }
}

pub fn dropdown(ui: &mut Ui, name: &str, value: &str, width: f32, contents: impl FnOnce(&mut Ui)) {
    let button = Button::new(value)
        .right_text(icon(Icon::ChevronDown).weak())
        .truncate();
    let response = ui
        .add_sized([width, ROW], button)
        .accessible_name(format!("{name}: {value}"));
    popup(&response, contents);
}

/// A dropdown of labelled options. `current` is the label of the chosen option. Returns the clicked option.
pub fn dropdown_list<T>(
    ui: &mut Ui,
    name: &str,
    current: &str,
    width: f32,
    options: impl IntoIterator<Item = (T, impl AsRef<str>)>,
) -> Option<T> {
    let mut clicked = None;
    dropdown(ui, name, current, width, |ui| {
        ui.set_width(width);
        let mut options = options.into_iter().peekable();
        if options.peek().is_none() {
            ui.weak("There are none yet.");
        }
        ScrollArea::vertical()
            .max_height(MAX_LIST_HEIGHT)
            .show(ui, |ui| {
                for (option, label) in options {
                    let label = label.as_ref();
                    if list_item(ui, label == current, label, "").clicked() {
                        clicked = Some(option);
                        ui.close();
                    }
                }
            });
    });
    clicked
}
