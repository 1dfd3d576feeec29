//! The folder, dialogs and hardware that the app may use.

use std::path::{Path, PathBuf};

use crate::link::Hardware;

#[derive(Clone)]
pub struct Environment {
    /// Holds the settings, the glyph library and unsaved work. With `None`, nothing is saved.
    pub folder: Option<PathBuf>,
    pub has_system_dialogs: bool,
    pub hardware: Hardware,
    /// The note from the last crash, if the user has not been told about it yet.
    pub crash_note: Option<PathBuf>,
}

impl Environment {
    /// An environment with its files in `folder`, and no system dialogs.
    pub fn confined(folder: &Path) -> Self {
        Self {
            folder: Some(folder.to_owned()),
            has_system_dialogs: false,
            hardware: Hardware::real(),
            crash_note: None,
        }
    }

    pub fn of_user() -> Self {
        let folders = directories::ProjectDirs::from("", "", "lcdtune");
        Self {
            folder: folders.map(|folders| folders.config_dir().to_owned()),
            has_system_dialogs: true,
            hardware: Hardware::real(),
            crash_note: crate::base::process::take_crash_note(),
        }
    }
}
