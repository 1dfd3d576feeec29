//! The main display in its bezel.

use eframe::egui::{Rect, Response, Sense, Stroke, StrokeKind, Ui, Vec2, vec2};

use super::designing::ScreenCanvas;
use super::{caption, state, typing};
use crate::app::{App, Capture, Requests};
use crate::emulator::{Emulator, Look, Position, Trust};
use crate::ui::theme::{BEZEL, BEZEL_EDGE, Palette, ROW, space};
use crate::ui::widgets::fitted_display::{self, FittedDisplay};
use crate::ui::{keys, menu_items};

const BEZEL_WIDTH: f32 = space::S;
/// The caption, the state line, and the gaps around them.
const AROUND_DISPLAY: f32 = 2.0 * ROW + 4.0 * space::XS + 2.0 * BEZEL_WIDTH;
/// Four rows at three points a dot, which can still be read.
const MIN_DISPLAY_HEIGHT: f32 = 124.0;

fn look(app: &App) -> Look<'_> {
    Look::new(app.shown_display(), app.bench().setup().colour())
}

/// How much of `room` the display takes, including the caption and the state line.
pub fn height(ui: &Ui, app: &App, room: f32) -> f32 {
    let width = ui.available_width() - 2.0 * (space::L + BEZEL_WIDTH);
    let room = vec2(width, (room - AROUND_DISPLAY).max(MIN_DISPLAY_HEIGHT));
    FittedDisplay::fitted(ui, look(app), room).size().y + AROUND_DISPLAY + 1.0
}

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    caption::show(ui, app, requests);
    let band = vec2(
        ui.available_width(),
        ui.available_height() - ROW - space::XS,
    );
    let (band, _) = ui.allocate_exact_size(band, Sense::hover());
    let fitted = FittedDisplay::fitted(
        ui,
        look(app),
        band.size() - Vec2::splat(2.0 * BEZEL_WIDTH - 1.0),
    );
    let rect = fitted.centred_in(band);
    let sense = match app.design() {
        Some(_) => Sense::click_and_drag(),
        None => Sense::click(),
    };
    let response = ui.interact(rect, keys::display_id(), sense);
    keys::keep_display_focus(ui.ctx());
    fitted_display::describe(&response, "Display", app.shown_display());

    let pointed = response
        .hover_pos()
        .map(|pointer| fitted.cell_at(rect, pointer));
    paint(ui, app, &fitted, &response, pointed);
    typing::take(ui, app, requests, &response, pointed);
    if let Some(view) = app.design() {
        let canvas = ScreenCanvas {
            app,
            view,
            fitted: &fitted,
            response: &response,
        };
        canvas.show(ui, requests);
    }
    response.context_menu(|ui| menu_items::for_screen(ui, app, requests));
    if let Some(position) = pointed
        && app.design().is_none()
    {
        let mut words = describe_cell(app.shown_display(), position);
        if let Some(capture) = app.capture_in_view() {
            words += &trace_cell(app.shown_display(), position, capture, &response, requests);
        }
        response.on_hover_text_at_pointer(words);
    }
    ui.horizontal(|ui| state::show(ui, app, requests));
}

fn paint(
    ui: &Ui,
    app: &App,
    fitted: &FittedDisplay,
    response: &Response,
    pointed: Option<Position>,
) {
    let palette = Palette::of(ui);
    let rect: Rect = response.rect;
    let edge = if response.has_focus() {
        Stroke::new(1.5, palette.accent)
    } else {
        Stroke::new(1.0, BEZEL_EDGE)
    };
    ui.painter()
        .rect(rect.expand(BEZEL_WIDTH), 8, BEZEL, edge, StrokeKind::Inside);
    fitted.paint(ui, rect);

    let outline = |position, stroke| {
        ui.painter().rect_stroke(
            fitted.cell_rect(rect, position),
            1,
            stroke,
            StrokeKind::Outside,
        );
    };
    if let Some(position) = pointed {
        outline(position, Stroke::new(0.5, fitted.ink()));
    }
    if let Some(caret) = app.caret()
        && response.has_focus()
        && app.workspace().designer().selected().is_none()
    {
        outline(caret, Stroke::new(1.5, fitted.ink()));
    }
    if let Some((_, Ok(preview))) = app.workspace().preview() {
        for &position in &preview.faults {
            fitted.mark_fault(ui, rect, position);
        }
    }
}

/// Says which byte drew a cell. A click shows that byte's line in Traffic.
fn trace_cell(
    display: &Emulator,
    position: Position,
    capture: &Capture,
    fitted: &Response,
    requests: &mut Requests,
) -> String {
    let screen = &display.screen;
    let Some(offset) = screen
        .index(position)
        .and_then(|index| screen.origins()[index])
    else {
        return "\nNo byte has drawn it.".to_owned();
    };
    if fitted.clicked() {
        requests.show_byte(offset);
    }
    match capture.time_of(offset) {
        Some(time) => format!("\nDrawn by byte {offset}, at {:.3} s.", time.as_secs_f64()),
        None => format!("\nDrawn by byte {offset}."),
    }
}

fn describe_cell(display: &Emulator, position: Position) -> String {
    let known = display
        .screen
        .cell(position)
        .filter(|cell| cell.trust > Trust::Unknown);
    let content = match known.map(|cell| cell.code) {
        None => "unknown".to_owned(),
        Some(slot @ 0..8) => format!("glyph {slot}"),
        Some(code) => {
            let character = display.device().rom.character(code);
            format!("\"{character}\", code {code} (0x{code:02X})")
        }
    };
    format!(
        "Column {}, row {}: {content}",
        position.column + 1,
        position.row + 1
    )
}
