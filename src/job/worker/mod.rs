//! The background worker: a thread that owns a link, and does one job after another on it.

mod handle;
mod messages;
mod operator;
mod port_thread;
mod state;
mod thread;

pub use handle::Worker;
pub use messages::{JobId, News, OnClose, Pace, Progress, Snapshot, Status, Work};
pub use port_thread::{MAX_NEWS, Prompt, Release, Shared, Wake};
