//! The data lock: what to lock, and for how long.

use eframe::egui::Ui;

use crate::app::{App, Requests};
use crate::protocol::{Command, Lock, Locks};
use crate::ui::theme::space;
use crate::ui::widgets::{named_send_button, send_button};

pub struct LockControls {
    ticked: Locks,
}

impl Default for LockControls {
    fn default() -> Self {
        let mut ticked = Locks::NONE;
        ticked.set(Lock::Settings, true);
        Self { ticked }
    }
}

impl LockControls {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        for lock in Lock::ALL {
            let is_offered = lock != Lock::Speed || app.device().model.speed_lock;
            let mut is_ticked = is_offered && self.ticked.has(lock);
            if is_offered {
                ui.checkbox(&mut is_ticked, tick_label(lock))
                    .accessible_name(format!("{lock:?} lock"))
                    .on_hover_text(lock.effect());
            }
            self.ticked.set(lock, is_ticked);
        }
        let has_ticks = self.ticked != Locks::NONE;
        let locking = ui.add_enabled_ui(has_ticks, |ui| self.lock_buttons(ui, app, requests));
        if !has_ticks {
            locking
                .response
                .on_disabled_hover_text("Tick what to lock first.");
        }
        ui.add_space(space::XS);
        let unlock = [
            Command::DataLock(Locks::NONE),
            Command::SaveDataLock(Locks::NONE),
        ];
        send_button(ui, app, requests, "Unlock until power-off", &unlock[..1]);
        send_button(ui, app, requests, "Unlock permanently", &unlock);
    }

    fn lock_buttons(&self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let what = match self.ticked.iter().collect::<Vec<_>>()[..] {
            [Lock::Speed] => "the speed",
            [Lock::Settings] => "the settings",
            [Lock::Commands] => "the commands",
            [Lock::Text] => "the text",
            _ => "these",
        };
        for (how_long, command) in [
            ("until power-off", Command::DataLock(self.ticked)),
            ("permanently", Command::SaveDataLock(self.ticked)),
        ] {
            let label = format!("Lock {what} {how_long}");
            let name = format!("Lock {how_long}");
            named_send_button(ui, app, requests, (&label, &name), &[command]);
        }
    }
}

fn tick_label(lock: Lock) -> &'static str {
    match lock {
        Lock::Speed => "Speed: baud rate and address",
        Lock::Settings => "Settings and the start-up screen",
        Lock::Commands => "Commands, and queries too",
        Lock::Text => "Text: nothing new is shown",
    }
}
