//! The Memory panel: what the unit holds, Remember, the data lock, identity, and how the display is reached.

use eframe::egui::{Button, RichText, Ui};

use super::memory_table;
use crate::app::{App, ConnectionRequest, Manner, Requests, UnitEvent};
use crate::protocol::{Command, Lock, Locks, ReplyProtocol, SerialNumber};
use crate::ui::theme::space;
use crate::ui::widgets::{
    self, Drafts, command_button, hint, named_send_button, note, readable, row, section, segmented,
    send_button, strong, switch,
};

const CONTROLS_WIDTH: f32 = 264.0;
/// Any narrower, and the controls stand under the table.
const TWO_COLUMNS: f32 = 720.0;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum MemoryTab {
    #[default]
    Settings,
    Identity,
}

pub struct MemoryPanel {
    tab: MemoryTab,
    wanted: Locks,
    drafts: Drafts,
}

impl Default for MemoryPanel {
    fn default() -> Self {
        let mut wanted = Locks::NONE;
        wanted.set(Lock::Settings, true);
        Self {
            tab: MemoryTab::default(),
            wanted,
            drafts: Drafts::default(),
        }
    }
}

impl MemoryPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let width = ui.available_width();
        let is_narrow = width < TWO_COLUMNS;
        ui.horizontal(|ui| {
            let tabs = [
                (MemoryTab::Settings, "What it holds"),
                (MemoryTab::Identity, "Identity and link"),
            ];
            self.tab = segmented(ui, "Memory", Some(self.tab), &tabs).unwrap_or(self.tab);
            if !is_narrow && !app.bench().is_emulated() {
                unit_buttons(ui, app, requests);
            }
        });
        match self.tab {
            MemoryTab::Identity => {
                self.identity(ui, app, requests);
                self.link(ui, app, requests);
            }
            MemoryTab::Settings if is_narrow => {
                if !app.bench().is_emulated() {
                    ui.horizontal(|ui| unit_buttons(ui, app, requests));
                }
                memory_table::show(ui, app, width);
                self.controls(ui, app, requests);
            }
            MemoryTab::Settings => {
                ui.horizontal_top(|ui| {
                    let table = (width - CONTROLS_WIDTH - 2.0 * space::L).min(600.0);
                    ui.vertical(|ui| {
                        ui.set_width(table);
                        memory_table::show(ui, app, table);
                    });
                    ui.add_space(space::S);
                    ui.vertical(|ui| self.controls(ui, app, requests));
                });
            }
        }
    }

    fn controls(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        ui.spacing_mut().item_spacing.y = space::XS;
        ui.horizontal(|ui| {
            ui.label(strong("Remember"));
            let remember = app.expected().settings.remember.known();
            switch(ui, app, requests, "Remember", remember, Command::Remember);
        });
        if app.device().has(&Command::Remember(true)) {
            let lasts = if app.device().model.traits().remember_outlasts_power {
                "It stays on through a power cycle."
            } else {
                "Power-off turns it off."
            };
            hint(
                ui,
                format!("While it is on, each change of a setting is saved. {lasts}"),
            );
        }
        if app.device().has(&Command::DataLock(Locks::NONE)) {
            section(ui, "Data lock");
            self.locks(ui, app, requests);
        }
    }

    fn locks(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        for lock in Lock::ALL {
            let is_offered = lock != Lock::Speed || app.device().model.speed_lock;
            let mut is_wanted = is_offered && self.wanted.has(lock);
            if is_offered {
                ui.checkbox(&mut is_wanted, RichText::new(object(lock, Length::Long)))
                    .accessible_name(format!("{lock:?} lock"))
                    .on_hover_text(lock.effect());
            }
            self.wanted.set(lock, is_wanted);
        }
        let what = match self.wanted.iter().collect::<Vec<_>>()[..] {
            [only] => object(only, Length::Short),
            _ => "these",
        };
        let locking = ui.add_enabled_ui(self.wanted != Locks::NONE, |ui| {
            let for_now = format!("Lock {what} until power-off");
            named_send_button(
                ui,
                app,
                requests,
                (&for_now, "Lock until power-off"),
                &[Command::DataLock(self.wanted)],
            );
            let for_good = format!("Lock {what} for good");
            named_send_button(
                ui,
                app,
                requests,
                (&for_good, "Lock for good"),
                &[Command::SaveDataLock(self.wanted)],
            );
        });
        if self.wanted == Locks::NONE {
            locking
                .response
                .on_disabled_hover_text("Tick what to lock first.");
        }
        ui.add_space(space::XS);
        let unlock = Command::DataLock(Locks::NONE);
        send_button(
            ui,
            app,
            requests,
            "Unlock until power-off",
            std::slice::from_ref(&unlock),
        );
        send_button(
            ui,
            app,
            requests,
            "Unlock for good",
            &[unlock, Command::SaveDataLock(Locks::NONE)],
        );
    }

    fn identity(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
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
        ui.spacing_mut().item_spacing.y = space::XS;
        row(ui, "", |ui| {
            if command_button(ui, app, "Read all", &queries).clicked() {
                requests.send_as(Manner::Quiet, queries.clone());
            }
        });
        for query in queries
            .iter_mut()
            .filter_map(|command| command.spec(&device).query)
        {
            row(ui, query.subject(), |ui| {
                match app.bench().unit().answer(query) {
                    Some(answer) => {
                        let words = answer.describe(device.rom);
                        let value = words.split_once(": ").map_or("", |(_, value)| value);
                        ui.label(readable(value))
                            .accessible_name(widgets::spoken(&words))
                    }
                    None => ui.weak("not read yet"),
                }
            });
        }
        self.drafts.row(
            ui,
            app,
            requests,
            ("New data", "Write"),
            Command::WriteCustomerData(String::new()),
        );
        let first_number = Command::SetSerialNumber(SerialNumber::Number(1));
        self.drafts
            .row(ui, app, requests, ("New number", "Set once"), first_number);
    }

    fn link(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let device = app.device();
        let baud = Command::BaudRate(device.model.default_baud());
        let follows_baud = device.has(&baud);
        let rows = [
            (("Baud rate", "Change"), baud),
            (("Custom rate", "Change"), Command::CustomBaudRate(31250)),
            (
                ("I2C address", "Change"),
                Command::I2cAddress(device.model.traits().i2c_address.into()),
            ),
            (
                ("Answers over", "Change"),
                Command::ReplyProtocol(ReplyProtocol::Serial),
            ),
            (
                ("Flow control", "Turn on"),
                Command::FlowControlOn {
                    full: 20,
                    empty: 10,
                },
            ),
            (
                ("Size of glass", "Change"),
                Command::DisplaySize {
                    columns: device.columns,
                    rows: device.rows,
                },
            ),
        ];
        if rows.iter().any(|(_, command)| device.has(command)) {
            section(ui, "The display's own settings");
        }
        for (names, command) in rows {
            self.drafts.row(ui, app, requests, names, command);
        }
        if device.has(&Command::FlowControlOff) {
            row(ui, "", |ui| {
                send_button(
                    ui,
                    app,
                    requests,
                    "Turn flow control off",
                    &[Command::FlowControlOff],
                )
            });
        }
        if follows_baud {
            note(
                ui,
                "After a change of rate, the port follows the display and checks that it answers.",
            );
        }
    }
}

/// They tell us what we can't see.
fn unit_buttons(ui: &mut Ui, app: &App, requests: &mut Requests) {
    for (label, tip, event) in [
        (
            "It was switched off and on",
            "What was saved is now live, and the rest is unknown.",
            UnitEvent::PowerCycled,
        ),
        (
            "This is another unit",
            "Forgets the lock, the saved values and the key counts.",
            UnitEvent::Replaced,
        ),
    ] {
        if ui
            .add_enabled(app.can_send(), Button::new(label))
            .on_hover_text(tip)
            .clicked()
        {
            requests.add(ConnectionRequest::Unit(event));
        }
    }
}

enum Length {
    Long,
    Short,
}

/// What a lock locks, for its tick and for a sentence.
fn object(lock: Lock, length: Length) -> &'static str {
    let (long, short) = match lock {
        Lock::Speed => ("Speed: baud rate and address", "the speed"),
        Lock::Settings => ("Settings and the start-up screen", "the settings"),
        Lock::Commands => ("Commands, and queries too", "the commands"),
        Lock::Text => ("Text: nothing new is shown", "the text"),
    };
    match length {
        Length::Long => long,
        Length::Short => short,
    }
}
