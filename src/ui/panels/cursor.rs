//! The Cursor panel.

use eframe::egui::Ui;

use crate::app::{App, Gesture, Requests};
use crate::emulator::Trust;
use crate::protocol::Command;
use crate::ui::widgets::{form, named_send_button, note, row, switch};

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    position(ui, app, requests);
    let settings = &app.expected().settings;
    row(ui, "Underline", |ui| {
        let state = settings.underline.known();
        switch(ui, app, requests, "Underline", state, Command::Underline);
    });
    row(ui, "Blinking block", |ui| {
        let name = "Blinking block";
        let state = settings.block.known();
        switch(ui, app, requests, name, state, Command::BlinkingBlock);
    });
    note(
        ui,
        "You can also click a cell of the display to put the cursor there, and type.",
    );
}

fn position(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let display = app.expected();
    let device = display.device();
    let mut column = (display.screen.cursor.column as u32 + 1).min(device.columns);
    let mut line = display.screen.cursor.row as u32 + 1;
    row(ui, "Position", |ui| {
        ui.add_enabled_ui(app.can_send(), |ui| {
            ui.weak("Column");
            let across = form::number(ui, "Cursor column", &mut column, 1..=device.columns);
            ui.weak("Row");
            let down = form::number(ui, "Cursor row", &mut line, 1..=device.rows);
            if across.changed() || down.changed() {
                requests.send_latest(Gesture::Cursor, [Command::MoveTo { column, row: line }]);
            }
        });
        if display.screen.cursor_trust == Trust::Unknown {
            ui.weak("unknown until it is moved");
        }
    });
    row(ui, "Move", |ui| {
        let above = if line == 1 { device.rows } else { line - 1 };
        let below = line % device.rows + 1;
        for (names, command) in [
            (("←", "Cursor left"), Command::CursorLeft),
            (("↑", "Cursor up"), Command::MoveTo { column, row: above }),
            (("↓", "Cursor down"), Command::MoveTo { column, row: below }),
            (("→", "Cursor right"), Command::CursorRight),
            (("Home", "Home"), Command::Home),
        ] {
            named_send_button(ui, app, requests, names, &[command]);
        }
    });
}
