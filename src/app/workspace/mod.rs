//! The owner of the open script and its related state. Opening another script replaces the whole workspace.

mod analysis;
mod document;
mod editing;
mod examples;
mod exchange;
mod file;
pub(super) mod firmware;
mod last_run;
mod recording;
mod requests;
mod running;
pub(super) mod script_file;
mod state;
mod typing;
mod values;

pub use document::{Document, Merge, ScreenPlace};
pub use examples::EXAMPLES;
pub use exchange::open_or_complain;
pub use last_run::{RunMark, RunOutcome, RunVerdict};
pub use script_file::{OpenError, Opened, Seen, Stamp, Written, read_capture};
pub use state::Workspace;
pub(super) use state::WorkspaceContext;
