//! The open script, with its selection and its undo history.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::app::History;
use crate::app::designer::Caret;
use crate::script::{EditError, Script, Selection, Step, StepId};

const MAX_UNDOS: usize = 500;
/// Snapshots share their steps, but each has its own list of them.
const MAX_STEPS_IN_HISTORY: usize = 20_000_000;

/// The script before or after a named edit.
struct UndoSnapshot {
    name: &'static str,
    script: Arc<Script>,
    selection: Selection,
    /// Only for an edit that was made on a screen.
    on_screen: Option<ScreenPlaces>,
}

/// The index of a screen, and the caret on it.
#[derive(Clone, Copy)]
pub struct ScreenPlace {
    pub screen: usize,
    pub caret: Caret,
}

/// Where an edit began, and where it ended.
#[derive(Clone, Copy)]
struct ScreenPlaces {
    before: ScreenPlace,
    after: ScreenPlace,
}

/// Consecutive edits with the same key are undone together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Merge {
    Step(StepId),
    Header,
    Recording,
    Typing,
    Field,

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

    /// Selects a step. Returns its index if the step still exists.
    pub(super) fn select_step(&mut self, id: StepId) -> Option<usize> {
        let index = self.script.position(id)?;
        self.select(Selection::from([index]), Some(index));
        Some(index)
    }

    /// The next edit gets an undo step of its own.
    pub(in crate::app) fn end_merging(&mut self) {
        self.merging = None;
    }

    /// Applies `change`, which returns the new selection. If `change` fails, the document stays as it was.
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
        let current = if selection == self.selection {
            self.current
        } else {
            selection.last().copied()
        };
        self.select(selection, current);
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
                on_screen: None,
            });
            let most = (MAX_STEPS_IN_HISTORY / self.script.steps.len().max(1)).min(MAX_UNDOS);
            self.undos.drain(..self.undos.len().saturating_sub(most));
        }
        self.redos.clear();
        self.merging = merge;
    }

    /// Like `replace`, but also stores the places that undo and redo return to.
    pub(in crate::app) fn replace_from_screen(
        &mut self,
        name: &'static str,
        merge: Option<Merge>,
        script: Script,
        before: ScreenPlace,
        after: ScreenPlace,
    ) {
        self.replace(name, merge, Arc::new(script));
        if let Some(last) = self.undos.back_mut() {
            // Merged edits began where the first of them did.
            let before = last.on_screen.map_or(before, |merged| merged.before);
            last.on_screen = Some(ScreenPlaces { before, after });
        }
    }

    /// Returns the place to show, if the edit was made on a screen.
    pub(super) fn undo_or_redo(&mut self, way: History) -> Option<ScreenPlace> {
        let (from, to) = match way {
            History::Undo => (&mut self.undos, &mut self.redos),
            History::Redo => (&mut self.redos, &mut self.undos),
        };
        let mut snapshot = from.pop_back()?;
        std::mem::swap(&mut snapshot.script, &mut self.script);
        std::mem::swap(&mut snapshot.selection, &mut self.selection);
        let on_screen = snapshot.on_screen;
        to.push_back(snapshot);
        self.current = self.selection.last().copied();
        self.merging = None;
        on_screen.map(|places| match way {
            History::Undo => places.before,
            History::Redo => places.after,
        })
    }
}
