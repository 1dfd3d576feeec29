//! Questions, notices and file dialogs.

mod picking;
mod question;
mod state;

pub use picking::Suggestion;
pub use question::{DialogChoice, Level, Notice, Question, QuestionForm};
pub use state::Dialogs;
