//! Being the display for another program, on a thread of its own.

use std::collections::VecDeque;
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::capture::Capture;
use super::traffic::Traffic;
use super::unit::Unit;
use crate::app::dialogs::Level;
use crate::app::outbox::Outbox;
use crate::debugging::MOST_LINES;
use crate::job::{Release, Wake};
use crate::link::{
    Hardware, Heard, ListenError, ListenNotice, ListenPlan, Listener, Stream, Touch, TrafficLine,
};
use crate::lint::Findings;
use crate::protocol::Device;

/// A sender that floods us is worked off over several frames.
const LINES_A_FRAME: usize = 4000;

/// What the thread has for the window.
#[derive(Default)]
struct Inbox {
    names: Option<Vec<String>>,
    latest: Option<(Stream, Findings)>,
    lines: VecDeque<TrafficLine>,
    notices: Vec<ListenNotice>,
    problem: Option<ListenError>,
}

enum Order {
    Touch(Touch),
    ChangeDevice(Device),
    ChangeBaud(u32),
}

/// Dropping it ends the thread.
pub struct Listening {
    inbox: Arc<Mutex<Inbox>>,
    orders: Sender<Order>,
    plan: ListenPlan,
    names: Vec<String>,
}

fn lock(inbox: &Mutex<Inbox>) -> MutexGuard<'_, Inbox> {
    inbox.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Listening {
    /// Opens its endpoints once `released` has come, and leaves its own release there.
    pub(super) fn start(
        hardware: &Hardware,
        plan: ListenPlan,
        device: Device,
        released: &mut Release,
        wake: Wake,
    ) -> Self {
        let (orders, ordered) = mpsc::channel();
        let listening = Self {
            inbox: Arc::default(),
            orders,
            plan: plan.clone(),
            names: Vec::new(),
        };
        let (release, hold) = Release::with_hold();
        let previous = std::mem::replace(released, release);
        let inbox = listening.inbox.clone();
        let hardware = hardware.clone();
        std::thread::spawn(move || {
            let _hold = hold;
            previous.wait();
            let served = Listener::open(&hardware, &plan, device).and_then(|mut listener| {
                let served = serve(&mut listener, &inbox, &ordered, &wake);
                listener.close();
                served
            });
            lock(&inbox).problem = served.err();
            wake();
        });
        listening
    }

    /// Where other programs reach us. None until the ports are open.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn plan(&self) -> &ListenPlan {
        &self.plan
    }

    pub(super) fn touch(&self, touch: Touch) {
        let _ = self.orders.send(Order::Touch(touch));
    }

    pub(super) fn change_device(&self, device: Device) {
        let _ = self.orders.send(Order::ChangeDevice(device));
    }

    pub(super) fn change_baud(&self, baud: u32) {
        let _ = self.orders.send(Order::ChangeBaud(baud));
    }

    /// An error means that listening has ended by itself.
    pub(super) fn catch_up(
        &mut self,
        unit: &mut Unit,
        capture: &mut Capture,
        traffic: &mut Traffic,
        out: &mut Outbox,
    ) -> Result<(), ListenError> {
        let news = self.take_news(out);
        if let Some(names) = news.names {
            self.names = names;
        }
        for line in news.lines.into_iter().map(Arc::new) {
            capture.add(line.clone());
            traffic.push(line);
        }
        for notice in news.notices {
            let level = match notice {
                ListenNotice::Back(_) => Level::Info,
                _ => Level::Warning,
            };
            out.notify(level, notice);
        }
        if let Some((stream, findings)) = news.latest.filter(|(stream, _)| unit.matches(stream)) {
            capture.take_findings(findings, stream.device());
            unit.sent = Arc::new(stream);
            unit.expected = unit.sent.clone();
        }
        news.problem.map_or(Ok(()), Err)
    }

    fn take_news(&self, out: &Outbox) -> Inbox {
        let mut inbox = lock(&self.inbox);
        let mut news = std::mem::take(&mut *inbox);
        if news.lines.len() > LINES_A_FRAME && news.problem.is_none() {
            inbox.lines = std::mem::take(&mut news.lines);
            news.lines = inbox.lines.drain(..LINES_A_FRAME).collect();
            out.tasks.wake()();
        }
        news
    }
}

fn serve(
    listener: &mut Listener,
    inbox: &Mutex<Inbox>,
    orders: &Receiver<Order>,
    wake: &Wake,
) -> Result<(), ListenError> {
    lock(inbox).names = Some(listener.names());
    publish(listener, Heard::default(), inbox, wake);
    loop {
        match orders.try_recv() {
            Ok(Order::Touch(touch)) => listener.touch(touch),
            Ok(Order::ChangeDevice(device)) => listener.change_device(device),
            Ok(Order::ChangeBaud(baud)) => listener.change_baud(baud),
            Err(TryRecvError::Disconnected) => return Ok(()),
            Err(TryRecvError::Empty) => {}
        }
        let heard = listener.turn()?;
        if heard.changed || !heard.traffic.is_empty() || !heard.notices.is_empty() {
            publish(listener, heard, inbox, wake);
        }
    }
}

fn publish(listener: &Listener, heard: Heard, inbox: &Mutex<Inbox>, wake: &Wake) {
    let latest = (listener.stream().clone(), listener.findings().clone());
    let mut inbox = lock(inbox);
    inbox.latest = Some(latest);
    // As many as fill a capture, so a capture never has a hole.
    if inbox.lines.len() < MOST_LINES {
        inbox.lines.extend(heard.traffic);
    }
    inbox.notices.extend(heard.notices);
    drop(inbox);
    wake();
}
