//! Notices about a listener's ports and capture. None of them stops the listener.

use std::path::PathBuf;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ListenNotice {
    #[error(
        "{0} is gone, and what is sent to it is lost. It is opened again as soon as it is back."
    )]
    Gone(String),
    #[error("{0} is back.")]
    Back(String),
    #[error("The rate has changed to {baud} baud, and {port} can't follow: {reason}.")]
    BaudRefused {
        port: String,
        baud: u32,
        reason: String,
    },
    #[error("The capture in {} ends here, because it can't be written: {reason}.", path.display())]
    CaptureFailed { path: PathBuf, reason: String },
}
