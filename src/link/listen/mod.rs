//! Acting as the display for another program.

mod baud_watch;
mod capture_file;
mod endpoint;
mod listener;
mod notice;
pub(super) mod reconnecting;
mod tap;
mod tcp_server;
#[cfg(unix)]
pub(super) mod terminal;

pub use endpoint::{Answerer, ListenError, ListenPlan, PseudoTerminal};
pub use listener::{Heard, Listener};
pub use notice::ListenNotice;
