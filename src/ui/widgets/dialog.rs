//! The frame and the buttons of a modal dialog.

use eframe::egui::{self, Align, Frame, Id, Key, Layout, Modal, Modifiers, Ui};

use crate::ui::theme::space;

/// Shows a modal dialog. Returns whether Esc has dismissed it.
pub fn dialog(
    context: &egui::Context,
    title: &str,
    width: f32,
    contents: impl FnOnce(&mut Ui),
) -> bool {
    let frame = Frame::window(&context.global_style());
    let shown = Modal::new(Id::unique(title))
        .frame(frame)
        .show(context, |ui| {
            ui.set_width(width);
            ui.spacing_mut().item_spacing.y = space::S;
            ui.heading(title);
            contents(ui);
        });
    shown.is_top_modal
        && !shown.any_popup_open
        && context.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape))
}

/// Lays the buttons out from right to left.
pub fn dialog_buttons(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.add_space(space::XS);
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), contents));
}
