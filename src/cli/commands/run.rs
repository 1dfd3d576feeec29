//! `lcdtune run`, also used by `send`: passes a program through the gate, runs it on each port and writes the report.

use std::path::PathBuf;

use crate::base::output::OutputKind;
use crate::cli::input::ScriptArguments;
use crate::cli::loaded::LoadedScript;
use crate::cli::operator::{SharedTerminal, TerminalOperator};
use crate::cli::output::{Force, Sink, refuse_overwriting};
use crate::cli::{Failed, Targets, console};
use crate::job::{self, Approved, Clearance, Destination, Ending, Origin};
use crate::link::{Address, Hardware, Link, SameDevice, Stop};
use crate::station::{KnownUnits, Row, Trial, report_csv};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    script: ScriptArguments,
    #[command(flatten)]
    delivery: Delivery,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    refuse_overwriting(&arguments.script.file, arguments.delivery.report.as_deref())?;
    deliver(arguments.script.open(), &arguments.delivery)
}

/// Where and how a program is run.
#[derive(clap::Args)]
pub struct Delivery {
    /// Write a CSV file with a row for each port. A unit then passes only if it answers
    #[arg(long, value_name = "FILE.csv")]
    pub report: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
    #[command(flatten)]
    ports: Targets,
}

/// `source` may be an error, because the old report must be replaced in that case too.
pub fn deliver(source: Result<LoadedScript, Failed>, delivery: &Delivery) -> Result<(), Failed> {
    let ports = &delivery.ports;
    SameDevice::check(&ports.port).map_err(|error| Failed::Usage(error.to_string()))?;
    let report = delivery.report.as_deref();
    let report = report.map(|file| delivery.force.sink(Some(file), OutputKind::Report));
    let report = report.transpose()?;
    if let Some(report) = report.as_ref().filter(|report| report.is_file()) {
        // Write the report first, so that a run that never starts or ends can't leave the previous unit's pass in it.
        let program = source.as_ref().ok().map(|source| &source.program);
        let unfinished = |port| Row::unfinished(port, program);
        write_report(report, &Vec::from_iter(ports.port.iter().map(unfinished)))?;
    }
    let source = source?;
    if report.is_some() {
        Trial::check(&source.program, ports.proof())
            .map_err(|error| source.explain_trial(&error))?;
    }
    let run = Run {
        approved: approve(&source, ports)?,
        terminal: SharedTerminal::for_run(ports),
        stop: console::stop_on_interrupt(),
        source: &source,
        ports,
    };
    let endings = match &report {
        None => run.on_each_port(Run::plain),
        Some(report) => {
            let (endings, rows): (_, Vec<_>) = run.on_each_port(Run::trial).into_iter().unzip();
            write_report(report, &rows)?;
            endings
        }
    };
    let passed = endings.iter().filter(|&ending| *ending == Ending::Passed);
    let (passed, all) = (passed.count(), endings.len());
    if all > 1 {
        console::say(format_args!("{passed} of {all} displays passed."));
    }
    if passed == all {
        Ok(())
    } else if run.stop.is_set() {
        Err(Failed::Interrupted)
    } else {
        Err(Failed::AsReported)
    }
}

fn write_report(report: &Sink, rows: &[Row]) -> Result<(), Failed> {
    let csv = report_csv(rows)?;
    // Excel garbles non-ASCII text without a byte-order mark. Plain ASCII gets no mark, for simple programs.
    let needs_mark = report.is_file() && !csv.is_ascii();
    let mark = if needs_mark { "\u{FEFF}" } else { "" };
    report.write(&[mark.as_bytes(), &csv].concat())
}

/// Passes the program through the gate, and prints the problems found.
fn approve(source: &LoadedScript, ports: &Targets) -> Result<Approved, Failed> {
    let destination =
        Destination::unopened(ports.with_rates(source), Origin::CommandLine, ports.proof());
    match source.clearance(job::prepare(source.program.clone(), &destination))? {
        Clearance::Approved(approved) => Ok(approved),
        Clearance::Unconfirmed(steps) => {
            ports.consent.to_send(source, steps.concerns())?;
            Ok(steps.confirm())
        }
    }
}

struct Run<'a> {
    source: &'a LoadedScript,
    ports: &'a Targets,
    approved: Approved,
    terminal: SharedTerminal,
    stop: Stop,
}

impl Run<'_> {
    /// The ports run in parallel, and fail independently.
    fn on_each_port<T: Send>(&self, run: fn(&Self, &Address) -> T) -> Vec<T> {
        job::on_threads(&self.ports.port, |_, address| run(self, address))
    }

    fn operator(&self, address: &Address) -> TerminalOperator<'_> {
        TerminalOperator::new(self.source, &self.approved, address, &self.terminal)
    }

    fn plain(&self, address: &Address) -> Ending {
        let mut operator = self.operator(address);
        let opened = Link::open(
            &Hardware::real(),
            address.clone(),
            self.source.program.device,
            self.ports.baud(self.source),
            self.ports.settings.options(),
            self.stop.clone(),
        );
        let ending = match opened {
            Ok(mut link) => job::perform(&mut link, &self.approved, &mut operator).ending,
            Err(halt) => halt.into(),
        };
        operator.finish(&ending);
        ending
    }

    fn trial(&self, address: &Address) -> (Ending, Row) {
        let trial = Trial {
            approved: self.approved.clone(),
            port: (address.clone(), self.ports.baud(self.source)),
            options: self.ports.settings.options(),
            row: Row::unfinished(address, Some(&self.source.program)),
        };
        let mut operator = self.operator(address);
        let known = KnownUnits::default();
        let result = trial.run(&Hardware::real(), &self.stop, &mut operator, None, &known);
        operator.finish(&result.ending);
        (result.ending, result.row)
    }
}
