//! Requests to the glyph studio.

use std::path::PathBuf;

use super::History;
use crate::app::studio::DrawingError;
use crate::layout::Drawing;

#[derive(Debug)]
pub enum StudioRequest {
    /// A new drawing, or why there is none.
    Draw(Result<Drawing, DrawingError>),
    /// Continues the last stroke. Undo takes back the whole stroke.
    ContinueStroke(Drawing),
    Step(History),
    ChooseSlot(usize),
    Paste(String),
    ImportPicture(PathBuf),
    SetLive(bool),
    /// Opens the Characters panel on the script's glyph of this name, until `LeaveNamed`.
    EditNamed(String),
    /// Renames the glyph that is being edited, in the script and on its screens.
    RenameNamed(String),
    /// Sent after the script has accepted or refused the new name.
    FollowRename(String),
    LeaveNamed,
}
