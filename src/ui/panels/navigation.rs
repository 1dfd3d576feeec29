//! The list of panels, grouped by job.

use eframe::egui::{Atom, Button, RichText, ScrollArea, Ui, vec2};

use super::catalogue::PANELS;
use crate::app::{App, Centre, Requests};
use crate::ui::keys;
use crate::ui::theme::{ROW, space};
use crate::ui::widgets::icon;

pub fn navigation(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let chosen = app.settings().page;
    let place = PANELS
        .iter()
        .position(|listing| listing.page == chosen)
        .unwrap_or(0);
    for (shortcut, turn) in [
        (keys::NEXT_PANEL, 1),
        (keys::PREVIOUS_PANEL, PANELS.len() - 1),
    ] {
        if !keys::is_dialog_open(ui.ctx()) && keys::take(ui.ctx(), shortcut) {
            requests.show_page(PANELS[(place + turn) % PANELS.len()].page);
        }
    }
    let shows_panel = app.workspace().centre() == Centre::Panel;
    ScrollArea::vertical().show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for job in PANELS.chunk_by(|one, next| one.job == next.job) {
            ui.add_space(space::XS);
            ui.horizontal(|ui| {
                ui.add_space(space::S);
                ui.label(
                    RichText::new(job[0].job)
                        .small()
                        .weak()
                        .extra_letter_spacing(0.8),
                );
            });
            for listing in job {
                let atoms = (icon(listing.mark), listing.name, Atom::grow());
                let button = Button::selectable(shows_panel && listing.page == chosen, atoms)
                    .gap(space::S)
                    .min_size(vec2(ui.available_width(), ROW + 2.0));
                if ui
                    .add(button)
                    .accessible_name(format!("{} panel", listing.name))
                    .clicked()
                {
                    requests.show_page(listing.page);
                }
            }
        }
    });
}
