//! The list of panels, grouped by job.

use eframe::egui::{Atom, Button, RichText, ScrollArea, Ui, vec2};

use super::catalogue::GROUPS;
use crate::app::{App, Centre, Requests};
use crate::ui::keys;
use crate::ui::theme::{ROW, space};
use crate::ui::widgets::icon;

pub fn navigation(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let chosen = app.settings().page;
    let pages: Vec<_> = GROUPS
        .iter()
        .flat_map(|(_, panels)| *panels)
        .map(|&(page, ..)| page)
        .collect();
    let place = pages.iter().position(|&page| page == chosen).unwrap_or(0);
    for (shortcut, turn) in [
        (keys::NEXT_PANEL, 1),
        (keys::PREVIOUS_PANEL, pages.len() - 1),
    ] {
        if !keys::is_dialog_open(ui.ctx()) && keys::take(ui.ctx(), shortcut) {
            requests.show_page(pages[(place + turn) % pages.len()]);
        }
    }
    let shows_panel = app.workspace().centre() == Centre::Panel;
    ScrollArea::vertical().show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.spacing_mut().button_padding.x = 6.0;
        ui.spacing_mut().interact_size.y = space::L;
        for (group, panels) in GROUPS {
            ui.add_space(space::XS);
            ui.horizontal(|ui| {
                ui.add_space(space::S);
                ui.label(
                    RichText::new(group)
                        .small()
                        .weak()
                        .extra_letter_spacing(0.8),
                );
            });
            for &(page, mark, name) in panels {
                let button = Button::selectable(
                    shows_panel && page == chosen,
                    (icon(mark), name, Atom::grow()),
                )
                .gap(6.0)
                .min_size(vec2(ui.available_width(), ROW + 2.0));
                if ui
                    .add(button)
                    .accessible_name(format!("{name} panel"))
                    .clicked()
                {
                    requests.show_page(page);
                }
            }
        }
    });
}
