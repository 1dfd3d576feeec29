//! The traffic log, with the bytes sent and received.

use std::sync::Arc;

use eframe::egui::text::LayoutJob;
use eframe::egui::{
    FontId, Label, Rect, Response, ScrollArea, Stroke, StrokeKind, TextFormat, Ui, vec2,
};
use lucide_icons::Icon;

use crate::app::{App, DialogRequest, Requests, TrafficRequest};
use crate::base::hex;
use crate::link::TrafficLine;
use crate::protocol::Glyph;
use crate::ui::theme::{Palette, ROW, space};
use crate::ui::widgets::{self, hint, icon_button, placeholder};

const LINE_HEIGHT: f32 = 18.0;
/// Room for a glyph's eleven bytes. The rest of a longer frame follows its meaning.
const BYTES_WIDTH: usize = 32;

#[derive(Default)]
pub struct TrafficView {
    filter: String,
    /// What the horizontal scroll bar took in the last frame.
    bar_height: f32,
    /// The user has scrolled away from the newest line, or a mark has led away.
    is_scrolled: bool,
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
        ui.spacing_mut().item_spacing.y = 0.0;
        let mark = app.bench().traffic().marked();
        let mut area = ScrollArea::both()
            .id_salt("traffic")
            .auto_shrink(false)
            .animated(false)
            .min_scrolled_height(0.0);
        let followed = std::mem::replace(&mut self.followed_mark, mark.map(|mark| mark.number));
        let rows_in_view = (ui.available_height() - self.bar_height) / LINE_HEIGHT;
        let first_row = match mark {
            _ if followed == self.followed_mark && self.is_scrolled => None,
            Some(mark) if followed != self.followed_mark => {
                Some((mark.row as f32 - rows_in_view / 2.0).ceil())
            }
            _ => Some(lines.len() as f32 - rows_in_view),
        };
        if let Some(row) = first_row {
            area = area.vertical_scroll_offset((row * LINE_HEIGHT).max(0.0));
        }
        let room = ui.available_rect_before_wrap();
        let is_handled = ui.rect_contains_pointer(room)
            && ui.input(|input| input.pointer.any_down() || input.smooth_scroll_delta.y > 0.0);
        self.is_scrolled |= is_handled || (mark.is_some() && followed != self.followed_mark);
        self.is_scrolled &= mark.is_some() || followed.is_none();
        let shown = area.show_rows(ui, LINE_HEIGHT, lines.len(), |ui, rows| {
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
        let bar_height = room.height() - shown.inner_rect.height();
        if std::mem::replace(&mut self.bar_height, bar_height) != bar_height {
            ui.ctx().request_repaint();
        }
        let end = shown.content_size.y - shown.inner_rect.height();
        self.is_scrolled &= shown.state.clamped_offset().y < end - 0.5;
        if self.is_scrolled {
            let corner = shown.inner_rect.right_bottom() - vec2(space::S, space::XS);
            let place = Rect::from_min_max(corner - vec2(120.0, ROW), corner);
            if ui
                .place(place, widgets::labelled(Icon::ArrowDown, "Newest line"))
                .accessible_name("Newest line")
                .clicked()
            {
                self.is_scrolled = false;
                ui.ctx().request_repaint();
            }
        }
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
    let (start, rest) = match bytes.split_at_checked(BYTES_WIDTH - 3) {
        Some((start, rest)) if bytes.len() > BYTES_WIDTH => {
            (format!("{start} …"), format!("  …{rest}"))
        }
        _ => (bytes, String::new()),
    };
    let mut parts = vec![
        (format!("{:9.3}  ", line.time.as_secs_f64()), palette.weak),
        (format!("{} {start:BYTES_WIDTH$}  ", line.arrow()), colour),
    ];
    // A glyph is written as its slot, because its dots may have changed since.
    let is_glyph = |character: char| (character as usize) < Glyph::SLOTS;
    for piece in line.meaning.split_inclusive(is_glyph) {
        parts.push((
            widgets::readable(piece.trim_end_matches(is_glyph)),
            palette.weak,
        ));
        if let Some(slot) = piece.chars().last().filter(|&last| is_glyph(last)) {
            parts.push((format!("‹{}›", slot as u8), palette.accent));
        }
    }
    parts.push((rest, colour));
    let mut job = LayoutJob::default();
    for (text, color) in parts {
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
