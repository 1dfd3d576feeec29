//! What a script is: its header, its steps, and the one description of each step.

mod declared;
mod description;
mod parts;
mod read_error;
mod script;
mod step;
mod table;

pub use declared::{Declared, is_same_name};
pub use description::{Described, Description, STEPS};
pub use parts::Part;
pub use read_error::ReadError;
pub use script::{MAX_NESTING, MAX_STEPS, MAX_VALUE_BYTES, Script, VERSION, Variables};
pub use step::{Comments, DEFAULT_TIMEOUT_MS, QuotedNumber, SourceLine, Step, StepId, StepKind};
