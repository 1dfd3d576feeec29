//! Finding out what is on a port, and recovering a lost display.

mod detect;
mod recover;

pub use detect::{COMMON_BAUDS, detect};
pub use recover::{Recovery, Sought, Unlock};
