//! Scripts: their steps, their file, their check, and the walk from steps to bytes. No threads.
//!
//! ```text
//! text ──read──► Script ──with a device and values──► Program ──Walk──► Op, Op, …
//! ```
//!
//! | To follow | Start at |
//! |---|---|
//! | What a step is, and what it does | `step`, `table`, `effect` |
//! | A file, with its comments and its slips | `read`, `write`, `disk` |
//! | Changes to a script | `edit`, `names`, `paste`, `convert` |
//! | What is wrong with it | `check`, and the `check_…` files that it calls |
//! | What it sends and shows | `walk`, `stage`, `preview` |
//! | Bytes to steps | `import` |

mod caption;
mod change;
mod check;
mod check_finally;
mod check_stream;
mod check_text;
mod comments;
mod contents;
mod convert;
mod convert_command;
mod counting;
mod declarations;
mod declared;
mod description;
pub mod disk;
mod edit;
mod effect;
mod expectation;
mod expecting;
mod fill;
mod fit;
mod import;
mod import_file;
mod limits;
mod names;
mod op;
pub mod output;
mod parts;
mod paste;
mod preview;
mod program;
mod read;
mod read_error;
mod read_steps;
mod reload;
mod report;
mod screens;
mod sections;
mod sketch;
mod spelling;
mod stage;
mod standalone;
mod step;
mod step_error;
mod stored;
mod table;
mod test_steps;
mod tokens;
mod tree;
mod values;
mod waits;
mod walk;
mod wear;
mod work_limit;
mod write;

pub use caption::Caption;
pub use change::{Change, ChangeKind};
pub use contents::{Script, Variables};
pub use convert::Conversion;
pub use declared::is_same_name;
pub use description::Described;
pub use edit::{EditError, Nudge, Place, Selection};
pub use effect::{Expander, Passes, queries};
pub use expectation::{Expectation, TestOp};
pub use import::ImportError;
pub use import_file::Contents;
pub use limits::LONGEST_VALUE;
pub use op::Op;

pub use program::{Program, UnknownVariable};
pub use read_error::ReadError;
pub use report::{Hazard, Report};
pub use screens::UnknownScreen;
pub use sketch::Preview;
pub use stage::{Stage, StageState};
pub use step::{Kind, QuotedNumber, SourceLine, Step, StepId};
pub use step_error::StepError;
pub use stored::read_stored;
pub use tokens::statements;
pub use walk::{Pass, Walk};
pub use work_limit::WorkLimit;

#[cfg(test)]
mod tests;
