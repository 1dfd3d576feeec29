//! The Start-up panel.

use std::collections::BTreeMap;

use eframe::egui::{Ui, vec2};

use super::text::remark_on_rows;
use crate::app::{App, BenchRequest, Level, PanelTask, Requests, SendMode, recipes};
use crate::base::count;
use crate::emulator::{Emulator, Power};
use crate::layout::SlotSet;
use crate::link::Touch;
use crate::protocol::{Command, Glyph};
use crate::ui::widgets::{
    RowEditor, callout, command_button, fitted_display, hint, is_saving_locked, picker, row,
};

#[derive(Default)]
pub struct StartupPanel {
    editor: RowEditor,
    glyphs: BTreeMap<u32, Glyph>,
    /// While this is false, the preview shows the stored screen.
    has_design: bool,
}

impl StartupPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let display = app.expected();
        let device = display.device();
        if !device.has(&Command::StartupScreen(Vec::new())) {
            let name = &device.model.name;
            hint(
                ui,
                format!(
                    "The {name} can't store a start-up screen. The program that drives it must draw one."
                ),
            );
            return;
        }
        let stored = recipes::next_boot(display, &[]);
        if !self.has_design {
            self.start_from(&stored);
        }
        self.design(ui, app);
        if self.has_design {
            recipes::follow_glyphs(&mut self.glyphs, &self.editor.rows, display);
        }
        let store = recipes::store_startup(&self.editor.rows, &self.glyphs, device);
        let booted = if self.has_design {
            recipes::next_boot(display, &store)
        } else {
            stored
        };
        let label = if self.has_design {
            "Once stored"
        } else {
            "Next boot"
        };
        row(ui, label, |ui| {
            let room = vec2(ui.available_width(), 96.0);
            fitted_display::show(ui, app, "Next boot", &booted, room);
        });
        let glyphs_stored = store.len() - 1;
        let shown: SlotSet = booted.screen.cells().iter().map(|cell| cell.code).collect();
        let letters = shown
            .without(recipes::slots_in(&self.editor.rows).collect())
            .count();
        row(ui, "", |ui| {
            store_buttons(ui, app, requests, store, glyphs_stored + letters)
        });

        remark_on_rows(ui, app, &self.editor.rows);
        if recipes::slots_in(&self.editor.rows).count() > glyphs_stored {
            warn_of_unstored_glyphs(ui, app);
        }
    }

    fn start_from(&mut self, display: &Emulator) {
        self.editor.rows = recipes::known_rows(display);
        self.glyphs.clear();
        recipes::follow_glyphs(&mut self.glyphs, &self.editor.rows, display);
    }

    fn design(&mut self, ui: &mut Ui, app: &App) {
        row(ui, "Design", |ui| {
            if ui.button("Use the current screen").clicked() {
                self.start_from(app.expected());
                self.has_design = true;
            }
            if let Some(character) = picker::characters(
                ui,
                app,
                "Character",
                "Pick a character for the start-up screen",
            ) {
                self.editor.insert(ui, character);
                self.has_design = true;
            }
        });
        let typed = row(ui, "", |ui| {
            self.editor.show(ui, "Start-up", app.expected().device())
        });
        self.has_design |= typed.changed;
    }
}

fn warn_of_unstored_glyphs(ui: &mut Ui, app: &App) {
    let save = Command::SaveStartupGlyph {
        slot: 0,
        rows: Glyph::BLANK,
    };
    let text = if app.expected().device().has(&save) {
        "Some of these glyphs are unknown, so Store leaves them as they are. Draw them in the Characters panel."
    } else {
        "This model loads no glyphs at start-up, so those cells will be blank."
    };
    callout(ui, Level::Warning, text);
}

fn store_buttons(
    ui: &mut Ui,
    app: &App,
    requests: &mut Requests,
    store: Vec<Command>,
    glyphs: usize,
) {
    let is_locked = is_saving_locked(app);
    if ui
        .add_enabled_ui(!is_locked, |ui| command_button(ui, app, "Store", &store))
        .inner
        .clicked()
    {
        requests.send_as(SendMode::PanelTask(PanelTask::StoreStartup), store);
    }
    if app.bench().is_emulated() && ui.button("Cycle the power").clicked() {
        requests.add(BenchRequest::Touch(Touch::Power(Power::On)));
    }
    ui.weak(if is_locked {
        "Unlock the display first.".to_owned()
    } else if glyphs == 0 {
        "Stores the text.".to_owned()
    } else {
        format!("Stores the text and {}.", count(glyphs, "glyph"))
    });
}
