//! Applies requests, and news from other threads, to the bench.

use super::Bench;
use super::check::DisplayCheck;
use super::connection_requests::{self, ConnectionHandler};
use super::mode::{AfterDetection, Mode};
use super::news::NewsHandler;
use crate::app::common::Outbox;
use crate::app::request::Request;
use crate::app::{
    BenchRequest, Centre, ConnectionRequest, Departure, DesignRequest, DetectRequest,
    DialogRequest, DocumentRequest, Level, PanelTask, SendMode, StationRequest,
};
use crate::job::{OnClose, Status, Work};
use crate::layout::OwnSlots;
use crate::link::{Address, Proof, Reply, Touch};
use crate::protocol::{Device, Rom};
use crate::script::StepKind;
use crate::station::inspection::assumptions;
use crate::station::{Phase, summary_page};

impl Bench {
    pub(in crate::app) fn apply(&mut self, request: BenchRequest, out: &mut Outbox) {
        let before = self.setup.device;
        let Device { model, rom, .. } = before;
        match request {
            BenchRequest::ChoosePort(name) => self.choose_port(&name, out),
            BenchRequest::ChooseBaud(baud) => self.choose_baud(baud),
            BenchRequest::ChooseModel(name) => {
                self.setup.is_model_known = true;
                self.choose_device(&name, rom);
            }
            BenchRequest::ChooseRom(rom) => self.choose_device(&model.name, rom),
            BenchRequest::ChooseColour(colour) => self.setup.choose_colour(colour),
            BenchRequest::ChoosePortOptions(options) => self.setup.options = options,
            BenchRequest::ChooseProof(proof) => self.setup.proof = proof,
            BenchRequest::SuggestDevice(name, rom) => {
                if self.setup.is_virtual() && self.listening().is_none() && self.station().is_none()
                {
                    self.choose_device(&name, rom);
                }
            }
            BenchRequest::Connect => {
                out.clear_notice();
                self.connect(out);
            }
            BenchRequest::Leave(departure) => self.leave(departure, out),
            BenchRequest::Touch(touch) => self.touch(touch, out),
            BenchRequest::Stop => match &mut self.mode {
                Mode::Connected(connection) => connection.stop(),
                Mode::Station(station) => station.worker.stop(),
                _ => {}
            },
            BenchRequest::Reply(reply, note) => self.reply(reply, note),
            BenchRequest::Station(request) => self.apply_to_station(request, out),
            BenchRequest::CheckDisplay => self.check_display(out),
            BenchRequest::DisplayChecked(record) => self.check.finish(record),
            BenchRequest::StopListening => self.stop_listening(out),
            BenchRequest::OpenCapture(path) => self.captures.open(path, self.setup.device, out),
            BenchRequest::CaptureExamined(examined) => self.show_capture(*examined, out),
            BenchRequest::Capture(request) => {
                self.captures
                    .apply(request, self.hardware.now(), &mut self.traffic, out);
            }
            BenchRequest::Detect(request) => self.apply_to_detection(request, out),
            BenchRequest::Traffic(request) => self.traffic.apply(request),
            BenchRequest::ResetKeyCounts => self.unit.inputs.reset_keys(),
            BenchRequest::KeepReadingProbes(is_on) => self.unit.inputs.keeps_reading = is_on,
            BenchRequest::PortsListed(ports) => self.ports = ports,
        }
        if self.setup.device != before && self.listening().is_none() {
            self.captures.read_again_for(self.setup.device, out);
        }
    }

    pub(in crate::app) fn apply_to_connection(
        &mut self,
        request: ConnectionRequest,
        script_slots: OwnSlots,
        out: &mut Outbox,
    ) {
        if let ConnectionRequest::Depart(departure, on_close) = request {
            self.depart(departure, on_close, out);
        } else if let Some(obstacle) = self.obstacle()
            && connection_requests::needs_free_line(&request)
        {
            out.notify(Level::Error, obstacle);
        } else if let Mode::Connected(connection) = &mut self.mode {
            let mut handler = ConnectionHandler {
                connection,
                setup: &self.setup,
                unit: &mut self.unit,
                script_slots,
            };
            handler.apply(request, out);
        }
    }

    /// Applies the news from other threads.
    pub(in crate::app) fn catch_up(&mut self, out: &mut Outbox) {
        match &mut self.mode {
            Mode::Idle => {}
            Mode::Connected(connection) => {
                let mut handler = NewsHandler {
                    connection,
                    setup: &mut self.setup,
                    unit: &mut self.unit,
                    traffic: &mut self.traffic,
                };
                handler.catch_up(out);
                if let Status::Ended(cause) = connection.status().clone() {
                    self.close(OnClose::LeaveAsItIs, out);
                    if let Some(cause) = cause {
                        out.notify(Level::Error, cause);
                    }
                }
            }
            Mode::Listening(listening) => {
                if let Some(capture) = self.captures.current_mut()
                    && let Err(problem) =
                        listening.catch_up(&mut self.unit, capture, &mut self.traffic, out)
                {
                    self.stop_listening(out);
                    out.notify(Level::Error, problem);
                }
            }
            Mode::Station(station) => {
                station.catch_up(&mut self.unit, &mut self.batch, &mut self.traffic);
                if station.phase() == Phase::Ended {
                    self.apply_to_station(StationRequest::Close, out);
                }
            }
            Mode::Detecting(detection, _) => {
                if let Some((port, identity)) = detection.catch_up(&mut self.traffic) {
                    self.use_detected(port, &identity, identity.models[0], out);
                }
            }
        }
        self.captures
            .advance(self.hardware.now(), &mut self.traffic, out);
        if self.unit.inputs.keeps_reading && self.can_send() && !self.is_busy() {
            out.add(ConnectionRequest::Send(
                vec![StepKind::ReadTemperatures],
                SendMode::Quiet,
            ));
        }
    }

    fn choose_port(&mut self, name: &str, out: &mut Outbox) {
        match name.parse::<Address>() {
            Ok(address) if address == self.setup.address && self.status().is_some() => {}
            Ok(address) => self.leave(Departure::ForPort(address), out),
            Err(problem) => out.notify(Level::Error, problem),
        }
    }

    fn choose_baud(&mut self, baud: u32) {
        self.setup.baud = baud;
        match &mut self.mode {
            Mode::Connected(connection) => {
                connection.submit(Work::ChangeBaud(baud));
            }
            Mode::Listening(listening) => listening.change_baud(baud),
            _ => {}
        }
    }

    pub(super) fn choose_device(&mut self, name: &str, rom: Rom) {
        let before = self.setup.clone();
        self.setup.choose_device(name, rom);
        let device = self.setup.device;
        if device == before.device {
            return;
        }
        self.unit.change_device(device);
        match &mut self.mode {
            Mode::Connected(connection)
            | Mode::Detecting(_, AfterDetection::Resume(connection)) => {
                connection.submit(Work::ChangeDevice(device));
            }
            Mode::Listening(listening) => listening.change_device(device),
            _ => {}
        }
        if self.setup.baud != before.baud {
            self.choose_baud(self.setup.baud);
        }
    }

    /// Operates the virtual display's power, keypad or probe.
    pub(super) fn touch(&mut self, touch: Touch, out: &mut Outbox) {
        if !self.is_emulated() {
            return;
        }
        out.add(DocumentRequest::Show(Centre::Panel));
        if let Touch::Power(_) = touch {
            out.add(DesignRequest::StepAside);
        }
        self.unit.expect_touch(touch);
        if let Some(listening) = self.listening() {
            listening.touch(touch);
        } else if let Some(station) = self.station() {
            station.worker.touch(touch);
        } else if let Some(connection) = self.connection() {
            connection.worker().touch(touch);
        }
    }

    fn reply(&self, reply: Reply, note: String) {
        if let Some(station) = self.station() {
            station.reply(reply, note);
        } else if let Some(connection) = self.connection() {
            connection.worker().reply(reply, note);
        }
    }

    fn check_display(&mut self, out: &mut Outbox) {
        if self.can_send()
            && let Mode::Connected(connection) = &mut self.mode
        {
            let script = assumptions(self.setup.device);
            self.check = DisplayCheck::new(&script, &self.setup);
            let send_mode = SendMode::PanelTask(PanelTask::CheckDisplay);
            let program = self.unit.program(script, OwnSlots::default());
            // The check must also run on a display that does not answer.
            let proof = match self.setup.proof {
                Proof::Required => Proof::Optional,
                chosen => chosen,
            };
            connection.send(program, send_mode, proof, &mut self.unit, out);
        }
    }

    fn apply_to_station(&mut self, request: StationRequest, out: &mut Outbox) {
        let is_free = !self.is_running();
        match (request, &mut self.mode) {
            (StationRequest::Open(order), _) if is_free => {
                self.batch.review(*order, &self.setup, out)
            }
            (StationRequest::Reviewed(target, review), _) if is_free && target == out.target() => {
                self.batch.take_review(review, out);
            }
            (StationRequest::PutThrough(line), Mode::Station(station)) => {
                let has_started = station.worker.put_through(line.clone());
                if !has_started && !line.trim().is_empty() {
                    let words = format!(
                        "\"{:.60}\" came while a unit was being processed, and started nothing. Scan it again.",
                        line.trim()
                    );
                    out.notify(Level::Error, words);
                }
            }
            (StationRequest::Report(log, number), _) => {
                out.tasks
                    .spawn(move || match summary_page(&log, number.as_deref(), None) {
                        Ok(page) => Request::Dialogs(DialogRequest::save_bytes(
                            ("Web page", "html"),
                            page.into_bytes(),
                        )),
                        Err(problem) => Request::complaint(problem),
                    })
            }
            (StationRequest::RefuseCutScan, _) => self.batch.refuse_cut_scan(),
            (StationRequest::SetTrigger(trigger), Mode::Station(station)) => {
                station.set_trigger(trigger)
            }
            (StationRequest::Close, Mode::Station(_)) => {
                self.close(OnClose::LeaveAsItIs, out);
                self.connect_if_virtual(out);
            }
            _ => {}
        }
    }

    pub(super) fn apply_to_detection(&mut self, request: DetectRequest, out: &mut Outbox) {
        let Mode::Detecting(detection, _) = &mut self.mode else {
            return;
        };
        match request {
            DetectRequest::Tick { port, is_ticked } => detection.tick(&port, is_ticked),
            DetectRequest::Start => {
                self.traffic.start_again("Detecting".to_owned());
                detection.start(
                    &self.hardware,
                    &self.setup,
                    &mut self.released,
                    out.tasks.wake(),
                );
            }
            DetectRequest::Close => match std::mem::take(&mut self.mode) {
                Mode::Detecting(_, AfterDetection::Resume(connection)) => {
                    self.mode = Mode::Connected(connection);
                }
                Mode::Detecting(_, AfterDetection::Reconnect) => self.connect(out),
                _ => {}
            },
            DetectRequest::Use(port, identity, model) => {
                self.use_detected(port, &identity, model, out);
            }
            DetectRequest::ConnectTo(port) => {
                self.setup.address = port;
                self.connect(out);
            }
        }
    }
}
