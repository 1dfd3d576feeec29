//! The Outputs panel.

use eframe::egui::{Button, Grid, Ui};

use crate::app::{App, ConnectionRequest, Edit, Preference, Requests, SendMode, recipes};
use crate::protocol::{Command, Drive};
use crate::ui::theme::{ROW, space};
use crate::ui::widgets::{
    self, NumberField, command_button, hint, placeholder, switch, with_bytes,
};

pub struct OutputsPanel {
    pulse_ms: u64,
}

impl Default for OutputsPanel {
    fn default() -> Self {
        Self { pulse_ms: 250 }
    }
}

impl OutputsPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let device = app.device();
        let traits = device.model.traits();
        if traits.outputs == 0 {
            let why = if device.model.is_plain_module() {
                "A plain module has no outputs."
            } else {
                "Models switch their outputs with different bytes, so a Generic one has none. Choose the real model."
            };
            hint(ui, why);
            return;
        }
        ui.horizontal(|ui| {
            if command_button(ui, app, "All off", &recipes::all_outputs_off(&device)).clicked() {
                requests.add(ConnectionRequest::AllOutputsOff);
            }
            ui.weak("A pulse lasts");
            let length = NumberField::new(&mut self.pulse_ms)
                .range(10..=5000)
                .speed(5);
            ui.add(length.suffix(" ms")).accessible_name("Pulse length");
            ui.weak(match traits.output_drive {
                Drive::PullsLow => "On pulls the pin low, and off lets it float.",
                Drive::DrivesHigh => "On drives the pin to 5 V, and off to 0 V.",
            });
        });
        self.table(ui, app, requests);
        hint(
            ui,
            "The names are saved with the script. Esc ends a pulse at once.",
        );
    }

    fn table(&self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let device = app.device();
        let has_startup = device.has(&Command::StartupGpo {
            number: 1,
            on: true,
        });
        let grid = Grid::new("outputs")
            .spacing([space::L, space::XS])
            .min_col_width(0.0);
        grid.show(ui, |ui| {
            for heading in [
                "",
                "Name",
                "Now",
                if has_startup { "At start-up" } else { "" },
            ] {
                ui.weak(heading);
            }
            ui.end_row();
            for number in 1..=device.model.traits().outputs {
                ui.label(number.to_string());
                name(ui, app, requests, number);
                ui.horizontal(|ui| self.now(ui, app, requests, number));
                if has_startup {
                    at_startup(ui, app, requests, number);
                }
                ui.end_row();
            }
        });
    }

    /// The switch comes last, because the space for its marks separates these controls from the start-up column.
    fn now(&self, ui: &mut Ui, app: &App, requests: &mut Requests, number: u32) {
        ui.spacing_mut().item_spacing.x = space::XS;
        let pulse = ui
            .add_enabled(app.can_send(), Button::new("Pulse"))
            .accessible_name(format!("Pulse output {number}"));
        let commands = [Command::GpoOn(number), Command::GpoOff(number)];
        if with_bytes(pulse, app, &commands).clicked() {
            requests.send_as(SendMode::Pulse, recipes::pulse(number, self.pulse_ms));
        }
        let state = app.expected().settings.outputs[number as usize - 1].known();
        let name = format!("Output {number}");
        switch(ui, app, requests, &name, state, |on| {
            Command::gpo(number, on)
        });
    }
}

fn at_startup(ui: &mut Ui, app: &App, requests: &mut Requests, number: u32) {
    let saved = app.expected().permanent.settings.outputs[number as usize - 1].known();
    let name = format!("Output {number} at start-up");
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = space::XS;
        switch(ui, app, requests, &name, saved, |on| Command::StartupGpo {
            number,
            on,
        });
    });
}

fn name(ui: &mut Ui, app: &App, requests: &mut Requests, number: u32) {
    let mut name = app.output_name(number);
    let field = widgets::field(&mut name, 128.0)
        .min_size([128.0, ROW].into())
        .hint_text(placeholder("No name"));
    let response = ui.add_enabled(app.can_edit(), field);
    if response
        .accessible_name(format!("Name of output {number}"))
        .changed()
    {
        requests.add(Edit::NameOutput(number, name.clone()));
        requests.add(Preference::OutputName(number, name));
    }
}
