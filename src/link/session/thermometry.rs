//! Reading the temperature probes on a display's 1-Wire bus.

use std::time::Duration;

use super::halt::Silence;
use super::{Halt, Link};
use crate::protocol::{CONVERSION_MS, Command, Probe, ReplyError, onewire};

#[derive(Clone, Debug, PartialEq)]
pub struct ProbeReading {
    pub probe: Probe,
    pub celsius: Result<f32, ReplyError>,
}

impl std::fmt::Display for ProbeReading {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.celsius {
            Ok(celsius) => write!(formatter, "Probe {}: {celsius:?} °C", self.probe),
            Err(problem) => write!(
                formatter,
                "Probe {}: {problem}. Check its cable and pull-up resistor.",
                self.probe
            ),
        }
    }
}

/// What a search found in place of a probe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoProbe {
    #[error(transparent)]
    Reply(ReplyError),
    #[error("only other devices")]
    OnlyOtherDevices,
}

pub(super) enum Temperatures {
    Read(Vec<ProbeReading>),
    Unanswered(Silence),
    NoProbe(NoProbe),
}

impl Link {
    pub(super) fn read_temperatures(&mut self) -> Result<Temperatures, Halt> {
        let found = self.ask(&Command::OneWireSearch)?;
        if !self.is_answered(&found) {
            return Ok(Temperatures::Unanswered(self.silence(&found)));
        }
        let devices = onewire::results(&found.bytes);
        let probes: Vec<Probe> = devices
            .iter()
            .filter_map(|rom| Probe::from_rom(rom.ok()?))
            .collect();
        if probes.is_empty() {
            return Ok(Temperatures::NoProbe(match devices.first() {
                None => NoProbe::Reply(ReplyError::NoDevice),
                Some(Err(problem)) => NoProbe::Reply(*problem),
                Some(Ok(_)) => NoProbe::OnlyOtherDevices,
            }));
        }
        self.ask(&Probe::convert_all())?;
        self.pause(Duration::from_millis(CONVERSION_MS))?;
        let mut readings = Vec::new();
        for probe in probes {
            let celsius = probe.celsius(&self.ask(&probe.read())?.bytes);
            readings.push(ProbeReading { probe, celsius });
        }
        Ok(Temperatures::Read(readings))
    }
}
