//! The owner of the port, the display on it, and the traffic between them.

mod capture;
mod captures;
mod check;
mod connection;
mod connection_requests;
mod detection;
mod inputs;
mod listening;
mod mode;
mod news;
mod requests;
mod run;
mod setup;
mod state;
mod station;
mod traffic;
mod transitions;
mod unit;

pub use capture::Capture;
pub use detection::Candidate;
pub use inputs::Readings;
pub use listening::Listening;
pub use mode::Obstacle;
pub use setup::Setup;
pub use state::Bench;
pub use station::{Batch, Station};
pub use unit::{Search, UnitId};
