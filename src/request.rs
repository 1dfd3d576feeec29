//! What the command line passes to the window. It is a separate module, because neither may import the other.

use std::path::PathBuf;

use crate::link::{Address, ListenPlan, Proof};
use crate::protocol::Rom;

#[derive(Clone, Debug, Default)]
pub struct WindowRequest {
    pub file: Option<PathBuf>,
    pub port: Option<Address>,
    pub baud: Option<u32>,
    /// A model's name or part number, already validated.
    pub model: Option<String>,
    pub rom: Option<Rom>,
    pub proof: Proof,
    pub values: Vec<(String, String)>,
    /// Be a display for another program.
    pub listen: Option<ListenPlan>,
}
