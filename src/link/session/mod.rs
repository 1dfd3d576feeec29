//! One open connection: pacing, queries, guards and runs.

mod baud;
mod connection;
mod driver;
mod evidence;
mod guards;
mod halt;
mod identity;
mod inspection;
mod keys;
mod operator;
mod pause;
mod query;
mod receive;
mod runner;
mod send;
mod stream;
mod thermometry;
mod traffic;
mod verify;
mod waiting;

pub use baud::ADAPTER_DELAY;
pub use connection::{Link, LinkEvent, Observer};
pub use evidence::{Evidence, UNLOCK, always_saves_unlock, has_lock};
pub use halt::{Halt, LinkError, Warning};
pub use identity::{Identity, Verdict};
pub use inspection::{Inspection, KeyTest, key_names};
pub use keys::{MAX_GAP, SLOWEST_ANSWER};
pub use operator::{Operator, OperatorQuestion, Remark, Reply};
pub use runner::{Failure, run};
pub use send::frame_of;
pub use stream::{Stream, Touch};
pub use thermometry::ProbeReading;
pub use traffic::{DisplayChange, TrafficLine, capture_text};
pub use verify::{Proof, Unverified};
