//! `lcdtune station`.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use crate::cli::input::ScriptArguments;
use crate::cli::keyboard::Typed;
use crate::cli::loaded::LoadedScript;
use crate::cli::operator::{SharedTerminal, TerminalOperator};
use crate::cli::{Failed, Targets, console};
use crate::job::{Approved, Origin};
use crate::link::{Address, Hardware, Operator, Stop};
use crate::lint::Severity;
use crate::station::{
    Attendant, BadScan, Numbering, OpenStation, Outcome, Plan, PlanError, Repeats, Row,
    StationError,
};

/// How often to check for Ctrl-C while waiting for a line.
const STOP_POLL_INTERVAL: Duration = Duration::from_millis(50);

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    script: ScriptArguments,
    /// The CSV file that gets a row for each unit. It is created if it does not exist
    #[arg(long, value_name = "UNITS.csv")]
    log: PathBuf,
    /// The variable that identifies a unit. Each input line is its value; with FIRST, an empty line takes the next
    /// number
    #[arg(long, value_name = "NAME[=FIRST]")]
    number: Option<Numbering>,
    /// The operator's name, for the log
    #[arg(long, value_name = "NAME")]
    operator: Option<String>,
    /// Accept a value that has passed before, or a unit that holds such a value
    #[arg(long)]
    again: bool,
    #[command(flatten)]
    ports: Targets,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    if console::is_standard_stream(&arguments.script.file)
        || console::is_standard_stream(&arguments.log)
    {
        let message = "A station reads its units from standard input, so its script and its log must be files.";
        return Err(Failed::Usage(message.to_owned()));
    }
    let source = arguments.script.open()?;
    source.check(Severity::StopsRun)?;
    let reviewed = arguments
        .plan(&source)
        .review()
        .map_err(|error| explain(&source, error))?;
    arguments
        .ports
        .consent
        .to_send(&source, reviewed.concerns())?;
    let mut station = OpenStation::open(reviewed, &Hardware::real())?;
    let attendant = AtTerminal {
        source: &source,
        ports: &arguments.ports.port,
        terminal: SharedTerminal::for_station(&arguments.ports),
        refused: AtomicUsize::new(0),
        passed: AtomicUsize::new(0),
        not_passed: AtomicUsize::new(0),
    };
    attendant.work(&mut station, &console::stop_on_interrupt())
}

impl Arguments {
    fn plan(&self, source: &LoadedScript) -> Plan {
        Plan {
            program: source.program.clone(),
            script_name: source.name.clone(),
            ports: self.ports.with_rates(source),
            options: self.ports.settings.options(),
            origin: Origin::CommandLine,
            log: self.log.clone(),
            numbering: self.number.clone(),
            repeats: if self.again {
                Repeats::Allowed
            } else {
                Repeats::Refused
            },
            proof: self.ports.proof(),
            operator: self.operator.clone().unwrap_or_default(),
        }
    }
}

fn explain(source: &LoadedScript, error: PlanError) -> Failed {
    match error {
        PlanError::Refused(refusal) => source.explain_refusal(&refusal).into(),
        PlanError::SameDevice(..) => Failed::Usage(error.to_string()),
        PlanError::NoFirstNumber => {
            Failed::Usage(format!("{error} Give it as --number NAME=FIRST."))
        }
        PlanError::Trial(error) => source.explain_trial(&error).into(),
        _ => format!("{}: {error}", source.name).into(),
    }
}

struct AtTerminal<'a> {
    source: &'a LoadedScript,
    ports: &'a [Address],
    terminal: SharedTerminal,
    passed: AtomicUsize,
    not_passed: AtomicUsize,
    refused: AtomicUsize,
}

impl AtTerminal<'_> {
    fn work(&self, station: &mut OpenStation, stop: &Stop) -> Result<(), Failed> {
        while let Some(line) = self.next_line(station, stop) {
            match station.put_through(&line, stop, self) {
                Ok(()) => {}
                // Stop here, because the following units could not be logged either.
                Err(error @ StationError::Log(_)) => return Err(error.into()),
                Err(error) => self.refuse(&error),
            }
        }
        let refused = self.refused.load(Ordering::Relaxed);
        let passed = self.passed.load(Ordering::Relaxed);
        let not_passed = self.not_passed.load(Ordering::Relaxed);
        console::say(format_args!(
            "{passed} passed, {not_passed} failed, {refused} refused."
        ));
        if stop.is_set() {
            Err(Failed::Interrupted)
        } else if not_passed + refused > 0 {
            Err(Failed::AsReported)
        } else {
            Ok(())
        }
    }

    fn refuse(&self, error: &StationError) {
        let remedy = match error {
            StationError::Scan(BadScan::PassedBefore(_) | BadScan::HoldsNumber(_)) => {
                " Add --again to allow that."
            }
            _ => "",
        };
        self.refused.fetch_add(1, Ordering::Relaxed);
        console::say(format_args!("error: Refused: {error}{remedy}"));
    }

    /// `None` at the end of input, and after Ctrl-C.
    fn next_line(&self, station: &OpenStation, stop: &Stop) -> Option<String> {
        // A double Enter, or a scanner's CR LF, would give the unit that is still there a second number.
        for line in self.terminal.keyboard.take_typed_ahead() {
            if !line.trim().is_empty() {
                console::warn(format_args!(
                    "\"{:.60}\" came before the prompt, and started nothing.",
                    line.trim()
                ));
            }
        }
        if std::io::stdin().is_terminal() && !stop.is_set() {
            console::say(match station.next_number() {
                Some(number) => format!("Next unit: scan it, or press Enter for {number}."),
                None => "Next unit: scan it, or press Enter if it has no number.".to_owned(),
            });
        }
        while !stop.is_set() {
            match self.terminal.keyboard.read(STOP_POLL_INTERVAL) {
                Typed::Line(line) => return Some(line),
                Typed::NotYet => {}
                Typed::Ended => break,
            }
        }
        None
    }
}

impl Attendant for AtTerminal<'_> {
    fn operator(&self, unit: usize, _row: &Row, steps: &Approved) -> Box<dyn Operator + '_> {
        Box::new(TerminalOperator::new(
            self.source,
            steps,
            &self.ports[unit],
            &self.terminal,
        ))
    }

    fn finished(&self, _unit: usize, row: Row) {
        let count = match row.outcome {
            Outcome::Pass => &self.passed,
            Outcome::Fail | Outcome::Stopped => &self.not_passed,
        };
        count.fetch_add(1, Ordering::Relaxed);
        let number = row.number.as_deref().unwrap_or("unit");
        let line = format!(
            "{:7} {number} on {}  {}",
            row.outcome.word(),
            row.port,
            row.remark()
        );
        self.terminal.print(line.trim_end());
    }

    fn refused(&self, _unit: usize, cause: BadScan) {
        self.refuse(&cause.into());
    }
}
