//! Paints a display, with every dot on whole physical pixels.

use std::time::Duration;

use eframe::egui::emath::GuiRounding;
use eframe::egui::{
    Color32, Mesh, Pos2, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo,
    vec2,
};

use super::kept_mesh::kept_mesh;
use super::spoken;
use crate::app::{App, recipes};
use crate::emulator::{Blink, Emulator, Look, Position};
use crate::protocol::Glyph;
use crate::ui::theme::{FAULT_MARK, colour};

/// The half period of the blinking block.
const BLINK_SECONDS: f64 = 0.4;
/// In points. With larger dots, a small display would take too much room from the panel.
const MAX_PITCH: f32 = 12.0;

pub struct FittedDisplay<'a> {
    look: Look<'a>,
    /// Physical pixels from one dot to the next.
    pitch: usize,
    pixels_per_point: f32,
}

impl<'a> FittedDisplay<'a> {
    pub fn fitted(ui: &Ui, look: Look<'a>, room: Vec2) -> Self {
        let [width, height] = look.size();
        let pixels_per_point = ui.pixels_per_point();
        let pitch = (room.x / width as f32)
            .min(room.y / height as f32)
            .min(MAX_PITCH)
            * pixels_per_point;
        Self {
            look,
            pitch: (pitch as usize).max(1),
            pixels_per_point,
        }
    }

    fn points(&self, [x, y]: [usize; 2]) -> Vec2 {
        vec2(x as f32, y as f32) / self.pixels_per_point
    }

    pub fn size(&self) -> Vec2 {
        self.points(self.look.size()) * self.pitch as f32
    }

    pub fn ink(&self) -> Color32 {
        colour(self.look.lit)
    }

    pub fn centred_in(&self, band: Rect) -> Rect {
        Rect::from_min_size(
            (band.center() - self.size() / 2.0).round_to_pixels(self.pixels_per_point),
            self.size(),
        )
    }

    pub fn cell_at(&self, rect: Rect, pointer: Pos2) -> Position {
        self.look
            .cell_at(((pointer - rect.min) * self.pixels_per_point / self.pitch as f32).into())
    }

    pub fn cell_rect(&self, rect: Rect, position: Position) -> Rect {
        let pitch = self.pitch as f32;
        Rect::from_min_size(
            rect.min + self.points(Look::corner(position)) * pitch,
            self.points([Glyph::WIDTH, Glyph::HEIGHT]) * pitch,
        )
    }

    /// A frame and a cross, so that colour is not the only sign.
    pub fn mark_fault(&self, ui: &Ui, rect: Rect, position: Position) {
        let cell = self.cell_rect(rect, position);
        let line = Stroke::new(2.0, FAULT_MARK);
        ui.painter().rect_stroke(cell, 1, line, StrokeKind::Outside);
        ui.painter()
            .line_segment([cell.left_top(), cell.right_bottom()], line);
        ui.painter()
            .line_segment([cell.right_top(), cell.left_bottom()], line);
    }

    pub fn paint(&self, ui: &Ui, rect: Rect) {
        let phase = ui.ctx().time() / BLINK_SECONDS;
        if self.look.blinks() {
            ui.ctx().request_repaint_after(Duration::from_secs_f64(
                (1.0 - phase.fract()) * BLINK_SECONDS + 0.02,
            ));
        }
        let face = self.look.face(match phase as u64 % 2 {
            0 => Blink::On,
            _ => Blink::Off,
        });
        let build = || {
            let mut mesh = Mesh::default();
            for patch in face.patches(self.pitch) {
                let corner = rect.min + self.points(patch.corner);
                let area = Rect::from_min_size(corner, self.points(patch.size));
                mesh.add_colored_rect(area, colour(patch.colour));
            }
            mesh
        };
        ui.painter()
            .add(kept_mesh(ui, rect.min, (&face, self.pitch), build));
    }
}

/// Shows a display that takes no input, as large as fits in `room`.
pub fn show(ui: &mut Ui, app: &App, name: &str, display: &Emulator, room: Vec2) {
    let look = Look::new(display, app.bench().setup().colour());
    let fitted = FittedDisplay::fitted(ui, look, room);
    let (band, response) = ui.allocate_exact_size(fitted.size(), Sense::hover());
    fitted.paint(ui, fitted.centred_in(band));
    describe(&response, name, display);
}

/// Tells screen readers which rows a display shows.
pub fn describe(response: &Response, name: &str, display: &Emulator) {
    response.widget_info(|| {
        let rows = spoken(&recipes::known_rows(display).join("|"));
        WidgetInfo {
            current_text_value: Some(rows),
            ..WidgetInfo::labeled(Role::Canvas, true, name)
        }
    });
}
