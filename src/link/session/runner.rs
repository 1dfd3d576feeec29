//! Runs a program over a link, for the window and the command line alike.

use std::time::Duration;

use super::halt::Silence;
use super::inspection::Defects;
use super::thermometry::Temperatures;
use super::waiting::{self, OPERATOR_POLL_INTERVAL};
use super::{Halt, Inspection, Link, LinkError, Operator, Proof, Remark, Warning};
use crate::link::Stop;
use crate::protocol::{Answer, Expected};
use crate::script::{Op, Walk};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub step: Option<usize>,
    pub halt: Halt,
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        Self { step: None, halt }
    }
}

/// A run that is cut short leaves no command unfinished, does its `Finally`, and leaves Remember off.
pub fn run(link: &mut Link, walk: Walk, operator: &mut dyn Operator) -> Result<(), Failure> {
    log::debug!("a run starts on {}", link.address());
    let stop = link.stop.clone();
    let mut runner = Runner {
        link,
        operator,
        step: None,
        held: Vec::new(),
        last_lap: None,
        last_picture: None,
        finally: walk.finally(),
        defects: Defects::default(),
    };
    let result = runner.script(walk);
    link.stop = stop;
    operator.ask(None);
    let Err(failure) = result else {
        log::debug!("the run on {} is done", link.address());
        return Ok(());
    };
    log::info!(
        "the run on {} ended at step {}: {}",
        link.address(),
        failure.step.map_or(0, |index| index + 1),
        failure.halt
    );
    if !matches!(failure.halt, Halt::Fault(_))
        && let Err(hindrance) = link.uninterrupted(Link::leave_remember_off)
    {
        log::warn!("Remember may still be on: {hindrance}");
        operator.notify(Remark::Warning(Warning::RememberMayBeOn(hindrance)));
    }
    Err(failure)
}

struct Runner<'a> {
    link: &'a mut Link,
    operator: &'a mut dyn Operator,
    step: Option<usize>,
    /// The start of a command is held back until its end comes, so that Stop can't fall between the two.
    held: Vec<u8>,
    /// When the serial line was due to be free, at the start of the last pass of a `Loop`.
    last_lap: Option<Duration>,
    /// When the last picture of a `Play` was due.
    last_picture: Option<Duration>,
    /// The step of a `Finally` that has not begun.
    finally: Option<usize>,
    defects: Defects,
}

impl Runner<'_> {
    fn script(&mut self, mut walk: Walk) -> Result<(), Failure> {
        let begun = self.link.check_stop();
        if let Err(halt) = begun.and_then(|()| self.steps(&mut walk)) {
            let step = self.step;
            self.operator.leave_undone();
            if step.is_some()
                && self.finally.is_some()
                && let Err(hindrance) = self.finish_after(&halt, walk)
            {
                self.operator.leave_undone();
                let warning = Warning::FinallyUnfinished(hindrance);
                self.operator.notify(Remark::Warning(warning));
            }
            return Err(Failure { step, halt });
        }
        match self.defects.first_step() {
            None => Ok(()),
            step => Err(Failure {
                step,
                halt: LinkError::Defects(std::mem::take(&mut self.defects)).into(),
            }),
        }
    }

    /// Does the `Finally` of a run that was cut short.
    fn finish_after(&mut self, halt: &Halt, walk: Walk) -> Result<(), Halt> {
        if self.link.is_lost() {
            return Err(halt.clone());
        }
        self.operator.ask(None);
        self.held.clear();
        self.link.require_whole_commands()?;
        self.steps(&mut walk.skip_to_finally(self.link.stream.display()))
    }

    fn steps(&mut self, walk: &mut Walk) -> Result<(), Halt> {
        while let Some((index, op)) = walk.next() {
            if self.finally.take_if(|finally| index >= *finally).is_some() {
                self.link.stop = self.link.stop.as_ref().map(Stop::second);
            }
            self.link.check_stop()?;
            if let Ok(frame @ Op::Picture { .. }) = op {
                self.perform(frame)?;
                continue;
            }
            self.last_picture = None;
            self.step = Some(index);
            self.operator.count_passes(walk.passes());
            self.operator.reach(index);
            while self.operator.is_paused() {
                self.link.doubt_unit();
                self.link.pause(OPERATOR_POLL_INTERVAL)?;
            }
            self.link.check_stop()?;
            self.link.take_touches();
            let op = op.map_err(LinkError::unsendable)?;
            if op.waits_for_operator() {
                self.link.doubt_unit();
            }
            self.perform(op)?;
        }
        self.send_held()?;
        self.link.settle()
    }

    fn record(&mut self, inspection: Inspection) {
        if !inspection.has_passed() {
            self.defects
                .add(self.step.unwrap_or_default(), inspection.clone());
        }
        self.operator.notify(Remark::Inspection(inspection));
    }

    fn perform(&mut self, op: Op) -> Result<(), Halt> {
        match op {
            // The gate lets no test through.
            Op::Nothing | Op::Test(_) => Ok(()),
            Op::Lap => self.lap(),
            Op::Picture { after, bytes } => {
                // A picture's time on the wire counts as part of its interval.
                let shown = || self.link.driver.line_free_at().max(self.link.now());
                let due = self
                    .last_picture
                    .unwrap_or_else(shown)
                    .saturating_add(after);
                self.last_picture = Some(due);
                self.link.pause_until(due)?;
                self.send(&bytes, Self::report)
            }
            Op::Send(bytes) => self.send(&bytes, Self::report),
            Op::Navigate { bytes, events } => {
                self.send(&bytes, Self::report)?;
                events
                    .into_iter()
                    .for_each(|event| self.operator.notify(Remark::Menu(event)));
                Ok(())
            }
            Op::Wait(time) => {
                let from = self.link.driver.line_free_at().max(self.link.now());
                self.link.pause_until(from.saturating_add(time))
            }
            Op::Expect { query, reply } => self.expect(&query, &reply),
            Op::Ask(question) => waiting::ask(self.link, self.operator, question),
            Op::WaitForKey { key, limit } => {
                let key = waiting::wait_for_key(self.link, key, limit)?;
                self.operator.notify(Remark::Key(key));
                Ok(())
            }
            Op::Inspect(question) => {
                waiting::inspect(self.link, self.operator, question).map(|found| self.record(found))
            }
            Op::TestKeys { keys, limit } => {
                waiting::test_keys(self.link, self.operator, keys, limit)
                    .map(|found| self.record(found))
            }
            Op::ReadTemperatures => self.read_temperatures(),
            Op::PowerCycle => {
                self.send_held()?;
                waiting::power_cycle(self.link, self.operator)
            }
        }
    }

    /// A loop that sends nothing must not spin.
    fn lap(&mut self) -> Result<(), Halt> {
        let free_at = self.link.driver.line_free_at();
        if self.last_lap.replace(free_at) == Some(free_at) {
            self.link.pause(Duration::from_millis(2))?;
        }
        Ok(())
    }

    /// Sends every frame that these bytes complete, and holds back the rest.
    fn send(
        &mut self,
        bytes: &[u8],
        mut take_answer: impl FnMut(&mut Self, Answer) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let mut unsent = std::mem::take(&mut self.held);
        unsent.extend(bytes);
        let mut rest = &unsent[..];
        while let Some(frame) = self.link.stream.next_frame(rest) {
            rest = &rest[frame.bytes.len()..];
            if let Some(answer) = self.link.send_guarded(&frame, self.operator)? {
                take_answer(self, answer)?;
            }
        }
        self.held = rest.to_vec();
        Ok(())
    }

    fn send_held(&mut self) -> Result<(), Halt> {
        let held = std::mem::take(&mut self.held);
        if let Some(frame) = self.link.stream.unfinished_frame(&held) {
            self.link.send_guarded(&frame, self.operator)?;
        }
        Ok(())
    }

    fn report(&mut self, answer: Answer) -> Result<(), Halt> {
        if !self.link.is_answered(&answer) {
            return self.unanswered(self.link.silence(&answer));
        }
        self.operator.notify(Remark::Answer(answer));
        Ok(())
    }

    fn unanswered(&mut self, silence: Silence) -> Result<(), Halt> {
        if self.link.proof == Proof::Required {
            return Err(LinkError::Silent(silence).into());
        }
        self.operator
            .notify(Remark::Warning(Warning::Unanswered(silence)));
        Ok(())
    }

    fn expect(&mut self, query: &[u8], expected: &Expected) -> Result<(), Halt> {
        let mut answer = None;
        self.send(query, |_, given| {
            answer = Some(given);
            Ok(())
        })?;
        let answer = answer.ok_or(LinkError::QuerySwallowed)?;
        if !self.link.is_answered(&answer) {
            return Err(Halt::Failed(LinkError::Unanswered {
                expected: expected.to_string(),
                silence: self.link.silence(&answer),
            }));
        }
        self.operator.notify(Remark::Answer(answer.clone()));
        let rom = self.link.device().rom;
        if answer.is(expected, rom) {
            return Ok(());
        }
        Err(Halt::Failed(LinkError::WrongAnswer {
            expected: expected.to_string(),
            value: answer.value(rom),
            bytes: answer.bytes,
        }))
    }

    fn read_temperatures(&mut self) -> Result<(), Halt> {
        let readings = match self.link.read_temperatures()? {
            Temperatures::Read(readings) => readings,
            Temperatures::Unanswered(silence) => return self.unanswered(silence),
            Temperatures::NoProbe(found) => return Err(LinkError::NoProbe(found).into()),
        };
        let bad = readings.iter().find(|reading| reading.celsius.is_err());
        let error = bad.map(|reading| LinkError::BadReading(reading.to_string()));
        for reading in readings {
            self.operator.notify(Remark::Temperature(reading));
        }
        error.map_or(Ok(()), |error| Err(error.into()))
    }
}
