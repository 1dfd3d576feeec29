//! The Find by eye panel, for a display that can't answer.

use eframe::egui::{Button, Ui};

use crate::app::{App, BenchRequest, ConnectionRequest, Requests, SendMode, recipes};
use crate::protocol::{Command, Family, Model};
use crate::ui::widgets::{self, hint, note, row, segmented};

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    hint(
        ui,
        "For a display that can't answer, such as one on RS-232 or with no return line. Watch the real display.",
    );
    baud_rate(ui, app, requests);
    if app.device().has(&Command::Contrast(0)) {
        contrast(ui, app, requests);
        size(ui, app, requests, "3  Size");
    } else {
        size(ui, app, requests, "2  Size");
    }
}

fn baud_rate(ui: &mut Ui, app: &App, requests: &mut Requests) {
    row(ui, "1  Baud rate", |ui| {
        if ui
            .add_enabled(app.can_send(), Button::new("Print each rate"))
            .clicked()
        {
            requests.add(ConnectionRequest::ShowRates);
        }
        ui.weak("Which number could you read?");
    });
    row(ui, "", |ui| {
        ui.spacing_mut().button_padding.x = 5.0;
        let mut rates: Vec<_> = app
            .device()
            .model
            .bauds()
            .map(|baud| (baud, baud.to_string()))
            .collect();
        rates.sort_unstable();
        if let Some(baud) = segmented(ui, "I read", Some(app.bench().setup().baud), &rates) {
            requests.add(BenchRequest::Stop);
            requests.add(BenchRequest::ChooseBaud(baud));
        }
    });
}

fn contrast(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let unit = app.bench().unit();
    row(ui, "2  Contrast", |ui| {
        let first_steps = recipes::make_visible(&app.device(), unit.may_remember());
        if widgets::command_button(ui, app, "Sweep it", &first_steps).clicked() {
            requests.add(ConnectionRequest::SweepContrast);
        }
        if ui
            .add_enabled(
                app.bench().is_running(),
                widgets::filled("It is readable now"),
            )
            .clicked()
        {
            requests.add(BenchRequest::Stop);
        }
        if let Some(contrast) = unit.display().settings.contrast.known() {
            ui.weak(format!("Now {contrast}"));
        }
    });
    note(ui, "Fine-tune it and save it in the Contrast panel.");
}

fn size(ui: &mut Ui, app: &App, requests: &mut Requests, label: &str) {
    row(ui, label, |ui| {
        if ui
            .add_enabled(app.can_send(), Button::new("Draw a ruler"))
            .clicked()
        {
            requests.send_as(SendMode::Quiet, recipes::ruler());
        }
        ui.weak("Row 1 ends on its number of columns.");
    });
    row(ui, "", |ui| {
        ui.spacing_mut().button_padding.x = 5.0;
        let generic = Model::all()
            .iter()
            .filter(|model| model.family == Family::Generic);
        let sizes: Vec<_> = generic
            .map(|model| {
                (
                    (model.columns, model.rows),
                    format!("{}x{}", model.columns, model.rows),
                )
            })
            .collect();
        let size = (app.device().columns, app.device().rows);
        let shown = ui.add_enabled_ui(!app.bench().is_running(), |ui| {
            segmented(ui, "Size", Some(size), &sizes)
        });
        if let Some((columns, rows)) = shown.inner
            && (columns, rows) != size
        {
            requests.add(BenchRequest::ChooseModel(format!(
                "Generic-{columns}x{rows}"
            )));
        }
    });
    note(
        ui,
        "The ruler turns wrap off. Another size chooses a Generic model, which sends only what every family understands.",
    );
}
