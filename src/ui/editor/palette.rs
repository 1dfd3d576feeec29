//! The searchable list of steps to add, by a click, a drag or Enter.

use eframe::egui::{Atom, AtomExt, Atoms, Button, Key, Response, RichText, Sense, Ui, vec2};

use crate::app::{App, Centre, DocumentRequest, Edit, Requests};
use crate::protocol::Device;
use crate::script::{Caption, StepKind};
use crate::ui::keys;
use crate::ui::script::DraggedSteps;
use crate::ui::theme::{ROW, space};
use crate::ui::widgets::{self, hint, placeholder, wide_row};

type Offer = (StepKind, Caption);

#[derive(Default)]
pub struct StepPalette {
    search: String,
    /// The match that Enter adds.
    highlighted: usize,
    has_opened: bool,
}

impl StepPalette {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let field = widgets::field(&mut self.search, f32::INFINITY)
            .hint_text(placeholder("Search, or click or drag a step"));
        let field = wide_row(ui, "Add a step", |ui| {
            ui.add(field).accessible_name("Search the steps")
        });
        if !self.has_opened {
            self.has_opened = true;
            field.request_focus();
        }
        let offers = self.matches(&app.device());
        let chosen = if self.search.trim().is_empty() {
            by_group(ui, &offers)
        } else {
            self.ranked(ui, &offers, &field)
        };
        if offers.is_empty() {
            hint(
                ui,
                format!(
                    "The {} has no such step. Raw sends any bytes.",
                    app.device().model.name
                ),
            );
        }
        if let Some(kind) = chosen {
            requests.add(Edit::Add(vec![kind.clone()], None));
            widgets::send_focus_to_editor(ui.ctx());
        } else if ui.input(|input| input.key_pressed(Key::Escape)) {
            requests.add(DocumentRequest::Show(Centre::Panel));
            keys::focus_list(ui.ctx());
        }
    }

    /// Steps whose title starts with the search text come first, then steps with the text anywhere in a name.
    fn matches(&self, device: &Device) -> Vec<Offer> {
        let names = |(kind, caption): &Offer| format!("{} {}", caption.title, kind.name());
        let mut offers = StepKind::offered(device);
        offers.retain(|offer @ (_, caption)| {
            widgets::matches(
                &self.search,
                &format!("{} {} {}", names(offer), caption.group.name(), caption.help),
            )
        });
        let start = self.search.trim().to_lowercase();
        offers.sort_by_cached_key(|offer @ (_, caption)| {
            let starts_so = caption.title.to_lowercase().starts_with(&start);
            (!starts_so, !widgets::matches(&self.search, &names(offer)))
        });
        offers
    }

    fn ranked<'a>(
        &mut self,
        ui: &mut Ui,
        offers: &'a [Offer],
        field: &Response,
    ) -> Option<&'a StepKind> {
        let before = self.highlighted;
        if field.changed() {
            self.highlighted = 0;
        } else if field.has_focus() {
            let presses = |key| ui.input(|input| input.num_presses(key));
            let moved = (before + presses(Key::ArrowDown)).saturating_sub(presses(Key::ArrowUp));
            self.highlighted = moved.min(offers.len().saturating_sub(1));
        }
        let mut chosen = None;
        ui.spacing_mut().item_spacing.y = 0.0;
        for (index, offer @ (kind, caption)) in offers.iter().enumerate() {
            let is_highlighted = index == self.highlighted;
            let help = RichText::new(caption.help).weak();
            let atoms = (
                caption.title,
                mark(ui, caption),
                Atom::grow(),
                help.atom_shrink(true),
            );
            let button = Button::selectable(is_highlighted, atoms).truncate();
            let response = add(ui, offer, button.min_size(vec2(ui.available_width(), ROW)));
            if is_highlighted && self.highlighted != before {
                response.scroll_to_me(None);
            }
            if response.clicked() || (is_highlighted && widgets::entered(field)) {
                chosen = Some(kind);
            }
        }
        chosen
    }
}

fn by_group<'a>(ui: &mut Ui, offers: &'a [Offer]) -> Option<&'a StepKind> {
    let mut chosen = None;
    ui.spacing_mut().item_spacing = vec2(space::XS, space::XS);
    for group in offers.chunk_by(|(_, one), (_, next)| one.group == next.group) {
        wide_row(ui, group[0].1.group.name(), |ui| {
            for offer @ (kind, caption) in group {
                let mut atoms = Atoms::new(caption.title);
                if caption.saves {
                    atoms.push_right(widgets::memory_mark(ui));
                }
                if add(ui, offer, Button::new(atoms)).clicked() {
                    chosen = Some(kind);
                }
            }
        });
    }
    chosen
}

fn mark(ui: &Ui, caption: &Caption) -> RichText {
    if caption.saves {
        widgets::memory_mark(ui)
    } else {
        RichText::default()
    }
}

fn add(ui: &mut Ui, (kind, caption): &Offer, button: Button) -> Response {
    let response = ui
        .add(button.sense(Sense::click_and_drag()))
        .accessible_name(format!("Add {}", caption.title));
    response.dnd_set_drag_payload(DraggedSteps::New(kind.clone()));
    response.on_hover_text(caption.help)
}
