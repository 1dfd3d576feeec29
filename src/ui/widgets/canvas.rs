//! Dots that are painted by dragging, or switched with the arrow keys and Space.

use eframe::egui::emath::GuiRounding;
use eframe::egui::{
    Id, Key, Pos2, Rect, Response, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui, UiBuilder,
    Vec2, WidgetInfo,
};

use super::{Inks, keep_arrow_keys};
use crate::layout::Drawing;
use crate::protocol::Glyph;
use crate::ui::theme::{Palette, RADIUS, space};

const MAX_PITCH: f32 = 44.0;
const MIN_PITCH: f32 = 4.0;

#[derive(Clone, Copy, Default)]
struct CanvasInput {
    /// Whether the stroke turns dots on or off, and its last position.
    stroke: Option<(bool, Pos2)>,
    keyboard: [usize; 2],
}

pub struct CanvasChange {
    pub drawing: Drawing,
    pub starts_stroke: bool,
}

/// Where a drawing's dots lie on the screen.
struct DotLayout<'a> {
    drawing: &'a Drawing,
    corner: Pos2,
    pitch: f32,
}

/// The canvas always fills `room`, and the drawing's corner stays in place whatever its size. A wide drawing scrolls.
pub fn show(
    ui: &mut Ui,
    name: &str,
    drawing: &Drawing,
    inks: Inks,
    room: Vec2,
) -> Option<CanvasChange> {
    let scale = ui.pixels_per_point();
    let margin = Vec2::splat(2.0 * space::S);
    let extent = Inks::extent(drawing);
    let pitch = ((room - margin) / extent)
        .min_elem()
        .clamp(MIN_PITCH, MAX_PITCH);
    let pitch = (pitch * scale).floor() / scale;
    let (id, ground) = ui.allocate_space(room);
    ui.painter()
        .rect_filled(ground, RADIUS, Palette::of(ui).backdrop);
    let mut inside = ui.new_child(UiBuilder::new().id_salt(id).max_rect(ground));
    let shown = ScrollArea::horizontal()
        .auto_shrink(false)
        .show(&mut inside, |ui| {
            let (_, rect) = ui.allocate_space(extent * pitch + margin);
            let dots = DotLayout {
                drawing,
                corner: rect.min.round_to_pixels(scale) + margin / 2.0,
                pitch,
            };
            edit(ui, (id, name), rect.round_to_pixels(scale), &dots, inks)
        });
    shown.inner
}

fn edit(
    ui: &mut Ui,
    (id, name): (Id, &str),
    rect: Rect,
    dots: &DotLayout,
    inks: Inks,
) -> Option<CanvasChange> {
    let (drawing, pitch, scale) = (dots.drawing, dots.pitch, ui.pixels_per_point());
    let response = ui.interact(rect, id, Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, ui.is_enabled(), name));

    let mut input: CanvasInput = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    let starts_stroke = input.stroke.is_none();
    let mut painted = drawing.clone();
    input.follow_pointer(ui, &response, dots, &mut painted);
    if response.has_focus() {
        input.follow_keys(ui, &response, &mut painted);
    }
    ui.data_mut(|data| data.insert_temp(id, input));

    ui.painter().rect_filled(rect, RADIUS, inks.background);
    let gap = (pitch / 10.0).max(1.0).round_to_pixels(scale);
    inks.paint(ui, dots.corner, &painted, pitch, gap);
    if let Some(dot) = response.hover_pos().and_then(|pointer| dots.at(pointer)) {
        dots.outline(ui, dot);
    } else if response.has_focus() {
        dots.outline(ui, input.keyboard);
    }
    (painted != *drawing).then_some(CanvasChange {
        drawing: painted,
        starts_stroke,
    })
}

impl DotLayout<'_> {
    fn outline(&self, ui: &Ui, [x, y]: [usize; 2]) {
        let corner = self.corner + Inks::spread(x, y) * self.pitch;
        let dot = Rect::from_min_size(corner, Vec2::splat(self.pitch - 1.0));
        let line = Stroke::new(2.0, Palette::of(ui).accent);
        ui.painter().rect_stroke(dot, 0, line, StrokeKind::Middle);
    }

    /// `None` outside the drawing, and in the gaps between its cells.
    fn at(&self, point: Pos2) -> Option<[usize; 2]> {
        let along = |offset: f32, cell: usize, dots: usize| {
            let with_gaps = (offset / self.pitch) as usize;
            let dot = with_gaps - with_gaps / (cell + 1);
            (offset >= 0.0 && with_gaps % (cell + 1) < cell && dot < dots).then_some(dot)
        };
        let [width, height] = self.drawing.size();
        let offset = point - self.corner;
        Some([
            along(offset.x, Glyph::WIDTH, width)?,
            along(offset.y, Glyph::HEIGHT, height)?,
        ])
    }
}

impl CanvasInput {
    fn follow_pointer(
        &mut self,
        ui: &Ui,
        response: &Response,
        dots: &DotLayout,
        painted: &mut Drawing,
    ) {
        if let Some(pointer) = response.interact_pointer_pos() {
            let start = ui
                .input(|input| input.pointer.press_origin())
                .unwrap_or(pointer);
            let first = [start, pointer].into_iter().find_map(|point| {
                let [x, y] = dots.at(point)?;
                Some((!dots.drawing.dot(x, y), point))
            });
            if let Some((lit, from)) = self.stroke.or(first) {
                // A quick drag jumps over dots between two frames.
                let steps = (2.0 * from.distance(pointer) / dots.pitch).ceil().max(1.0);
                for step in 0..=steps as usize {
                    if let Some([x, y]) = dots.at(from.lerp(pointer, step as f32 / steps)) {
                        painted.set_dot(x, y, lit);
                    }
                }
                self.stroke = Some((lit, pointer));
            }
        }
        if !response.is_pointer_button_down_on() {
            self.stroke = None;
        }
    }

    fn follow_keys(&mut self, ui: &Ui, response: &Response, painted: &mut Drawing) {
        keep_arrow_keys(ui, response.id);
        let presses = |key| ui.input(|input| input.num_presses(key));
        let moved = |at: usize, back, on, length: usize| {
            (at + presses(on))
                .saturating_sub(presses(back))
                .min(length - 1)
        };
        let [width, height] = painted.size();
        let x = moved(self.keyboard[0], Key::ArrowLeft, Key::ArrowRight, width);
        let y = moved(self.keyboard[1], Key::ArrowUp, Key::ArrowDown, height);
        self.keyboard = [x, y];
        if response.clicked() && response.interact_pointer_pos().is_none() {
            painted.set_dot(x, y, !painted.dot(x, y));
        }
    }
}
