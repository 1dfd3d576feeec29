//! What the command line hands to the window. It stands apart, since neither may import the other.

use std::path::PathBuf;

use crate::link::{Address, ListenPlan, Proof};
use crate::protocol::Rom;

#[derive(Clone, Debug, Default)]
pub struct WindowRequest {
    pub file: Option<PathBuf>,
    pub port: Option<Address>,
    pub baud: Option<u32>,
    /// A model's name or part number, known to be good.
    pub model: Option<String>,
    pub rom: Option<Rom>,
    pub proof: Proof,
    pub values: Vec<(String, String)>,
    /// Be a display for another program.
    pub listen: Option<ListenPlan>,
}
