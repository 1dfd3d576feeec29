//! From steps to what they do: values, the walk, drawing and previews.

mod counting;
mod effect;
mod expectation;
mod fill;
mod op;
mod panel;
mod presenter;
mod preview;
mod program;
mod screens;
mod sketch;
mod step_error;
mod test_steps;
mod walk;
mod work_limit;

pub use effect::{Expander, Passes, queries};
pub use expectation::{Expectation, TestOp};
pub use op::Op;
pub use panel::Panel;
pub use presenter::{Presenter, PresenterState};
pub use program::{NotSet, Program, UnknownVariable};
pub use screens::UnknownScreen;
pub use sketch::Preview;
pub use step_error::StepError;
pub use walk::{Pass, Walk};
pub use work_limit::WorkLimit;
