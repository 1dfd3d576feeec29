//! Carries out what the gate has approved: a script, or live values.

pub(super) mod feed;
mod perform;
mod show;

pub use feed::Feed;
pub use perform::{draw, on_threads, perform, pulse, recorded, run_script, send};
pub use show::show;
