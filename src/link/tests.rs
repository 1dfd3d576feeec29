//! The link against a fake bench, on a fake clock.

mod bench;
mod detection;
mod guards;
mod listening;
mod pacing;
mod ports;

use std::time::Duration;

use bench::{Bench, Scripted};

use super::*;
use crate::protocol::tests::device;

fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}
