//! The middle of the window: the display, and under it the one thing that is being edited.

use eframe::egui::{Frame, Key, Margin, Panel, ScrollArea, Ui};

use super::editor::Editors;
use super::panels::{self, Panels};
use super::theme::{Palette, space};
use super::{display, keys, widgets};
use crate::app::{App, Centre, Requests};

/// Every editor gets this height, so that the display keeps its size from one step to the next.
const EDITOR_HEIGHT: f32 = 320.0;

#[derive(Default)]
pub struct Workbench {
    panels: Panels,
    editors: Editors,
}

impl Workbench {
    /// The display shrinks to leave the current panel or editor the part of `height` that it needs.
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests, height: f32) {
        let centre = app.workspace().centre();
        let page = app.settings().page;
        let needed = match centre {
            Centre::Panel => panels::height(page),
            Centre::Step | Centre::Details | Centre::Conversion => EDITOR_HEIGHT,
            Centre::NewStep => height,
        };
        let margin = |y: f32| Margin::symmetric(space::L as i8, y as i8);
        Panel::top("display")
            .resizable(false)
            .exact_size(display::height(ui, app, height - needed))
            .frame(
                Frame::new()
                    .fill(Palette::of(ui).backdrop)
                    .inner_margin(margin(space::XS)),
            )
            .show(ui, |ui| display::show(ui, app, requests));

        self.editors.follow(centre);
        let whole_width = ui.available_width();
        ScrollArea::vertical()
            .id_salt((centre, page))
            .auto_shrink(false)
            .show(ui, |ui| {
                // A scroll bar takes its width from the margin, so that it moves no control.
                let mut margin = margin(space::M);
                margin.right -= (whole_width - ui.available_width()).round() as i8;
                Frame::new().inner_margin(margin).show(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = space::S;
                    if !keys::is_dialog_open(ui.ctx())
                        && ui.input(|input| input.key_pressed(Key::F6))
                    {
                        widgets::focus_next_control(ui);
                    }
                    match centre {
                        Centre::Panel => self.panels.show(ui, app, requests),
                        _ => self.editors.show(ui, app, requests),
                    }
                    widgets::follow_focus(ui);
                });
            });
    }
}
