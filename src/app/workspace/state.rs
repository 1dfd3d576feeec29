//! The workspace's state, and what the window may read of it.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use super::analysis::Analysis;
use super::file::OpenFile;
use super::last_run::LastRun;
use super::recording::StepRecorder;
use super::values::Values;
use super::{Document, Opened, RunMark, RunVerdict, typing};
use crate::app::designer::Designer;
use crate::app::request::DocumentId;
use crate::app::{Centre, SendMode};
use crate::emulator::Position;
use crate::lint::Diagnostic;
use crate::protocol::{Device, Wiring};
use crate::script::{Preview, Program, Script, StepId};

pub struct Workspace {
    pub(super) id: DocumentId,
    pub(super) document: Document,
    pub(super) file: OpenFile,
    pub(super) values: Values,
    pub(super) breakpoints: HashSet<StepId>,
    pub(super) recording: Option<StepRecorder>,
    pub(super) centre: Centre,
    /// Where typing on the display goes in the current step.
    pub(super) caret: Position,
    pub(super) designer: Designer,
    pub(super) analysis: Analysis,
    pub(super) last_run: LastRun,
}

/// What the workspace needs to know of the bench.
#[derive(Clone, Copy)]
pub(in crate::app) struct WorkspaceContext<'a> {
    pub output_names: &'a [String],
    pub device: Device,
    pub wiring: Wiring,
    pub write_time: Duration,
    /// The list of steps must match the run, so edits are refused until the run ends.
    pub is_running: bool,
}

/// What the window reads.
impl Workspace {
    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn script(&self) -> &Arc<Script> {
        self.document.script()
    }

    /// The script with the values that it has been given.
    pub fn program(&self, device: Device) -> Program {
        self.values.program(self.script().clone(), device)
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.path()
    }

    pub fn name(&self) -> String {
        self.file.name(&self.document)
    }

    /// The name, marked while there is unsaved work.
    pub fn title(&self) -> String {
        let mark = if self.file.has_unsaved_changes(&self.document) {
            " •"
        } else {
            ""
        };
        self.name() + mark
    }

    pub fn has_breakpoint(&self, step: StepId) -> bool {
        self.breakpoints.contains(&step)
    }

    pub fn is_recording(&self) -> bool {
        self.recording.is_some()
    }

    /// Whether the next steps with this send mode would replace the last recorded steps.
    pub fn would_record_over(&self, send_mode: SendMode) -> bool {
        let recording = self.recording.as_ref();
        recording.is_some_and(|recording| recording.would_replace(send_mode, &self.document))
    }

    pub fn designer(&self) -> &Designer {
        &self.designer
    }

    pub fn analysis(&self) -> &Analysis {
        &self.analysis
    }

    /// The step that is previewed, and its screen or why there is none.
    pub fn preview(&self) -> Option<&(usize, Result<Preview, Diagnostic>)> {
        self.edited_step()?;
        self.analysis.preview()
    }

    pub fn centre(&self) -> Centre {
        match self.centre {
            Centre::Step if self.document.current().is_none() => Centre::Panel,
            centre => centre,
        }
    }

    pub(super) fn edited_step(&self) -> Option<usize> {
        if self.centre == Centre::Step {
            self.document.current()
        } else {
            None
        }
    }

    /// The script's name for an output. The names in the settings are used while the script names no outputs.
    pub(in crate::app) fn output_name(&self, number: u32, of_bench: &[String]) -> String {
        let in_script = &self.script().outputs;
        let name = if in_script.is_empty() {
            of_bench.get(number as usize - 1)
        } else {
            in_script.get(&number)
        };
        name.cloned().unwrap_or_default()
    }

    /// Whether typing on the display edits a step.
    pub(in crate::app) fn takes_typing(&self) -> bool {
        let step = self.document.current_step();
        self.centre == Centre::Step && step.is_some_and(|step| typing::takes_typing(&step.kind))
    }

    /// Where the next letter goes, in a step that has rows.
    pub(in crate::app) fn caret(&self) -> Option<Position> {
        let step = self.document.current_step()?;
        typing::has_rows(&step.kind).then_some(self.caret)
    }

    /// How the last run ended. It stays until the next.
    pub fn verdict(&self) -> Option<RunVerdict> {
        self.last_run.verdict(self.script())
    }

    /// The last run's mark for these steps.
    pub fn mark_of(&self, steps: Range<usize>) -> Option<RunMark> {
        self.last_run.mark_of(&self.script().steps[steps])
    }
}

impl Workspace {
    pub(in crate::app) fn new(id: DocumentId, opened: Opened) -> Self {
        Self {
            id,
            file: OpenFile::new(&opened),
            document: Document::new(opened.script),
            values: Values::None,
            breakpoints: HashSet::new(),
            recording: None,
            centre: Centre::Panel,
            caret: Position::default(),
            designer: Designer::default(),
            analysis: Analysis::default(),
            last_run: LastRun::default(),
        }
    }

    pub(in crate::app) fn id(&self) -> DocumentId {
        self.id
    }

    pub(in crate::app) fn unsaved_work(&self) -> Option<Opened> {
        self.file.unsaved_work(&self.document)
    }
}
