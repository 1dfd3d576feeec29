//! What can be asked of the workspace and of its document.

use std::collections::HashMap;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use super::{DesignRequest, History};
use crate::app::workspace::{Opened, Seen, Stamp, Written};
use crate::app::{DisplayInput, SendMode};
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
    /// Takes the place of the open script, once that is saved or given up.
    Replace(Opened),
    /// Asks about unsaved work, and then about Remember.
    Quit,
}

#[derive(Debug)]
pub enum DocumentRequest {
    Select(Selection, Option<usize>),
    Show(Centre),
    /// A click or a key on the display, while that shows a step.
    Display(DisplayInput),
    /// The list needs pictures of these.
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
    EndGesture,
    Run(Scope, Pace),
    Export(ExportOrder),
    ExportLibrary,
    /// Goes on, now that the variables are filled in.
    Filled(Purpose, Variables),
    Exported(ExportOrder, Result<ReviewedExport, Diagnostic>),
    RunStarted,
    StepPassed(StepId),
    /// An inspection, after which the run has gone on.
    StepFailed(StepId),
    RunEnded(RunEnd),
    Analysed(Box<Analysed>),
    File(FileRequest),
}

/// What stands under the display. One thing is edited at a time, and the display shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Centre {
    /// The chosen panel, with the live display.
    Panel,
    /// The current step, with its preview.
    Step,
    NewStep,
    /// The script's name and variables.
    Details,
    /// What it takes to make it a script for the chosen model.
    Conversion,
}

/// A change of the script, which can be undone.
#[derive(Debug)]
pub enum Edit {
    /// With no place, the steps go after the selection.
    Add(Vec<StepKind>, Option<Place>),
    /// Its steps go after the selection, with what they use. The panel stays in view.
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
    /// Makes it a script for the chosen model.
    Convert,
    /// Outputs count from 1.
    NameOutput(u32, String),
}

#[derive(Debug)]
pub enum FileRequest {
    Save(AfterSave),
    SaveTo(PathBuf, AfterSave),
    Written(PathBuf, Written, AfterSave),
    /// Goes on without saving.
    Abandon(AfterSave),
    /// Looks whether the file has changed on disk.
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
    /// `None` where the script is as it was at the last check.
    pub checked: Option<Checked>,
    pub preview: Option<(usize, Result<Preview, Diagnostic>)>,
    /// The display after each of the steps in view that shows something.
    pub displays: HashMap<StepId, Emulator>,
}

#[derive(Debug, Default)]
pub struct Checked {
    pub report: Report,
    pub own_slots: OwnSlots,
    /// In bytes, if its screens can be exported as a firmware library.
    pub library_ram: Option<usize>,
    /// What making it a script for the chosen model would change.
    pub changes: Vec<Change>,
}
