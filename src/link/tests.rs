//! The link against a fake bench, on a fake clock.

mod backpack;
pub(crate) mod bench;
mod detection;
mod generations;
mod guards;
mod i2c;
mod inspecting;
mod keys;
mod listening;
mod opening;
mod pacing;
mod ports;
mod recovery;
pub(crate) mod scripted;
mod servers;
mod stream;
#[cfg(target_os = "linux")]
mod terminal;
mod verifying;
mod watching;
mod wire;
