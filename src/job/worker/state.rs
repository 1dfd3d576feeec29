//! The state that the worker's thread and its handle both see.

use std::collections::{HashSet, VecDeque};

use super::{JobId, MAX_NEWS, News, OnClose, Pace, Snapshot, Work};
use crate::link::{Link, Stop, Touch};
use crate::script::StepId;

pub struct Job {
    pub id: JobId,
    pub work: Work,
    /// Each job has its own `Stop`, so that a late request can't stop the next job.
    pub stop: Stop,
}

/// The job that the thread is doing.
pub struct ActiveJob {
    pub id: JobId,
    pub stop: Stop,
    pub stops_on_close: bool,
}

pub struct WorkerState {
    pub snapshot: Snapshot,
    pub news: Vec<News>,
    pub jobs: VecDeque<Job>,
    pub active: Option<ActiveJob>,
    pub touches: VecDeque<Touch>,
    pub breakpoints: HashSet<StepId>,
    pub pace: Pace,

    /// Set once the worker is to close.
    pub on_close: Option<OnClose>,
    /// Stops opening and identifying, which belong to no job.
    pub closing: Stop,
}

impl Work {
    /// A panel's last steps are still sent when the port is closed. Work that may take long is stopped.
    pub(super) fn stops_on_close(&self) -> bool {
        !matches!(
            self,
            Self::Send { .. } | Self::Draw(_) | Self::ChangeDevice(_)
        )
    }
}

impl WorkerState {
    pub fn new(snapshot: Snapshot) -> Self {
        Self {
            snapshot,
            news: Vec::new(),
            jobs: VecDeque::new(),
            active: None,
            touches: VecDeque::new(),
            breakpoints: HashSet::new(),
            pace: Pace::Free,

            on_close: None,
            closing: Stop::default(),
        }
    }

    pub fn is_idle(&self) -> bool {
        !self.has_work() && self.on_close.is_none()
    }

    pub fn has_work(&self) -> bool {
        self.active.is_some() || !self.jobs.is_empty() || !self.touches.is_empty()
    }

    pub fn report(&mut self, news: News) {
        let may_be_missed = matches!(
            news,
            News::Traffic(_) | News::Key(..) | News::Answer(_) | News::Remark(_)
        );
        if !may_be_missed || self.news.len() < MAX_NEWS {
            self.news.push(news);
        }
    }

    /// Brings the snapshot up to date with the link.
    pub fn mirror(&mut self, link: &Link) {
        self.snapshot.stream = link.stream().clone().into();
        self.snapshot.address.clone_from(link.address());
        self.snapshot.baud = link.baud();
        self.snapshot.is_busy = self.has_work();
    }
}
