//! The foot of the column: how the run is going, or how the last one ended.

use eframe::egui::{Button, Label, ProgressBar, RichText, Ui};
use lucide_icons::Icon;

use crate::app::{App, Centre, DocumentRequest, Requests, RunOutcome, RunVerdict};
use crate::job::other_device;
use crate::ui::theme::{Palette, space};
use crate::ui::widgets::{self, icon};

pub fn has_news(app: &App) -> bool {
    app.bench().is_running() || app.workspace().verdict().is_some() || written_for(app).is_some()
}

/// The script's model, if another is chosen.
fn written_for(app: &App) -> Option<String> {
    let script = app.workspace().script();
    other_device(script, &app.device()).filter(|_| !script.is_empty())
}

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    if app.bench().is_running() {
        progress(ui, app);
    } else if let Some(verdict) = app.workspace().verdict() {
        ending(ui, &verdict);
    }
    if let Some(other) = written_for(app) {
        ui.horizontal_wrapped(|ui| {
            ui.colored_label(Palette::of(ui).warning, format!("Written for the {other}."));
            if ui
                .add_enabled(app.can_edit(), Button::new("Convert…"))
                .clicked()
            {
                requests.add(DocumentRequest::Show(Centre::Conversion));
            }
        });
    }
}

fn progress(ui: &mut Ui, app: &App) {
    let share = app.bench().share_done();
    ui.label(match share {
        _ if app.bench().is_paused() => "Paused. F5 continues, and F10 runs one step.".to_owned(),
        Some(share) => format!("Running, {:.0} %. Esc stops it.", 100.0 * share),
        None => "Running. Esc stops it.".to_owned(),
    });
    if let Some(share) = share {
        let bar = ProgressBar::new(share)
            .desired_height(space::XS)
            .fill(Palette::of(ui).accent);
        ui.add(bar).accessible_name("Progress of the run");
    }
}

fn ending(ui: &mut Ui, verdict: &RunVerdict) {
    let palette = Palette::of(ui);
    let (mark, colour) = match verdict.outcome {
        RunOutcome::Passed => (Icon::CircleCheck, palette.good),
        RunOutcome::Sent => (Icon::Send, palette.text),
        RunOutcome::Warned => (Icon::TriangleAlert, palette.warning),
        RunOutcome::Stopped => (Icon::CircleStop, palette.text),
        RunOutcome::Failed => (Icon::CircleX, palette.error),
    };
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = space::XS;
        ui.label(icon(mark).color(colour))
            .accessible_name("Verdict");
        ui.label(widgets::strong(&verdict.headline).color(colour));
    });
    if let Some(reason) = &verdict.reason {
        ui.add(
            Label::new(RichText::new(widgets::readable(reason)))
                .wrap()
                .selectable(true),
        );
    }
}
