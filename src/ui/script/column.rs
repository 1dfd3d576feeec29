//! The layout of the script column, and the tools at its top.

use eframe::egui::{Button, Frame, Margin, Panel, RichText, Ui, vec2};
use lucide_icons::Icon;

use super::find::{self, StepFinder};
use super::list::List;
use super::{design, verdict, welcome};
use crate::app::{Action, App, Centre, DocumentRequest, Page, Requests, View};
use crate::base::count;
use crate::ui::theme::{Palette, ROW, space};
use crate::ui::widgets::{self, icon, quiet};
use crate::ui::{actions, keys};

#[derive(Default)]
pub struct ScriptColumn {
    list: List,
    finder: StepFinder,
    /// The user has turned to the steps while designing.
    prefers_steps: bool,
}

impl ScriptColumn {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let padded = Frame::new().inner_margin(Margin::symmetric(space::M as i8, space::S as i8));
        self.prefers_steps &= app.screen_in_hand().is_some();
        if !keys::is_dialog_open(ui.ctx()) {
            for (shortcut, id) in [
                (keys::FIND_STEP, find::field_id()),
                (keys::GO_TO_LIST, keys::list_id()),
            ] {
                if keys::take(ui.ctx(), shortcut) {
                    self.prefers_steps = true;
                    ui.memory_mut(|memory| memory.request_focus(id));
                }
            }
        }
        let design = app.screen_in_hand().filter(|_| !self.prefers_steps);
        Panel::top("script head")
            .resizable(false)
            .frame(padded)
            .show(ui, |ui| {
                file_row(ui, app, requests);
                ui.horizontal(|ui| run_row(ui, app, requests));
                self.tab_row(ui, app, design, requests);
            });
        if verdict::has_news(app) {
            Panel::bottom("verdict")
                .resizable(false)
                .frame(padded)
                .show(ui, |ui| verdict::show(ui, app, requests));
        } else {
            // The controls after it keep their ids, and so their focus.
            ui.skip_ahead_auto_ids(1);
        }
        let body = padded.inner_margin(Margin::symmetric(space::M as i8, space::XS as i8));
        if let Some(view) = design {
            body.show(ui, |ui| design::show(ui, app, view, requests));
            return;
        }
        body.show(ui, |ui| {
            ui.horizontal(|ui| self.step_tools(ui, app, requests))
        });
        self.list.show(ui, app, requests, |ui, requests| {
            body.show(ui, |ui| welcome::show(ui, app, requests));
        });
    }

    fn tab_row(&mut self, ui: &mut Ui, app: &App, design: Option<&View>, requests: &mut Requests) {
        ui.horizontal(|ui| {
            match widgets::segmented(
                ui,
                "Show",
                Some(design.is_some()),
                &[(false, "Steps"), (true, "Design")],
            ) {
                Some(true) if app.screen_in_hand().is_none() => requests.show_page(Page::Screens),
                Some(is_design) => self.prefers_steps = !is_design,
                None => {}
            }
            let steps = count(app.workspace().script().steps.len(), "step");
            widgets::captioned(ui, RichText::new(steps).weak(), |ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                actions::button(ui, app, requests, Action::Undo, widgets::bare(Icon::Undo2));
                actions::button(ui, app, requests, Action::Redo, widgets::bare(Icon::Redo2));
            });
        });
    }

    fn step_tools(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        ui.spacing_mut().item_spacing.x = 0.0;
        ui.spacing_mut().button_padding.x = 6.0;
        let add = widgets::labelled(Icon::Plus, "Add step");
        let tip = format!("Add a step   {}", ui.ctx().format_shortcut(&keys::ADD_STEP));
        centre_button(ui, app, requests, Centre::NewStep, add, ("Add step", &tip));
        let variables = format!("Variables ({})", app.workspace().script().variables.len());
        let button = Button::new(&variables).min_size(vec2(100.0, ROW));
        let tip = "The script's variables, name and model";
        centre_button(
            ui,
            app,
            requests,
            Centre::Details,
            button,
            (&variables, tip),
        );
        ui.add_space(space::XS);
        self.finder.show(ui, app, requests);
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
    ui.spacing_mut().button_padding.x = space::XS;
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
        record.min_size(vec2(94.0, ROW)),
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
        run.min_size(vec2(86.0, ROW)),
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
