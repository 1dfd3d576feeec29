//! The layout of the rows in the list of steps. A `Note` starts a section, which ends at the next `Note` and can be
//! folded.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use crate::protocol::Device;
use crate::script::{Script, StepId, StepKind};
use crate::ui::theme::{ROW, space};
use crate::ui::widgets::Inks;

const HEADING_ROW: f32 = 28.0;
/// Tall enough for four rows of dots, or two lines of words.
const THUMBNAIL_ROW: f32 = 46.0;
/// In columns. The thumbnail of a wider display would leave no room for words.
const MAX_COLUMNS_BESIDE_WORDS: u32 = 24;

pub fn has_thumbnails_under_words(device: &Device) -> bool {
    device.columns > MAX_COLUMNS_BESIDE_WORDS
}

#[derive(Clone, Copy)]
pub struct ListRow {
    pub step: usize,
    /// The index of the next step, or of the step after the section if the section is folded.
    pub end: usize,
    pub top: f32,
    pub height: f32,
}

impl ListRow {
    pub fn steps(&self) -> Range<usize> {
        self.step..self.end
    }
}

#[derive(Default)]
pub struct Outline {
    folded: HashSet<StepId>,
    /// What the rows were laid out for.
    script: Option<Arc<Script>>,
    thumbnail_row: f32,
    rows: Vec<ListRow>,
}

impl Outline {
    /// Lays the rows out again, if the script, a fold or the size of the display has changed.
    pub fn follow(&mut self, script: &Arc<Script>, device: &Device) {
        let thumbnail_row = if has_thumbnails_under_words(device) {
            ROW + Inks::thumbnail_size(device).y + space::XS
        } else {
            THUMBNAIL_ROW
        };
        let is_same_script = self
            .script
            .as_ref()
            .is_some_and(|known| Arc::ptr_eq(known, script));
        if !is_same_script || thumbnail_row != self.thumbnail_row {
            self.thumbnail_row = thumbnail_row;
            self.lay_out(script);
        }
    }

    fn lay_out(&mut self, script: &Arc<Script>) {
        self.script = Some(script.clone());
        self.rows.clear();
        let mut step = 0;
        let mut top = 0.0;
        while let Some(shown) = script.steps.get(step) {
            let (end, height) = match &shown.kind {
                StepKind::Note(_) if self.is_folded(shown.id) => {
                    (section_end(script, step), HEADING_ROW)
                }
                StepKind::Note(_) => (step + 1, HEADING_ROW),
                kind if kind.draws_screen() => (step + 1, self.thumbnail_row),
                _ => (step + 1, ROW),
            };
            self.rows.push(ListRow {
                step,
                end,
                top,
                height,
            });
            step = end;
            top += height;
        }
    }

    pub fn rows(&self) -> &[ListRow] {
        &self.rows
    }

    pub fn height(&self) -> f32 {
        self.rows.last().map_or(0.0, |last| last.top + last.height)
    }

    pub fn between(&self, top: f32, bottom: f32) -> &[ListRow] {
        let first = self.rows.partition_point(|row| row.top + row.height < top);
        let end = self.rows.partition_point(|row| row.top <= bottom);
        &self.rows[first..end.max(first)]
    }

    /// The place in `rows` of a step, or of the folded section that holds it.
    pub fn place_of(&self, step: usize) -> usize {
        self.rows.partition_point(|row| row.end <= step)
    }

    /// Finds the gap between rows that is nearest to `y`. Returns the step after the gap, and the gap's y.
    pub fn gap_at(&self, y: f32) -> (usize, f32) {
        let next = self
            .rows
            .partition_point(|row| row.top + row.height / 2.0 < y);
        match self.rows.get(next) {
            Some(row) => (row.step, row.top),
            None => (self.rows.last().map_or(0, |last| last.end), self.height()),
        }
    }

    pub fn is_folded(&self, heading: StepId) -> bool {
        self.folded.contains(&heading)
    }

    pub fn set_folded(&mut self, heading: StepId, is_folded: bool) {
        if is_folded {
            self.folded.insert(heading);
        } else {
            self.folded.remove(&heading);
        }
        self.script = None;
    }

    /// Unfolds the sections that hide a step.
    pub fn reveal(&mut self, script: &Arc<Script>, step: usize) {
        while let Some(row) = self.rows.get(self.place_of(step))
            && row.step != step
        {
            self.set_folded(script.steps[row.step].id, false);
            self.lay_out(script);
        }
    }
}

fn section_end(script: &Script, heading: usize) -> usize {
    let depth = script.steps[heading].depth;
    let inside = script.steps[heading + 1..].iter().take_while(|step| {
        step.depth > depth || (step.depth == depth && !matches!(step.kind, StepKind::Note(_)))
    });
    heading + 1 + inside.count()
}
