//! Sliders.

use std::ops::RangeInclusive;

use eframe::egui::{Key, Rect, Response, Shape, Slider, SliderClamping, Stroke, Ui, pos2};

use super::NumberField;
use crate::ui::theme::{ACCENT_FILL, Palette, ROW};

const ARROWS: [Key; 4] = [
    Key::ArrowLeft,
    Key::ArrowRight,
    Key::ArrowUp,
    Key::ArrowDown,
];
/// How far the middle of egui's handle stays from each end of the rail.
const HANDLE_INSET: f32 = ROW / 2.5 * 0.55;

/// A slider with no number, filled in the accent colour.
pub fn rail(ui: &mut Ui, slider: Slider, width: f32) -> Response {
    let usual_fill = std::mem::replace(&mut ui.visuals_mut().selection.bg_fill, ACCENT_FILL);
    ui.spacing_mut().slider_width = width;
    let slider = slider.clamping(SliderClamping::Edits);
    let response = ui.add(slider.show_value(false).smart_aim(false));
    ui.visuals_mut().selection.bg_fill = usual_fill;
    if response.is_pointer_button_down_on() || response.drag_stopped() {
        // So that the arrow keys nudge what has been dragged roughly into place.
        response.request_focus();
    }
    response
}

/// A slider with its number.
pub struct LevelSlider<'a> {
    pub name: &'a str,
    pub range: RangeInclusive<u32>,
    /// The smallest change that the hardware resolves.
    pub step: u32,
    pub value: u32,
    pub is_known: bool,
    /// A value to mark on the rail.
    pub mark: Option<u32>,
    /// Whether changes are reported during a drag, not only at its end.
    pub is_live: bool,
}

pub struct Moved {
    pub to: Option<u32>,
    /// The drag is over.
    pub is_done: bool,
}

impl LevelSlider<'_> {
    pub fn show(mut self, ui: &mut Ui) -> Moved {
        let id = ui.make_persistent_id(("held level", self.name));
        let held_value = ui.data_mut(|data| data.remove_temp::<u32>(id));
        if let Some(value) = held_value {
            self.value = value;
            self.is_known = true;
        }
        let parts = [self.rail(ui), self.number(ui)];
        let is_arrow_down = ui.input(|input| ARROWS.iter().any(|&key| input.key_down(key)));
        let is_held = parts
            .iter()
            .any(|part| part.is_pointer_button_down_on() || (part.has_focus() && is_arrow_down));
        let is_changed = held_value.is_some()
            || parts.iter().any(Response::changed)
            || (!self.is_known && parts[0].drag_started());
        let holds_back = is_changed && is_held && !self.is_live;
        if holds_back {
            ui.data_mut(|data| data.insert_temp(id, self.value));
        }
        Moved {
            to: (is_changed && !holds_back).then_some(self.value),
            is_done: parts
                .iter()
                .any(|part| part.drag_stopped() || part.lost_focus()),
        }
    }

    fn rail(&mut self, ui: &mut Ui) -> Response {
        let width = (ui.available_size_before_wrap().x - 60.0).clamp(80.0, 420.0);
        let slider = Slider::new(&mut self.value, self.range.clone())
            .step_by(self.step.into())
            .trailing_fill(self.is_known);
        let rail = rail(ui, slider, width).accessible_name(self.name);
        if let Some(mark) = self.mark {
            self.paint_mark(ui, rail.rect, mark);
        }
        rail
    }

    fn number(&mut self, ui: &mut Ui) -> Response {
        let number = NumberField::new(&mut self.value)
            .range(self.range.clone())
            .speed(self.step)
            .update_while_editing(false)
            .known(self.is_known);
        ui.add(number)
            .accessible_name(format!("{} value", self.name))
    }

    fn paint_mark(&self, ui: &Ui, rail: Rect, mark: u32) {
        let (start, end) = (*self.range.start(), *self.range.end());
        let span = rail.x_range().shrink(HANDLE_INSET);
        let x = span.min + span.span() * mark.saturating_sub(start) as f32 / (end - start) as f32;
        let y = rail.bottom() - 2.0;
        let triangle = vec![pos2(x, y), pos2(x + 4.0, y + 5.0), pos2(x - 4.0, y + 5.0)];
        ui.painter().add(Shape::convex_polygon(
            triangle,
            Palette::of(ui).weak,
            Stroke::NONE,
        ));
    }
}
