//! The app's own files: the settings, the glyph library, and copies of unsaved work.

mod library;
mod recovery;
mod saver;
pub(super) mod settings;
mod state;
pub(super) mod stored;

pub use library::{Library, NamedDrawing};
pub use settings::{Page, Preference, StationSetting, StoredSetup, Theme, WindowSettings};
pub use state::{Loaded, Storage};
pub use stored::StoreError;
