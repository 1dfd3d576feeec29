//! Changes of the bench's mode, which make sure that only one mode has the port at a time.

use super::connection::Connection;
use super::detection::Detection;
use super::mode::{AfterDetection, Mode};
use super::unit::Unit;
use super::{Batch, Bench, Capture, Listening, Station};
use crate::app::common::Outbox;
use crate::app::dialogs::DialogChoice;
use crate::app::request::{Examined, Request};
use crate::app::{
    Centre, ConnectionRequest, Departure, DetectRequest, DocumentRequest, Level, Question,
    QuestionForm,
};
use crate::job::{OnClose, Release, Worker};
use crate::link::{Address, Identity, ListenPlan, Stream, Touch};
use crate::protocol::Model;
use crate::station::ReviewedPlan;

impl Bench {
    /// Closes whatever is open. The program must wait for the returned `Release` before it exits.
    pub(in crate::app) fn finish(&mut self, out: &mut Outbox) -> Release {
        self.close(OnClose::TurnRememberOff, out);
        std::mem::take(&mut self.released)
    }

    /// Ends the current mode, and forgets all that was known about the unit.
    pub(super) fn close(&mut self, on_close: OnClose, out: &mut Outbox) {
        if self.listening().is_some() {
            self.captures.end_live();
        }
        if let Mode::Connected(connection)
        | Mode::Detecting(_, AfterDetection::Resume(connection)) = std::mem::take(&mut self.mode)
        {
            self.released.join(connection.close(on_close, out));
        }
        self.id = self.id.next();
        self.unit = Unit::new(&self.setup);
    }

    pub(super) fn connect(&mut self, out: &mut Outbox) {
        self.close(OnClose::TurnRememberOff, out);
        let setup = &self.setup;
        self.traffic
            .start_again(format!("Connecting to {}", setup.address));
        let worker = Worker::start(
            &self.hardware,
            (setup.address.clone(), setup.baud),
            setup.device,
            setup.options,
            std::mem::take(&mut self.released),
            out.tasks.wake(),
        );
        self.mode = Mode::Connected(Box::new(Connection::new(worker)));
    }

    /// Asks first if Remember is on, because the next program to drive the display would wear out its memory.
    pub(super) fn leave(&mut self, departure: Departure, out: &mut Outbox) {
        let is_at_risk =
            self.can_send() && !self.is_emulated() && self.unit.expected.is_remember_on();
        if !is_at_risk {
            self.depart(departure, OnClose::TurnRememberOff, out);
            return;
        }
        let choice = |label, on_close| {
            let depart = ConnectionRequest::Depart(departure.clone(), on_close);
            DialogChoice::new(label, out.address(depart))
        };
        let choices = vec![
            choice("Turn it off", OnClose::TurnRememberOff),
            choice("Leave it on", OnClose::LeaveAsItIs),
        ];
        out.ask(
            Question::new("Remember is still on", QuestionForm::Choose(choices)).saying([
                "While it stays on, every change of a setting uses up one of the display's 100,000 \
             or so memory writes.",
            ]),
        );
    }

    pub(super) fn depart(&mut self, departure: Departure, on_close: OnClose, out: &mut Outbox) {
        match departure {
            Departure::Disconnect => self.close(on_close, out),
            Departure::ForPort(address) => {
                self.setup.is_model_known =
                    address == Address::Virtual || address == self.setup.address;
                self.setup.address = address;
                // A real port is not opened until the user connects, so listening can continue.
                if self.listening().is_none() || self.setup.is_virtual() {
                    self.close(on_close, out);
                    self.connect_if_virtual(out);
                }
            }
            Departure::Detect => self.open_detection(on_close, out),
            Departure::Listen(plan) => {
                self.close(on_close, out);
                self.listen(plan, out);
            }
            Departure::Station(reviewed) => self.open_station(*reviewed, on_close, out),
            Departure::Quit => {
                self.close(on_close, out);
                out.add(Request::Close);
            }
        }
    }

    fn open_station(&mut self, reviewed: ReviewedPlan, on_close: OnClose, out: &mut Outbox) {
        let flaws = Touch::Flaws(self.unit.expected().flaws);
        self.close(on_close, out);
        out.clear_notice();
        self.traffic.start_again("Station".to_owned());
        self.batch = Batch::default();
        let station = Station::open(
            reviewed,
            &self.hardware,
            &mut self.released,
            out.tasks.wake(),
        );
        self.mode = Mode::Station(Box::new(station));
        self.touch(flaws, out);
    }

    pub(super) fn connect_if_virtual(&mut self, out: &mut Outbox) {
        if self.setup.is_virtual() {
            self.connect(out);
        }
    }

    fn listen(&mut self, plan: ListenPlan, out: &mut Outbox) {
        let device = self.setup.device.hearing_i2c(plan.is_backpack);
        self.traffic.start_again("Listening".to_owned());
        self.captures.replace(Some(Capture::live(device)));
        self.unit = Unit::following(Stream::of_virtual(device).into());
        let wake = out.tasks.wake();
        self.mode = Mode::Listening(Listening::start(
            &self.hardware,
            plan,
            device,
            &mut self.released,
            wake,
        ));
        out.add(DocumentRequest::Show(Centre::Panel));
    }

    /// Switches to the capture's model only if the virtual display is chosen.
    pub(super) fn show_capture(&mut self, examined: Examined, out: &mut Outbox) {
        if !self.captures.awaits(examined.ticket) {
            return;
        }
        self.stop_listening(out);
        if self.setup.is_virtual() && !self.is_running() {
            self.choose_device(&examined.device.model.name, examined.device.rom);
        }
        self.captures.show(examined, &mut self.traffic);
    }

    pub(super) fn stop_listening(&mut self, out: &mut Outbox) {
        if self.listening().is_some() {
            self.close(OnClose::LeaveAsItIs, out);
            self.connect_if_virtual(out);
        }
    }

    /// Scans the chosen port at once. Other ports are scanned only if the user ticks them.
    fn open_detection(&mut self, on_close: OnClose, out: &mut Outbox) {
        let after = match std::mem::take(&mut self.mode) {
            Mode::Connected(connection) if self.setup.is_virtual() => {
                AfterDetection::Resume(connection)
            }
            mode => {
                let was_connected = matches!(mode, Mode::Connected(_));
                self.mode = mode;
                self.close(on_close, out);
                if was_connected || self.setup.is_virtual() {
                    AfterDetection::Reconnect
                } else {
                    AfterDetection::Idle
                }
            }
        };
        self.mode = Mode::Detecting(Detection::new(&self.setup, &self.ports), after);
        if !self.setup.is_virtual() {
            self.apply_to_detection(DetectRequest::Start, out);
        }
    }

    pub(super) fn use_detected(
        &mut self,
        port: Address,
        identity: &Identity,
        model: &Model,
        out: &mut Outbox,
    ) {
        let name = &model.name;
        let baud = identity.baud;
        out.notify(
            Level::Info,
            format!("Found the {name} on {port}, at {baud} baud."),
        );
        self.setup.address = port;
        self.setup.is_model_known = true;
        self.setup.choose_device(name, self.setup.device.rom);
        self.setup.baud = baud;
        self.connect(out);
    }
}
