//! The Screens panel. The display above it is the canvas.

mod field_form;
mod menu;
mod meter;
mod panel;
mod selection;
mod shelf;
mod tools;
mod uses;

pub use panel::show;
