//! How a subcommand ends badly.

use std::fmt::Display;
use std::process::ExitCode;

use super::console;

/// Why a command did not succeed. What has been said already is not said again.
pub enum Failed {
    Because(String),
    /// With lines that follow it.
    WithAdvice(String, Vec<String>),
    AsReported,
    Usage(String),
    Interrupted,
}

/// This is where the errors of the rooms below become words.
impl<Error: Display> From<Error> for Failed {
    fn from(error: Error) -> Self {
        Self::Because(error.to_string())
    }
}

impl Failed {
    /// Says what is still to be said, and gives the exit status.
    pub fn report(&self) -> ExitCode {
        if let Self::Because(message) | Self::WithAdvice(message, _) | Self::Usage(message) = self {
            console::say(format_args!("error: {message}"));
        }
        if let Self::WithAdvice(_, lines) = self {
            lines.iter().for_each(console::say);
        }
        ExitCode::from(match self {
            Self::Because(_) | Self::WithAdvice(..) | Self::AsReported => 1,
            Self::Usage(_) => 2,
            Self::Interrupted => 130,
        })
    }
}
