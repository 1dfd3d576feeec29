//! Where the keyboard's focus goes, and how it shows.

use eframe::egui::{
    self, EventFilter, FocusDirection, Id, InputState, Key, Response, StrokeKind, Ui,
};

use crate::ui::theme::{Palette, RADIUS, space};

fn is_clicking(input: &InputState) -> bool {
    input.pointer.any_down() || input.pointer.any_released()
}

/// Gives a control the focus when nothing has it, as in a dialog that has just opened.
pub fn focus_if_free(response: &Response) {
    if response.ctx.memory(|memory| memory.focused().is_none())
        && !response.lost_focus()
        && !response.ctx.input(|input| input.pointer.any_down())
    {
        response.request_focus();
    }
}

/// Acts as if Tab were pressed here, so the next control to be drawn gets the focus.
pub fn focus_next_control(ui: &Ui) {
    ui.memory_mut(|memory| {
        memory.stop_text_input();
        memory.move_focus(FocusDirection::Next);
    });
}

/// While this control has the focus, it gets the arrow keys, and they don't move the focus.
pub fn keep_arrow_keys(ui: &Ui, control: Id) {
    let arrows = EventFilter {
        horizontal_arrows: true,
        vertical_arrows: true,
        ..EventFilter::default()
    };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(control, arrows));
}

fn editor_id() -> Id {
    Id::unique("the editor is to take the focus")
}

/// The step's editor is drawn in the next frame, and its first control takes the focus then.
pub fn send_focus_to_editor(context: &egui::Context) {
    let frame = context.cumulative_frame_nr();
    context.data_mut(|data| data.insert_temp(editor_id(), frame));
}

pub fn take_focus_for_editor(ui: &Ui) -> bool {
    let asked_in = ui.data(|data| data.get_temp::<u64>(editor_id()));
    asked_in.is_some_and(|frame| frame + 1 == ui.ctx().cumulative_frame_nr())
}

fn by_keyboard_id() -> Id {
    Id::unique("focus is by keyboard")
}

/// Whether Tab or F6 has been pressed since the last click.
pub(super) fn is_by_keyboard(context: &egui::Context) -> bool {
    let was = context.data(|data| data.get_temp(by_keyboard_id()));
    let is_tabbed = |input: &InputState| input.key_pressed(Key::Tab) || input.key_pressed(Key::F6);
    context.input(|input| !is_clicking(input) && (is_tabbed(input) || was == Some(true)))
}

/// Draws a ring around the control that Tab has reached, because a filled or selected control does not show its focus.
pub fn focus_ring(ui: &Ui) {
    let is_by_keyboard = is_by_keyboard(ui.ctx());
    ui.data_mut(|data| data.insert_temp(by_keyboard_id(), is_by_keyboard));
    if is_by_keyboard
        && !ui.ctx().text_edit_focused()
        && let Some(focused) = ui.memory(|memory| memory.focused())
        && let Some(control) = ui.ctx().read_response(focused)
        && control.interact_rect.is_positive()
    {
        ui.ctx().layer_painter(control.layer_id).rect_stroke(
            control.interact_rect.expand(1.0),
            RADIUS + 1,
            (1.5, Palette::of(ui).accent),
            StrokeKind::Outside,
        );
    }
}

/// Scrolls to the control inside this `ui` that Tab has just reached. Call it after the controls.
pub fn follow_focus(ui: &Ui) {
    let focused = ui.memory(|memory| memory.focused());
    let last = ui
        .data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(ui.unique_id()), focused));
    // Reading a control during a click would also take the focus from it.
    if focused == last || ui.input(is_clicking) {
        return;
    }
    // A control that is scrolled out of view has a clipped `interact_rect`. A control of another panel does not.
    if let Some(control) = focused.and_then(|id| ui.ctx().read_response(id))
        && ui.min_rect().contains_rect(control.rect)
        && !control.interact_rect.contains_rect(control.rect)
    {
        ui.scroll_to_rect(control.rect.expand(space::S), None);
    }
}
