//! The Screens panel. The glass above it is the canvas.

mod field_form;
mod inspector;
mod meter;
mod panel;
mod shelf;
mod strip;
mod tools;
mod uses;
mod values;

pub use panel::ScreensPanel;
