//! The script's model, and the changes that would convert the script to the chosen model.

use eframe::egui::{Label, RichText, Ui};

use crate::app::{App, BenchRequest, Edit, Requests};
use crate::job::other_device;
use crate::script::{Change, ChangeKind};
use crate::ui::theme::Palette;
use crate::ui::widgets::{self, note, row};

const MAX_LISTED: usize = 40;

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let script = app.workspace().script();
    let device = app.device();
    let other = other_device(script, &device);
    ui.heading("Convert the script");
    row(ui, "Written for", |ui| {
        ui.label(
            other
                .as_deref()
                .or(script.model.as_deref())
                .unwrap_or("no model"),
        );
    });
    if other.is_none() && script.model.is_some() {
        note(
            ui,
            "To convert it, choose another model or ROM in the top bar.",
        );
        return;
    }
    row(ui, "", |ui| {
        let ours = match &script.model {
            Some(model) if *model == device.model.name => format!("{:?} ROM", device.rom),
            _ => device.model.name.clone(),
        };
        if ui
            .button(format!("Make it a script for the {ours}"))
            .clicked()
        {
            requests.add(Edit::Convert);
        }
        if let Some(model) = &script.model
            && ui.button(format!("Switch back to {model}")).clicked()
        {
            requests.add(BenchRequest::ChooseModel(model.clone()));
            requests.add(BenchRequest::ChooseRom(script.rom.unwrap_or_default()));
        }
    });
    list(ui, app.workspace().analysis().changes_to_convert());
}

fn list(ui: &mut Ui, changes: &[Change]) {
    if changes.is_empty() {
        note(ui, "Nothing else would change.");
        return;
    }
    // What is lost comes first, so that a long list can't hide it.
    let (dropped, others): (Vec<_>, Vec<_>) = changes
        .iter()
        .partition(|change| change.kind == ChangeKind::Dropped);
    for change in dropped.into_iter().chain(others).take(MAX_LISTED) {
        line(ui, change);
    }
    if changes.len() > MAX_LISTED {
        note(ui, format!("And {} more.", changes.len() - MAX_LISTED));
    }
    note(ui, "One Undo takes it all back.");
}

fn line(ui: &mut Ui, change: &Change) {
    let palette = Palette::of(ui);
    let (label, colour) = match change.kind {
        ChangeKind::Converted => ("Converts", palette.text),
        ChangeKind::Dropped => ("Drops", palette.warning),
        ChangeKind::OtherMeaning => ("Keeps, but", palette.warning),
    };
    let step = change.step.map(|step| format!("Step {}: ", step + 1));
    let words = widgets::readable(&(step.unwrap_or_default() + &change.words));
    row(ui, label, |ui| {
        ui.add(Label::new(RichText::new(words).color(colour)).wrap())
    });
}
