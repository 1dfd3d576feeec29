//! Changes to a script's list of steps. A block always moves with its contents.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use crate::layout::Section;
use crate::script::model::{MAX_NESTING, MAX_STEPS};
use crate::script::{Script, Step, StepId, StepKind};

/// Indices of steps.
pub type Selection = BTreeSet<usize>;

/// The gap before the step at `index`. If blocks end there, `depth` says how many of them the gap is inside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub index: usize,
    pub depth: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum EditError {
    #[error("Steps nest at most {MAX_NESTING} levels deep. Put them further out.")]
    TooDeep,
    #[error("A script holds at most 1,000,000 steps. Split it, or use Repeat.")]
    TooManySteps,
    #[error("A script has at most {} {}. Remove some first.", .0.limit(), .0.key())]
    TooMany(Section),
    #[error("A language code has up to 20 letters, digits and dashes, such as de or pt-BR.")]
    BadCode,
    #[error("That name is taken. Choose another.")]
    NameTaken,
    #[error("A name can't be empty, or hold $, {{ or }}. Choose another.")]
    BadName,
    #[error("A variable's name can't hold =. Choose another.")]
    EqualsInName,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nudge {
    Up,
    Down,
}

pub(super) fn at_depth(step: &Arc<Step>, depth: u8) -> Arc<Step> {
    if step.depth == depth {
        step.clone()
    } else {
        Arc::new(Step {
            depth,
            ..Step::clone(step)
        })
    }
}

impl Script {
    /// The shallowest and the deepest that a step in this gap can be.
    pub fn depths_at(&self, index: usize) -> (u8, u8) {
        let before = index.checked_sub(1).map(|before| &self.steps[before]);
        (
            self.steps.get(index).map_or(0, |next| next.depth),
            before.map_or(0, |step| step.depth + u8::from(step.kind.is_block())),
        )
    }

    pub fn end(&self) -> Place {
        Place {
            index: self.steps.len(),
            depth: 0,
        }
    }

    /// Right after the selection, at its depth. With no selection, the end of the script.
    pub fn place_beside(&self, selection: &Selection) -> Place {
        self.blocks(selection)
            .pop()
            .map_or(self.end(), |block| Place {
                index: block.end,
                depth: self.steps[block.start].depth,
            })
    }

    /// Where a new step goes: beside the selection, but inside it if it is an empty block.
    pub fn place_after(&self, selection: &Selection) -> Place {
        let place = self.place_beside(selection);
        let is_empty_block = selection
            .last()
            .is_some_and(|&last| last + 1 == place.index && self.steps[last].kind.is_block());
        if is_empty_block {
            Place {
                depth: u8::MAX,
                ..place
            }
        } else {
            place
        }
    }

    /// The range of each selected step with its contents. Steps inside a selected block are not listed again.
    fn blocks(&self, selection: &Selection) -> Vec<Range<usize>> {
        let mut blocks: Vec<Range<usize>> = Vec::new();
        for &index in selection.range(..self.steps.len()) {
            if blocks.last().is_none_or(|block| block.end <= index) {
                blocks.push(index..self.block_end(index));
            }
        }
        blocks
    }

    /// A script of the selected steps alone. They keep their ids.
    pub fn excerpt(&self, selection: &Selection) -> Self {
        let steps = self.blocks(selection).into_iter().flat_map(|block| {
            let base = self.steps[block.start].depth;
            self.steps[block]
                .iter()
                .map(move |step| at_depth(step, step.depth - base))
        });
        Self {
            model: self.model.clone(),
            rom: self.rom,
            languages: self.languages.clone(),
            texts: self.texts.clone(),
            variables: self.variables.clone(),
            glyphs: self.glyphs.clone(),
            fields: self.fields.clone(),
            screens: self.screens.clone(),
            menus: self.menus.clone(),
            keys: self.keys.clone(),
            steps: steps.collect(),
            ..Self::default()
        }
    }

    /// Copies what the steps of `other` need and this script lacks: the model, the ROM and the declarations.
    pub fn take_header_of(&mut self, other: &Self) {
        self.model = self.model.take().or_else(|| other.model.clone());
        self.rom = self.rom.or(other.rom);
        self.variables.extend(other.variables.clone());
        self.take_declarations(other);
    }

    /// The same steps under new ids, to stand beside the originals.
    pub fn copied_steps(&self) -> Vec<Arc<Step>> {
        self.steps
            .iter()
            .map(|step| {
                Arc::new(Step {
                    id: StepId::fresh(),
                    ..Step::clone(step)
                })
            })
            .collect()
    }

    /// Inserts steps whose depths count from 0, and returns where the outermost of them now are.
    pub fn insert(&mut self, place: Place, steps: &[Arc<Step>]) -> Result<Selection, EditError> {
        let (shallowest, deepest) = self.depths_at(place.index);
        let depth = place.depth.clamp(shallowest, deepest);
        if steps
            .iter()
            .any(|step| depth + step.depth + u8::from(step.kind.is_block()) > MAX_NESTING)
        {
            return Err(EditError::TooDeep);
        }
        if self.steps.len() + steps.len() > MAX_STEPS {
            return Err(EditError::TooManySteps);
        }
        self.steps.splice(
            place.index..place.index,
            steps.iter().map(|step| at_depth(step, depth + step.depth)),
        );
        Ok(steps
            .iter()
            .zip(place.index..)
            .filter(|(step, _)| step.depth == 0)
            .map(|(_, index)| index)
            .collect())
    }

    /// Takes the selection out, and returns it with the place where it began.
    pub fn remove(&mut self, selection: &Selection) -> (Vec<Arc<Step>>, Place) {
        let taken = self.excerpt(selection).steps;
        let blocks = self.blocks(selection);
        let place = blocks.first().map_or(self.end(), |block| Place {
            index: block.start,
            depth: self.steps[block.start].depth,
        });
        let mut kept = vec![true; self.steps.len()];
        for block in blocks {
            kept[block].fill(false);
        }
        let mut kept = kept.into_iter();
        self.steps.retain(|_| kept.next().unwrap_or(true));
        (taken, place)
    }

    pub fn move_to(&mut self, selection: &Selection, place: Place) -> Result<Selection, EditError> {
        let blocks = self.blocks(selection);
        if blocks
            .iter()
            .any(|block| block.start < place.index && place.index < block.end)
        {
            return Ok(selection.clone());
        }
        let removed_before: usize = blocks
            .iter()
            .filter(|block| block.start < place.index)
            .map(Range::len)
            .sum();
        let (steps, _) = self.remove(selection);
        self.insert(
            Place {
                index: place.index - removed_before,
                ..place
            },
            &steps,
        )
    }

    /// Moves the selection to the next place up or down, which leads into and out of blocks as well.
    pub fn nudge(&mut self, selection: &Selection, way: Nudge) -> Result<Selection, EditError> {
        let (steps, Place { index, depth }) = self.remove(selection);
        let (shallowest, deepest) = self.depths_at(index);
        let place = match way {
            Nudge::Down if depth > shallowest => Place {
                index,
                depth: depth - 1,
            },
            Nudge::Down if index < self.steps.len() => Place {
                index: index + 1,
                depth: u8::MAX,
            },
            Nudge::Up if depth < deepest => Place {
                index,
                depth: depth + 1,
            },
            Nudge::Up if index > 0 => Place {
                index: index - 1,
                depth: 0,
            },
            _ => Place { index, depth },
        };
        self.insert(place, &steps)
    }

    /// Puts the selection inside a new block, and selects that.
    pub fn wrap(&mut self, selection: &Selection, block: StepKind) -> Result<Selection, EditError> {
        let (inside, place) = self.remove(selection);
        let inside = inside.iter().map(|step| at_depth(step, step.depth + 1));
        self.insert(
            place,
            &std::iter::once(Arc::new(Step::new(block)))
                .chain(inside)
                .collect::<Vec<_>>(),
        )
    }

    /// Skips the selected steps, or unskips them if all are skipped.
    pub fn toggle_skip(&mut self, selection: &Selection) {
        let starts: Vec<usize> = self
            .blocks(selection)
            .iter()
            .map(|block| block.start)
            .collect();
        let skipped = !starts.iter().all(|&index| self.steps[index].skipped);
        for index in starts {
            Arc::make_mut(&mut self.steps[index]).skipped = skipped;
        }
    }
}
