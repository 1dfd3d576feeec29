//! The unit's identity, and its connection settings.

use eframe::egui::Ui;

use crate::app::{App, Requests, SendMode};
use crate::protocol::{Command, Query, ReplyProtocol, SerialNumber};
use crate::ui::theme::space;
use crate::ui::widgets::{
    Drafts, command_button, hint, note, readable, row, section, send_button, spoken,
};

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests, drafts: &mut Drafts) {
    ui.spacing_mut().item_spacing.y = space::XS;
    identity(ui, app, requests, drafts);
    link(ui, app, requests, drafts);
}

fn identity(ui: &mut Ui, app: &App, requests: &mut Requests, drafts: &mut Drafts) {
    let device = app.device();
    let mut queries = vec![
        Command::ReadModuleType,
        Command::ReadVersion,
        Command::ReadSerialNumber,
        Command::ReadCustomerData,
    ];
    queries.retain(|query| device.has(query));
    if queries.is_empty() {
        hint(ui, format!("The {} answers no queries.", device.model.name));
        return;
    }
    row(ui, "", |ui| {
        if command_button(ui, app, "Read all", &queries).clicked() {
            requests.send_as(SendMode::Quiet, queries.clone());
        }
    });
    for command in &mut queries {
        if let Some(query) = command.spec(&device).query {
            row(ui, query.subject(), |ui| answer(ui, app, query));
        }
    }
    let data = Command::WriteCustomerData(String::new());
    drafts.row(ui, app, requests, ("New data", "Write"), data);
    let number = Command::SetSerialNumber(SerialNumber::Number(1));
    drafts.row(ui, app, requests, ("New number", "Set once"), number);
}

fn answer(ui: &mut Ui, app: &App, query: Query) {
    let Some(answer) = app.bench().unit().answer(query) else {
        ui.weak("not read yet");
        return;
    };
    let rom = app.device().rom;
    ui.label(readable(&answer.explained(rom)))
        .accessible_name(spoken(&answer.describe(rom)));
}

fn link(ui: &mut Ui, app: &App, requests: &mut Requests, drafts: &mut Drafts) {
    let device = app.device();
    let baud = Command::BaudRate(device.model.default_baud());
    let follows_baud = device.has(&baud);
    let address = Command::I2cAddress(device.model.traits().i2c_address.into());
    let protocol = Command::ReplyProtocol(ReplyProtocol::Serial);
    let flow = Command::FlowControlOn {
        full: 20,
        empty: 10,
    };
    let size = Command::DisplaySize {
        columns: device.columns,
        rows: device.rows,
    };
    let rows = [
        (("Baud rate", "Change"), baud),
        (("Custom rate", "Change"), Command::CustomBaudRate(31250)),
        (("I2C address", "Change"), address),
        (("Answers over", "Change"), protocol),
        (("Flow control", "Turn on"), flow),
        (("Display size", "Change"), size),
    ];
    if rows.iter().any(|(_, command)| device.has(command)) {
        section(ui, "The display's own settings");
    }
    for (names, command) in rows {
        drafts.row(ui, app, requests, names, command);
    }
    if device.has(&Command::FlowControlOff) {
        let off = [Command::FlowControlOff];
        row(ui, "", |ui| {
            send_button(ui, app, requests, "Turn flow control off", &off)
        });
    }
    if follows_baud {
        note(
            ui,
            "After a change of rate, the port follows the display and checks that it answers.",
        );
    }
}
