//! Approving, running and recording a job, for both the window and the command line.

mod export;
mod gate;
mod record;
mod run;
mod sheet;
mod worker;

pub use export::{
    ReviewedExport, fatal_to_export, file_contents, output_kind, review_export, save_library,
};
pub use gate::{
    Approved, Clearance, Concern, Destination, Origin, Refusal, Review, Unconfirmed, other_device,
    prepare, prepare_for_live_values, prepare_picture,
};
pub use record::{Cause, Ending, Record, RemarkText};
pub use run::{Feed, on_threads, perform, show};
pub use run::{recorded, run_script};
pub use sheet::sheet;
pub use worker::{
    JobId, News, OnClose, Pace, Progress, Release, Shared, Snapshot, Status, Wake, Work, Worker,
};
pub use worker::{MAX_NEWS, Prompt};

#[cfg(test)]
mod tests;
