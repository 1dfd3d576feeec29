//! The main display, with its caption above and its state line below.

mod caption;
mod designing;
mod dots;
mod state;
mod typing;

pub use dots::{height, show};
