//! The Detect dialog.

use eframe::egui::{self, Checkbox, ScrollArea, Ui};
use lucide_icons::Icon;

use super::widgets::{self, dialog, dialog_buttons, hint};
use crate::app::{App, Candidate, DetectRequest, Page, Requests};
use crate::link::{Address, NO_PORTS_HINT, Verdict};
use crate::protocol::{Family, Model};

pub fn show(context: &egui::Context, app: &App, requests: &mut Requests) {
    let Some(detection) = app.bench().detection() else {
        return;
    };
    let is_running = detection.is_running();
    let candidates = detection.candidates();
    let is_dismissed = dialog(context, "Detect displays", 520.0, |ui| {
        hint(
            ui,
            "Each ticked port gets three short queries: at the usual rates first, and at the \
             others if nothing answers. Leave out the ports of other equipment.",
        );
        if candidates.is_empty() {
            ui.label(format!(
                "{NO_PORTS_HINT} A port that is not listed can be typed into the port list."
            ));
        }
        ScrollArea::vertical().max_height(340.0).show(ui, |ui| {
            for candidate in candidates {
                ui.add_enabled_ui(!is_running, |ui| port(ui, candidate, requests));
                if let Some(verdict) = &candidate.verdict {
                    ui.indent(candidate.port.to_string(), |ui| {
                        outcome(ui, &candidate.port, verdict, requests)
                    });
                }
            }
        });
        dialog_buttons(ui, |ui| {
            let can_start = !is_running && candidates.iter().any(|candidate| candidate.is_ticked);
            let start = ui.add_enabled(can_start, widgets::filled_with_icon(Icon::Radar, "Detect"));
            if start
                .accessible_name("Detect on the ticked ports")
                .clicked()
            {
                requests.add(DetectRequest::Start);
            }
            if ui
                .button(if is_running { "Cancel" } else { "Close" })
                .clicked()
            {
                requests.add(DetectRequest::Close);
            }
        });
    });
    if is_dismissed {
        requests.add(DetectRequest::Close);
    }
}

fn port(ui: &mut Ui, candidate: &Candidate, requests: &mut Requests) {
    ui.horizontal(|ui| {
        let mut is_ticked = candidate.is_ticked;
        if ui
            .add(Checkbox::new(&mut is_ticked, candidate.port.to_string()))
            .changed()
        {
            let port = candidate.port.clone();
            requests.add(DetectRequest::Tick { port, is_ticked });
        }
        ui.weak(&candidate.description);
        if candidate.is_asking {
            ui.spinner();
            ui.label("Asking…");
        }
    });
}

fn outcome(ui: &mut Ui, port: &Address, verdict: &Verdict, requests: &mut Requests) {
    ui.label(match verdict {
        Verdict::Fault(fault) => fault.to_string(),
        Verdict::Cancelled => "Cancelled.".to_owned(),
        _ => format!("Found {verdict}."),
    });
    ui.horizontal_wrapped(|ui| match verdict {
        Verdict::Display(identity) => {
            let mut models = identity.models.clone();
            if models.is_empty() {
                models.extend(
                    Model::all()
                        .iter()
                        .filter(|model| model.family == Family::Generic),
                );
            }
            for model in models {
                if ui
                    .button(&model.name)
                    .accessible_name(format!("Use {}", model.name))
                    .clicked()
                {
                    let chosen = DetectRequest::Use(port.clone(), identity.clone(), model);
                    requests.add(chosen);
                }
            }
        }
        Verdict::Silent => {
            for (page, name) in [
                (Page::FindByEye, "Find it by eye"),
                (Page::Recover, "Recover it"),
            ] {
                if ui.button(name).clicked() {
                    requests.add(DetectRequest::ConnectTo(port.clone()));
                    requests.show_page(page);
                }
            }
        }
        _ => {}
    });
}
