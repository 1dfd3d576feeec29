//! The station: one script on one unit after another, with a row in a log for each.

mod batch;
pub mod inspection;
mod log;
mod log_file;
mod log_text;
mod number;
mod plan;
mod row;
mod run_report;
mod summary;
mod trial;
mod worker;

pub use batch::{Attendant, OpenStation, StationError};
pub use number::{BadScan, BadSeries, Numbering, Repeats};
pub use plan::{Plan, PlanError, ReviewedPlan};
pub use row::{Outcome, Row};
pub use run_report::report_csv;
pub use summary::summary_page;
pub use trial::{KnownUnits, Trial, TrialError};
pub use worker::{ActiveUnit, Phase, StationNews, StationView, StationWorker, Trigger};

#[cfg(test)]
mod tests;
