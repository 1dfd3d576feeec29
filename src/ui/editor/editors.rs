//! Chooses which editor to show.

use eframe::egui::Ui;

use super::conversion;
use super::details::Details;
use super::palette::StepPalette;
use super::step::StepEditor;
use crate::app::{App, Centre, Requests};

#[derive(Default)]
pub struct Editors {
    step: StepEditor,
    palette: StepPalette,
    details: Details,
}

impl Editors {
    /// The palette is reset each time it is opened.
    pub fn follow(&mut self, centre: Centre) {
        if centre != Centre::NewStep {
            self.palette = StepPalette::default();
        }
    }

    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        match app.workspace().centre() {
            Centre::Step => self.step.show(ui, app, requests),
            Centre::NewStep => self.palette.show(ui, app, requests),
            Centre::Details => self.details.show(ui, app, requests),
            Centre::Conversion => conversion::show(ui, app, requests),
            Centre::Panel => {}
        }
    }
}
