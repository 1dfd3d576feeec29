//! Requests to the workspace and to its document.

use std::collections::HashMap;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use super::{DesignRequest, History};
use crate::app::workspace::{Opened, Seen, Stamp, Written};
use crate::app::{DisplayInput, Gesture, SendMode};
use crate::emulator::Emulator;
use crate::export::Format;
use crate::job::{Pace, Record, ReviewedExport};
use crate::layout::OwnSlots;
use crate::lint::Diagnostic;
use crate::script::{
    Change, Place, Preview, Report, Script, Selection, StepId, StepKind, Variables,
};

#[derive(Debug)]
pub enum WorkspaceRequest {
    Open(PathBuf),
    OpenExample(&'static str),
    ImportFile(PathBuf),
    /// Replaces the open script, after the user has saved or discarded it.
    Replace(Opened),
    /// Asks about unsaved work, and then about Remember.
    Quit,
}

#[derive(Debug)]
pub enum DocumentRequest {
    Select(Selection, Option<usize>),
    Show(Centre),
    /// A click or a key on the display, while the display previews a step.
    Display(DisplayInput),
    /// The list needs thumbnails of these steps.
    StepsInView(Range<usize>),
    Edit(Edit),
    UndoOrRedo(History),
    Design(DesignRequest),
    Copy,
    ToggleBreakpoint(StepId),
    ToggleRecording,
    /// What a panel has sent, and the display as it was before.
    Record(Vec<StepKind>, SendMode, Arc<Emulator>),
    /// What comes next is recorded as a step of its own.
    EndGesture(Gesture),
    /// The next edit gets an undo step of its own.
    EndMerging,
    Run(Scope, Pace),
    Export(ExportOrder),
    ExportLibrary,
    ExportTexts,
    /// With no file, it asks for one.
    ImportTexts(Option<PathBuf>),
    /// Continues, now that the variables are filled in.
    Filled(Purpose, Variables),
    Exported(ExportOrder, Result<ReviewedExport, Diagnostic>),
    RunStarted,
    StepPassed(StepId),
    /// An inspection has failed, and the run has continued.
    StepFailed(StepId),
    RunEnded(RunEnd),
    Analysed(Box<Analysed>),
    File(FileRequest),
}

/// What is shown under the display. One thing is edited at a time, and the display shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Centre {
    /// The chosen panel, with the live display.
    Panel,
    /// The current step, with its preview.
    Step,
    NewStep,
    /// The script's name and variables.
    Details,
    /// The changes that would convert the script to the chosen model.
    Conversion,
}

/// A change of the script, which can be undone.
#[derive(Debug)]
pub enum Edit {
    /// With no place, the steps go after the selection.
    Add(Vec<StepKind>, Option<Place>),
    /// Inserts this script's steps after the selection, with the declarations that they use. The panel stays in view.
    Adopt(Box<Script>),
    /// Steps as RON, or else bytes in any notation.
    Paste(String),
    Replace(StepId, StepKind),
    Comment(StepId, String),
    MoveTo(Place),
    MoveUp,
    MoveDown,
    Cut,
    Delete,
    Duplicate,
    PutInRepeat,
    Skip,
    Rename(String),
    SetVariable(String, String),
    RemoveVariable(String),
    /// Converts the script to the chosen model.
    Convert,
    /// Outputs count from 1.
    NameOutput(u32, String),
}

#[derive(Debug)]
pub enum FileRequest {
    Save(AfterSave),
    SaveTo(PathBuf, AfterSave),
    Written(PathBuf, Written, AfterSave),
    /// Continues without saving.
    Abandon(AfterSave),
    /// Checks whether the file has changed on disk.
    Look,
    Seen(Seen),
    KeepMine(Option<Stamp>),
    LoadTheirs(Opened),
}

#[derive(Clone, Debug)]
pub enum AfterSave {
    Stay,
    Open(Opened),
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    All,
    Selection,
    FromHere,
}

/// What the values of the variables are needed for.
#[derive(Clone, Debug)]
pub enum Purpose {
    Run(Scope, Pace),
    Export(ExportOrder),
}

#[derive(Clone, Debug)]
pub struct ExportOrder {
    pub script: Arc<Script>,
    pub format: Format,
    pub target: ExportTarget,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExportTarget {
    Clipboard,
    File,
}

/// How a run of the open script ended, or why it did not begin.
#[derive(Debug)]
pub struct RunEnd {
    pub record: Record,
    pub step: Option<StepId>,
}

#[derive(Debug)]
pub struct Analysed {
    /// `None` if the script has not changed since the last check.
    pub checked: Option<Checked>,
    pub preview: Option<(usize, Result<Preview, Diagnostic>)>,
    /// The display after each visible step that draws something.
    pub displays: HashMap<StepId, Emulator>,
}

#[derive(Debug, Default)]
pub struct Checked {
    pub report: Report,
    pub own_slots: OwnSlots,
    /// In bytes, if the screens can be exported as a firmware library.
    pub library_ram: Option<usize>,
    /// The changes that would convert the script to the chosen model.
    pub changes: Vec<Change>,
}
