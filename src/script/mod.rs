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
//! | What it sends and shows | `walk`, `presenter`, `preview` |
//! | Bytes to steps | `import` |

mod check;
mod convert;
mod edit;
mod file;
mod import;
mod model;
mod run;

pub use check::{Hazard, Report};
pub use convert::{Change, ChangeKind, Conversion};
pub use edit::{Caption, EditError, Nudge, Place, Selection};
pub use file::{read_stored, statements};
pub use import::{Contents, ImportError};
pub use model::{
    Described, MAX_VALUE_BYTES, QuotedNumber, ReadError, Script, SourceLine, Step, StepId,
    StepKind, Variables, is_same_name,
};
pub use run::{
    Expander, Expectation, Op, Pass, Passes, Presenter, PresenterState, Preview, Program,
    StepError, TestOp, UnknownScreen, UnknownVariable, Walk, WorkLimit, queries,
};

#[cfg(test)]
mod tests;
