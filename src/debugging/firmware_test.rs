//! Runs a script as the test of a program that drives the virtual display.
//!
//! The listener answers the program at once. Expectations are checked on a second emulator, one byte at a time, so that
//! they see every screen even when they lag behind.

use std::collections::VecDeque;
use std::io;
use std::process::ExitStatus;
use std::time::Duration;

use super::Invocation;
use super::flood::FloodMeter;
use super::program::ProgramUnderTest;
use crate::emulator::{Emulator, NoSuchKey, Power};
use crate::link::{Hardware, ListenError, ListenPlan, Listener, Stop, Touch};
use crate::lint::{Finding, Findings, MAX_SAVES_IN_TEST, Mistake, Sender};
use crate::script::{Expectation, Op, Program, StepError, TestOp, Walk};

/// How long to wait for a program's last bytes, or for a late crash.
const FINAL_WAIT: Duration = Duration::from_millis(100);
/// While a program keeps saving, the wait is repeated up to this many times, so that its saves are counted.
const MAX_FINAL_WAITS: usize = 30;
/// A key that is pressed before the program has opened its port may be lost.
const MAX_START_TIME: Duration = Duration::from_secs(2);

#[derive(Debug, thiserror::Error)]
pub enum TestFailure {
    #[error("{program} can't be started: {source}. Check its path, and that it may be run.")]
    WontStart { program: String, source: io::Error },
    #[error(transparent)]
    Listening(#[from] ListenError),
    #[error(transparent)]
    Step(#[from] StepError),
    #[error(transparent)]
    NoKey(#[from] NoSuchKey),
    #[error("The program crashed or failed ({0}).")]
    Crashed(ExitStatus),
    #[error(
        "The program floods the display: {bytes} bytes in {:.1} s. \
         Send only what has changed, or pause between screens.",
        time.as_secs_f64()
    )]
    Flood { bytes: u64, time: Duration },
    #[error("The program sent nothing.")]
    SentNothing,
    #[error("{message} If the display is set to the program's rate, give that with --baud.")]
    WrongBaud { message: String, mistake: Mistake },
    #[error("{message}")]
    Wear { message: String, mistake: Mistake },
    #[error("Only the factory's start-up screen shows {0}. The program has not drawn it.")]
    NotDrawn(String),
    #[error("The program ended before {0} came.")]
    Ended(String),
    #[error("Timed out after {} ms, waiting for {wanted}.", limit.as_millis())]
    TimedOut { wanted: String, limit: Duration },
    #[error("The test was stopped.")]
    Stopped,
}

impl TestFailure {
    /// Whether this failure reports the same mistake as the finding.
    pub fn repeats(&self, finding: &Finding) -> bool {
        matches!(self, Self::WrongBaud { mistake, .. } | Self::Wear { mistake, .. } if *mistake == finding.mistake)
    }
}

pub struct TestOutcome {
    pub failure: Option<TestFailure>,
    /// The step that failed. `unmet` is what it was waiting for.
    pub step: Option<usize>,
    pub unmet: Option<Expectation>,
    pub expectations_met: usize,
    pub display: Emulator,
    pub findings: Findings,
    /// The end of the program's output.
    pub output: String,
}

pub struct FirmwareTest {
    hardware: Hardware,
    stop: Stop,
    listener: Listener,
    program: ProgramUnderTest,
    /// The emulator on which expectations are checked. `unseen` holds the bytes that it has not received yet.
    seen: Emulator,
    unseen: VecDeque<u8>,
    /// At the last power-on, the display showed a start-up screen that the program had saved.
    has_own_startup: bool,
    started_at: Duration,
    last_byte_at: Duration,
    meter: FloodMeter,
    awaited: Option<Expectation>,
    expectations_met: usize,
}

impl FirmwareTest {
    pub fn run(
        hardware: &Hardware,
        test: &Program,
        invocation: &Invocation,
        (baud, is_backpack): (Option<u32>, bool),
        stop: Stop,
    ) -> Result<TestOutcome, TestFailure> {
        let plan = ListenPlan {
            baud,
            is_backpack,
            ..invocation.plan()
        };
        let listener = Listener::open(hardware, &plan, test.device)?;
        let program = ProgramUnderTest::start(invocation, &listener.names()).map_err(|source| {
            let program = invocation.program.display().to_string();
            TestFailure::WontStart { program, source }
        })?;
        let mut run = Self {
            hardware: hardware.clone(),
            stop,
            seen: listener.display().clone(),
            unseen: VecDeque::new(),
            has_own_startup: false,
            listener,
            program,
            started_at: hardware.now(),
            last_byte_at: hardware.now(),
            meter: FloodMeter::default(),
            awaited: None,
            expectations_met: 0,
        };
        let mut step = None;
        let walked = Walk::new(test).try_for_each(|(index, op)| {
            step = Some(index);
            run.perform(op?)
        });
        let failure = walked.and_then(|()| run.hear_out()).err();
        Ok(run.finish(step, failure))
    }

    fn perform(&mut self, op: Op) -> Result<(), TestFailure> {
        match op {
            Op::Test(TestOp::Expect { wanted, limit }) => {
                self.awaited = Some(wanted.clone());
                self.expect(&wanted, limit)?;
                self.awaited = None;
                self.expectations_met += 1;
                Ok(())
            }
            Op::Test(TestOp::PressKey(name)) => self.press(name),
            Op::Wait(time) => self.wait(time),
            Op::PowerCycle => self.power_cycle(),
            // The check allows no other step with an effect in a test.
            _ => self.check_stop(),
        }
    }

    fn expect(&mut self, wanted: &Expectation, limit: Duration) -> Result<(), TestFailure> {
        self.check_stop()?;
        let deadline = self.hardware.now().saturating_add(limit);
        let mut ended_at = None;
        let mut is_met = self.sees(wanted) || self.follow_until(wanted);
        while !is_met {
            let now = self.hardware.now();
            if ended_at.is_none() && (self.program.crash().is_some() || self.program.has_ended()) {
                ended_at = Some(now);
            }
            self.listen()?;
            is_met = self.follow_until(wanted);
            let is_over = ended_at.is_some_and(|at| now > at.max(self.last_byte_at) + FINAL_WAIT);
            if !is_met && (is_over || now >= deadline) {
                return Err(self.why_unmet(wanted, limit));
            }
        }
        Ok(())
    }

    /// Before the program's first byte, a blank row or an output that is off proves nothing.
    fn sees(&self, wanted: &Expectation) -> bool {
        self.seen.received() > 0 && wanted.is_met_by(&self.seen, self.has_own_startup)
    }

    fn follow_until(&mut self, wanted: &Expectation) -> bool {
        while let Some(byte) = self.unseen.pop_front() {
            if self.seen.take(byte).is_some() && self.sees(wanted) {
                return true;
            }
        }
        false
    }

    fn why_unmet(&mut self, wanted: &Expectation, limit: Duration) -> TestFailure {
        let is_only_on_startup = wanted.is_met_by(&self.seen, true)
            && !wanted.is_met_by(&self.seen, self.has_own_startup);
        let wanted = wanted.to_string();
        if let Some(status) = self.program.crash() {
            TestFailure::Crashed(status)
        } else if is_only_on_startup {
            TestFailure::NotDrawn(wanted)
        } else if self.program.has_ended() {
            TestFailure::Ended(wanted)
        } else if self.meter.explains_lateness(self.elapsed()) {
            self.flood()
        } else {
            TestFailure::TimedOut { wanted, limit }
        }
    }

    fn press(&mut self, name: char) -> Result<(), TestFailure> {
        while self.listener.display().received() == 0 && self.elapsed() < MAX_START_TIME {
            self.listen()?;
        }
        let key = self.listener.display().key_named(name)?;
        self.listener.touch(Touch::Key(key));
        self.listen()
    }

    /// Screens from before the power cycle can no longer meet an expectation.
    fn power_cycle(&mut self) -> Result<(), TestFailure> {
        self.listener.touch(Touch::Power(Power::On));
        self.seen = self.listener.display().clone();
        self.unseen.clear();
        let factory = Emulator::new(*self.seen.device()).permanent;
        self.has_own_startup =
            self.seen.permanent.startup_screen.value != factory.startup_screen.value;
        self.listen()
    }

    fn wait(&mut self, time: Duration) -> Result<(), TestFailure> {
        let end = self.hardware.now().saturating_add(time);
        self.listen()?;
        while self.hardware.now() < end {
            self.listen()?;
        }
        Ok(())
    }

    fn hear_out(&mut self) -> Result<(), TestFailure> {
        for _ in 0..MAX_FINAL_WAITS {
            let saves = self.listener.display().memory_writes;
            self.wait(FINAL_WAIT)?;
            if self.listener.display().memory_writes == saves {
                break;
            }
        }
        self.program
            .crash()
            .map_or(Ok(()), |status| Err(TestFailure::Crashed(status)))
    }

    fn listen(&mut self) -> Result<(), TestFailure> {
        self.check_stop()?;
        let heard = self.listener.turn()?;
        self.meter.count(heard.bytes.len());
        if !heard.bytes.is_empty() {
            self.last_byte_at = self.hardware.now();
        }
        self.unseen.extend(heard.bytes);
        if self.meter.is_flooded(self.elapsed()) {
            return Err(self.flood());
        }
        Ok(())
    }

    fn check_stop(&self) -> Result<(), TestFailure> {
        if self.stop.is_set() {
            return Err(TestFailure::Stopped);
        }
        Ok(())
    }

    fn elapsed(&self) -> Duration {
        self.hardware.now().saturating_sub(self.started_at)
    }

    fn flood(&self) -> TestFailure {
        TestFailure::Flood {
            bytes: self.listener.display().received(),
            time: self.elapsed(),
        }
    }

    fn finish(self, step: Option<usize>, failure: Option<TestFailure>) -> TestOutcome {
        let display = self.listener.display().clone();
        let output = self.program.finish();
        let (_, findings) = self.listener.close();
        TestOutcome {
            step: step.filter(|_| failure.is_some()),
            failure: failure.or_else(|| failure_of_stream(&display, &findings)),
            unmet: self.awaited,
            expectations_met: self.expectations_met,
            display,
            findings,
            output,
        }
    }
}

/// What fails a test even though every expectation was met.
fn failure_of_stream(display: &Emulator, findings: &Findings) -> Option<TestFailure> {
    if display.received() == 0 {
        return Some(TestFailure::SentNothing);
    }
    let mut mistakes = findings.as_slice().iter().map(|finding| finding.mistake);
    if let Some(mistake) = mistakes.find(|mistake| matches!(mistake, Mistake::WrongBaud { .. })) {
        let message = mistake.message(display.device(), Sender::Firmware);
        return Some(TestFailure::WrongBaud { message, mistake });
    }
    let worn = findings.most_saved()?;
    (worn.count >= MAX_SAVES_IN_TEST).then(|| TestFailure::Wear {
        message: worn.message(display.device()),
        mistake: worn.mistake,
    })
}
