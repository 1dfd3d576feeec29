//! The layout of the top bar, and its choices of port, baud rate, model and ROM.

use eframe::egui::{Align, Layout, Ui};
use lucide_icons::Icon;

use super::model_picker::ModelPicker;
use super::status;
use crate::app::{Action, App, BenchRequest, Requests};
use crate::link::{Address, NO_PORTS_HINT, PORT_BAUDS, Proof};
use crate::protocol::Rom;
use crate::ui::actions;
use crate::ui::theme::space;
use crate::ui::widgets::{self, NumberField, dropdown, hint, placeholder, row};

const VIRTUAL: &str = "Virtual display";

#[derive(Default)]
pub struct Toolbar {
    typed_port: String,
    models: ModelPicker,
}

impl Toolbar {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = space::XS;
            ui.add_enabled_ui(!app.bench().is_running(), |ui| {
                self.choices(ui, app, requests)
            });
            let is_model_known = app.bench().is_model_known();
            let detect =
                widgets::filled_with_icon(Icon::Radar, "Detect").filled_if(!is_model_known);
            actions::button(ui, app, requests, Action::Detect, detect);
            if app.is_enabled(Action::Disconnect) {
                let disconnect = widgets::labelled(Icon::Unplug, "Disconnect");
                actions::button(ui, app, requests, Action::Disconnect, disconnect);
            } else if app.is_enabled(Action::Connect) {
                let connect =
                    widgets::filled_with_icon(Icon::Plug, "Connect").filled_if(is_model_known);
                actions::button(ui, app, requests, Action::Connect, connect);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                status::show(ui, app)
            });
        });
    }

    fn choices(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let setup = app.bench().setup();
        let port = if setup.is_virtual() {
            VIRTUAL.to_owned()
        } else {
            setup.address.to_string()
        };
        dropdown(ui, "Port", &port, 152.0, |ui| self.ports(ui, app, requests));
        dropdown(
            ui,
            "Baud rate",
            &format!("{} baud", setup.baud),
            124.0,
            |ui| bauds(ui, app, requests),
        );
        dropdown(ui, "Model", &setup.device.model.name, 172.0, |ui| {
            self.models.show(ui, app, requests)
        });
        dropdown(
            ui,
            "ROM",
            &format!("{:?} ROM", setup.device.rom),
            136.0,
            |ui| roms(ui, app, requests),
        );
        let settings = widgets::icon_button(ui, Icon::Settings2, "Port settings");
        widgets::popup(&settings, |ui| port_settings(ui, app, requests));
    }

    fn ports(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        ui.set_width(340.0);
        let bench = app.bench();
        let mut chosen = None;
        if widgets::list_item(
            ui,
            bench.setup().is_virtual(),
            VIRTUAL,
            "no hardware needed",
        )
        .clicked()
        {
            chosen = Some(Address::Virtual.to_string());
        }
        for port in bench.ports() {
            let is_chosen = bench.setup().address.to_string() == port.name;
            if widgets::list_item(ui, is_chosen, &port.name, &port.description).clicked() {
                chosen = Some(port.name.clone());
            }
        }
        if bench.ports().is_empty() {
            hint(ui, NO_PORTS_HINT);
        }
        ui.separator();
        ui.horizontal(|ui| {
            let field = widgets::field(&mut self.typed_port, ui.available_width() - 52.0)
                .hint_text(placeholder("A name, tcp://host:port or i2c:…"));
            let field = ui.add(field).accessible_name("Port name");
            widgets::focus_if_free(&field);
            widgets::select_all_on_focus(&field, &self.typed_port);
            let is_entered = widgets::entered(&field);
            if (ui.button("Use").clicked() || is_entered) && !self.typed_port.trim().is_empty() {
                chosen = Some(self.typed_port.clone());
            }
        });
        if let Some(port) = chosen {
            requests.add(BenchRequest::ChoosePort(port));
            ui.close();
        }
    }
}

fn bauds(ui: &mut Ui, app: &App, requests: &mut Requests) {
    ui.set_width(200.0);
    let model = app.device().model;
    let mut current = app.bench().setup().baud;
    let mut rates: Vec<u32> = model.bauds().collect();
    rates.sort_unstable();
    for baud in rates {
        let note = if baud == model.default_baud() {
            "default"
        } else {
            ""
        };
        if widgets::list_item(ui, baud == current, &baud.to_string(), note).clicked() {
            requests.add(BenchRequest::ChooseBaud(baud));
            ui.close();
        }
    }
    ui.separator();
    row(ui, "Other rate", |ui| {
        let field = NumberField::new(&mut current)
            .range(PORT_BAUDS)
            .speed(0)
            .update_while_editing(false);
        if ui.add(field).accessible_name("Other baud rate").changed() {
            requests.add(BenchRequest::ChooseBaud(current));
        }
    });
    hint(
        ui,
        "This is the port's rate. The display's own is in the Identity panel.",
    );
}

fn roms(ui: &mut Ui, app: &App, requests: &mut Requests) {
    ui.set_width(260.0);
    for rom in Rom::ALL {
        let note = if rom == Rom::default() {
            "the usual one"
        } else {
            ""
        };
        if widgets::list_item(ui, rom == app.device().rom, &format!("{rom:?} ROM"), note).clicked()
        {
            requests.add(BenchRequest::ChooseRom(rom));
            ui.close();
        }
    }
    hint(
        ui,
        "The characters that the display has. A display can't say which; Characters in the Text panel shows them.",
    );
}

fn port_settings(ui: &mut Ui, app: &App, requests: &mut Requests) {
    ui.set_width(340.0);
    let mut options = app.bench().setup().options;
    row(ui, "Lines on", |ui| {
        ui.checkbox(&mut options.dtr, "DTR")
            .on_hover_text("Some boards stay silent without it, and others reset with it.");
        ui.checkbox(&mut options.rts, "RTS");
    });
    row(ui, "Settle", |ui| {
        let settle = NumberField::new(&mut options.settle_ms)
            .range(0..=10_000)
            .speed(10);
        ui.add(settle.suffix(" ms")).accessible_name("Settle time");
        ui.weak("after opening the port");
    });
    row(ui, "Write time", |ui| {
        let write = NumberField::new(&mut options.write_ms).range(1..=200);
        ui.add(write.suffix(" ms")).accessible_name("Write time");
        ui.weak("per saved byte; some need 33");
    });
    hint(ui, "These apply from the next Connect.");
    if options != app.bench().setup().options {
        requests.add(BenchRequest::ChoosePortOptions(options));
    }
    ui.separator();
    row(ui, "Answers", |ui| listen_only(ui, app, requests));
}

pub fn listen_only(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let mut is_ticked = app.bench().setup().proof == Proof::ListenOnly;
    let tick = ui.checkbox(&mut is_ticked, "Listen only").on_hover_text(
"For a display that can't answer. It is not asked for its model before something is saved, so nothing is confirmed.",
);
    if tick.changed() {
        let proof = if is_ticked {
            Proof::ListenOnly
        } else {
            Proof::Required
        };
        requests.add(BenchRequest::ChooseProof(proof));
    }
}
