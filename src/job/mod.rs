//! What a run needs before it starts, and what it leaves, for the window and the command line alike.

mod cell;
mod export;
mod feed;
mod gate;
mod perform;
mod port_thread;
mod record;
mod report;
mod row;
mod show;
pub mod station;
mod trial;
mod worker;

pub use export::{
    ReviewedExport, fatal_to_export, file_contents, output_kind, review_export, save_library,
};
pub use feed::Feed;
pub use gate::{
    Approved, Clearance, Concern, Destination, Origin, Refusal, Review, Unconfirmed, other_device,
    prepare, prepare_for_live_values, prepare_picture,
};
pub use perform::{on_threads, perform};
pub use port_thread::{Release, Shared, Wake};
pub use record::{Cause, Ending, Record, RemarkText};
pub use report::report_csv;
pub use row::{Outcome, Row};
pub use show::show;
pub use trial::{KnownUnits, Trial, TrialError};
pub use worker::{JobId, News, OnClose, Pace, Progress, Snapshot, Status, Work, Worker};

#[cfg(test)]
mod tests;
