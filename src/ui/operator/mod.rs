//! What a run asks of the operator. It is large and no modal, because they are to look at the display.

mod answer_keys;
mod prompt;

pub use answer_keys::QUIET;
pub use prompt::{show, show_floating};
