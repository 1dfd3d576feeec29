//! How a subcommand fails: the message and the exit status.

use std::fmt::Display;
use std::process::ExitCode;

use super::console;

/// Why a command failed. `AsReported` means that the reason has been printed already.
pub enum Failed {
    Because(String),
    /// A message, and lines of advice to print after it.
    WithAdvice(String, Vec<String>),
    AsReported,
    Usage(String),
    Interrupted,
}

/// Turns any error of the lower modules into its message.
impl<Error: Display> From<Error> for Failed {
    fn from(error: Error) -> Self {
        Self::Because(error.to_string())
    }
}

impl Failed {
    pub fn message(&self) -> Option<&str> {
        match self {
            Self::Because(message) | Self::WithAdvice(message, _) | Self::Usage(message) => {
                Some(message)
            }
            Self::AsReported | Self::Interrupted => None,
        }
    }

    /// Prints the message, if there is one, and returns the exit status.
    pub fn report(&self) -> ExitCode {
        if let Some(message) = self.message() {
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
