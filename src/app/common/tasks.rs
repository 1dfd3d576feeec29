//! Background tasks. Each returns its result as a request.

use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use crate::app::request::Request;
use crate::job::Wake;

const LAST_SAVE_TIMEOUT: Duration = Duration::from_secs(3);

type DiskWork = Box<dyn FnOnce() + Send>;

/// Lets any thread post a request.
#[derive(Clone)]
pub struct Mailbox {
    sender: Sender<Request>,
    wake: Wake,
}

impl Mailbox {
    pub fn post(&self, request: Request) {
        // An error only means that the app has ended.
        let _ = self.sender.send(request);
        (self.wake)();
    }
}

pub struct Tasks {
    mailbox: Mailbox,
    posted: Receiver<Request>,
    disk: Sender<DiskWork>,
}

impl Tasks {
    pub fn new(wake: Wake) -> Self {
        let (sender, posted) = mpsc::channel();
        let (disk, queue) = mpsc::channel::<DiskWork>();
        std::thread::spawn(move || {
            for work in queue {
                work();
            }
        });
        Self {
            mailbox: Mailbox { sender, wake },
            posted,
            disk,
        }
    }

    pub fn mailbox(&self) -> Mailbox {
        self.mailbox.clone()
    }

    pub fn wake(&self) -> Wake {
        self.mailbox.wake.clone()
    }

    pub fn next_posted(&self) -> Option<Request> {
        self.posted.try_recv().ok()
    }

    /// Runs on a thread of its own.
    pub fn spawn(&self, work: impl FnOnce() -> Request + Send + 'static) {
        let mailbox = self.mailbox();
        std::thread::spawn(move || mailbox.post(work()));
    }

    /// Runs after all earlier disk work, so that saves happen in order.
    pub fn on_disk(&self, work: impl FnOnce() -> Request + Send + 'static) {
        let mailbox = self.mailbox();
        let _ = self.disk.send(Box::new(move || mailbox.post(work())));
    }

    pub fn finish_disk_work(&self) {
        let (done, waiting) = mpsc::channel::<()>();
        let _ = self.disk.send(Box::new(move || drop(done)));
        let _ = waiting.recv_timeout(LAST_SAVE_TIMEOUT);
    }
}
