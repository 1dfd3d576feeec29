//! The app as a whole, and all that depends on several owners at once.

mod action;
mod main_display;
mod menu;
mod opening;
mod state;
mod watching;

pub use action::Action;
pub use state::App;
