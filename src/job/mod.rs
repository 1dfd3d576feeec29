//! What a run needs before it starts, and what it leaves, for the window and the command line alike.

mod cell;
mod feed;
mod gate;
mod perform;
mod record;
mod release;
mod shared;
mod show;
pub mod station;
mod worker;

pub use cell::{printable, spreadsheet_safe};
pub use feed::Feed;
pub use gate::{
    Approved, Caution, Clearance, Concern, Destination, Refusal, Review, Unconfirmed, other_device,
    prepare, prepare_for_live_values,
};
pub use perform::perform;
pub use record::{Cause, Ending, Record, RemarkText};
pub use release::Release;
pub use shared::Wake;
pub use show::show;
pub use worker::{JobId, News, OnClose, Pace, Progress, Snapshot, Status, Work, Worker};

#[cfg(test)]
mod tests;
