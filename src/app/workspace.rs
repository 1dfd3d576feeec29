//! The owner of the open script and of all that goes with it. Opening another replaces it whole.

mod analysis;
mod designer;
mod document;
mod editing;
mod exchange;
mod file;
mod following;
mod last_run;
mod recording;
mod requests;
mod running;
mod state;
mod typing;
mod values;

pub use following::{Following, LineState};
pub use last_run::{RunMark, RunOutcome, RunVerdict};
pub use state::Workspace;
pub(super) use state::WorkspaceContext;
