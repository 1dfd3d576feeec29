//! Finds out what is on a port. It sends only the three identity queries.

use std::time::Duration;

use crate::link::session::{MAX_GAP, SLOWEST_ANSWER, frame_of};
use crate::link::{
    Address, Halt, Hardware, Identity, Link, LinkError, LinkEvent, Observer, PortOptions, Stop,
    Touch, TrafficLine, Verdict,
};
use crate::protocol::{Answer, Command, Device, FirmwareAnswer, Model, PREFIX, Query, Rom};

pub const COMMON_BAUDS: [u32; 2] = [19200, 9600];

/// An answer, its padding and a key or two.
const MAX_BYTES: usize = 4;
const MAX_ASKS: usize = 6;

/// The result of sending the same query several times.
enum Repeated {
    Byte(u8),
    /// No repeated byte. The verdict says what was found instead.
    Nothing(Verdict),
}

/// The first model has all three queries and the data lock, and reads `FE 35` at its longest.
pub(super) fn identifying_device() -> Device {
    Device::new(Model::first(), Rom::default())
}

/// Forwards a link's traffic, marked with its port and baud rate.
struct TrafficForwarder<F>(F);

impl<F: Fn(TrafficLine) + Send> Observer for TrafficForwarder<F> {
    fn see(&mut self, event: LinkEvent, link: &Link) {
        if let LinkEvent::Traffic(line) = event {
            self.0(TrafficLine {
                meaning: format!("{} ({}, {} baud)", line.meaning, link.address(), link.baud),
                ..line
            });
        }
    }

    fn next_touch(&mut self) -> Option<Touch> {
        None
    }
}

/// Tries all ports in parallel, each on its own thread, and returns without waiting. `report` is called for each port
/// as soon as it is done and closed.
pub fn detect(
    hardware: &Hardware,
    ports: &[Address],
    bauds: &[u32],
    options: PortOptions,
    stop: &Stop,
    log: impl Fn(TrafficLine) + Clone + Send + 'static,
    report: impl Fn(usize, Verdict) + Clone + Send + 'static,
) {
    for (index, address) in ports.iter().cloned().enumerate() {
        let hardware = hardware.clone();
        let bauds = bauds.to_vec();
        let stop = stop.clone();
        let forwarder = Box::new(TrafficForwarder(log.clone()));
        let report = report.clone();
        std::thread::spawn(move || {
            let first = bauds.first().copied().unwrap_or(COMMON_BAUDS[0]);
            let opened = Link::open(
                &hardware,
                address.clone(),
                identifying_device(),
                first,
                options,
                stop,
            );
            let scanned = opened.and_then(|mut link| {
                link.set_observer(forwarder);
                link.scan(&bauds)
            });
            let verdict = match scanned {
                Ok(verdict) => verdict,
                Err(Halt::Fault(fault)) => Verdict::Fault(fault),
                Err(_) => Verdict::Cancelled,
            };
            log::info!("detection on {address}: {verdict}");
            report(index, verdict);
        });
    }
}

impl Link {
    /// Asks at each rate, until something answers.
    pub(in crate::link) fn scan(&mut self, bauds: &[u32]) -> Result<Verdict, Halt> {
        let began_at = self.now();
        let identify = |link: &mut Self| Ok(link.identify()?.unless_silent());
        let mut found = self.find_rate(bauds, identify)?;
        // A bridge may have been restarting when its rate was tried.
        let of_bridges =
            Vec::from_iter(COMMON_BAUDS.into_iter().filter(|baud| bauds.contains(baud)));
        let mut may_wake = self.awake_by > began_at && !of_bridges.is_empty();
        while found.is_none() && may_wake {
            found = self.find_rate(&of_bridges, |link| {
                if link.hears_anything()? {
                    identify(link)
                } else {
                    Ok(None)
                }
            })?;
            may_wake = self.now() < self.awake_by;
        }
        // Some ports ignore the rate, so a bridge that wakes may answer at one that it lacks.
        if let Some(Verdict::Display(identity)) = &found
            && let Some(model) = identity.models.first().filter(|model| model.needs_bridge())
            && identity.baud != model.default_baud()
            && bauds.contains(&model.default_baud())
        {
            let rates = [model.default_baud(), identity.baud];
            found = self.find_rate(&rates, identify)?;
        }
        Ok(found.unwrap_or(Verdict::Silent))
    }

    /// Calls `attempt` at each baud rate, and stays at the first rate where it finds something. Only a serial port
    /// tries more than one rate.
    pub(super) fn find_rate<T>(
        &mut self,
        bauds: &[u32],
        mut attempt: impl FnMut(&mut Self) -> Result<Option<T>, Halt>,
    ) -> Result<Option<T>, Halt> {
        let rates = if self.is_serial() { bauds.len() } else { 1 };
        for &baud in bauds.iter().take(rates) {
            match self.set_host_baud(baud) {
                // No display on this port can be using a rate that the port refuses.
                Err(Halt::Failed(LinkError::PortRefusesBaud { .. })) => continue,
                other => other?,
            }
            if let Some(found) = attempt(self)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Identifies the device, at the current baud rate.
    pub fn identify(&mut self) -> Result<Verdict, Halt> {
        self.require_whole_commands()?;
        self.await_bridge()?;
        let timeout = std::mem::replace(&mut self.driver.timeout, SLOWEST_ANSWER);
        let verdict = self.ask_identity();
        self.driver.timeout = timeout;
        verdict
    }

    fn ask_identity(&mut self) -> Result<Verdict, Halt> {
        let id = match self.ask_until_repeated(&Command::ReadModuleType)? {
            Repeated::Byte(id) => id,
            Repeated::Nothing(verdict) => return Ok(verdict),
        };
        let mut models = Model::with_id(id);
        if models.is_empty() && Model::is_graphic_id(id) {
            return Ok(Verdict::Graphic(id));
        }
        let has_version =
            |model: &&'static Model| Device::new(model, Rom::default()).has(&Command::ReadVersion);
        let mut version = None;
        if models.is_empty() || models.iter().any(has_version) {
            match self.ask_until_repeated(&Command::ReadVersion)? {
                Repeated::Byte(byte) => version = Some(byte),
                Repeated::Nothing(Verdict::Silent) => {}
                Repeated::Nothing(verdict) => return Ok(verdict),
            }
        }
        // A device that repeats one byte seems to answer every query alike, but it keeps sending when we stop asking.
        if version.is_none_or(|version| version == id)
            && self.collect_unasked(SLOWEST_ANSWER)?.contains(&id)
        {
            return Ok(Verdict::Chatter);
        }
        if FirmwareAnswer::tells_apart(&models) {
            let firmware = match self.ask_firmware() {
                Err(Halt::Failed(LinkError::KeysInTheWay)) => FirmwareAnswer::Unclear,
                other => other?,
            };
            firmware.narrow(&mut models);
        }
        let identity = Identity {
            baud: self.baud,
            id,
            version,
            models,
        };
        self.learn_identity(&identity);
        Ok(Verdict::Display(identity))
    }

    pub(super) fn learn_identity(&mut self, identity: &Identity) {
        for answer in identity.answers() {
            self.learned.answers.insert(answer.query, answer.bytes[0]);
            self.learn_from(&answer);
        }
    }

    fn collect_unasked(&mut self, time: Duration) -> Result<Vec<u8>, Halt> {
        self.pause(time)?;
        Ok(self.unasked.drain(..).map(|(_, byte)| byte).collect())
    }

    /// Empties the input, sends a query, and returns all bytes that follow, unverified.
    fn ask_raw(&mut self, query: &Command) -> Result<Answer, Halt> {
        self.collect_unasked(Duration::ZERO)?;
        let frame = frame_of(query, identifying_device())?;
        let mut answer = self
            .exchange(&frame, None)?
            .ok_or(LinkError::QuerySwallowed)?;
        let meaning = match answer.query {
            Query::Version if answer.bytes.is_empty() => {
                "No version. Older models report none.".to_owned()
            }
            _ => answer.describe(self.device().rom),
        };
        self.log_received(&answer.bytes, meaning);
        if !answer.bytes.is_empty() {
            answer.bytes.extend(self.collect_unasked(MAX_GAP)?);
        }
        Ok(answer)
    }

    /// Accepts a byte once it has come twice in a row, because a key press looks just like an id.
    fn ask_until_repeated(&mut self, query: &Command) -> Result<Repeated, Halt> {
        let mut last = None;
        let mut was_silent = false;
        for _ in 0..MAX_ASKS {
            let answer = self.ask_raw(query)?;
            match answer.bytes[..] {
                [PREFIX] | [PREFIX, 0x36 | 0x37, ..] => {
                    return Ok(Repeated::Nothing(Verdict::Echo));
                }
                _ if answer.bytes.len() > MAX_BYTES => break,
                _ if !answer.is_complete() && was_silent => {
                    return Ok(Repeated::Nothing(Verdict::Silent));
                }
                _ if !answer.is_complete() => was_silent = true,
                _ => match (answer.byte(), last) {
                    (Some(byte), Some(last)) if byte == last => return Ok(Repeated::Byte(byte)),
                    (Some(byte), None) => last = Some(byte),
                    (byte, _) => {
                        // A key was mistaken for the answer, so the real answer may still be on its way.
                        self.collect_unasked(SLOWEST_ANSWER)?;
                        last = byte.or(last);
                    }
                },
            }
        }
        Ok(Repeated::Nothing(Verdict::Chatter))
    }
}
