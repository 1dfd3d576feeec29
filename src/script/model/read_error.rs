//! Why a file can't be read, with its place.

use std::fmt;

use crate::base::disk::NotText;
use crate::base::line_ends;
use crate::lint::{Code, Diagnostic, Place, Severity};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}{}: {message}", column.map(|column| format!(", column {column}")).unwrap_or_default())]
pub struct ReadError {
    pub line: usize,
    pub column: Option<usize>,
    pub code: Code,
    pub message: String,
}

impl From<ReadError> for Diagnostic {
    fn from(
        ReadError {
            line,
            column,
            code,
            message,
        }: ReadError,
    ) -> Self {
        Self {
            code,
            place: Place::Text { line, column },
            severity: Severity::Error,
            message,
        }
    }
}

impl From<NotText> for ReadError {
    fn from(error: NotText) -> Self {
        Self::on_line(error.line, Code::UnreadableFile, error)
    }
}

impl ReadError {
    pub fn on_line(line: usize, code: Code, message: impl fmt::Display) -> Self {
        Self {
            code,
            line,
            column: None,
            message: message.to_string(),
        }
    }

    pub(in crate::script) fn at(source: &str, offset: usize, message: impl fmt::Display) -> Self {
        let before = &source[..offset];
        let on_its_line = before.chars().rev().take_while(|&earlier| earlier != '\n');
        Self {
            code: Code::Syntax,
            line: 1 + line_ends(before),
            column: Some(1 + on_its_line.count()),
            message: message.to_string(),
        }
    }

    pub(in crate::script) fn with_code(self, code: Code) -> Self {
        Self { code, ..self }
    }

    /// `a.ron:7:3: message`, which editors can jump to.
    pub fn in_file(&self, file: impl fmt::Display) -> String {
        let column = self
            .column
            .map(|column| format!(":{column}"))
            .unwrap_or_default();
        format!("{file}:{}{column}: {}", self.line, self.message)
    }
}
