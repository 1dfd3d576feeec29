//! Paints drawings and small screens, with every dot on whole physical pixels.

use eframe::egui::emath::GuiRounding;
use eframe::egui::{
    Align2, Color32, FontId, Mesh, Pos2, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, Vec2,
    WidgetInfo, vec2,
};

use super::kept_mesh::kept_mesh;
use crate::app::App;
use crate::emulator::{Emulator, Position};
use crate::layout::Drawing;
use crate::protocol::{Device, Glyph};
use crate::ui::theme::{Palette, RADIUS, colour};

/// The chosen display's colours at factory settings, so that drawings stay visible when the display is dark.
#[derive(Clone, Copy)]
pub struct Inks {
    pub background: Color32,
    pub lit: Color32,
    pub unlit: Color32,
}

impl Inks {
    pub fn of(app: &App) -> Self {
        let colours = app.bench().setup().colour();
        Self {
            background: colour(colours.background),
            lit: colour(colours.ink),
            unlit: colour(colours.background.towards(colours.ink, 0.1)),
        }
    }

    /// The colours for a glyph inside text.
    pub fn of_text(ui: &Ui) -> Self {
        let palette = Palette::of(ui);
        Self {
            background: palette.selected,
            lit: palette.text,
            unlit: palette.text.gamma_multiply(0.08),
        }
    }

    pub fn thumbnail_size(device: &Device) -> Vec2 {
        vec2(6.0 * device.columns as f32, 9.0 * device.rows as f32) + Vec2::splat(3.0)
    }

    /// Paints a screen at one point per dot, starting at the left of `room` and clipped to it.
    pub fn thumbnail(self, ui: &Ui, room: Rect, display: &Emulator) {
        let size = Self::thumbnail_size(display.device());
        let corner = room.left_center() - vec2(0.0, size.y / 2.0);
        let rect = Rect::from_min_size(corner.round_to_pixels(ui.pixels_per_point()), size);
        let dots_of = |position| (position, display.cell_dots(position).unwrap_or_default());
        let mut cells: Vec<_> = display.screen.positions().map(dots_of).collect();
        cells.retain(|&(_, glyph)| glyph != Glyph::BLANK);
        let looks = (
            &cells,
            self.background,
            self.lit,
            display.device().columns,
            display.device().rows,
        );
        let mesh = kept_mesh(ui, rect.min, looks, || self.thumbnail_mesh(rect, &cells));
        ui.painter()
            .with_clip_rect(room.intersect(ui.clip_rect()))
            .add(mesh);
    }

    fn thumbnail_mesh(self, rect: Rect, cells: &[(Position, Glyph)]) -> Mesh {
        let mut mesh = Mesh::default();
        mesh.add_colored_rect(rect, self.background);
        for (Position { column, row }, glyph) in cells {
            for (x, y) in (0..Glyph::HEIGHT).flat_map(|y| (0..Glyph::WIDTH).map(move |x| (x, y))) {
                if glyph.dot(x, y) {
                    let place = Self::spread(column * Glyph::WIDTH + x, row * Glyph::HEIGHT + y);
                    let corner = rect.min + place + Vec2::splat(2.0);
                    mesh.add_colored_rect(Rect::from_min_size(corner, Vec2::splat(1.0)), self.lit);
                }
            }
        }
        mesh
    }

    /// The position of a dot in a drawing, in dots, with a gap of one dot between cells.
    pub fn spread(x: usize, y: usize) -> Vec2 {
        vec2(
            (x + x / Glyph::WIDTH) as f32,
            (y + y / Glyph::HEIGHT) as f32,
        )
    }

    pub fn extent(drawing: &Drawing) -> Vec2 {
        Self::spread(drawing.size()[0], drawing.size()[1]) - Vec2::splat(1.0)
    }

    /// `pitch` and `gap` are in points, and must be whole pixels.
    pub fn paint(self, ui: &Ui, corner: Pos2, drawing: &Drawing, pitch: f32, gap: f32) {
        let mut mesh = Mesh::default();
        let [width, height] = drawing.size();
        let corner = corner.round_to_pixels(ui.pixels_per_point());
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let dot = Rect::from_min_size(
                corner + Self::spread(x, y) * pitch,
                Vec2::splat(pitch - gap),
            );
            mesh.add_colored_rect(
                dot,
                if drawing.dot(x, y) {
                    self.lit
                } else {
                    self.unlit
                },
            );
        }
        ui.painter().add(mesh);
    }

    /// A small picture of a drawing, to be clicked. With no drawing it shows a question mark.
    pub fn tile(
        self,
        ui: &mut Ui,
        name: &str,
        drawing: Option<&Drawing>,
        pitch: f32,
        is_chosen: bool,
    ) -> Response {
        const PADDING: f32 = 5.0;
        let pitch = pitch.round_to_pixels(ui.pixels_per_point());
        let blank = Drawing::default();
        let extent = Self::extent(drawing.unwrap_or(&blank)) * pitch;
        let (rect, response) =
            ui.allocate_exact_size(extent + Vec2::splat(2.0 * PADDING), Sense::click());
        response
            .widget_info(|| WidgetInfo::selected(Role::Button, ui.is_enabled(), is_chosen, name));
        if response.gained_focus() {
            response.scroll_to_me(None);
        }
        if !ui.is_rect_visible(rect) {
            return response;
        }
        ui.painter()
            .rect_filled(rect.shrink(2.0), 2, self.background);
        match drawing {
            Some(drawing) => self.paint(ui, rect.min + Vec2::splat(PADDING), drawing, pitch, 0.0),
            None => {
                ui.painter().text(
                    rect.center(),
                    Align2::CENTER_CENTER,
                    "?",
                    FontId::proportional(13.0),
                    self.lit,
                );
            }
        }
        let palette = Palette::of(ui);
        let outline = if is_chosen {
            Stroke::new(2.0, palette.accent)
        } else if response.has_focus() {
            Stroke::new(1.0, palette.accent)
        } else if response.hovered() {
            Stroke::new(1.0, palette.weak)
        } else {
            return response;
        };
        ui.painter()
            .rect_stroke(rect.expand(1.0), RADIUS, outline, StrokeKind::Inside);
        response
    }

    /// The pitch of a tile on a shelf. A large drawing has smaller dots, so that it fits on the line.
    pub fn shelf_pitch(drawing: &Drawing) -> f32 {
        if drawing.rows() > 1 || drawing.columns() > 8 {
            1.0
        } else {
            2.0
        }
    }

    /// The tile of a live glyph slot.
    pub fn slot(
        self,
        ui: &mut Ui,
        display: &Emulator,
        slot: usize,
        pitch: f32,
        is_chosen: bool,
    ) -> Response {
        let held = display.slots[slot].known();
        let holds = match held {
            None => "unknown",
            Some(held) if held.glyph == Glyph::BLANK => "empty",
            Some(held) => held.set.name(),
        };
        let tile = self.tile(
            ui,
            &format!("Slot {slot}"),
            held.map(|held| Drawing::from(held.glyph)).as_ref(),
            pitch,
            is_chosen,
        );
        tile.on_hover_text(format!("Slot {slot}: {holds}"))
    }
}
