//! Carries out what the gate has approved, and keeps the record.

use std::time::Duration;

use crate::job::gate::ApprovedPicture;
use crate::job::{Approved, Ending, Record};
use crate::link::{
    self, Failure, Halt, Hardware, Link, Operator, OperatorQuestion, Proof, Remark, Reply, Stop,
    Unverified, Warning,
};
use crate::protocol::{Command, Rom};
use crate::script::{Pass, Program, Selection, StepKind, Walk};

/// How often a pulse checks whether it must end.
const PULSE_POLL_INTERVAL: Duration = Duration::from_millis(4);

/// Runs a program from its start, and assumes nothing about what the display shows.
pub fn perform(link: &mut Link, approved: &Approved, operator: &mut dyn Operator) -> Record {
    link.doubt_unit();
    recorded(link, approved, operator, |link, operator| {
        run_script(link, approved, operator)
    })
}

pub fn run_script(
    link: &mut Link,
    approved: &Approved,
    operator: &mut dyn Operator,
) -> Result<(), Failure> {
    if approved.proof() == Proof::ListenOnly {
        operator.notify(Remark::Unverified(Unverified::ListenOnly));
    }
    if approved.report().wears_if_remembering && !link.stream().is_remember_off() {
        link.send_own(&Command::Remember(false), operator)?;
        operator.notify(Remark::Warning(Warning::RememberTurnedOff));
    }
    link::run(link, Walk::new(approved.program()), operator)
}

/// Works on all ports in parallel, and returns when all are done.
pub fn on_threads<Port: Sync, T: Send>(
    ports: &[Port],
    work: impl Fn(usize, &Port) -> T + Sync,
) -> Vec<T> {
    std::thread::scope(|scope| {
        let work = &work;
        let start = |(place, port)| scope.spawn(move || work(place, port));
        let threads: Vec<_> = ports.iter().enumerate().map(start).collect();
        let joined = threads.into_iter().map(|thread| thread.join());
        joined
            .map(|ended| ended.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    })
}

/// Sends a panel's steps, which may rely on the known state of the display.
pub fn send(link: &mut Link, approved: &Approved, operator: &mut dyn Operator) -> Record {
    // Each Save verifies the model again. A slider under Remember does not, because it would lag.
    if approved.report().needs_right_model {
        link.doubt_unit();
    }
    recorded(link, approved, operator, |link, operator| {
        let walk = Walk::new(approved.program()).starting_from(link.stream().display());
        link::run(link, walk, operator)
    })
}

/// Sends every step whatever happens. Stop only cuts the waits short, so no output is left on.
pub fn pulse(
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
                if let StepKind::Wait { ms } = step.kind {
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
        hardware.sleep(end.saturating_sub(hardware.now()).min(PULSE_POLL_INTERVAL));
    }
    Ok(())
}

pub fn draw(link: &mut Link, picture: &ApprovedPicture, operator: &mut dyn Operator) -> Record {
    match picture.admit(link) {
        Ok(bytes) => Record::without_steps(link.draw(bytes, operator)),
        Err(refusal) => Ending::from(refusal).into(),
    }
}

pub fn recorded(
    link: &mut Link,
    approved: &Approved,
    operator: &mut dyn Operator,
    work: impl FnOnce(&mut Link, &mut dyn Operator) -> Result<(), Failure>,
) -> Record {
    if let Err(refusal) = approved.admit(link) {
        log::warn!("{}: refused: {refusal}", link.address());
        return Ending::from(refusal).into();
    }
    link.begin_work(approved.proof(), approved.report().needs_right_model);
    let mut recorder = Recorder {
        operator,
        rom: approved.program().device.rom,
        record: Record::default(),
    };
    match work(link, &mut recorder) {
        Ok(()) => recorder.record.is_confirmed = approved.report().has_confirmation,
        Err(failure) => recorder.record.ending = failure.into(),
    }
    recorder.record
}

/// Wraps an operator, and records the remarks of a run.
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

    fn reply(&mut self) -> Option<(Reply, String)> {
        self.operator.reply()
    }

    fn leave_undone(&mut self) {
        self.operator.leave_undone();
    }

    fn notify(&mut self, remark: Remark) {
        if matches!(remark, Remark::Unverified(_)) && self.record.unverified.is_some() {
            return;
        }
        self.record.note(&remark, self.rom);
        self.operator.notify(remark);
    }
}
