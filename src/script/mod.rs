//! Scripts: their steps, their file, their check, and the walk from steps to bytes. No threads.
//!
//! ```text
//! text ──read──► Script ──with a device and values──► Program ──Walk──► Op, Op, …
//! ```
//!
//! | To follow | Start at |
//! |---|---|
//! | What a script holds, and the description of each step | `model` |
//! | The file format, with its comments and syntax errors | `file` |
//! | What a step does, sends and shows | `run` |
//! | What is wrong with a script | `check` |
//! | Changes to a script | `edit`, `convert` |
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
pub use edit::{Caption, EditError, Nudge, Place, Selection, TableError};
pub use file::{read_stored, statements};
pub use import::ImportError;
pub use model::{
    Declared, Described, MAX_VALUE_BYTES, QuotedNumber, ReadError, Script, SourceLine, Step,
    StepId, StepKind, Variables, is_same_name,
};
pub use run::{
    Expander, Expectation, NotSet, Op, Panel, Pass, Passes, Presenter, PresenterState, Preview,
    Program, StepError, TestOp, UnknownScreen, Walk, WorkLimit, queries,
};

#[cfg(test)]
mod tests;
