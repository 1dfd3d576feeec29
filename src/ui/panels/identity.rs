//! The Identity panel: what the display says that it is, its baud rate and its address.

use eframe::egui::Ui;

use crate::app::{App, Requests, SendMode};
use crate::protocol::{Command, Device, Query, ReplyProtocol, SerialNumber};
use crate::ui::theme::space;
use crate::ui::widgets::{
    Drafts, command_button, hint, note, readable, row, send_button, spoken, strong,
};

const TWO_COLUMNS: f32 = 720.0;

#[derive(Default)]
pub struct IdentityPanel {
    drafts: Drafts,
    /// The forms start from this connection's model and baud rate.
    made_for: Option<(Device, u32)>,
}

impl IdentityPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let connection = Some((app.device(), app.bench().setup().baud));
        if std::mem::replace(&mut self.made_for, connection) != connection {
            self.drafts = Drafts::default();
        }
        ui.spacing_mut().item_spacing.y = space::XS;
        if ui.available_width() < TWO_COLUMNS {
            identity(ui, app, requests, &mut self.drafts);
            ui.add_space(space::XS);
            link(ui, app, requests, &mut self.drafts);
        } else {
            ui.columns_const(|[left, right]| {
                identity(left, app, requests, &mut self.drafts);
                link(right, app, requests, &mut self.drafts);
            });
        }
    }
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
    ui.horizontal(|ui| {
        ui.label(strong("Identity"));
        if command_button(ui, app, "Read all", &queries).clicked() {
            requests.send_as(SendMode::Quiet, queries.clone());
        }
    });
    for command in &mut queries {
        if let Some(query) = command.spec(&device).query {
            row(ui, query.subject(), |ui| answer(ui, app, query));
        }
    }
    row(ui, "Answers at", |ui| {
        match app.expected().live_baud.known() {
            Some(baud) => ui.label(format!("{baud} baud")),
            None => ui.weak("not known"),
        }
    });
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
    let now = app.bench().setup().baud;
    let baud = Command::BaudRate(
        device
            .model
            .bauds()
            .find(|&baud| baud == now)
            .unwrap_or(device.model.default_baud()),
    );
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
        ui.horizontal(|ui| ui.label(strong("The display's own connection")));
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
