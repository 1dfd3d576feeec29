//! The questions that a run asks the operator. They are large and not modal, because the operator must look at the
//! display.

mod answer_keys;
mod prompt;

pub use answer_keys::QUIET;
pub use prompt::{show, show_floating};
