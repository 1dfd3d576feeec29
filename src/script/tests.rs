mod checking;
mod editing;
mod files;
mod sending;

use super::*;
use crate::protocol::tests::device;

/// Steps as a script writes them, one list item after another.
fn program(model: &str, steps: &str) -> Program {
    Program::new(Script::parse_steps(steps).unwrap(), device(model))
}
