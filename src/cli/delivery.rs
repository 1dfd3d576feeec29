//! What `run` and `send` share: a program goes through the gate, to each port, and into the report.

use std::path::PathBuf;
use std::time::Instant;

use super::loaded::LoadedScript;
use super::operator::{SharedTerminal, TerminalOperator};
use super::report::{self, ReportRow};
use super::targets::Targets;
use super::{Failed, console};
use crate::job::{self, Approved, Caution, Clearance, Destination, Ending};
use crate::link::{Address, Hardware, Link, Stop};

/// Where and how a program is run.
#[derive(clap::Args)]
pub struct Delivery {
    /// Write a CSV file with a row for each port
    #[arg(long, value_name = "FILE.csv")]
    pub report: Option<PathBuf>,
    #[command(flatten)]
    ports: Targets,
}

/// It takes a script that could not be read too, since that also replaces the report.
pub fn deliver(source: Result<LoadedScript, Failed>, delivery: &Delivery) -> Result<(), Failed> {
    let ports = &delivery.ports.port;
    refuse_a_port_named_twice(ports)?;
    let file = delivery.report.as_deref();
    if let Some(file) = file.filter(|file| !console::is_standard_stream(file)) {
        // Written first, so that a run that never starts or never ends can't leave the last unit's pass there.
        let rows: Vec<_> = ports
            .iter()
            .map(|port| ReportRow::unrun(port.to_string()))
            .collect();
        let program = source.as_ref().ok().map(|source| &source.program);
        console::deliver(Some(file), &report::to_csv(&rows, program)?)?;
    }
    let source = source?;
    let approved = approve(&source, &delivery.ports)?;

    let stop = console::stop_on_interrupt();
    let rows = run_everywhere(&source, &approved, &delivery.ports, &stop);
    if file.is_some() {
        console::deliver(file, &report::to_csv(&rows, Some(&source.program))?)?;
    }
    let passed = rows.iter().filter(|row| row.has_passed()).count();
    if ports.len() > 1 {
        console::say(format_args!("{passed} of {} displays passed.", ports.len()));
    }
    if passed == ports.len() {
        Ok(())
    } else if stop.is_set() {
        Err(Failed::Interrupted)
    } else {
        Err(Failed::AsReported)
    }
}

fn refuse_a_port_named_twice(ports: &[Address]) -> Result<(), Failed> {
    for (index, port) in ports.iter().enumerate() {
        if *port != Address::Virtual && ports[..index].contains(port) {
            return Err(Failed::Usage(format!(
                "The port {port} is named twice. Name each once."
            )));
        }
    }
    Ok(())
}

/// Takes the program through the gate, and says what that finds.
fn approve(source: &LoadedScript, ports: &Targets) -> Result<Approved, Failed> {
    let destination = Destination::unopened(ports.with_rates(source), Caution::Hazards);
    match source.clearance(job::prepare(source.program.clone(), &destination))? {
        Clearance::Approved(approved) => Ok(approved),
        Clearance::Unconfirmed(steps) => {
            ports.confirm(source, steps.concerns())?;
            Ok(steps.confirm())
        }
    }
}

/// The ports run at once and fail alone.
fn run_everywhere(
    source: &LoadedScript,
    approved: &Approved,
    ports: &Targets,
    stop: &Stop,
) -> Vec<ReportRow> {
    let shared = SharedTerminal::for_ports(&ports.port);
    let run_on = |address: &Address| {
        let start = Instant::now();
        let mut terminal = TerminalOperator::new(source, approved, address, &shared);
        let opened = Link::open(
            &Hardware::real(),
            address.clone(),
            source.program.device,
            ports.baud(source),
            ports.settings.options(),
            stop.clone(),
        );
        let record = match opened {
            Ok(mut link) => job::perform(&mut link, approved, &mut terminal),
            Err(halt) => Ending::from(halt).into(),
        };
        ReportRow {
            port: address.to_string(),
            time: start.elapsed(),
            message: terminal.finish(&record.ending),
            record: Some(record),
        }
    };
    std::thread::scope(|scope| {
        let runs: Vec<_> = ports
            .port
            .iter()
            .map(|address| scope.spawn(|| run_on(address)))
            .collect();
        runs.into_iter()
            .map(|run| {
                run.join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })
            .collect()
    })
}
