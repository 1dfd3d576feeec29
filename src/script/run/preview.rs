//! Previews: what a new display shows after some steps of a script.

use super::{Op, Presenter, Preview, Program, StepError, UnknownScreen, Walk, WorkLimit};
use crate::emulator::Emulator;
use crate::layout::{Fault, MenuKey};
use crate::lint::Diagnostic;

/// A preview skips to the end of a `Play` after this many pictures, counted for each `Play` and in total.
const MAX_PICTURES: usize = 1000;
const MAX_PICTURES_IN_ALL: usize = 20_000;

/// A display that is sent one step after another.
struct Rehearsal<'a> {
    walk: Walk<'a>,
    display: Emulator,
    limit: WorkLimit,
    pictures: usize,
}

impl<'a> Rehearsal<'a> {
    fn new(program: &'a Program) -> Self {
        Self {
            walk: Walk::finite(program),
            display: Emulator::new(program.device),
            limit: WorkLimit::new(),
            pictures: 0,
        }
    }

    /// Does the step that the walk has just yielded, to its end.
    fn perform(&mut self, index: usize, op: Result<Op, StepError>) -> Result<(), Diagnostic> {
        self.limit.spend(index, op)?.play(&mut self.display);
        for count in 1.. {
            let picture = match count {
                ..MAX_PICTURES if self.pictures < MAX_PICTURES_IN_ALL => {
                    self.walk.expander_mut().next_picture()
                }
                _ => self.walk.expander_mut().last_picture(),
            };
            let Some(picture) = picture else { break };
            self.pictures += 1;
            self.limit
                .spend(index, Ok(picture))?
                .play(&mut self.display);
        }
        Ok(())
    }

    fn presenter(&mut self) -> &mut Presenter {
        &mut self.walk.expander_mut().presenter
    }
}

impl Program {
    pub fn preview_to_end(&self) -> Result<Preview, Diagnostic> {
        self.script.check_preview_size()?;
        let mut rehearsal = Rehearsal::new(self);
        while let Some((index, op)) = rehearsal.walk.next() {
            rehearsal.perform(index, op)?;
        }
        Ok(Preview::faultless(rehearsal.display))
    }

    /// One named screen or menu, after these keys. Call it on a program [for screens](Self::for_screens).
    pub fn preview_screen(&self, name: &str, keys: &[MenuKey]) -> Result<Preview, UnknownScreen> {
        let mut presenter = Presenter::new(self);
        let mut display = Emulator::new(self.device);
        display.feed(&presenter.show(name)?);
        display.feed(&presenter.navigate(keys).0);
        let rows = self
            .script
            .rows_showing(&presenter.panel.navigator, &self.design);
        Ok(Preview::of_rows(rows, display, &presenter))
    }

    /// The display after a step has first run; for a block, after all its passes. Earlier steps with
    /// errors are skipped, so that a script can be previewed while it is being fixed. A text or a
    /// screen is drawn as far as possible, even if it fails or is skipped.
    pub fn preview_at(&self, step: usize) -> Result<Preview, Diagnostic> {
        let mut rehearsal = Rehearsal::new(self);
        let kind = &self.script.steps[step].kind;
        let end = self.script.block_end(step);
        // A step inside the block that is too large needs only its first pass.
        if let Err(problem) = self.script.check_preview_size()
            && let Some(block) = problem.step()
            && let block_end = self.script.block_end(block)
            && (step >= block_end || (step <= block && end >= block_end))
        {
            return Err(problem);
        }
        while let Some((index, op)) = rehearsal.walk.next()
            && index < end
        {
            if index == step && (op.is_err() || self.is_sketched(step, rehearsal.presenter())) {
                break;
            }
            rehearsal.perform(index, op.or(Ok(Op::Nothing)))?;
            if index >= step && rehearsal.walk.has_passed(step, end) {
                return Ok(Preview::faultless(rehearsal.display));
            }
        }
        let presenter = rehearsal.presenter().clone();
        Ok(self.sketch(kind, rehearsal.display, presenter))
    }

    /// Whether the step that has just been expanded needs `sketch`, because running it would not show it or its errors.
    fn is_sketched(&self, step: usize, presenter: &mut Presenter) -> bool {
        let step = &self.script.steps[step];
        step.skipped || step.kind.is_test() || presenter.take_faults().iter().any(Fault::is_error)
    }

    /// The display after each of these steps, in one walk. They are in order, and none is a block.
    /// Those that lie past the limit of a preview are left out.
    pub fn previews_of(&self, steps: &[usize]) -> Vec<(usize, Emulator)> {
        let mut rehearsal = Rehearsal::new(self);
        let too_large = self
            .script
            .check_preview_size()
            .err()
            .and_then(|problem| problem.step());
        let end = too_large.map_or(self.script.steps.len(), |block| {
            self.script.block_end(block)
        });
        let known = steps.iter().filter(|&&step| step < end);
        let mut wanted = known.copied().peekable();
        let mut previews = Vec::new();
        let sketch = |step: usize, rehearsal: &mut Rehearsal| {
            let (display, presenter) = (rehearsal.display.clone(), rehearsal.presenter().clone());
            (
                step,
                self.sketch(&self.script.steps[step].kind, display, presenter)
                    .display,
            )
        };
        while wanted.peek().is_some()
            && let Some((index, op)) = rehearsal.walk.next()
        {
            let is_sketched = op.is_err() || self.is_sketched(index, rehearsal.presenter());
            while let Some(step) =
                wanted.next_if(|&step| step < index || (step == index && is_sketched))
            {
                previews.push(sketch(step, &mut rehearsal));
            }
            if rehearsal.perform(index, op.or(Ok(Op::Nothing))).is_err() {
                return previews;
            }
            if wanted.next_if_eq(&index).is_some() {
                previews.push((index, rehearsal.display.clone()));
            }
        }
        previews.extend(wanted.map(|step| sketch(step, &mut rehearsal)));
        previews
    }
}
