//! Carries out what the gate has approved, and keeps the record.

use std::time::Duration;

use super::gate::Approved;
use super::record::{Ending, Record};
use crate::link::{
    self, Failure, Halt, Hardware, Link, Operator, OperatorQuestion, Remark, Reply, Stop,
};
use crate::protocol::Rom;
use crate::script::{Kind, Pass, Program, Selection, Walk};

/// How often a pulse looks whether it is to end.
const PULSE_LOOK: Duration = Duration::from_millis(4);

/// Runs a program from its start. It builds on nothing that the display showed before.
pub fn perform(link: &mut Link, approved: &Approved, operator: &mut dyn Operator) -> Record {
    recorded(link, approved, operator, |link, operator| {
        link::run(link, Walk::new(approved.program()), operator)
    })
}

/// Sends a panel's steps, which may build on what is known to be there.
pub(super) fn send(link: &mut Link, approved: &Approved, operator: &mut dyn Operator) -> Record {
    recorded(link, approved, operator, |link, operator| {
        let walk = Walk::new(approved.program()).starting_from(link.stream().display());
        link::run(link, walk, operator)
    })
}

/// Sends every step whatever happens. Stop only cuts the waits short, so no output is left on.
pub(super) fn pulse(
    link: &mut Link,
    approved: &Approved,
    operator: &mut dyn Operator,
    hardware: &Hardware,
    stop: &Stop,
) -> Record {
    let Program { script, device, .. } = approved.program();
    recorded(link, approved, operator, |link, operator| {
        link.uninterrupted(|link| {
            for (index, step) in script.steps.iter().enumerate() {
                if let Kind::Wait { ms } = step.kind {
                    let end = hardware.now() + Duration::from_millis(ms);
                    wait_until(link, end, hardware, stop).map_err(|halt| Failure {
                        step: Some(index),
                        halt,
                    })?;
                } else {
                    let one = Program::new(script.excerpt(&Selection::from([index])), *device);
                    link::run(link, Walk::new(&one), operator)?;
                }
            }
            Ok(())
        })
    })
}

fn wait_until(
    link: &mut Link,
    end: Duration,
    hardware: &Hardware,
    stop: &Stop,
) -> Result<(), Halt> {
    while hardware.now() < end && !stop.is_set() {
        link.idle()?;
        hardware.sleep(end.saturating_sub(hardware.now()).min(PULSE_LOOK));
    }
    Ok(())
}

pub(super) fn recorded(
    link: &mut Link,
    approved: &Approved,
    operator: &mut dyn Operator,
    work: impl FnOnce(&mut Link, &mut dyn Operator) -> Result<(), Failure>,
) -> Record {
    if let Err(refusal) = approved.admit(link) {
        log::warn!("{}: refused: {refusal}", link.address());
        return Ending::from(refusal).into();
    }
    let mut recorder = Recorder {
        operator,
        rom: approved.program().device.rom,
        record: Record::default(),
    };
    if let Err(failure) = work(link, &mut recorder) {
        recorder.record.ending = failure.into();
    }
    recorder.record
}

/// Stands between a run and its operator, and writes down what is said.
struct Recorder<'a> {
    operator: &'a mut dyn Operator,
    rom: Rom,
    record: Record,
}

impl Operator for Recorder<'_> {
    fn reach(&mut self, step: usize) {
        self.operator.reach(step);
    }

    fn count_passes(&mut self, passes: Vec<Pass>) {
        self.operator.count_passes(passes);
    }

    fn is_paused(&mut self) -> bool {
        self.operator.is_paused()
    }

    fn ask(&mut self, question: Option<OperatorQuestion>) {
        self.operator.ask(question);
    }

    fn reply(&mut self) -> Option<Reply> {
        self.operator.reply()
    }

    fn take_note(&mut self) -> String {
        self.operator.take_note()
    }

    fn leave_undone(&mut self) {
        self.operator.leave_undone();
    }

    fn notify(&mut self, remark: Remark) {
        self.record.note(&remark, self.rom);
        self.operator.notify(remark);
    }
}
