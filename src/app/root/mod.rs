//! The app as a whole, and all that depends on several owners at once.

mod main_display;
mod menu;
mod opening;
mod state;
mod watching;

pub use state::App;
