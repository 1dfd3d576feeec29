//! The gate that every step passes before it is sent. Only the gate can make an `Approved`, so no guard can be skipped.

use std::sync::Arc;

use crate::link::{Address, Link, Proof};
use crate::lint::{Code, Diagnostic, Severity};
use crate::protocol::{Device, Model, Splitter};
use crate::script::{Hazard, Program, Report, Script};

/// Where a program is about to go.
#[derive(Clone, Debug)]
pub struct Destination {
    /// Each with its baud rate.
    pub ports: Vec<(Address, u32)>,
    /// The start of an unfinished command that the display has already received.
    pub pending: Vec<u8>,
    pub origin: Origin,
    pub proof: Proof,
}

impl Destination {
    /// For ports that are not open yet, so no unfinished command is known.
    pub fn unopened(ports: Vec<(Address, u32)>, origin: Origin, proof: Proof) -> Self {
        Self {
            ports,
            pending: Vec::new(),
            origin,
            proof,
        }
    }
}

/// Where the steps come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The model is the script's own, or one that the user has named for it.
    CommandLine,
    /// The model is the one in the top bar, which may be left over from other work.
    Window,
    /// A control in a panel. Remember stays on until the port is closed.
    Panel,
}

/// Why nothing was sent.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error(transparent)]
    Problem(Diagnostic),
    #[error("The variable \"{0}\" must be filled in.")]
    Unfilled(String),
    #[error(
        "SetSerialNumber would give every display the same number, permanently. \
         Run it on one port at a time."
    )]
    SharedSerialNumber,
    #[error(
        "Nothing was sent, because the display is no longer as it was when these steps were \
         checked. Send them again."
    )]
    Outdated,
}

impl Refusal {
    pub fn step(&self) -> Option<usize> {
        match self {
            Self::Problem(problem) => problem.step(),
            _ => None,
        }
    }
}

/// Something that the user must know before the steps go out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Concern {
    #[error("{}. {}", .0.what, .0.why)]
    Hazard(Hazard),
    #[error("The script was written for the {written_for}, and will be sent to a {sent_to}.")]
    OtherDevice {
        written_for: String,
        sent_to: &'static str,
    },
}

impl Concern {
    pub fn step(&self) -> Option<usize> {
        match self {
            Self::Hazard(hazard) => Some(hazard.step),
            Self::OtherDevice { .. } => None,
        }
    }
}

/// The gate's decision on a program.
#[derive(Debug)]
pub struct Review {
    pub report: Arc<Report>,
    pub decision: Result<Clearance, Refusal>,
}

#[derive(Debug)]
pub enum Clearance {
    Approved(Approved),
    Unconfirmed(Unconfirmed),
}

/// A program that may be sent once the user has confirmed its concerns.
#[derive(Debug)]
pub struct Unconfirmed {
    approved: Approved,
    concerns: Vec<Concern>,
}

/// A program that may be sent, as long as the display is as it was at the check.
#[derive(Clone, Debug)]
pub struct Approved {
    program: Program,
    report: Arc<Report>,
    pending: Vec<u8>,
    proof: Proof,
}

/// What a variable that is declared as `""` means.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Empty {
    MustBeFilled,
    IsBlank,
}

pub fn prepare(program: Program, destination: &Destination) -> Review {
    review(program, destination, Empty::MustBeFilled)
}

/// Like `prepare`, but variables may be empty, because their values arrive later.
pub fn prepare_for_live_values(program: Program, destination: &Destination) -> Review {
    review(program, destination, Empty::IsBlank)
}

fn review(program: Program, destination: &Destination, empty: Empty) -> Review {
    let report = Arc::new(program.check_after(&destination.pending));
    let decision = match refusal(&program, &report, destination, empty) {
        Some(refusal) => Err(refusal),
        None => Ok(clearance(program, report.clone(), destination)),
    };
    Review { report, decision }
}

fn refusal(
    program: &Program,
    report: &Report,
    destination: &Destination,
    empty: Empty,
) -> Option<Refusal> {
    let of_check = report.first_at_least(Severity::StopsRun).cloned();
    if let Some(problem) = of_check.or_else(|| program.script.refusal_as_test()) {
        return Some(Refusal::Problem(problem));
    }
    if empty == Empty::MustBeFilled
        && let Some(name) = program.unfilled().next()
    {
        return Some(Refusal::Unfilled(name.to_owned()));
    }
    match &destination.ports[..] {
        [(address, baud)] => refusal_by_port(address, *baud, report),
        // Ports fail independently, so with several ports `Approved::admit` checks each one.
        _ => report.serial_number.map(|_| Refusal::SharedSerialNumber),
    }
}

/// A serial server keeps its own rate, so it can't follow a step that changes the display's.
fn refusal_by_port(address: &Address, baud: u32, report: &Report) -> Option<Refusal> {
    if !matches!(address, Address::Tcp(_)) {
        return None;
    }
    let (_, &step) = report.baud_changes.iter().find(|(new, _)| **new != baud)?;
    let message = format!(
        "{address} can't follow a change of baud rate, so nothing was sent and everything stays at {baud} baud. \
         Make the change over a local port."
    );
    Some(Refusal::Problem(Diagnostic::error_at(
        step,
        Code::NotOnPort,
        message,
    )))
}

fn clearance(program: Program, report: Arc<Report>, destination: &Destination) -> Clearance {
    let concerns = concerns(&program, &report, destination);
    let approved = Approved {
        program,
        report,
        pending: destination.pending.clone(),
        proof: destination.proof,
    };
    if concerns.is_empty() {
        Clearance::Approved(approved)
    } else {
        Clearance::Unconfirmed(Unconfirmed { approved, concerns })
    }
}

fn concerns(program: &Program, report: &Report, destination: &Destination) -> Vec<Concern> {
    // An endless run can only be cut short, which turns Remember off.
    let is_turned_off = destination.origin == Origin::Panel || report.is_endless;
    let remember = report.remember_left_on.iter().filter(|_| !is_turned_off);
    let hazards = report.hazards.iter().chain(remember);
    let mut concerns: Vec<_> = hazards.cloned().map(Concern::Hazard).collect();
    let mut addresses = destination.ports.iter().map(|(address, _)| address);
    let is_real = addresses.any(|address| *address != Address::Virtual);
    if destination.origin == Origin::Window
        && is_real
        && let Some(written_for) = other_device(&program.script, &program.device)
    {
        concerns.push(Concern::OtherDevice {
            written_for,
            sent_to: &program.device.model.name,
        });
    }
    concerns
}

/// Describes the script's model and ROM, if they differ from the device's.
pub fn other_device(script: &Script, device: &Device) -> Option<String> {
    let name = script.model.as_ref()?;
    let rom = script.rom.unwrap_or_default();
    if Model::find(name).ok() != Some(device.model) {
        Some(name.clone())
    } else if rom != device.rom {
        Some(format!("{name} with the {rom:?} ROM"))
    } else {
        None
    }
}

impl Unconfirmed {
    pub fn concerns(&self) -> &[Concern] {
        &self.concerns
    }

    /// Call this when the user has seen and confirmed the concerns.
    pub fn confirm(self) -> Approved {
        self.approved
    }
}

/// The bytes that draw a screen which is being designed.
#[derive(Debug)]
pub struct ApprovedPicture {
    bytes: Vec<u8>,
    proof: Proof,
}

/// `None` if the bytes hold anything that would have to be confirmed.
pub fn prepare_picture(bytes: Vec<u8>, device: Device, proof: Proof) -> Option<ApprovedPicture> {
    let is_harmless = Splitter::new(device)
        .split(&bytes)
        .all(|frame| frame.hazard.is_none() && !frame.forbidden);
    is_harmless.then_some(ApprovedPicture { bytes, proof })
}

impl ApprovedPicture {
    /// Returns the bytes, unless they would become part of an unfinished command.
    pub(super) fn admit(&self, link: &mut Link) -> Result<&[u8], Refusal> {
        link.begin_work(self.proof, false);
        let is_clear = link.stream().pending().is_empty();
        is_clear.then_some(&self.bytes[..]).ok_or(Refusal::Outdated)
    }
}

impl Approved {
    pub fn program(&self) -> &Program {
        &self.program
    }

    pub fn report(&self) -> &Report {
        &self.report
    }

    pub fn proof(&self) -> Proof {
        self.proof
    }

    /// How many steps a run reaches, unless it is endless.
    pub fn length(&self) -> Option<u64> {
        (!self.report.is_endless).then_some(self.report.length)
    }

    /// The final check, just before the program runs on a link.
    pub(super) fn admit(&self, link: &Link) -> Result<(), Refusal> {
        let checked = self.program.device;
        let actual = link.stream().device();
        let is_same_device = checked.model == actual.model && checked.rom == actual.rom;
        if !is_same_device || link.stream().pending() != self.pending {
            return Err(Refusal::Outdated);
        }
        match refusal_by_port(link.address(), link.baud(), &self.report) {
            Some(refusal) => Err(refusal),
            None => Ok(()),
        }
    }
}
