//! Asks for a file: with the system's dialog if there is one, or else as a typed path.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::app::request::{FileRequest, Request};
use crate::app::{
    BenchRequest, DialogRequest, DocumentRequest, FilePurpose, Preference, StationSetting,
    StorageRequest, StudioRequest, WorkspaceRequest,
};

/// Nobody cancels this fast. rfd says "cancelled" at once where there is no portal and no zenity.
const TOO_QUICK: Duration = Duration::from_millis(400);

/// The folder in which a dialog starts, and the suggested name of a new file, without its extension.
pub struct Suggestion {
    folder: PathBuf,
    stem: String,
}

impl Suggestion {
    /// Suggests the script's name, in the folder of the file `beside` or else in the current folder.
    pub fn new(script_name: &str, beside: Option<&Path>) -> Self {
        let folder = match beside.and_then(Path::parent) {
            Some(folder) => folder.to_owned(),
            None => std::env::current_dir().unwrap_or_default(),
        };
        let is_unfit = |character: char| !character.is_alphanumeric() && character != '_';
        let name = script_name.to_lowercase();
        let stem = name.trim_end_matches(".ron").replace(is_unfit, "-");
        Self { folder, stem }
    }

    fn name(&self, purpose: &FilePurpose) -> Option<String> {
        let (_, ending) = purpose.kind()?;
        purpose
            .is_saving()
            .then(|| format!("{}.{ending}", self.stem))
    }

    pub(super) fn path(&self, purpose: &FilePurpose) -> String {
        let name = self.name(purpose).unwrap_or_default();
        self.folder.join(name).display().to_string()
    }
}

/// Blocks until the system's dialog has closed.
pub(super) fn browse(purpose: FilePurpose, suggestion: &Suggestion) -> Request {
    let mut dialog = rfd::FileDialog::new()
        .set_title(purpose.title())
        .set_directory(&suggestion.folder);
    // macOS has no list of filters: it allows the extensions of all filters and does not support "*". So on macOS only
    // a dialog without filters lets the user choose any file.
    if let Some((kind, ending)) = purpose.kind()
        && !cfg!(target_os = "macos")
    {
        dialog = dialog
            .add_filter(kind, &[ending])
            .add_filter("All files", &["*"]);
    }
    let start = Instant::now();
    let path = match suggestion.name(&purpose) {
        Some(name) => dialog.set_file_name(name).save_file(),
        None => dialog.pick_file(),
    };
    Request::Dialogs(if path.is_none() && start.elapsed() < TOO_QUICK {
        DialogRequest::NoSystemDialog(purpose)
    } else {
        DialogRequest::Picked(purpose, path)
    })
}

/// Accepts a path in the form that a shell or a file manager gives. Accesses the disk.
pub(super) fn take_typed(purpose: FilePurpose, typed: &str) -> Request {
    let mut path = PathBuf::from(typed.trim().trim_matches('"'));
    if let (Ok(rest), Some(folders)) = (path.strip_prefix("~"), directories::BaseDirs::new()) {
        path = folders.home_dir().join(rest);
    }
    if !purpose.is_saving() {
        return use_path(purpose, &path);
    }
    if let (None, Some((_, ending))) = (path.extension(), purpose.kind()) {
        path.set_extension(ending);
    }
    if path.is_file() {
        Request::Dialogs(DialogRequest::ConfirmReplacing(purpose, path))
    } else {
        use_path(purpose, &path)
    }
}

pub(super) fn use_path(purpose: FilePurpose, path: &Path) -> Request {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    match purpose {
        FilePurpose::OpenScript => Request::Workspace(WorkspaceRequest::Open(path)),
        FilePurpose::ImportBytes => Request::Workspace(WorkspaceRequest::ImportFile(path)),
        FilePurpose::OpenCapture => Request::Bench(BenchRequest::OpenCapture(path)),
        FilePurpose::ImportPicture => Request::Studio(StudioRequest::ImportPicture(path)),
        FilePurpose::ImportTexts(document) => {
            Request::Document(document, DocumentRequest::ImportTexts(Some(path)))
        }
        FilePurpose::StationLog => {
            let log = Preference::Station(StationSetting::Log, path.display().to_string());
            Request::Storage(StorageRequest::Prefer(log))
        }
        FilePurpose::SaveBytes(_, bytes) => {
            Request::Storage(StorageRequest::WriteFile(path, bytes))
        }
        FilePurpose::SaveLibrary(program, confirmed) => {
            Request::Storage(StorageRequest::WriteLibrary(path, program, confirmed))
        }
        FilePurpose::SaveScript(document, then) => Request::Document(
            document,
            DocumentRequest::File(FileRequest::SaveTo(path, then)),
        ),
    }
}
