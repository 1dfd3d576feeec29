//! The Bridge panel: the sketch that gives a plain module, or an MOI, a serial port.

use eframe::egui::Ui;
use lucide_icons::Icon;

use crate::app::{App, DialogRequest, Preference, Requests, StorageRequest};
use crate::base::output::seal;
use crate::export::{bridge, wires};
use crate::protocol::Wiring;
use crate::ui::widgets::{self, hint, row, segmented};

const WIRINGS: [(Wiring, &str); 3] = [
    (Wiring::Pcf8574, "I2C backpack"),
    (Wiring::Parallel, "Six pins"),
    (Wiring::Shield, "Keypad shield"),
];

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let (model, wiring) = (app.device().model, app.settings().wiring);
    let Ok(sketch) = bridge(model, model.is_plain_module().then_some(wiring), None) else {
        hint(
            ui,
            format!(
                "The {} needs no bridge. For a plain module behind an Arduino, choose an HD44780 model above. An MOI, which has only I2C, works that way too.",
                model.name
            ),
        );
        return;
    };
    if model.is_plain_module() {
        row(ui, "Wiring", |ui| {
            if let Some(chosen) = segmented(ui, "Wiring", Some(wiring), &WIRINGS) {
                requests.add(StorageRequest::Prefer(Preference::Wiring(chosen)));
            }
            ui.weak("Also for the library.")
                .on_hover_text("An exported firmware library is for this wiring.");
        });
    }
    row(ui, "Bridge", |ui| {
        let save = ui.add(widgets::filled_with_icon(
            Icon::Download,
            "Save the sketch…",
        ));
        if save.accessible_name("Save the sketch").clicked() {
            requests.add(DialogRequest::save_bytes(
                ("Arduino sketch", "ino"),
                seal(&sketch, "//").into_bytes(),
            ));
        }
    });
    let steps = [
        wires(model, wiring),
        "Open the sketch in the Arduino IDE, and upload it to an Uno or a Nano.",
        "Choose the board's port above, and press Detect.",
    ];
    for (number, step) in (1..).zip(steps) {
        row(ui, &format!("Step {number}"), |ui| {
            ui.add(eframe::egui::Label::new(step).wrap())
        });
    }
}
