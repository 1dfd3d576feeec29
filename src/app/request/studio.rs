//! What can be asked of the glyph studio.

use std::path::PathBuf;

use super::History;
use crate::app::studio::DrawingError;
use crate::layout::Drawing;

#[derive(Debug)]
pub enum StudioRequest {
    /// A new drawing, or why there is none.
    Draw(Result<Drawing, DrawingError>),
    /// More of the last stroke, which is undone as a whole.
    GoOnDrawing(Drawing),
    Step(History),
    ChooseSlot(usize),
    Paste(String),
    ImportPicture(PathBuf),
    SetLive(bool),
    /// Opens the Glyphs panel on the script's glyph of this name, until `LeaveNamed`.
    EditNamed(String),
    /// Gives that glyph a new name, in the script and on its screens.
    RenameNamed(String),
    /// The script has taken that name, or has refused it.
    FollowRename(String),
    LeaveNamed,
}
