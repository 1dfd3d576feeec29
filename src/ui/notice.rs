//! The notice in the corner.

use eframe::egui::{self, Align2, Area, Frame, Id, Label, Order, ScrollArea, Stroke, Ui};
use lucide_icons::Icon;

use super::theme::{Palette, space};
use super::widgets;
use crate::app::{App, DialogRequest, Level, Notice, Requests};

const INFO_SECONDS: f64 = 4.0;
const MAX_WIDTH: f32 = 560.0;
/// Keeps the notice above the input line for raw bytes.
const CORNER: [f32; 2] = [-space::L, -44.0];

#[derive(Default)]
pub struct NoticeTimer {
    /// The notice that is showing, and since when.
    shown: Option<(Notice, f64)>,
}

impl NoticeTimer {
    pub fn show(&mut self, context: &egui::Context, app: &App, requests: &mut Requests) {
        let Some(notice) = app.dialogs().notice() else {
            self.shown = None;
            return;
        };
        self.shown.take_if(|(shown, _)| shown != notice);
        let (_, since) = self
            .shown
            .get_or_insert_with(|| (notice.clone(), context.time()));
        if notice.level == Level::Info {
            let left = INFO_SECONDS - (context.time() - *since);
            if left <= 0.0 {
                requests.add(DialogRequest::DismissNotice);
            }
            context.request_repaint_after_secs(left.max(0.0) as f32);
        }
        // Each text has its own area, which is measured before it is placed.
        Area::new(Id::unique(("notice", &notice.text)))
            .anchor(Align2::RIGHT_BOTTOM, CORNER)
            .order(Order::Foreground)
            .show(context, |ui| {
                let edge = Stroke::new(1.0, Palette::of(ui).level(notice.level));
                Frame::popup(ui.style())
                    .stroke(edge)
                    .show(ui, |ui| contents(ui, notice, requests));
            });
    }
}

fn contents(ui: &mut Ui, notice: &Notice, requests: &mut Requests) {
    ui.horizontal_top(|ui| {
        widgets::level_mark(ui, notice.level);
        ui.vertical(|ui| {
            ui.set_max_width(MAX_WIDTH);
            ui.add_space(space::XS);
            let text = Label::new(widgets::readable(&notice.text))
                .wrap()
                .selectable(true);
            let height = ui.ctx().content_rect().height() / 2.0;
            ScrollArea::vertical()
                .max_height(height)
                .show(ui, |ui| ui.add(text));
        });
        if widgets::icon_button(ui, Icon::X, "Dismiss").clicked() {
            requests.add(DialogRequest::DismissNotice);
        }
    });
}
