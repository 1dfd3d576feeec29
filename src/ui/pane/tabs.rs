//! The pane's frame and its bar. The bar is at the bottom, so it stays where it is as the pane opens.

use eframe::egui::{Button, Event, Frame, Panel, RichText, Ui};
use lucide_icons::Icon;

use super::problems;
use super::raw_line::RawLine;
use super::traffic::TrafficView;
use crate::app::{App, Preference, Requests};
use crate::ui::theme::{Palette, ROW, space};
use crate::ui::widgets;

const BAR: f32 = ROW + 2.0 * space::XS;
/// In seconds. Half-typed text is often wrong, so Problems waits this long after a key.
const TYPING_PAUSE: f64 = 2.0;
const MIN_HEIGHT: f32 = 60.0;
/// What the pane leaves for the display and its panel, until it is dragged higher.
const MIN_WORKBENCH_HEIGHT: f32 = 476.0;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Tab {
    Problems,
    #[default]
    Traffic,
}

#[derive(Default)]
pub struct Pane {
    tab: Tab,
    had_problems: bool,
    /// The window's time until which the user counts as typing.
    typing_until: f64,
    height: f32,
    traffic: TrafficView,
    raw: RawLine,
}

/// The pane's height when it has contents.
pub fn usual_height(ui: &Ui, app: &App) -> f32 {
    let settings = app.settings();
    if !settings.traffic_is_open {
        return BAR;
    }
    let most = ui.available_height() - MIN_WORKBENCH_HEIGHT;
    (settings.traffic_height as f32)
        .min(most)
        .max(MIN_HEIGHT + BAR)
}

impl Pane {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests, frame: Frame) {
        let problems = problems::count(app);
        // Switch to Problems when the first problem appears, and back when the last is fixed.
        if ui.input(|input| {
            input
                .events
                .iter()
                .any(|event| matches!(event, Event::Text(_)))
        }) {
            self.typing_until = ui.ctx().time() + TYPING_PAUSE;
        }
        let wait = self.typing_until - ui.ctx().time();
        if problems > 0 && !self.had_problems && wait > 0.0 {
            ui.ctx().request_repaint_after_secs(wait as f32);
        } else if (problems > 0) != self.had_problems {
            self.had_problems = problems > 0;
            self.tab = if self.had_problems {
                Tab::Problems
            } else {
                Tab::Traffic
            };
        }
        if self.traffic.has_new_mark(app) && app.settings().traffic_is_open {
            self.tab = Tab::Traffic;
        }
        let usual = usual_height(ui, app) - BAR;
        let highest = (0.45 * ui.available_height()).max(MIN_HEIGHT);
        Panel::bottom("pane bar")
            .resizable(false)
            .exact_size(BAR)
            .frame(frame)
            .show(ui, |ui| self.bar(ui, app, requests, problems));

        let has_contents = match self.tab {
            Tab::Problems => problems > 0,
            Tab::Traffic => !app.bench().traffic().is_empty(),
        };
        if !has_contents || !app.settings().traffic_is_open {
            // Keep the ids of the later panels the same, so that they keep the focus.
            ui.skip_ahead_auto_ids(1);
            return;
        }
        // The id depends on the maximum height, so the pane returns to its usual height when the window grows.
        let pane = Panel::bottom(("pane", highest as u32))
            .resizable(true)
            .default_size(usual)
            .size_range(MIN_HEIGHT..=highest);
        let shown = pane.frame(frame).show(ui, |ui| match self.tab {
            Tab::Problems => problems::show(ui, app, requests),
            Tab::Traffic => self.traffic.lines(ui, app),
        });
        let height = shown.response.rect.height();
        let is_dragged = ui.ctx().dragged_id().is_some() && self.height != 0.0;
        if is_dragged && height != self.height {
            requests.add(Preference::TrafficHeight((height + BAR) as u32));
        }
        self.height = height;
    }

    fn bar(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests, problems: usize) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = space::XS;
            let is_open = app.settings().traffic_is_open;
            let (chevron, name) = if is_open {
                (Icon::ChevronDown, "Close the pane")
            } else {
                (Icon::ChevronUp, "Open the pane")
            };
            if widgets::icon_button(ui, chevron, name).clicked() {
                requests.add(Preference::TrafficIsOpen(!is_open));
            }
            let name = format!("Problems ({problems})");
            let mut label = RichText::new(&name);
            if let Some(level) = problems::worst(app) {
                label = label.color(Palette::of(ui).level(level));
            }
            self.tab_button(
                ui,
                Tab::Problems,
                Button::new(label).min_size([108.0, ROW].into()),
                &name,
                requests,
            );
            self.tab_button(
                ui,
                Tab::Traffic,
                Button::new("Traffic"),
                "Traffic",
                requests,
            );
            ui.add_space(space::S);
            ui.add_enabled_ui(self.tab == Tab::Traffic, |ui| {
                self.traffic.controls(ui, app, requests)
            });
            widgets::at_right(ui, |ui| {
                if self.raw.show(ui, app, requests) {
                    self.tab = Tab::Traffic;
                }
            });
        });
    }

    fn tab_button(
        &mut self,
        ui: &mut Ui,
        tab: Tab,
        button: Button,
        name: &str,
        requests: &mut Requests,
    ) {
        if ui
            .add(widgets::toggle(button, self.tab == tab))
            .accessible_name(name)
            .clicked()
        {
            self.tab = tab;
            requests.add(Preference::TrafficIsOpen(true));
        }
    }
}
