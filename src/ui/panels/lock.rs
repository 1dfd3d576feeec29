//! The Remember and lock panel.

use eframe::egui::{Checkbox, Ui};

use crate::app::{App, Page, Requests};
use crate::protocol::{Command, Lock, Locks};
use crate::ui::theme::space;
use crate::ui::widgets::{hint, named_send_button, row, strong, switch};

pub struct LockPanel {
    ticked: Locks,
}

impl Default for LockPanel {
    fn default() -> Self {
        let mut ticked = Locks::NONE;
        ticked.set(Lock::Settings, true);
        Self { ticked }
    }
}

impl LockPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        ui.spacing_mut().item_spacing.y = space::XS;
        remember(ui, app, requests);
        ui.add_space(space::S);
        ui.label(strong("Data lock"));
        if !app.device().has(&Command::DataLock(Locks::NONE)) {
            hint(
                ui,
                format!("The {} has no data lock.", app.device().model.name),
            );
            return;
        }
        hint(
            ui,
            "It protects a finished display, which then ignores what you tick.",
        );
        for pair in Lock::ALL.chunks(2) {
            let label = if pair[0] == Lock::ALL[0] { "Block" } else { "" };
            row(ui, label, |ui| {
                pair.iter().for_each(|&lock| self.tick(ui, app, lock))
            });
        }
        let locking = [
            vec![Command::DataLock(self.ticked)],
            vec![Command::SaveDataLock(self.ticked)],
        ];
        let lock = ui.add_enabled_ui(self.ticked != Locks::NONE, |ui| {
            buttons(ui, app, requests, "Lock", locking)
        });
        lock.response
            .on_disabled_hover_text("Tick what to block first.");
        let unlock = Command::DataLock(Locks::NONE);
        buttons(
            ui,
            app,
            requests,
            "Unlock",
            [
                vec![unlock.clone()],
                vec![unlock, Command::SaveDataLock(Locks::NONE)],
            ],
        );
    }

    fn tick(&mut self, ui: &mut Ui, app: &App, lock: Lock) {
        let label = match lock {
            Lock::Speed => "Baud rate and address",
            Lock::Settings => "Settings, start-up screen",
            Lock::Commands => "Commands and queries",
            Lock::Text => "New text",
        };
        let is_offered = lock != Lock::Speed || app.device().model.speed_lock;
        let mut is_ticked = is_offered && self.ticked.has(lock);
        ui.scope(|ui| {
            ui.set_width(184.0);
            ui.add_enabled(is_offered, Checkbox::new(&mut is_ticked, label))
                .accessible_name(format!("{lock:?} lock"))
                .on_hover_text(lock.effect())
                .on_disabled_hover_text("This model has no such lock.");
        });
        self.ticked.set(lock, is_ticked);
    }
}

fn buttons(
    ui: &mut Ui,
    app: &App,
    requests: &mut Requests,
    verb: &str,
    commands: [Vec<Command>; 2],
) {
    row(ui, verb, |ui| {
        for (label, commands) in ["Until power-off", "Permanently"].into_iter().zip(commands) {
            let name = format!("{verb} {}", label.to_lowercase());
            named_send_button(ui, app, requests, (label, &name), &commands);
        }
    });
}

fn remember(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let model = app.device().model;
    ui.label(strong("Remember"));
    if !app.device().has(&Command::Remember(true)) {
        hint(ui, format!("The {} has no Remember.", model.name));
        return;
    }
    let lasts = if model.traits().remember_outlasts_power {
        "It stays on through a power cycle."
    } else {
        "Power-off turns it off."
    };
    hint(
        ui,
        format!(
            "While it is on, the display saves each new change, which wears out its memory. It does not save what you tuned before. {lasts}"
        ),
    );
    row(ui, "Remember", |ui| {
        let state = app.expected().settings.remember.known();
        switch(ui, app, requests, "Remember", state, Command::Remember);
        if ui.button("Save what I tuned…").clicked() {
            requests.show_page(Page::Save);
        }
    });
}
