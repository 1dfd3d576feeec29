//! The display itself, with the line above it that says what it shows and the line of state under it.

mod caption;
mod designing;
mod dots;
mod state;
mod typing;

pub use dots::{height, show};
