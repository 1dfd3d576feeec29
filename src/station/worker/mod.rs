//! A station on a thread of its own, for the window.

mod attendant;
mod handle;
mod state;
mod thread;

pub use handle::StationWorker;
pub use state::{ActiveUnit, Phase, StationNews, StationView, Trigger};
