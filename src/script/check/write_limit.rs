//! The limit on a run's memory writes, and the blocks that are slow enough to be exempt.

use std::collections::BTreeSet;
use std::time::Duration;

use crate::lint::MAX_WRITES_IN_RUN;
use crate::script::Op;

/// A block that waits this long for each write takes over ten years to wear the memory out.
const TIME_PER_WRITE: Duration = Duration::from_secs(3600);

/// What a run has done so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    writes: u64,
    /// The writes that count towards the limit.
    unpaced_writes: u64,
    waited_ms: u64,
    operator_waits: u64,
}

#[derive(Default)]
pub(super) struct Wear {
    tally: Tally,
    /// The steps that have written since a `Loop` began its later passes.
    writers_in_loop: Option<BTreeSet<usize>>,
    /// The steps that write on every pass of a `Loop`.
    pub endless_writers: BTreeSet<usize>,
    /// The step or the block at which the run passes the limit.
    pub over_limit_at: Option<usize>,
}

impl Wear {
    pub fn tally(&self) -> Tally {
        self.tally
    }

    pub fn is_excessive(&self) -> bool {
        self.over_limit_at.is_some() || !self.endless_writers.is_empty()
    }

    pub fn write(&mut self, step: usize) {
        self.tally.writes = self.tally.writes.saturating_add(1);
        match &mut self.writers_in_loop {
            Some(writers) => drop(writers.insert(step)),
            None => self.count(step, 1),
        }
    }

    pub fn wait(&mut self, op: &Op) {
        let tally = &mut self.tally;
        if let Op::Wait(time) | Op::Picture { after: time, .. } = op {
            let ms = u64::try_from(time.as_millis()).unwrap_or(u64::MAX);
            tally.waited_ms = tally.waited_ms.saturating_add(ms);
        } else if op.waits_for_operator() {
            tally.operator_waits += 1;
        }
    }

    /// Ends a pass of a block. The pass began at `before`, and `repeats` identical passes follow.
    pub fn end_pass(&mut self, block: usize, before: Tally, repeats: u64) {
        let is_paced = self.is_paced_since(before);
        let in_the_rest = |now: u64, then: u64| (now - then).saturating_mul(repeats);
        let Tally {
            writes,
            unpaced_writes,
            waited_ms,
            ..
        } = self.tally;
        self.tally.writes = writes.saturating_add(in_the_rest(writes, before.writes));
        self.tally.waited_ms = waited_ms.saturating_add(in_the_rest(waited_ms, before.waited_ms));
        if is_paced {
            self.tally.unpaced_writes = before.unpaced_writes;
        } else {
            self.count(block, in_the_rest(unpaced_writes, before.unpaced_writes));
        }
    }

    /// Call this after the first pass of the `Loop` that a run ends in.
    pub fn begin_loop(&mut self) {
        self.writers_in_loop = Some(BTreeSet::new());
        // Start from zero, because the steps before the Loop may have saturated a count.
        self.tally = Tally {
            unpaced_writes: self.tally.unpaced_writes,
            ..Tally::default()
        };
    }

    pub fn end_loop(&mut self) {
        let writers = self.writers_in_loop.take().unwrap_or_default();
        if !self.is_paced_since(Tally::default()) {
            self.endless_writers = writers;
        }
    }

    pub fn is_paced_since(&self, before: Tally) -> bool {
        let writes = u128::from(self.tally.writes - before.writes);
        let waited_ms = u128::from(self.tally.waited_ms - before.waited_ms);
        self.tally.operator_waits > before.operator_waits
            || (writes > 0 && waited_ms >= writes * TIME_PER_WRITE.as_millis())
    }

    fn count(&mut self, step: usize, more: u64) {
        self.tally.unpaced_writes = self.tally.unpaced_writes.saturating_add(more);
        if self.tally.unpaced_writes > MAX_WRITES_IN_RUN {
            self.over_limit_at.get_or_insert(step);
        }
    }
}
