//! The Screens panel. The display above it is the canvas.

mod field_form;
mod meter;
mod panel;
mod selection;
mod shelf;
mod strip;
mod tools;
mod uses;
mod values;

pub use panel::ScreensPanel;
