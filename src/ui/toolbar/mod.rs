//! The top bar: port, baud rate, model, ROM, and whether anything answers.

mod choices;
mod model_picker;
mod status;

pub use choices::{Toolbar, listen_only};
