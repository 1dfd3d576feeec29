//! What can be asked of the station.

use std::path::PathBuf;

use super::target::Target;
use crate::job::station::{PlanError, Repeats, ReviewedPlan, Trigger};
use crate::script::Program;

#[derive(Debug)]
pub enum StationRequest {
    Open(Box<StationOrder>),
    /// The plan has been looked at, for this document and this connection.
    Reviewed(Target, Result<Box<ReviewedPlan>, PlanError>),
    /// A scan, or an empty line for the next number.
    PutThrough(String),
    /// A scan has ended, of which some characters went elsewhere.
    RefuseCutScan,
    SetTrigger(Trigger),
    Close,
}

/// As it was filled in. The port, the rate and the model are the bench's.
#[derive(Debug)]
pub struct StationOrder {
    pub program: Program,
    pub script_name: String,
    pub log: PathBuf,
    /// The variable that tells units apart.
    pub variable: Option<String>,
    pub first_number: String,
    /// Their names, with commas between them.
    pub more_ports: String,
    pub operator: String,
    pub repeats: Repeats,
}
