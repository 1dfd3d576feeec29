//! The window. It draws the app's state and adds requests; it opens no port or file, and decides nothing.

mod actions;
mod detect;
mod dialogs;
mod display;
mod editor;
mod fonts;
mod help;
mod keys;
mod launch;
mod menu_items;
mod menus;
mod notice;
mod operator;
mod pane;
mod panels;
mod script;
mod shortcuts;
mod theme;
mod toolbar;
mod widgets;
mod window;
mod workbench;

pub use eframe::egui::Context;
pub use launch::launch;
pub use window::Window;
