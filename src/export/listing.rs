//! A program as the body of a function, with its repeats kept as loops.
//!
//! The text is generated directly, because a list of frames would need many times the memory.

use std::mem;
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use super::language::Language;
use super::python::answer_pattern;
use super::refusal::{ExportLimit, cannot_wait, refusal};
use super::statements::{CodeNotes, Statements};
use crate::emulator::Emulator;
use crate::lint::Diagnostic;
use crate::protocol::{Expected, Splitter};
use crate::script::{Expander, Op, Passes, PresenterState, Program, StepKind, Variables};

/// After this many passes that all differ, a `Loop` is written so that any pass can follow any other.
const MAX_PEELED_PASSES: usize = 8;
/// A moving screen may need many passes to return to an earlier state.
const MAX_PLAYED_PASSES: usize = 1000;

/// The most that 32 bits of milliseconds hold, which is 49 days.
const MAX_WAIT: Duration = Duration::from_millis(u32::MAX as u64);

const ONCE: Passes = Passes::Times(1);

pub struct CodeListing {
    /// Not yet indented.
    pub body: String,
    /// The steps of `Finally`, if the language runs them separately.
    pub finally: String,
    pub notes: CodeNotes,
}

pub fn list(program: &Program, statements: Statements) -> Result<CodeListing, Diagnostic> {
    program.script.check_code_size()?;
    let script = &program.script;
    let finally = script
        .finally()
        .filter(|_| statements.language == Language::Python)
        .map(|start| start..script.block_end(start));
    let mut lister = Lister {
        program,
        expander: Expander::new(program),
        splitter: Splitter::new(program.device),
        limit: ExportLimit::new(),
        statements,
        finally,
        finally_tried: None,
    };
    let mut body = lister.steps(0..script.steps.len())?;
    lister.flush(&mut body);
    lister.try_finally()?;
    // `Finally` may follow a failure at any step, so it assumes nothing about the display.
    let finally = match lister.finally.take() {
        Some(block) => lister.pass_after_anything(block.start + 1..block.end)?,
        None => String::new(),
    };
    Ok(CodeListing {
        body,
        finally,
        notes: lister.statements.notes,
    })
}

/// Consecutive passes of a block that have the same code.
struct AlikePasses {
    count: Passes,
    code: String,
}

impl AlikePasses {
    fn new(count: Passes, code: String) -> Self {
        Self { count, code }
    }
}

/// The code of a `Loop`: its first passes, and then the passes that repeat forever.
struct EndlessPasses {
    first: Vec<String>,
    cycle: Vec<String>,
}

/// What the code of a pass depends on.
#[derive(PartialEq)]
struct PassInputs {
    pending: Vec<u8>,
    remember: Option<bool>,
    picture: Option<PresenterState>,
    values: Arc<Variables>,
}

struct Lister<'a> {
    program: &'a Program,
    expander: Expander,
    splitter: Splitter,
    limit: ExportLimit,
    statements: Statements,
    /// The `Finally` block that is listed separately, until it is listed.
    finally: Option<Range<usize>>,
    /// The values with which `Finally` was last listed, and the resulting code.
    finally_tried: Option<(Arc<Variables>, String)>,
}

impl Lister<'_> {
    fn steps(&mut self, range: Range<usize>) -> Result<String, Diagnostic> {
        let script = &self.program.script;
        let mut code = String::new();
        let mut index = range.start;
        while index < range.end {
            let step = &script.steps[index];
            let end = script.block_end(index);
            let is_left_out = step.skipped || self.finally == Some(index..end);
            if step.kind == StepKind::Finally && !is_left_out {
                self.mark_finally(&mut code, index);
            }
            match step.kind.passes() {
                _ if is_left_out => {}
                Some(Passes::Times(times)) => self.repeat(&mut code, index..end, times)?,
                Some(Passes::Endless) => self.repeat_forever(&mut code, index..end)?,
                None => self.step(&mut code, index)?,
            }
            index = end;
        }
        Ok(code)
    }

    /// C code can't be stopped, so it never reaches a `Finally` after an endless block.
    fn mark_finally(&mut self, code: &mut String, index: usize) {
        code.push_str(&self.statements.language.comment("Finally:"));
        let mut earlier = self.program.script.steps[..index].iter();
        if earlier.any(|step| !step.skipped && step.kind.passes() == Some(Passes::Endless)) {
            let risk =
                "The steps of Finally come after a loop that never ends. Add a way out of it.";
            self.statements.notes.risks.add(risk);
        }
    }

    /// `Finally` is written once, so it must be the same with the values of every step that it may follow.
    fn try_finally(&mut self) -> Result<(), Diagnostic> {
        let values = self.expander.presenter.values().clone();
        let is_tried = matches!(&self.finally_tried, Some((tried, _)) if *tried == values);
        let Some(block) = self.finally.take_if(|_| !is_tried) else {
            return Ok(());
        };
        let fresh = Splitter::new(*self.splitter.device());
        let before = (
            self.expander.clone(),
            mem::replace(&mut self.splitter, fresh),
        );
        let code = self.pass_after_anything(block.start + 1..block.end)?;
        (self.expander, self.splitter) = before;
        if matches!(&self.finally_tried, Some((_, earlier)) if *earlier != code) {
            let message = "Finally uses a variable that changes during the run, and exported code has no \
                           variables. Give its steps fixed values.";
            return Err(refusal(block.start, message));
        }
        self.finally = Some(block);
        self.finally_tried = Some((values, code));
        Ok(())
    }

    fn step(&mut self, code: &mut String, index: usize) -> Result<(), Diagnostic> {
        let written = &self.program.script.steps[index].kind;
        let op = self.limit.spend(index, self.expander.expand(written))?;
        if op != Op::Nothing {
            self.try_finally()?;
        }
        let language = self.statements.language;
        match (&op, language) {
            (Op::Nothing, _) => {
                if let StepKind::Note(text) = written.filled(self.expander.presenter.values()) {
                    code.push_str(&language.comment(&format!("\"{text}\"")));
                }
            }
            (Op::Send(bytes) | Op::Navigate { bytes, .. }, _) => self.send(code, written, bytes),
            (Op::Wait(time), _) => self.wait(code, index, *time)?,
            (Op::Ask(question), Language::Python) => self.statements.ask(code, "ask", question),
            (Op::Inspect(question), Language::Python) => {
                self.statements.ask(code, "inspect", question);
            }
            (Op::Expect { query, reply }, Language::Python) => {
                self.expect(code, index, query, reply)?;
            }
            _ => return Err(cannot_wait(index, written, language)),
        }
        while let Some(frame) = self.expander.next_picture() {
            if let Op::Picture { after, bytes } = self.limit.spend(index, Ok(frame))? {
                self.wait(code, index, after)?;
                self.send(code, written, &bytes);
            }
        }
        Ok(())
    }

    fn wait(&self, code: &mut String, index: usize, time: Duration) -> Result<(), Diagnostic> {
        if time > MAX_WAIT {
            let message =
                "Code can't wait for more than 49 days at once. Put a shorter step in a Repeat.";
            return Err(refusal(index, message));
        }
        code.push_str(&self.statements.language.wait(time));
        Ok(())
    }

    fn expect(
        &mut self,
        code: &mut String,
        index: usize,
        bytes: &[u8],
        reply: &Expected,
    ) -> Result<(), Diagnostic> {
        let query = self
            .splitter
            .split(bytes)
            .last()
            .and_then(|frame| frame.query);
        let device = self.splitter.device();
        let pattern = query.and_then(|query| answer_pattern(query, reply, device));
        let (Some(query), Some(pattern)) = (query, pattern) else {
            let message = format!(
                "Python can't test for the reply {reply}. Give it as the list of bytes that the display \
                 answers, or put the step in Skip(…) to leave it out."
            );
            return Err(refusal(index, message));
        };
        self.statements
            .expect(code, (query, bytes), &reply.to_string(), &pattern);
        Ok(())
    }

    fn send(&mut self, code: &mut String, kind: &StepKind, mut bytes: &[u8]) {
        while let Some(frame) = self.splitter.next(&mut bytes) {
            if frame.writes_memory {
                self.statements.notes.memory_writers.add(&kind.name());
            }
            self.statements.send(code, &frame, self.splitter.device());
        }
    }

    /// Sends the start of a command whose end is not coming.
    fn flush(&mut self, code: &mut String) {
        if let Some(frame) = self.splitter.flush() {
            self.statements.send(code, &frame, self.splitter.device());
        }
    }

    /// The first passes may differ from the rest, because `Screen` sends only what has changed. Passes are listed until
    /// one leaves the state unchanged. Equal passes share a loop.
    fn repeat(
        &mut self,
        code: &mut String,
        block: Range<usize>,
        times: u64,
    ) -> Result<(), Diagnostic> {
        let step = &self.program.script.steps[block.start];
        let level = usize::from(step.depth) + 1;
        let is_count = matches!(step.kind, StepKind::Count { .. });
        let mut earlier = None;
        for pass in 1..=times {
            self.limit.spend(block.start, Ok(Op::Nothing))?;
            self.expander.begin_pass(&step.kind, pass);
            let before = self.state();
            let listed = self.steps(block.start + 1..block.end)?;
            let is_settled = !is_count && self.state() == before;
            let count = if is_settled {
                Passes::Times(times - pass + 1)
            } else {
                ONCE
            };
            self.gather(code, &mut earlier, AlikePasses::new(count, listed), level);
            if is_settled {
                break;
            }
        }
        self.add_passes(code, earlier, level);
        Ok(())
    }

    fn repeat_forever(&mut self, code: &mut String, block: Range<usize>) -> Result<(), Diagnostic> {
        let level = usize::from(self.program.script.steps[block.start].depth) + 1;
        let EndlessPasses { first, mut cycle } = self.endless_passes(block)?;
        if cycle.iter().all(|pass| *pass == cycle[0]) {
            cycle.truncate(1);
        }
        let mut earlier = None;
        for pass in first {
            self.gather(code, &mut earlier, AlikePasses::new(ONCE, pass), level);
        }
        let cycle = AlikePasses::new(Passes::Endless, cycle.concat());
        self.gather(code, &mut earlier, cycle, level);
        self.add_passes(code, earlier, level);
        Ok(())
    }

    /// Lists passes until one starts in the same state as an earlier pass. The passes from that earlier one form the
    /// loop.
    fn endless_passes(&mut self, block: Range<usize>) -> Result<EndlessPasses, Diagnostic> {
        let steps = &self.program.script.steps[block.clone()];
        let body = block.start + 1..block.end;
        let lays_out = steps
            .iter()
            .any(|step| step.kind.is_laid_out(&self.program.device));
        let plays = steps
            .iter()
            .any(|step| matches!(step.kind, StepKind::Play { .. }));
        let max_passes = if plays {
            MAX_PLAYED_PASSES
        } else {
            MAX_PEELED_PASSES
        };
        let mut met = Vec::new();
        let mut first = Vec::new();
        loop {
            self.limit.spend(block.start, Ok(Op::Nothing))?;
            let mut state = self.state();
            if !lays_out {
                state.picture = None;
            }
            if let Some(earlier) = met.iter().position(|earlier| *earlier == state) {
                let cycle = first.split_off(earlier);
                return Ok(EndlessPasses { first, cycle });
            }
            if met.len() == max_passes {
                break;
            }
            met.push(state);
            first.push(self.steps(body.clone())?);
        }
        if plays || met[max_passes - 1].values != *self.expander.presenter.values() {
            let message = "The screens and values of this Loop never repeat, so code can't repeat \
                           them. Use a Repeat, give its fields times that are multiples of each other, or export to library.";
            return Err(refusal(block.start, message));
        }
        let mut between = String::new();
        self.flush(&mut between);
        first.push(between);
        let cycle = vec![self.pass_after_anything(body)?];
        Ok(EndlessPasses { first, cycle })
    }

    /// Lists a pass that assumes nothing about the display.
    fn pass_after_anything(&mut self, body: Range<usize>) -> Result<String, Diagnostic> {
        self.expander
            .start_from(Emulator::unknown(*self.splitter.device()));
        let mut pass = self.steps(body)?;
        self.flush(&mut pass);
        Ok(pass)
    }

    /// Merges `next` into `earlier` if their code is equal. Otherwise writes `earlier` out and replaces it.
    fn gather(
        &self,
        code: &mut String,
        earlier: &mut Option<AlikePasses>,
        next: AlikePasses,
        level: usize,
    ) {
        match earlier {
            Some(alike) if alike.code == next.code => alike.count = sum(alike.count, next.count),
            _ => self.add_passes(code, earlier.replace(next), level),
        }
    }

    fn state(&self) -> PassInputs {
        let presenter = &self.expander.presenter;
        PassInputs {
            pending: self.splitter.pending().to_vec(),
            remember: self.splitter.remember(),
            picture: Some(presenter.state()),
            values: presenter.values().clone(),
        }
    }

    fn add_passes(&self, code: &mut String, passes: Option<AlikePasses>, level: usize) {
        match passes {
            None => {}
            Some(passes) if passes.count == ONCE => code.push_str(&passes.code),
            Some(passes) => {
                let language = self.statements.language;
                language.add_loop(code, passes.count, level, &passes.code);
            }
        }
    }
}

fn sum(one: Passes, other: Passes) -> Passes {
    match (one, other) {
        (Passes::Times(one), Passes::Times(other)) => Passes::Times(one + other),
        _ => Passes::Endless,
    }
}
