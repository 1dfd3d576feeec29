//! The lazy walk from steps to what they do. Repeats are never unrolled.

use super::{Expander, Op, Passes, Program, StepError};
use crate::emulator::Emulator;

/// Where a run is in a block: pass `number` out of `of`, counting from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pass {
    pub block: usize,
    pub number: u64,
    /// `None` in a block that has no end.
    pub of: Option<u64>,
}

/// Yields the index of each step as it is reached, and what it does. A `Play` comes again with each `Op::Picture`.
pub struct Walk<'a> {
    program: &'a Program,
    expander: Expander,
    next: usize,
    open: Vec<Pass>,
    /// How many passes a block without an end makes.
    endless_passes: Option<u64>,
}

impl<'a> Walk<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self::with_endless_passes(program, None)
    }

    /// A walk in which each `Loop` makes one pass.
    pub fn finite(program: &'a Program) -> Self {
        Self::with_endless_passes(program, Some(1))
    }

    fn with_endless_passes(program: &'a Program, endless_passes: Option<u64>) -> Self {
        let mut walk = Self {
            program,
            expander: Expander::new(program),
            next: program.start,
            open: Vec::new(),
            endless_passes,
        };
        for block in program.script.blocks_around(program.start) {
            walk.enter(block);
        }
        walk
    }

    /// Lets `Screen` build on what is known to be there already.
    pub fn starting_from(mut self, display: &Emulator) -> Self {
        self.expander.start_from(display.clone());
        self
    }

    pub(super) fn expander_mut(&mut self) -> &mut Expander {
        &mut self.expander
    }

    /// The step of the script's `Finally`.
    pub fn finally(&self) -> Option<usize> {
        self.program.script.finally()
    }

    /// Skips to `Finally`. A step may have been cut short, so the walk continues from the state of `display`.
    pub fn skip_to_finally(mut self, display: &Emulator) -> Self {
        self.open.clear();
        self.next = self.finally().unwrap_or(self.program.script.steps.len());
        self.starting_from(display)
    }

    /// The pass of each block around the step that was yielded last, the outermost first.
    pub fn passes(&self) -> Vec<Pass> {
        self.open.clone()
    }

    /// Whether the steps from `start` to `end` have run, including every pass of the blocks among them.
    pub(super) fn has_passed(&self, start: usize, end: usize) -> bool {
        let is_done = |pass: &Pass| pass.block < start || pass.of == Some(pass.number);
        self.next >= end && self.open.iter().all(is_done)
    }

    fn enter(&mut self, block: usize) {
        let steps = &self.program.script.steps;
        let holds_steps = steps
            .get(block + 1)
            .is_some_and(|next| next.depth > steps[block].depth);
        let of = match steps[block].kind.passes() {
            Some(Passes::Times(times)) if holds_steps => Some(times),
            // The block is empty, so only the value of its last pass matters.
            Some(Passes::Times(times)) => {
                self.expander.begin_pass(&steps[block].kind, times);
                return;
            }
            Some(Passes::Endless) => self.endless_passes,
            None => return,
        };
        self.open.push(Pass {
            block,
            number: 1,
            of,
        });
    }

    /// At the end of a block, leaves it or starts its next pass. Returns the block if an endless one starts a pass.
    fn turn(&mut self) -> Option<usize> {
        let steps = &self.program.script.steps;
        while let Some(pass) = self.open.last_mut()
            && steps
                .get(self.next)
                .is_none_or(|step| step.depth <= steps[pass.block].depth)
        {
            if pass.of == Some(pass.number) {
                self.open.pop();
                continue;
            }
            pass.number += 1;
            self.next = pass.block + 1;
            self.expander
                .begin_pass(&steps[pass.block].kind, pass.number);
            if pass.of.is_none() {
                return Some(pass.block);
            }
        }
        None
    }
}

impl Iterator for Walk<'_> {
    type Item = (usize, Result<Op, StepError>);

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(frame) = self.expander.next_picture() {
            return Some((self.next - 1, Ok(frame)));
        }
        if let Some(block) = self.turn() {
            return Some((block, Ok(Op::Lap)));
        }
        let script = &self.program.script;
        let index = self.next;
        let step = script.steps.get(index)?;
        if step.never_runs() {
            self.next = script.block_end(index);
            return Some((index, Ok(Op::Nothing)));
        }
        self.next += 1;
        let op = self.expander.expand(&step.kind);
        self.enter(index);
        Some((index, op))
    }
}
