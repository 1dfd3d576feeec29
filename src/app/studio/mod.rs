//! The glyph editor.

mod error;
mod importing;
mod state;

pub use error::DrawingError;
pub use state::{Studio, StudioContext};
