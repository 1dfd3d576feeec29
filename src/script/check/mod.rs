//! What is wrong with a program, and what in it must be confirmed.

mod checker;
mod declarations;
mod languages;
mod placement;
mod report;
mod stream;
mod text;
mod write_limit;

pub use declarations::outputs_of;
pub use report::{Hazard, Report};
