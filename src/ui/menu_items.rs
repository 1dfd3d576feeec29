//! Groups of items that appear in more than one menu.

use std::sync::Arc;

use eframe::egui::{Button, ColorImage, Ui, ViewportCommand};

use super::actions::{menu_item, menu_items};
use super::keys;
use crate::app::{
    Action, App, DialogRequest, DocumentRequest, ExportOrder, ExportTarget, Requests, recipes,
};
use crate::emulator::Look;
use crate::export::Format;
use crate::script::Script;

pub fn submenu(ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui)) {
    ui.menu_button(name, contents)
        .response
        .accessible_name(name);
}

/// A submenu that can be disabled.
pub fn submenu_if(ui: &mut Ui, name: &str, is_enabled: bool, contents: impl FnOnce(&mut Ui)) {
    ui.add_enabled_ui(is_enabled, |ui| submenu(ui, name, contents));
}

/// An item for each format. `script` is made only when one is chosen.
pub fn formats(
    ui: &mut Ui,
    requests: &mut Requests,
    target: ExportTarget,
    script: impl Fn() -> Arc<Script>,
) {
    for format in Format::ALL {
        let is_offered = format != Format::Bin || target == ExportTarget::File;
        if is_offered && ui.button(format.naming().0).clicked() {
            requests.add(DocumentRequest::Export(ExportOrder {
                script: script(),
                format,
                target,
            }));
        }
    }
}

/// The RAM that the firmware library takes, in words.
pub fn library_ram(app: &App) -> String {
    let ram = app.workspace().analysis().library_ram();
    ram.map(|bytes| format!("{bytes} bytes of RAM"))
        .unwrap_or_default()
}

/// If the screens can't be exported, a click says why.
pub fn firmware_library(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let button = Button::new("Firmware library…").shortcut_text(library_ram(app));
    let button = ui
        .add_enabled(app.workspace().script().screen_count() > 0, button)
        .accessible_name("Firmware library")
        .on_disabled_hover_text("A library is made of screens. Design one in the Screens panel.");
    if button.clicked() {
        requests.add(DocumentRequest::ExportLibrary);
    }
}

/// What can be done to the selected steps.
pub fn for_steps(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let document = app.workspace().document();
    menu_items(ui, app, requests, &[Action::Cut, Action::Copy]);
    submenu_if(
        ui,
        "Copy the selection as",
        app.is_enabled(Action::Copy),
        |ui| {
            let with_its_glyphs = || Arc::new(document.script().standalone(document.selection()));
            formats(ui, requests, ExportTarget::Clipboard, with_its_glyphs);
        },
    );
    let paste = Button::new("Paste").shortcut_text(ui.ctx().format_shortcut(&keys::PASTE));
    if ui
        .add_enabled(app.can_edit(), paste)
        .accessible_name("Paste")
        .clicked()
    {
        keys::focus_list(ui.ctx());
        ui.ctx().send_viewport_cmd(ViewportCommand::RequestPaste);
    }
    menu_items(ui, app, requests, &[Action::Duplicate, Action::Delete]);
    ui.separator();
    let arranging = [
        Action::MoveUp,
        Action::MoveDown,
        Action::PutInRepeat,
        Action::Skip,
    ];
    menu_items(ui, app, requests, &arranging);
}

/// What can be done with the screen as the display shows it.
pub fn for_screen(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let look = Look::new(app.shown_display(), app.bench().setup().colour());
    if ui.button("Copy as a picture").clicked() {
        let (size, pixels) = look.picture();
        ui.ctx().copy_image(ColorImage::from_rgb(size, &pixels));
        requests.add(DialogRequest::Inform(
            "Copied the screen as a picture.".to_owned(),
        ));
    }
    submenu(ui, "Copy the screen as", |ui| {
        let steps = || Arc::new(Script::of(recipes::redraw(app.shown_display())));
        formats(ui, requests, ExportTarget::Clipboard, steps);
    });
    if ui.button("Save as PNG…").clicked() {
        requests.add(match look.png() {
            Ok(png) => DialogRequest::save_bytes(("PNG picture", "png"), png),
            Err(error) => DialogRequest::Complain(error.to_string()),
        });
    }
    menu_item(ui, app, requests, Action::AddScreen);
}
