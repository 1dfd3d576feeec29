//! The window, worked by clicking and typing.

#[cfg(unix)]
mod bench;
mod editor;
mod instruments;
mod keeping;
mod keyboard;
mod languages;
mod layout;
mod listening;
mod menus;
mod numbers;
mod pane;
mod screens;
mod station;
#[cfg(unix)]
mod storing;

use eframe::egui::{Key, Modifiers};

use crate::support::script;
use crate::support::window::{DEFAULT_SIZE, MIN_SIZE, TestWindow};

const ROASTER: &str = include_str!("../../scripts/roaster.ron");

impl TestWindow {
    /// Paints along a row of the canvas, from its first dot to its last.
    fn paint_row(&mut self, y: f32) -> &mut Self {
        let canvas = self.rect("Glyph canvas").shrink(10.0);
        let y = canvas.top() + y * canvas.height();
        self.drag(&[[canvas.left(), y].into(), [canvas.right(), y].into()])
    }
}
