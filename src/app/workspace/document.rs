//! The open script, with its selection and its undo history.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::app::request::History;
use crate::script::{EditError, Script, Selection, Step, StepId};

const MOST_UNDOS: usize = 500;
/// Snapshots share their steps, but each has its own list of them.
const MOST_STEPS_IN_HISTORY: usize = 20_000_000;

/// The script before or after a named edit.
struct UndoSnapshot {
    name: &'static str,
    script: Arc<Script>,
    selection: Selection,
}

/// Edits in a row with the same key are undone as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Merge {
    Step(StepId),
    Header,
    Recording,
    Typing,
    Field,
    Value,
    Drawing,
}

pub struct Document {
    script: Arc<Script>,
    selection: Selection,
    current: Option<usize>,
    undos: VecDeque<UndoSnapshot>,
    redos: VecDeque<UndoSnapshot>,
    merging: Option<Merge>,
}

impl Document {
    pub(super) fn new(script: Arc<Script>) -> Self {
        Self {
            script,
            selection: Selection::new(),
            current: None,
            undos: VecDeque::new(),
            redos: VecDeque::new(),
            merging: None,
        }
    }

    pub fn script(&self) -> &Arc<Script> {
        &self.script
    }

    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    /// The step that the keyboard moves from, and that the list keeps in view.
    pub fn current(&self) -> Option<usize> {
        self.current
    }

    pub fn current_step(&self) -> Option<&Arc<Step>> {
        self.script.steps.get(self.current?)
    }

    pub fn clipboard(&self) -> String {
        self.script.clipboard(&self.selection)
    }

    pub fn selected_steps(&self) -> Script {
        self.script.excerpt(&self.selection)
    }

    /// The name of the edit that undo would take back, or that redo would do again.
    pub fn next_in_history(&self, way: History) -> Option<&'static str> {
        let snapshots = match way {
            History::Undo => &self.undos,
            History::Redo => &self.redos,
        };
        snapshots.back().map(|snapshot| snapshot.name)
    }

    pub(super) fn select(&mut self, mut selection: Selection, current: Option<usize>) {
        let length = self.script.steps.len();
        selection.retain(|&index| index < length);
        self.selection = selection;
        self.current = current.filter(|&index| index < length);
    }

    /// Selects a step, and gives its index if it is still there.
    pub(super) fn select_step(&mut self, id: StepId) -> Option<usize> {
        let index = self.script.position(id)?;
        self.select(Selection::from([index]), Some(index));
        Some(index)
    }

    /// The next edit gets an undo step of its own.
    pub(super) fn end_merging(&mut self) {
        self.merging = None;
    }

    /// Makes a change that gives the new selection. One that fails leaves everything as it was.
    pub(super) fn edit(
        &mut self,
        name: &'static str,
        merge: Option<Merge>,
        change: impl FnOnce(&mut Script, &Selection) -> Result<Selection, EditError>,
    ) -> Result<(), EditError> {
        let mut script = Script::clone(&self.script);
        let selection = change(&mut script, &self.selection)?;
        if script != *self.script {
            self.replace(name, merge, Arc::new(script));
        }
        if selection != self.selection {
            let current = selection.last().copied();
            self.select(selection, current);
        }
        Ok(())
    }

    pub(super) fn replace(
        &mut self,
        name: &'static str,
        merge: Option<Merge>,
        script: Arc<Script>,
    ) {
        let before = std::mem::replace(&mut self.script, script);
        if merge.is_none() || merge != self.merging {
            self.undos.push_back(UndoSnapshot {
                name,
                script: before,
                selection: self.selection.clone(),
            });
            let most = (MOST_STEPS_IN_HISTORY / self.script.steps.len().max(1)).min(MOST_UNDOS);
            self.undos.drain(..self.undos.len().saturating_sub(most));
        }
        self.redos.clear();
        self.merging = merge;
    }

    pub(super) fn step(&mut self, way: History) {
        let (from, to) = match way {
            History::Undo => (&mut self.undos, &mut self.redos),
            History::Redo => (&mut self.redos, &mut self.undos),
        };
        let Some(mut snapshot) = from.pop_back() else {
            return;
        };
        std::mem::swap(&mut snapshot.script, &mut self.script);
        std::mem::swap(&mut snapshot.selection, &mut self.selection);
        to.push_back(snapshot);
        self.current = self.selection.last().copied();
        self.merging = None;
    }
}
