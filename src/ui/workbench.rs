//! The middle of the window: the display, and under it the one thing that is being edited.

use eframe::egui::{Frame, Key, Margin, Panel, ScrollArea, Ui};

use super::editor::Editors;
use super::panels::Panels;
use super::theme::{Palette, space};
use super::{display, keys, widgets};
use crate::app::{App, Centre, Requests};

/// What the display leaves for every panel and editor, so that it has one size in all of them.
const PANEL_HEIGHT: f32 = 310.0;

/// Any wider, and the controls at the two ends of a row are too far apart.
const MAX_PANEL_WIDTH: f32 = 1120.0;

#[derive(Default)]
pub struct Workbench {
    panels: Panels,
    editors: Editors,
}

impl Workbench {
    /// `height` is what the display and the panel share.
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests, height: f32) {
        let centre = app.workspace().centre();
        let page = app.settings().page;
        let room = (height - PANEL_HEIGHT).min(0.5 * height);
        let margin = |y: f32| Margin::symmetric(space::L as i8, y as i8);
        Panel::top("display")
            .resizable(false)
            .exact_size(display::height(ui, app, room))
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
                    ui.set_max_width(ui.available_width().min(MAX_PANEL_WIDTH));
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
