//! The Detect dialog.

use eframe::egui::{self, Checkbox, ScrollArea, Ui};
use lucide_icons::Icon;

use super::widgets::{self, dialog, dialog_buttons, hint};
use crate::app::{App, Candidate, DetectRequest, Page, Requests};
use crate::link::{Address, Identity, NO_PORTS_HINT, Verdict};
use crate::protocol::Model;

const LIST_HEIGHT: f32 = 232.0;
/// More models than this are told apart by their size and type, not by name.
const MAX_NAMED: usize = 4;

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
        // The list has one height whatever it finds, so that no button moves.
        let list = ScrollArea::vertical().auto_shrink(false);
        list.min_scrolled_height(LIST_HEIGHT)
            .max_height(LIST_HEIGHT)
            .show(ui, |ui| {
                if candidates.is_empty() {
                    ui.label(format!(
                        "{NO_PORTS_HINT} A port that is not listed can be typed into the port list."
                    ));
                }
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
                .add_sized(
                    [72.0, 24.0],
                    egui::Button::new(if is_running { "Cancel" } else { "Close" }),
                )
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
        Verdict::Silent => {
            "No answer at any baud rate. The display may be locked, or able only to listen. \
            If it restarts when the port opens, give it a settle time in Port settings."
                .to_owned()
        }
        _ => format!("Found {verdict}."),
    });
    match verdict {
        Verdict::Display(identity) => models(ui, port, identity, requests),
        Verdict::Silent if ui.button("Recover it, or find it by eye").clicked() => {
            requests.add(DetectRequest::ConnectTo(port.clone()));
            requests.show_page(Page::Recover);
        }
        _ => {}
    }
}

fn models(ui: &mut Ui, port: &Address, identity: &Identity, requests: &mut Requests) {
    let mut offer = |ui: &mut Ui, model: &'static Model, label: &str| {
        let button = ui
            .button(label)
            .accessible_name(format!("Use {}", model.name));
        if button.on_hover_text(&model.name).clicked() {
            requests.add(DetectRequest::Use(port.clone(), identity.clone(), model));
        }
    };
    if (1..=MAX_NAMED).contains(&identity.models.len()) {
        ui.horizontal_wrapped(|ui| {
            identity
                .models
                .iter()
                .for_each(|model| offer(ui, model, &model.name))
        });
        return;
    }
    ui.label(widgets::strong("Which type and size is it?"));
    for models in identity
        .models_by_look(port)
        .chunk_by(|one, next| one.display_type == next.display_type)
    {
        widgets::row(ui, models[0].display_type.name(), |ui| {
            for model in models {
                offer(ui, model, &format!("{}x{}", model.columns, model.rows));
            }
        });
    }
}
