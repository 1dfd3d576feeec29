//! The worker's own thread: it owns the link, does the jobs, and publishes what happens.

use std::sync::Arc;
use std::time::Duration;

use super::operator::{Publisher, WindowOperator};
use super::state::{ActiveJob, Job, WorkerState};
use super::{JobId, News, OnClose, Pace, Progress, Shared, Status, Work};
use crate::job::run::{draw, pulse, send};
use crate::job::{Approved, Cause, Ending, Record, perform};
use crate::link::{Address, Halt, Hardware, Link, PortOptions, Recovery, Sought, Verdict};
use crate::protocol::{Answers, Device};

const REOPEN_EVERY: Duration = Duration::from_millis(500);

pub(super) fn serve(shared: &Arc<Shared<WorkerState>>, hardware: &Hardware, options: PortOptions) {
    let mut end = EndReport {
        shared,
        cause: Some(Cause::Crash),
    };
    let wanted = shared.lock().snapshot.clone();
    let closing = shared.lock().closing.clone();
    let opened = Link::open(
        hardware,
        wanted.address,
        wanted.stream.device(),
        wanted.baud,
        options,
        closing,
    );
    end.cause = match opened {
        Ok(mut link) => {
            link.set_observer(Box::new(Publisher(shared.clone())));
            let server = Server {
                shared,
                hardware,
                link,
            };
            server.serve();
            None
        }
        Err(Halt::Stopped) => None,
        Err(halt) => Some(Cause::Link(halt)),
    };
}

/// Reports that the worker and all its jobs have ended, even after a panic.
struct EndReport<'a> {
    shared: &'a Shared<WorkerState>,
    cause: Option<Cause>,
}

impl Drop for EndReport<'_> {
    fn drop(&mut self) {
        let ending = match self.cause.clone() {
            Some(cause) => Ending::Failed { step: None, cause },
            None => Ending::Stopped { step: None },
        };
        self.shared.publish(|state| {
            let active = state.active.take().map(|job| job.id);
            let queued = std::mem::take(&mut state.jobs);
            for id in active.into_iter().chain(queued.iter().map(|job| job.id)) {
                state.report(News::Ended(id, ending.clone().into()));
            }
            state.snapshot.progress = None;
            state.snapshot.prompt.ask(None);
            state.snapshot.is_busy = false;
            state.snapshot.status = Status::Ended(self.cause.take());
        });
    }
}

struct Server<'a> {
    shared: &'a Shared<WorkerState>,
    hardware: &'a Hardware,
    link: Link,
}

enum Next {
    Do(Job),
    Idle,
    Close(OnClose),
}

impl Server<'_> {
    fn serve(mut self) {
        let greeted = self.greet();
        self.note_loss(greeted);
        loop {
            match self.next() {
                Next::Do(job) => self.work(job),
                Next::Idle if self.link.is_lost() => self.reconnect(),
                Next::Idle => {
                    let looked = self.link.idle();
                    self.note_loss(looked);
                }
                Next::Close(on_close) => return self.close(on_close),
            }
        }
    }

    fn next(&mut self) -> Next {
        let timeout = if self.link.is_lost() {
            REOPEN_EVERY
        } else {
            self.link.poll_interval()
        };
        let mut state = self.shared.await_orders(timeout, WorkerState::is_idle);
        let Some(job) = state.jobs.pop_front() else {
            self.link.set_stop(state.closing.clone());
            return state.on_close.map_or(Next::Idle, Next::Close);
        };
        self.link.set_stop(job.stop.clone());
        state.active = Some(ActiveJob {
            id: job.id,
            stop: job.stop.clone(),
            stops_on_close: job.work.stops_on_close(),
        });
        Next::Do(job)
    }

    fn note_loss(&self, result: Result<(), Halt>) {
        if let Err(Halt::Fault(fault)) = result {
            self.set_status(Status::Lost(fault));
        }
    }

    fn set_status(&self, status: Status) {
        self.shared.publish(|state| {
            state.mirror(&self.link);
            state.snapshot.status = status;
        });
    }

    fn reconnect(&mut self) {
        if self.link.reconnect().is_ok() {
            self.shared.lock().report(News::Back);
            let greeted = self.greet();
            self.note_loss(greeted);
        }
    }

    fn close(mut self, on_close: OnClose) {
        if on_close == OnClose::TurnRememberOff
            && !self.link.is_lost()
            && let Err(halt) = self.link.uninterrupted(Link::leave_remember_off)
        {
            log::warn!("{}: Remember may still be on: {halt}", self.link.address());
        }
    }

    /// Identifies the display. Sends only queries.
    fn greet(&mut self) -> Result<(), Halt> {
        let status = if *self.link.address() == Address::Virtual {
            Status::Virtual
        } else if self.link.stream().device().model.traits().answers == Answers::Never {
            Status::Silent
        } else {
            self.set_status(Status::Asking);
            match self.link.identify() {
                Ok(Verdict::Display(identity)) => Status::Answering(identity),
                Err(halt @ Halt::Fault(_)) => return Err(halt),
                Ok(Verdict::Silent) | Err(_) => Status::Silent,
                Ok(stranger) => {
                    self.shared.lock().report(News::Stranger(stranger));
                    Status::Silent
                }
            }
        };
        self.set_status(status);
        Ok(())
    }

    fn work(&mut self, Job { id, work, stop }: Job) {
        let mut operator = WindowOperator::new(self.shared, &[]);
        let record = match work {
            Work::Send { steps, .. } => send(&mut self.link, &steps, &mut operator),
            Work::Draw(picture) => draw(&mut self.link, &picture, &mut operator),
            Work::Pulse(steps) => {
                pulse(&mut self.link, &steps, &mut operator, self.hardware, &stop)
            }
            Work::Run(steps, pace) => self.run(&steps, pace),
            Work::Recover => Record::without_steps(self.recover()),
            Work::ShowRates => Record::without_steps(self.link.show_rates()),
            Work::ChangeDevice(device) => Record::without_steps(self.change_device(device)),
            Work::ChangeBaud(baud) => {
                Record::without_steps(self.link.set_host_baud(baud).and_then(|()| self.greet()))
            }
            Work::NotePowerCycle => {
                self.link.power_cycled();
                Record::without_steps(self.greet())
            }
            Work::ForgetUnit => {
                self.link.forget_unit();
                Record::without_steps(self.greet())
            }
        };
        self.report_end(id, record);
    }

    fn report_end(&self, id: JobId, record: Record) {
        self.shared.publish(|state| {
            if let Ending::Failed {
                cause: Cause::Link(Halt::Fault(fault)),
                ..
            } = &record.ending
            {
                state.snapshot.status = Status::Lost(fault.clone());
            }
            state.active = None;
            state.snapshot.progress = None;
            state.snapshot.prompt.ask(None);
            state.mirror(&self.link);
            state.report(News::Ended(id, record));
        });
    }

    fn run(&mut self, steps: &Approved, pace: Pace) -> Record {
        self.shared.publish(|state| {
            state.pace = pace;
            state.snapshot.progress = Some(Progress::default());
        });
        let mut operator = WindowOperator::new(self.shared, &steps.program().script.steps);
        let record = perform(&mut self.link, steps, &mut operator);
        operator.pass_step();
        record
    }

    fn change_device(&mut self, device: Device) -> Result<(), Halt> {
        // The new model may not know that Remember is on, or how to turn it off.
        let left_off = if device.model == self.link.stream().device().model {
            Ok(())
        } else {
            self.link.uninterrupted(Link::leave_remember_off)
        };
        self.link.change_device(device).and(left_off)
    }

    fn recover(&mut self) -> Result<(), Halt> {
        let Recovery::Found(identity, _) = self.link.search(Sought::ChosenModel)? else {
            self.shared.lock().report(News::Recovered(None));
            return Ok(());
        };
        let news = News::Recovered(Some(identity.baud));
        if *self.link.address() != Address::Virtual {
            self.set_status(Status::Answering(identity));
        }
        self.shared.lock().report(news);
        Ok(())
    }
}
