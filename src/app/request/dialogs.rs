//! Requests to the dialogs: answers, notices and file choices.

use std::path::PathBuf;
use std::sync::Arc;

use super::{AfterSave, DocumentId};
use crate::script::{Program, Variables};

#[derive(Debug)]
pub enum DialogRequest {
    /// Answers the question with this number.
    Answer(u64, DialogAnswer),
    Inform(String),
    Complain(String),
    DismissNotice,
    Copy(String),
    Pick(FilePurpose, Pick),
    /// The system's dialog has closed, with a path or with none.
    Picked(FilePurpose, Option<PathBuf>),
    /// The system has no file dialog, so the window uses its own from now on.
    NoSystemDialog(FilePurpose),
    /// The user has typed the path of an existing file to save to.
    ConfirmReplacing(FilePurpose, PathBuf),
}

#[derive(Debug)]
pub enum DialogAnswer {
    Choice(usize),
    Values(Variables),
    Path(String),
    Cancel,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pick {
    /// With the system's dialog, where there is one.
    Browse,
    Type,
}

/// A file type's name in a dialog, and its extension.
pub type FileKind = (&'static str, &'static str);

pub const CSV_FILE: FileKind = ("CSV table", "csv");

#[derive(Clone, Debug)]
pub enum FilePurpose {
    OpenScript,
    SaveScript(DocumentId, AfterSave),
    ImportBytes,
    OpenCapture,
    ImportPicture,
    ImportTexts(DocumentId),
    /// Opens an existing log, because a save dialog would offer to replace it.
    StationLog,
    SaveBytes(FileKind, Arc<[u8]>),
    /// With the file of the pair that the user has already agreed to replace.
    SaveLibrary(Program, Option<PathBuf>),
}

impl DialogRequest {
    pub fn save_bytes(kind: FileKind, bytes: Vec<u8>) -> Self {
        Self::Pick(FilePurpose::SaveBytes(kind, bytes.into()), Pick::Browse)
    }

    pub fn pick_log() -> Self {
        Self::Pick(FilePurpose::StationLog, Pick::Browse)
    }

    pub fn save_capture(text: String) -> Self {
        Self::save_bytes(("Capture", "log"), text.into_bytes())
    }

    pub fn pick_picture() -> Self {
        Self::Pick(FilePurpose::ImportPicture, Pick::Browse)
    }
}

impl FilePurpose {
    pub fn title(&self) -> &'static str {
        match self {
            Self::OpenScript => "Open a script",
            Self::SaveScript(..) => "Save the script",
            Self::ImportBytes => "Import captured or written bytes",
            Self::OpenCapture => "Open a capture, a dump or a logic analyser's table",
            Self::ImportPicture => "Import a picture",
            Self::ImportTexts(_) => "Import a table of texts",
            Self::StationLog => "Choose the station's log",
            Self::SaveBytes(..) => "Save a file",
            Self::SaveLibrary(..) => "Save the firmware library, as a .c and a .h file",
        }
    }

    pub fn kind(&self) -> Option<FileKind> {
        match self {
            Self::OpenScript | Self::SaveScript(..) => Some(("lcdtune script", "ron")),
            Self::ImportBytes | Self::OpenCapture => None,
            Self::ImportPicture => Some(("PNG picture", "png")),
            Self::ImportTexts(_) => Some(CSV_FILE),
            Self::StationLog => Some(("Station log", "csv")),
            Self::SaveBytes(kind, _) => Some(*kind),
            Self::SaveLibrary(..) => Some(("C source", "c")),
        }
    }

    /// The document that this purpose belongs to, if any.
    pub fn document(&self) -> Option<DocumentId> {
        match self {
            Self::SaveScript(document, _) | Self::ImportTexts(document) => Some(*document),
            _ => None,
        }
    }

    pub fn is_saving(&self) -> bool {
        matches!(
            self,
            Self::SaveScript(..) | Self::SaveBytes(..) | Self::SaveLibrary(..)
        )
    }
}
