//! `lcdtune emulate`.

use std::path::PathBuf;

use super::headless;
use crate::base::output::OutputKind;
use crate::cli::output::Force;
use crate::cli::{Failed, keyboard, options};
use crate::link::{Address, Answerer, ListenPlan, PseudoTerminal};
use crate::protocol::{Device, Model, Rom};
use crate::request::WindowRequest;

#[derive(clap::Args)]
pub struct Arguments {
    /// The model to emulate; `lcdtune models` lists them
    #[arg(long, short)]
    model: String,
    /// Its character ROM: japanese, european or cyrillic
    #[arg(long, value_parser = options::rom, default_value = "japanese")]
    rom: Rom,
    #[command(flatten)]
    backpack: options::BackpackBytes,
    /// Create a pseudo-terminal, with a symbolic link to it at this path
    #[arg(long, value_name = "PATH")]
    link: Option<PathBuf>,
    /// Listen on TCP: a port on loopback, or HOST:PORT
    #[arg(long, value_name = "ADDR")]
    listen: Option<String>,
    /// Listen on a serial port
    #[arg(long, short)]
    port: Option<String>,
    /// The baud rate that the display listens at [default: the model's]
    #[arg(long, short, value_parser = options::baud)]
    baud: Option<u32>,
    /// Never answer, like a display that is wired only to listen
    #[arg(long, conflicts_with = "forward")]
    silent: bool,
    /// Forward every byte to the real display on this port, and return its answers and keys
    #[arg(long, value_name = "PORT")]
    forward: Option<Address>,
    /// Write a capture to this file as the bytes arrive
    #[arg(long, value_name = "FILE")]
    capture: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
    /// Open no window, and print a line of JSON whenever the display has changed
    #[arg(long)]
    headless: bool,
    /// Read commands from standard input: `key A` presses a key, and `power` switches off and on
    #[arg(long, requires = "headless")]
    control: bool,
}

pub fn execute(arguments: Arguments) -> Result<Option<WindowRequest>, Failed> {
    let device = Device::new(Model::find(&arguments.model)?, arguments.rom);
    let capture = arguments
        .capture
        .map(|file| arguments.force.output(&file, OutputKind::Work));
    let plan = ListenPlan {
        serial_port: arguments.port,
        tcp: arguments.listen,
        terminal: arguments
            .link
            .map(PseudoTerminal::LinkedAt)
            .unwrap_or_default(),
        baud: arguments.baud,
        is_backpack: arguments.backpack.are_for(device.model)?,
        answerer: match arguments.forward {
            Some(address) => Answerer::Display(address),
            None if arguments.silent => Answerer::Nobody,
            None => Answerer::Ourselves,
        },
        capture: capture.transpose()?,
    };
    if arguments.headless {
        let control = arguments.control.then(keyboard::read_lines);
        headless::serve(&plan, device, control)?;
        return Ok(None);
    }
    Ok(Some(WindowRequest {
        model: Some(arguments.model),
        rom: Some(arguments.rom),
        baud: Some(plan.baud_for(&device)),
        listen: Some(plan),
        ..WindowRequest::default()
    }))
}
