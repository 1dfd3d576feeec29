//! The person at the bench.

use crate::link::{Failure, Link, Operator, Remark, Reply, run};
use crate::script::{Program, Script, Walk};

/// An operator who always gives the same reply, if any.
#[derive(Default)]
pub struct Scripted {
    pub reply: Option<Reply>,
    pub remarks: Vec<Remark>,
}

impl Scripted {
    pub fn run(mut self, link: &mut Link, steps: &str) -> (Result<(), Failure>, Self) {
        let program = Program::new(Script::parse_steps(steps).unwrap(), link.device());
        (run(link, Walk::new(&program), &mut self), self)
    }
}

impl Operator for Scripted {
    fn reply(&mut self) -> Option<(Reply, String)> {
        Some((self.reply?, String::new()))
    }

    fn notify(&mut self, remark: Remark) {
        self.remarks.push(remark);
    }
}

/// Why a run failed, in words.
pub fn failure((result, _): (Result<(), Failure>, Scripted)) -> String {
    result.unwrap_err().halt.to_string()
}
