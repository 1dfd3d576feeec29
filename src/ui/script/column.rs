//! The layout of the script column, and the tools at its top.

use eframe::egui::{Button, Frame, Margin, Panel, Ui, vec2};
use lucide_icons::Icon;

use super::list::List;
use super::{verdict, welcome};
use crate::app::{Action, App, Centre, DocumentRequest, Requests};
use crate::ui::theme::{Palette, ROW, space};
use crate::ui::widgets::{self, icon, quiet};
use crate::ui::{actions, keys};

#[derive(Default)]
pub struct ScriptColumn {
    list: List,
}

impl ScriptColumn {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let padded = Frame::new().inner_margin(Margin::symmetric(space::M as i8, space::S as i8));
        Panel::top("script head")
            .resizable(false)
            .frame(padded)
            .show(ui, |ui| {
                file_row(ui, app, requests);
                ui.horizontal(|ui| run_row(ui, app, requests));
                edit_row(ui, app, requests);
            });
        Panel::bottom("verdict")
            .resizable(false)
            .frame(padded)
            .show(ui, |ui| verdict::show(ui, app, requests));
        self.list.show(ui, app, requests, |ui, requests| {
            padded.show(ui, |ui| welcome::show(ui, app, requests));
        });
    }
}

fn file_row(ui: &mut Ui, app: &App, requests: &mut Requests) {
    widgets::captioned(ui, widgets::strong(app.workspace().title()), |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        actions::button(ui, app, requests, Action::Open, quiet("Open…"));
        actions::button(ui, app, requests, Action::Save, quiet("Save"));
    });
}

fn run_row(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let palette = Palette::of(ui);
    ui.spacing_mut().item_spacing.x = space::XS;
    ui.spacing_mut().button_padding.x = 6.0;
    let record = if app.workspace().is_recording() {
        Button::new((icon(Icon::CircleDot).color(palette.error), "Recording"))
            .stroke((1.0, palette.error))
            .fill(palette.panel.lerp_to_gamma(palette.error, 0.16))
    } else {
        Button::new((icon(Icon::Circle).color(palette.error), "Record"))
    };
    actions::button(
        ui,
        app,
        requests,
        Action::Record,
        record.min_size(vec2(96.0, ROW)),
    );
    let run = widgets::filled_with_icon(
        Icon::Play,
        if app.bench().is_paused() {
            "Continue"
        } else {
            "Run"
        },
    );
    actions::button(
        ui,
        app,
        requests,
        Action::Run,
        run.min_size(vec2(72.0, ROW)),
    );
    actions::button(
        ui,
        app,
        requests,
        Action::Stop,
        widgets::labelled(Icon::Square, "Stop"),
    );
    actions::button(
        ui,
        app,
        requests,
        Action::Step,
        Button::new(icon(Icon::StepForward)),
    );
}

fn edit_row(ui: &mut Ui, app: &App, requests: &mut Requests) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        ui.spacing_mut().button_padding.x = 6.0;
        let add = widgets::labelled(Icon::Plus, "Add step");
        let tip = format!("Add a step   {}", ui.ctx().format_shortcut(&keys::ADD_STEP));
        centre_button(ui, app, requests, Centre::NewStep, add, ("Add step", &tip));
        let variables = format!("Variables ({})", app.workspace().script().variables.len());
        let tip = "The script's variables, name and model";
        centre_button(
            ui,
            app,
            requests,
            Centre::Details,
            Button::new(&variables),
            (&variables, tip),
        );
        widgets::at_right(ui, |ui| {
            actions::button(ui, app, requests, Action::Undo, widgets::bare(Icon::Undo2));
            actions::button(ui, app, requests, Action::Redo, widgets::bare(Icon::Redo2));
        });
    });
}

/// Opens an editor in the centre, or closes it again.
fn centre_button(
    ui: &mut Ui,
    app: &App,
    requests: &mut Requests,
    centre: Centre,
    button: Button,
    (name, tip): (&str, &str),
) {
    let is_open = app.workspace().centre() == centre;
    let response = ui.add_enabled(app.can_edit(), widgets::toggle(button, is_open));
    if response.accessible_name(name).on_hover_text(tip).clicked() {
        requests.add(DocumentRequest::Show(if is_open {
            Centre::Panel
        } else {
            centre
        }));
    }
}
