//! `lcdtune show`.

use crate::cli::input::ScriptArguments;
use crate::cli::loaded::LoadedScript;
use crate::cli::{Failed, PortArguments, console, options};
use crate::job::{self, Approved, Clearance, Destination, Ending, Feed, Origin};
use crate::link::{Address, Hardware, Link, Operator, Proof, Remark};
use crate::script::Program;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    script: ScriptArguments,
    /// The screen to start with [default: the script's first]
    #[arg(long, value_name = "NAME")]
    screen: Option<String>,
    /// A device name, virtual, tcp://HOST:PORT or i2c:DEVICE@ADDRESS
    #[arg(long, short)]
    port: Address,
    /// The baud rate [default: the model's]
    #[arg(long, short, value_parser = options::baud)]
    baud: Option<u32>,
    #[command(flatten)]
    settings: PortArguments,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    if console::is_standard_stream(&arguments.script.file) {
        let message =
            "Standard input carries the values, so the script must be a file. Give its name.";
        return Err(Failed::Usage(message.to_owned()));
    }
    let mut source = arguments.script.open()?;
    let showing = source.program.showing(arguments.screen.as_deref());
    source.program = showing.map_err(|error| format!("{}: {error}", source.name))?;
    let device = source.program.device;
    let baud = arguments.baud.unwrap_or(device.model.default_baud());
    let approved = approve(&source, (arguments.port.clone(), baud))?;

    let hardware = Hardware::real();
    let stop = console::stop_on_interrupt();
    let options = arguments.settings.options();
    let ending = match Link::open(
        &hardware,
        arguments.port.clone(),
        device,
        baud,
        options,
        stop,
    ) {
        Ok(mut link) => {
            let feed = follow_standard_input(&source.program);
            job::show(&mut link, &approved, &feed, &hardware, &mut Warnings).ending
        }
        Err(halt) => halt.into(),
    };
    match ending {
        Ending::Passed => Ok(()),
        Ending::Stopped { .. } => Err(Failed::Interrupted),
        Ending::Failed { cause, .. } => Err(cause.into()),
    }
}

fn approve(source: &LoadedScript, port: (Address, u32)) -> Result<Approved, Failed> {
    let destination = Destination::unopened(vec![port], Origin::CommandLine, Proof::Required);
    let review = job::prepare_for_live_values(source.program.clone(), &destination);
    match source.clearance(review)? {
        Clearance::Approved(approved) => Ok(approved),
        Clearance::Unconfirmed(steps) => {
            let concerns: Vec<_> = steps.concerns().iter().map(ToString::to_string).collect();
            Err(format!("{}: Nothing was sent. {}", source.name, concerns.join(" ")).into())
        }
    }
}

/// The thread is never joined, since nothing can interrupt a read of standard input.
fn follow_standard_input(program: &Program) -> Feed {
    let feed = Feed::new(program, console::warn, |event| {
        if let Err(problem) = console::print_json(&event) {
            console::warn(problem);
        }
    });
    let fed = feed.clone();
    std::thread::spawn(move || fed.read(std::io::stdin().lock()));
    feed
}

/// An operator that only prints warnings, because screens ask no questions.
struct Warnings;

impl Operator for Warnings {
    fn notify(&mut self, remark: Remark) {
        if let Remark::Warning(warning) = remark {
            console::warn(warning);
        }
    }
}
