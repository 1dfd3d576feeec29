//! The state of the Detect dialog, and the thread that scans the ports.

use std::sync::Arc;

use super::Setup;
use super::traffic::Traffic;
use crate::job::{Release, Shared, Wake};
use crate::link::{Address, Hardware, Identity, PortInfo, Stop, TrafficLine, Verdict, detect};
use crate::protocol::Model;

pub struct Candidate {
    pub port: Address,
    pub description: String,
    pub is_ticked: bool,
    pub is_asking: bool,
    pub verdict: Option<Verdict>,
}

enum ScanNews {
    Traffic(TrafficLine),
    /// With the index of the candidate.
    Verdict(usize, Verdict),
}

/// One scan of the ports. Dropping it cancels the scan.
struct Scan {
    news: Arc<Shared<Vec<ScanNews>>>,
    stop: Stop,
}

impl Drop for Scan {
    fn drop(&mut self) {
        self.stop.set();
    }
}

pub struct Detection {
    candidates: Vec<Candidate>,
    scan: Option<Scan>,
}

impl Detection {
    /// Only the chosen port is ticked, because other equipment may be on the other ports.
    pub(super) fn new(setup: &Setup, listed: &[PortInfo]) -> Self {
        let candidate = |port: Address, description: &str| Candidate {
            is_ticked: port == setup.address,
            port,
            description: description.to_owned(),
            is_asking: false,
            verdict: None,
        };
        let mut candidates: Vec<_> = listed
            .iter()
            .map(|port| candidate(Address::Serial(port.name.clone()), &port.description))
            .collect();
        // A backpack can't say what it is, and its address would be read as another device's.
        let is_backpack =
            matches!(setup.address, Address::I2c { .. }) && setup.device.model.is_plain_module();
        if !setup.is_virtual() && !is_backpack && !candidates.iter().any(|listed| listed.is_ticked)
        {
            candidates.insert(0, candidate(setup.address.clone(), ""));
        }
        Self {
            candidates,
            scan: None,
        }
    }

    pub fn candidates(&self) -> &[Candidate] {
        &self.candidates
    }

    pub fn is_running(&self) -> bool {
        self.candidates.iter().any(|candidate| candidate.is_asking)
    }

    pub(super) fn tick(&mut self, port: &Address, is_ticked: bool) {
        for candidate in &mut self.candidates {
            if candidate.port == *port {
                candidate.is_ticked = is_ticked;
            }
        }
    }

    /// Starts to scan the ticked ports.
    pub(super) fn start(
        &mut self,
        hardware: &Hardware,
        setup: &Setup,
        released: &mut Release,
        wake: Wake,
    ) {
        let mut ports = Vec::new();
        let mut indices = Vec::new();
        for (index, candidate) in self.candidates.iter_mut().enumerate() {
            if candidate.is_ticked {
                candidate.is_asking = true;
                candidate.verdict = None;
                ports.push(candidate.port.clone());
                indices.push(index);
            }
        }
        // The likely baud rates come first. The others are tried only if a port stays silent.
        let mut bauds = Model::all_bauds();
        bauds.retain(|&baud| baud != setup.baud);
        bauds.insert(0, setup.baud);

        let stop = Stop::default();
        let (hardware, options, cancel) = (hardware.clone(), setup.options, stop.clone());
        let news = Shared::spawn(Vec::new(), released, wake, move |shared, hold| {
            // Each port has a thread, which may outlive this one.
            let (shared, hold) = (shared.clone(), hold.clone());
            let post = move |news| {
                let _hold = &hold;
                shared.publish(|all| all.push(news));
            };
            let log = post.clone();
            detect(
                &hardware,
                &ports,
                &bauds,
                options,
                &cancel,
                move |line| log(ScanNews::Traffic(line)),
                move |port, verdict| post(ScanNews::Verdict(indices[port], verdict)),
            );
        });
        self.scan = Some(Scan { news, stop });
    }

    /// Returns the display that was just found, if the user has no port or model left to choose.
    pub(super) fn catch_up(&mut self, traffic: &mut Traffic) -> Option<(Address, Identity)> {
        let mut has_verdict = false;
        let news = std::mem::take(&mut *self.scan.as_ref()?.news.lock());
        for news in news {
            match news {
                ScanNews::Traffic(line) => traffic.push(line),
                ScanNews::Verdict(index, verdict) => {
                    self.candidates[index].is_asking = false;
                    self.candidates[index].verdict = Some(verdict);
                    has_verdict = true;
                }
            }
        }
        if has_verdict {
            self.only_display()
        } else {
            None
        }
    }

    fn only_display(&self) -> Option<(Address, Identity)> {
        let mut tried = self.candidates.iter().filter(|port| port.is_ticked);
        let (Some(only), None) = (tried.next(), tried.next()) else {
            return None;
        };
        match &only.verdict {
            Some(Verdict::Display(identity))
                if identity.models.len() == 1 && !Model::is_graphic_id(identity.id) =>
            {
                Some((only.port.clone(), identity.clone()))
            }
            _ => None,
        }
    }
}
