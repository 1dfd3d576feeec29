//! The Inputs panel: the keypad, and the 1-Wire bus.

use eframe::egui::Ui;

use super::{keypad, probes};
use crate::app::{App, Requests, SendMode};
use crate::protocol::{Command, KeyRepeat, Query, onewire};
use crate::ui::theme::space;
use crate::ui::widgets::{
    Drafts, command_button, hint, note, row, section, segmented, send_button, switch,
};

const DEBOUNCE_TICK_MS: f64 = 6.554;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum InputsTab {
    #[default]
    Keys,
    KeySettings,
    Probes,
    Transactions,
}

#[derive(Default)]
pub struct InputsPanel {
    tab: InputsTab,
    drafts: Drafts,
}

impl InputsPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let device = app.device();
        let mut tabs = Vec::new();
        if device.has_keys() {
            tabs.push((InputsTab::Keys, "Keys"));
        }
        if device.has(&Command::PollKey) {
            tabs.push((InputsTab::KeySettings, "Keypad settings"));
        }
        if device.has(&Command::OneWireSearch) {
            tabs.extend([
                (InputsTab::Probes, "Temperatures"),
                (InputsTab::Transactions, "1-Wire by hand"),
            ]);
        }
        let Some(&(first, _)) = tabs.first() else {
            let name = &device.model.name;
            hint(
                ui,
                format!(
                    "The {name} has no keypad and no 1-Wire bus. The DevDevil and the LK models do."
                ),
            );
            return;
        };
        if tabs.iter().all(|(tab, _)| *tab != self.tab) {
            self.tab = first;
        }
        if let Some(tab) = ui
            .horizontal(|ui| segmented(ui, "Inputs", Some(self.tab), &tabs))
            .inner
        {
            self.tab = tab;
        }
        ui.add_space(space::XS);
        match self.tab {
            InputsTab::Keys => keypad::show(ui, app, requests),
            InputsTab::KeySettings => self.key_settings(ui, app, requests),
            InputsTab::Probes => probes::show(ui, app, requests),
            InputsTab::Transactions => self.transactions(ui, app, requests),
        }
    }

    fn key_settings(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let settings = &app.expected().settings;
        row(ui, "Auto-transmit", |ui| polling(ui, app, requests));
        row(ui, "Repeat", |ui| {
            let modes = [
                (None, "Off"),
                (Some(KeyRepeat::Typematic), "Typematic"),
                (Some(KeyRepeat::DownUp), "Down and up"),
            ];
            let shown = ui.add_enabled_ui(app.can_send(), |ui| {
                segmented(ui, "Repeat", settings.key_repeat.known(), &modes)
            });
            if let Some(mode) = shown.inner {
                requests.send([mode.map_or(Command::KeyRepeatOff, Command::KeyRepeat)]);
            }
        });
        self.drafts.row(
            ui,
            app,
            requests,
            ("Debounce", "Set"),
            Command::KeyDebounce(8),
        );
        let now = match settings.debounce.known() {
            Some(ticks) => format!("{:.0} ms", f64::from(ticks) * DEBOUNCE_TICK_MS),
            None => "unknown".to_owned(),
        };
        note(
            ui,
            format!("In ticks of {DEBOUNCE_TICK_MS} ms. It is now {now}."),
        );

        let factory_codes = Command::KeyCodes {
            down: ('A'..='Y').collect(),
            up: ('a'..='y').collect(),
        };
        if app.device().has(&factory_codes) {
            section(ui, "Key codes");
        }
        self.drafts.row(
            ui,
            app,
            requests,
            ("Key codes", "Save the key codes"),
            factory_codes,
        );
    }

    fn transactions(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        ui.spacing_mut().item_spacing.y = space::XS;
        row(ui, "", |ui| {
            send_button(
                ui,
                app,
                requests,
                "Search the bus",
                &[Command::OneWireSearch],
            )
        });
        let read_rom = Command::OneWire {
            reset: true,
            check_crc: false,
            append_crc: false,
            send: vec![onewire::READ_ROM],
            receive: 8,
        };
        self.drafts.row(
            ui,
            app,
            requests,
            ("Transaction", "Send the transaction"),
            read_rom,
        );
        for query in [Query::OneWireSearch, Query::OneWire] {
            if let Some(answer) = app.bench().unit().answer(query) {
                row(ui, "", |ui| ui.monospace(answer.describe(app.device().rom)));
            }
        }
    }
}

fn polling(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let name = "Auto-transmit";
    let state = app.expected().settings.auto_transmit.known();
    switch(ui, app, requests, name, state, Command::KeyAutoTransmit);
    if command_button(ui, app, "Poll a key", &[Command::PollKey]).clicked() {
        requests.send_as(SendMode::Quiet, [Command::PollKey]);
    }
    let clear = [Command::ClearKeyBuffer];
    send_button(ui, app, requests, "Clear the buffer", &clear);
}
