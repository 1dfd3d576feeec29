//! Parses the arguments, and then runs a subcommand or returns a request for the window.

use std::ffi::OsString;
use std::process::ExitCode;

use clap::Parser;

use super::commands::{
    bridge, check, detect, emulate, explain, export, import, inspection, lists, preview, recover,
    report, run, send, shell, show, station, test, texts,
};
use super::definition::{Cli, CliCommand, WindowArguments};
use super::{Failed, console, input};
use crate::request::WindowRequest;

pub enum Dispatched {
    Done(ExitCode),
    Window(Box<WindowRequest>),
}

pub fn execute(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> Dispatched {
    let arguments: Vec<OsString> = arguments.into_iter().map(Into::into).collect();
    let cli = match Cli::try_parse_from(&arguments) {
        Ok(cli) => cli,
        Err(error) => {
            // clap prints a bad argument unescaped, even its control characters.
            let escaped = arguments
                .iter()
                .map(|word| console::printable(&word.to_string_lossy()));
            let error = Cli::try_parse_from(escaped).err().unwrap_or(error);
            let _ = error.print();
            return Dispatched::Done(ExitCode::from(error.exit_code() as u8));
        }
    };
    let outcome = match cli.command {
        Some(command) => subcommand(command),
        None => window(cli.window),
    };
    outcome.unwrap_or_else(|failed| Dispatched::Done(failed.report()))
}

/// Says why there is no window, and what works without one.
pub fn without_window(reason: &str) -> ExitCode {
    let advice = "The command line needs no window: see `lcdtune --help`.";
    Failed::WithAdvice(reason.to_owned(), vec![advice.to_owned()]).report()
}

fn window(arguments: WindowArguments) -> Result<Dispatched, Failed> {
    input::model(arguments.model.as_deref())?;
    shell::refuse_misspelt_command(arguments.file.as_deref())?;
    Ok(Dispatched::Window(Box::new(WindowRequest {
        file: arguments.file,
        port: arguments.port,
        baud: arguments.baud,
        model: arguments.model,
        values: arguments.set,
        proof: arguments.listen_only.proof(),
        ..WindowRequest::default()
    })))
}

fn subcommand(command: CliCommand) -> Result<Dispatched, Failed> {
    match command {
        CliCommand::Run(arguments) => run::execute(&arguments)?,
        CliCommand::Send(arguments) => send::execute(&arguments)?,
        CliCommand::Show(arguments) => show::execute(&arguments)?,
        CliCommand::Report(arguments) => report::execute(&arguments)?,
        CliCommand::Station(arguments) => station::execute(&arguments)?,
        CliCommand::Inspection(arguments) => inspection::execute(&arguments)?,
        CliCommand::Check(arguments) => check::execute(&arguments)?,
        CliCommand::Preview(arguments) => preview::execute(&arguments)?,
        CliCommand::Texts(arguments) => texts::execute(&arguments)?,
        CliCommand::Export(arguments) => export::execute(&arguments)?,
        CliCommand::Bridge(arguments) => bridge::execute(&arguments)?,
        CliCommand::Import(arguments) => import::execute(&arguments)?,
        CliCommand::Detect(arguments) => detect::execute(&arguments)?,
        CliCommand::Recover(arguments) => recover::execute(&arguments)?,
        CliCommand::Ports(arguments) => lists::ports(&arguments)?,
        CliCommand::Models(arguments) => lists::models(&arguments)?,
        CliCommand::Emulate(arguments) => {
            if let Some(request) = emulate::execute(arguments)? {
                return Ok(Dispatched::Window(Box::new(request)));
            }
        }
        CliCommand::Explain(arguments) => explain::execute(&arguments)?,
        CliCommand::Test(arguments) => test::execute(&arguments)?,
        CliCommand::Completions { shell } => shell::completions(shell)?,
        CliCommand::Man => shell::manual_page()?,
    }
    Ok(Dispatched::Done(ExitCode::SUCCESS))
}
