//! What every owner uses: the environment, the outbox, send modes and background tasks.

mod environment;
mod outbox;
mod sending;
mod tasks;

pub use environment::Environment;
pub use outbox::Outbox;
pub use sending::{DisplayInput, Gesture, PanelTask, SendMode, TypingTarget};
pub use tasks::{Mailbox, Tasks};
