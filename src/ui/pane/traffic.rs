//! The traffic log, with the bytes sent and received.

use std::sync::Arc;

use eframe::egui::text::LayoutJob;
use eframe::egui::{FontId, Label, Rect, Response, ScrollArea, Stroke, StrokeKind, TextFormat, Ui};
use lucide_icons::Icon;

use crate::app::{App, DialogRequest, Requests, TrafficRequest};
use crate::base::hex;
use crate::link::TrafficLine;
use crate::ui::theme::{Palette, REDRAW_DELAY, space};
use crate::ui::widgets::{self, hint, icon_button, placeholder};

const LINE_HEIGHT: f32 = 18.0;
/// Room for a glyph's eleven bytes. A longer frame is given in full after its meaning.
const BYTES_WIDTH: usize = 32;

#[derive(Default)]
pub struct TrafficView {
    filter: String,
    lines_drawn: usize,
    /// The number of the mark that was last scrolled to.
    followed_mark: Option<u64>,
}

impl TrafficView {
    pub fn controls(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let traffic = app.bench().traffic();
        let filter = widgets::field(&mut self.filter, 112.0).hint_text(placeholder("Filter"));
        if ui
            .add(filter)
            .accessible_name("Filter the traffic")
            .changed()
        {
            requests.add(TrafficRequest::Filter(self.filter.clone()));
        }
        let pause = ui
            .add(widgets::toggle(
                widgets::bare(Icon::Pause),
                traffic.is_paused(),
            ))
            .accessible_name("Pause the log")
            .on_hover_text("Pause the log. Nothing is missed.");
        if pause.clicked() {
            requests.add(TrafficRequest::Pause(!traffic.is_paused()));
        }
        if icon_button(ui, Icon::Copy, "Copy the log").clicked() {
            requests.add(DialogRequest::Copy(traffic.text()));
        }
        if icon_button(ui, Icon::Download, "Save the log").clicked() {
            requests.add(DialogRequest::save_capture(
                traffic.as_capture(&app.device()),
            ));
        }
        if icon_button(ui, Icon::ListX, "Clear the log").clicked() {
            requests.add(TrafficRequest::Clear);
        }
    }

    /// Whether a line has been marked but not yet scrolled into view.
    pub fn has_new_mark(&self, app: &App) -> bool {
        let mark = app.bench().traffic().marked();
        mark.is_some_and(|mark| self.followed_mark != Some(mark.number))
    }

    pub fn lines(&mut self, ui: &mut Ui, app: &App) {
        let lines = app.bench().traffic().shown();
        if lines.len() != self.lines_drawn {
            self.lines_drawn = lines.len();
            // The scroll area follows new lines a frame late.
            ui.ctx().request_repaint_after(REDRAW_DELAY);
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let mark = app.bench().traffic().marked();
        let mut area = ScrollArea::both()
            .auto_shrink(false)
            .stick_to_bottom(!self.has_new_mark(app))
            .min_scrolled_height(0.0);
        let followed = std::mem::replace(&mut self.followed_mark, mark.map(|mark| mark.number));
        if followed != self.followed_mark {
            let row = mark.map_or(lines.len(), |mark| mark.row);
            let rows_above = (ui.available_height() / LINE_HEIGHT / 2.0) as usize;
            area = area.vertical_scroll_offset(row.saturating_sub(rows_above) as f32 * LINE_HEIGHT);
        }
        area.show_rows(ui, LINE_HEIGHT, lines.len(), |ui, rows| {
            for shown in lines.range(rows) {
                let drawn = line(ui, shown);
                if mark.is_some_and(|mark| Arc::ptr_eq(&mark.line, shown)) {
                    outline(ui, drawn, shown);
                }
            }
            if lines.is_empty() && !self.filter.is_empty() {
                hint(ui, "No line matches the filter.");
            }
        });
    }
}

fn outline(ui: &Ui, drawn: Response, line: &TrafficLine) {
    let accent = Palette::of(ui).accent;
    let rect = Rect::from_x_y_ranges(
        ui.clip_rect().x_range().shrink(space::XS),
        drawn.rect.y_range(),
    );
    ui.painter().rect(
        rect,
        2,
        accent.gamma_multiply(0.12),
        Stroke::new(1.0, accent),
        StrokeKind::Inside,
    );
    drawn.accessible_name(format!("Marked: {}", line.to_string().trim_start()));
}

fn line(ui: &mut Ui, line: &TrafficLine) -> Response {
    let palette = Palette::of(ui);
    let colour = if line.to_display {
        palette.text
    } else {
        palette.good
    };
    let bytes = hex(&line.bytes);
    let (start, whole) = if bytes.len() > BYTES_WIDTH {
        (format!("{bytes:.0$}…", BYTES_WIDTH - 2), bytes)
    } else {
        (bytes, String::new())
    };
    let mut job = LayoutJob::default();
    for (text, color) in [
        (format!("{:9.3}  ", line.time.as_secs_f64()), palette.weak),
        (format!("{} {start:BYTES_WIDTH$}  ", line.arrow()), colour),
        (widgets::readable(&line.meaning) + "  ", palette.weak),
        (whole, colour),
    ] {
        let format = TextFormat {
            font_id: FontId::monospace(12.0),
            color,
            line_height: Some(LINE_HEIGHT),
            ..TextFormat::default()
        };
        job.append(&text, 0.0, format);
    }
    ui.add(Label::new(job).extend().selectable(true))
}
