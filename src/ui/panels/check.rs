//! The "Check my display" panel, which tests lcdtune's assumptions on a real display.

use eframe::egui::{Button, Ui};
use lucide_icons::Icon;

use super::station::inspection_line;
use crate::app::{App, BenchRequest, DialogRequest, PanelTask, Requests};
use crate::ui::operator;
use crate::ui::theme::space;
use crate::ui::widgets::{self, hint, strong};

/// The report lists all the differences.
const MAX_DIFFERENCES: usize = 5;

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let bench = app.bench();
    if bench.is_doing(PanelTask::CheckDisplay) {
        operator::show(ui, app, requests);
        if bench.question().is_none() {
            hint(ui, "Watch the display. Esc stops the check.");
        }
        return;
    }
    ui.label(format!(
        "lcdtune has never met a real {}, and assumes what no manual says. In ten minutes you can settle \
         most of that: it shows a prediction, and you say whether your display matches.",
        app.device().model.name
    ));
    hint(
        ui,
        "It saves nothing on the display and switches no output. You will switch it off and on once.",
    );
    if bench.setup().is_virtual() {
        hint(
            ui,
            "The virtual display always matches. Choose your display's port in the top bar first.",
        );
    }
    ui.horizontal(|ui| buttons(ui, app, requests));
    result(ui, app);
}

fn buttons(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let check = app.bench().check();
    let start = ui.add_enabled(
        app.can_send(),
        widgets::filled_with_icon(Icon::Play, "Start the check"),
    );
    if start.accessible_name("Start the check").clicked() {
        requests.add(BenchRequest::CheckDisplay);
    }
    let save = ui.add_enabled(check.record().is_some(), Button::new("Save the report…"));
    if save.clicked()
        && let Some(report) = check.report()
    {
        requests.add(DialogRequest::save_bytes(
            ("Report", "txt"),
            report.into_bytes(),
        ));
    }
}

fn result(ui: &mut Ui, app: &App) {
    let check = app.bench().check();
    if let (Some(summary), Some(record)) = (check.summary(), check.record()) {
        ui.spacing_mut().item_spacing.y = space::XS;
        ui.label(strong(summary));
        hint(
            ui,
            "Please send us the report, whatever it says. lcdtune sends nothing by itself.",
        );
        let differences = record
            .inspections
            .iter()
            .filter(|found| !found.has_passed());
        for inspection in differences.take(MAX_DIFFERENCES) {
            inspection_line(ui, inspection);
        }
    }
}
