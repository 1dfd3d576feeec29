//! Listening: a thread on which lcdtune acts as the display for another program.

use std::collections::VecDeque;
use std::sync::Arc;

use super::Capture;
use super::traffic::Traffic;
use super::unit::Unit;
use crate::app::Level;
use crate::app::common::Outbox;
use crate::debugging::MAX_LINES;
use crate::job::{Release, Shared, Wake};
use crate::link::{
    Hardware, Heard, ListenError, ListenNotice, ListenPlan, Listener, Stream, Touch, TrafficLine,
};
use crate::lint::Findings;
use crate::protocol::Device;

/// A flood of lines is handled over several frames.
const LINES_A_FRAME: usize = 4000;

/// Data from the thread, waiting for the window.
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

#[derive(Default)]
struct ListenState {
    inbox: Inbox,
    orders: VecDeque<Order>,
    is_closing: bool,
}

/// Dropping it ends the thread.
pub struct Listening {
    shared: Arc<Shared<ListenState>>,
    plan: ListenPlan,
    names: Vec<String>,
}

impl Drop for Listening {
    fn drop(&mut self) {
        self.shared.lock().is_closing = true;
    }
}

impl Listening {
    pub(super) fn start(
        hardware: &Hardware,
        plan: ListenPlan,
        device: Device,
        released: &mut Release,
        wake: Wake,
    ) -> Self {
        let (hardware, wanted) = (hardware.clone(), plan.clone());
        let shared = Shared::spawn(ListenState::default(), released, wake, move |shared, _| {
            let served = Listener::open(&hardware, &wanted, device).and_then(|mut listener| {
                let served = serve(&mut listener, shared);
                listener.close();
                served
            });
            shared.publish(|state| state.inbox.problem = served.err());
        });
        Self {
            shared,
            plan,
            names: Vec::new(),
        }
    }

    /// The names at which other programs can connect. Empty until the ports are open.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn plan(&self) -> &ListenPlan {
        &self.plan
    }

    pub(super) fn touch(&self, touch: Touch) {
        self.shared.lock().orders.push_back(Order::Touch(touch));
    }

    pub(super) fn change_device(&self, device: Device) {
        self.shared
            .lock()
            .orders
            .push_back(Order::ChangeDevice(device));
    }

    pub(super) fn change_baud(&self, baud: u32) {
        self.shared.lock().orders.push_back(Order::ChangeBaud(baud));
    }

    /// An error means that listening has stopped.
    pub(super) fn catch_up(
        &mut self,
        unit: &mut Unit,
        capture: &mut Capture,
        traffic: &mut Traffic,
        out: &mut Outbox,
    ) -> Result<(), ListenError> {
        let news = self.take_news();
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

    fn take_news(&self) -> Inbox {
        let inbox = &mut self.shared.lock().inbox;
        let mut news = std::mem::take(inbox);
        if news.lines.len() > LINES_A_FRAME && news.problem.is_none() {
            inbox.lines = std::mem::take(&mut news.lines);
            news.lines = inbox.lines.drain(..LINES_A_FRAME).collect();
            self.shared.wake_window();
        }
        news
    }
}

fn serve(listener: &mut Listener, shared: &Shared<ListenState>) -> Result<(), ListenError> {
    shared.lock().inbox.names = Some(listener.names());
    publish(listener, Heard::default(), shared);
    while !shared.lock().is_closing {
        let order = shared.lock().orders.pop_front();
        match order {
            Some(Order::Touch(touch)) => listener.touch(touch),
            Some(Order::ChangeDevice(device)) => listener.change_device(device),
            Some(Order::ChangeBaud(baud)) => listener.change_baud(baud),
            None => {}
        }
        let heard = listener.turn()?;
        if heard.changed || !heard.traffic.is_empty() || !heard.notices.is_empty() {
            publish(listener, heard, shared);
        }
    }
    Ok(())
}

fn publish(listener: &Listener, heard: Heard, shared: &Shared<ListenState>) {
    let latest = (listener.stream().clone(), listener.findings().clone());
    shared.publish(|ListenState { inbox, .. }| {
        inbox.latest = Some(latest);
        // The limit is the size of a full capture, so a capture never has a gap.
        if inbox.lines.len() < MAX_LINES {
            inbox.lines.extend(heard.traffic);
        }
        inbox.notices.extend(heard.notices);
    });
}
