//! The numbers that a `Count` goes through.

use crate::script::StepKind;

#[derive(Clone, Copy)]
pub(in crate::script) struct Counting<'a> {
    pub variable: &'a str,
    from: i128,
    to: i128,
    by: i128,
}

impl StepKind {
    pub(in crate::script) fn counting(&self) -> Option<Counting<'_>> {
        let Self::Count {
            variable,
            from,
            to,
            by,
        } = self
        else {
            return None;
        };
        Some(Counting {
            variable,
            from: (*from).into(),
            to: (*to).into(),
            by: (*by).into(),
        })
    }
}

impl Counting<'_> {
    /// Whether the count reaches `to`. `from` and `to` give the direction, so `by` needs no sign, but a
    /// negative `by` must count down.
    pub fn gets_there(self) -> bool {
        self.by > 0 || (self.by < 0 && self.from >= self.to)
    }

    pub fn passes(self) -> u64 {
        let steps = (self.to - self.from).checked_div(self.by).unwrap_or(0);
        u64::try_from(steps.abs() + 1).unwrap_or(u64::MAX)
    }

    /// Passes count from 1.
    pub fn value(self, pass: u64) -> i128 {
        let direction = (self.to - self.from).signum();
        self.from + direction * self.by.abs() * i128::from(pass - 1)
    }
}
