//! The tools that go with a canvas.

use eframe::egui::Ui;
use lucide_icons::Icon;

use super::{Inks, icon_button};
use crate::app::NamedDrawing;
use crate::layout::{Drawing, Transform};

const TRANSFORMS: [(Transform, Icon, &str); 8] = [
    (Transform::Shift(-1, 0), Icon::ArrowLeft, "Shift left"),
    (Transform::Shift(0, -1), Icon::ArrowUp, "Shift up"),
    (Transform::Shift(0, 1), Icon::ArrowDown, "Shift down"),
    (Transform::Shift(1, 0), Icon::ArrowRight, "Shift right"),
    (
        Transform::Mirror,
        Icon::SquareCenterlineDashedHorizontal,
        "Mirror left to right",
    ),
    (
        Transform::Flip,
        Icon::SquareCenterlineDashedVertical,
        "Mirror top to bottom",
    ),
    (Transform::Invert, Icon::Contrast, "Invert"),
    (Transform::Clear, Icon::Eraser, "Clear the drawing"),
];

/// Returns the transform that was clicked.
pub fn transforms(ui: &mut Ui) -> Option<Transform> {
    ui.spacing_mut().item_spacing.x = 0.0;
    let mut clicked = None;
    for (transform, mark, name) in TRANSFORMS {
        if icon_button(ui, mark, name).clicked() {
            clicked = Some(transform);
        }
    }
    clicked
}

/// A tile for each drawing. Returns the drawing that was clicked.
pub fn shelf<'a>(
    ui: &mut Ui,
    inks: Inks,
    drawings: impl IntoIterator<Item = &'a NamedDrawing>,
    current: &Drawing,
) -> Option<&'a NamedDrawing> {
    ui.spacing_mut().item_spacing = [2.0, 2.0].into();
    let mut drawings = drawings.into_iter().peekable();
    if drawings.peek().is_none() {
        ui.weak("Drawings that you keep by name appear here.");
    }
    let mut clicked = None;
    for named in drawings {
        let pitch = Inks::shelf_pitch(&named.drawing);
        let tile = inks.tile(
            ui,
            &named.name,
            Some(&named.drawing),
            pitch,
            named.drawing == *current,
        );
        if tile.on_hover_text(&named.name).clicked() {
            clicked = Some(named);
        }
    }
    clicked
}
