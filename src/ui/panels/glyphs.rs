//! The Characters panel: the canvas, its tools, and the slots.

use eframe::egui::{self, Align, Button, Layout, RichText, TextEdit, TextStyle, Ui, vec2};
use lucide_icons::Icon;

use super::glyph_library::GlyphLibrary;
use crate::app::{Action, App, DialogRequest, History, Level, Requests, StudioRequest, recipes};
use crate::emulator::GlyphSet;
use crate::layout::Drawing;
use crate::notation::GlyphForm;
use crate::protocol::{Command, Glyph};
use crate::ui::keys;
use crate::ui::theme::space;
use crate::ui::widgets::{
    self, Inks, callout, canvas, command_button, form, glyph_tools, hint, icon_button_if, picker,
    row, send_button,
};

const TOOLS_WIDTH: f32 = 332.0;
const MIN_CANVAS_HEIGHT: f32 = 180.0;
const SHELVES_HEIGHT: f32 = 160.0;

#[derive(Default)]
pub struct GlyphsPanel {
    pasted: String,
    bank: u32,
    library: GlyphLibrary,
}

impl GlyphsPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        ui.spacing_mut().item_spacing.y = space::XS;
        // A named glyph has no slot of its own.
        let has_slots = app.studio().named().is_none();
        ui.horizontal_top(|ui| {
            // The canvas has a fixed size, so that a larger drawing moves no control.
            let room = vec2(
                (ui.available_width() - TOOLS_WIDTH - space::L).min(720.0),
                (ui.available_height() - SHELVES_HEIGHT).clamp(MIN_CANVAS_HEIGHT, 400.0),
            );
            if let Some(painted) = canvas::show(
                ui,
                "Glyph canvas",
                app.studio().drawing(),
                Inks::of(app),
                room,
            ) {
                requests.add(if painted.starts_stroke {
                    StudioRequest::Draw(Ok(painted.drawing))
                } else {
                    StudioRequest::ContinueStroke(painted.drawing)
                });
            }
            ui.add_space(space::S);
            ui.vertical(|ui| {
                tools(ui, app, requests);
                row(ui, "Cells", |ui| cells(ui, app, requests));
                if has_slots {
                    row(ui, "Slot", |ui| slots(ui, app, requests));
                    row(ui, "Display", |ui| printing(ui, app, requests));
                }
                row(ui, "Name", |ui| self.library.name_row(ui, app, requests));
                ui.horizontal_wrapped(|ui| self.import_and_copy(ui, app, requests));
            });
        });
        self.library.shelves(ui, app, requests);
        if has_slots {
            self.banks(ui, app, requests);
        }
        self.remarks(ui, app);
        take_keys(ui.ctx(), requests);
    }

    fn import_and_copy(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let rom = app.device().rom;
        let picked = picker::characters(ui, app, "", "Start from a character");
        if let Some(code) = picked.and_then(|character| rom.code(character)) {
            let slot = app.expected().slots.get(usize::from(code));
            let glyph = slot.map_or(rom.dots(code), |slot| slot.value.glyph);
            requests.add(StudioRequest::Draw(Ok(Drawing::from(glyph))));
        }
        let import = ui
            .button("Import PNG…")
            .on_hover_text("The picture is fitted to the cells that the canvas has.");
        if import.clicked() {
            requests.add(DialogRequest::pick_picture());
        }
        widgets::popup(&ui.button("Paste code…"), |ui| {
            self.paste_box(ui, requests)
        });
        egui::Popup::menu(&ui.button("Copy as…")).show(|ui| {
            for form in GlyphForm::ALL {
                if ui.button(form.name()).clicked() {
                    requests.add(DialogRequest::Copy(app.studio().as_text(form)));
                    requests.add(DialogRequest::Inform("Copied the drawing.".to_owned()));
                }
            }
        });
    }

    fn paste_box(&mut self, ui: &mut Ui, requests: &mut Requests) {
        ui.set_width(360.0);
        hint(
            ui,
            "An array or a whole sketch, a list of numbers, $CustomChar(…), or lines such as ..#..",
        );
        egui::ScrollArea::vertical()
            .max_height(160.0)
            .show(ui, |ui| {
                let field = TextEdit::multiline(&mut self.pasted)
                    .font(TextStyle::Monospace)
                    .desired_rows(6)
                    .desired_width(f32::INFINITY);
                widgets::focus_if_free(&ui.add(field).accessible_name("Glyph code"));
            });
        if ui.add(widgets::filled("Read it")).clicked() {
            requests.add(StudioRequest::Paste(self.pasted.clone()));
            ui.close();
        }
    }

    fn banks(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let slots = app.studio().slots();
        if !app.device().has(&Command::LoadBank(0)) {
            let saves: Vec<_> = slots
                .map(|(slot, rows)| Command::SaveStartupGlyph { slot, rows })
                .collect();
            if saves.iter().all(|save| app.device().has(save)) {
                row(ui, "Memory", |ui| {
                    send_button(ui, app, requests, "Save as start-up glyphs", &saves)
                });
            }
            return;
        }
        let name = |bank: u32| format!("{bank}: {}", GlyphSet::BANKS[bank as usize].name());
        row(ui, "Bank", |ui| {
            let banks = (0..GlyphSet::BANKS.len() as u32).map(|bank| (bank, name(bank)));
            let chosen = widgets::dropdown_list(ui, "Bank", &name(self.bank), 168.0, banks);
            self.bank = chosen.unwrap_or(self.bank);
            let bank = self.bank;
            let saves: Vec<_> = slots
                .map(|(slot, rows)| Command::SaveBankGlyph { bank, slot, rows })
                .collect();
            send_button(ui, app, requests, "Save to it", &saves);
            send_button(ui, app, requests, "Load it", &[Command::LoadBank(bank)]);
        });
    }

    fn remarks(&self, ui: &mut Ui, app: &App) {
        if let Some(problem) = app.studio().problem() {
            callout(ui, Level::Error, &problem.to_string());
        }
        if let Some(problem) = app.storage().library_problem() {
            callout(ui, Level::Error, &problem.to_string());
        }
        let device = app.device();
        if self.bank > 0 && device.has(&Command::LoadBank(0)) && device.has(&Command::InitWideBars)
        {
            let set = GlyphSet::BANKS[self.bank as usize].name();
            callout(
                ui,
                Level::Warning,
                &format!("The display draws its {set} with this bank, and has no other copy."),
            );
        }
    }
}

fn tools(ui: &mut Ui, app: &App, requests: &mut Requests) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        for (way, mark, name) in [
            (History::Undo, Icon::Undo2, "Undo in the drawing"),
            (History::Redo, Icon::Redo2, "Redo in the drawing"),
        ] {
            if icon_button_if(ui, app.studio().can_step(way), mark, name).clicked() {
                requests.add(StudioRequest::Step(way));
            }
        }
        if let Some(transform) = glyph_tools::transforms(ui) {
            let drawing = app.studio().drawing().transformed(transform);
            requests.add(StudioRequest::Draw(Ok(drawing)));
        }
    });
}

fn cells(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let drawing = app.studio().drawing();
    let [mut columns, mut rows] = drawing.shape().map(|cells| cells as u32);
    let widest = if app.studio().named().is_some() {
        40
    } else {
        8
    };
    let across = form::number(ui, "Cells across", &mut columns, 1..=widest);
    ui.weak("by");
    let down = form::number(ui, "Cells down", &mut rows, 1..=4);
    if across.changed() || down.changed() {
        requests.add(StudioRequest::Draw(Ok(
            drawing.reshaped([columns as usize, rows as usize])
        )));
    }
}

fn slots(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let first = app.studio().first_slot();
    let taken = first..first + app.studio().drawing().cells().len();
    ui.spacing_mut().item_spacing.x = 3.0;
    for slot in 0..Glyph::SLOTS {
        ui.allocate_ui_with_layout(vec2(25.0, 48.0), Layout::top_down(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            let is_chosen = taken.contains(&slot);
            let tile = Inks::of(app).slot(ui, app.expected(), slot, 3.0, is_chosen);
            if tile.clicked() {
                requests.add(StudioRequest::ChooseSlot(slot));
            }
            ui.label(RichText::new(slot.to_string()).small().weak());
        });
    }
}

fn printing(ui: &mut Ui, app: &App, requests: &mut Requests) {
    const PRINT: &str = "Print";
    let studio = app.studio();
    match recipes::print_drawing(studio.drawing(), studio.first_slot(), app.expected()) {
        Ok(steps) => {
            widgets::named_send_button(ui, app, requests, (PRINT, "Print at the cursor"), &steps)
        }
        Err(problem) => {
            ui.add_enabled(false, Button::new(PRINT))
                .on_disabled_hover_text(problem.to_string());
        }
    }
    let mut is_live = studio.is_live();
    if ui
        .checkbox(&mut is_live, "Live")
        .on_hover_text("Shows every change on the display at once.")
        .changed()
    {
        requests.add(StudioRequest::SetLive(is_live));
    }
    if !is_live
        && command_button(ui, app, "Send it", &studio.definitions())
            .accessible_name("Send to the slots")
            .clicked()
    {
        requests.send(studio.definitions());
    }
}

/// In this panel, undo and paste apply to the drawing.
fn take_keys(context: &egui::Context, requests: &mut Requests) {
    if !keys::are_for_panel(context) {
        return;
    }
    for (action, way) in [(Action::Redo, History::Redo), (Action::Undo, History::Undo)] {
        if keys::pressed(context, action) {
            requests.add(StudioRequest::Step(way));
        }
    }
    if let Some(text) = keys::pasted(context) {
        requests.add(StudioRequest::Paste(text));
    }
}
