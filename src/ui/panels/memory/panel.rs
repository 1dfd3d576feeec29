//! The layout of the Memory panel, and the Remember switch.

use eframe::egui::{Button, Ui};

use super::locks::LockControls;
use super::{identity, table};
use crate::app::{App, ConnectionRequest, Requests, UnitEvent};
use crate::protocol::{Command, Locks};
use crate::ui::theme::space;
use crate::ui::widgets::{Drafts, hint, section, segmented, strong, switch};

const CONTROLS_WIDTH: f32 = 264.0;
/// In a narrower panel, the controls go under the table.
const TWO_COLUMNS: f32 = 720.0;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum MemoryTab {
    #[default]
    Settings,
    Identity,
}

#[derive(Default)]
pub struct MemoryPanel {
    tab: MemoryTab,
    locks: LockControls,
    drafts: Drafts,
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
            MemoryTab::Identity => identity::show(ui, app, requests, &mut self.drafts),
            MemoryTab::Settings if is_narrow => {
                if !app.bench().is_emulated() {
                    ui.horizontal(|ui| unit_buttons(ui, app, requests));
                }
                table::show(ui, app, width);
                self.controls(ui, app, requests);
            }
            MemoryTab::Settings => {
                ui.horizontal_top(|ui| {
                    let table_width = (width - CONTROLS_WIDTH - 2.0 * space::L).min(600.0);
                    ui.vertical(|ui| {
                        ui.set_width(table_width);
                        table::show(ui, app, table_width);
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
            self.locks.show(ui, app, requests);
        }
    }
}

/// Buttons with which the user reports events that lcdtune can't detect.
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
