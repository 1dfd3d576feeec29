//! The ports that a script is sent to, and the confirmation before it is.

use std::io::IsTerminal;

use super::loaded::LoadedScript;
use super::{Failed, PortArguments, console};
use crate::job::Concern;
use crate::link::Address;

#[derive(clap::Args)]
pub struct Targets {
    /// A device name, virtual, tcp://HOST:PORT or i2c:DEVICE@ADDRESS; give it once for each display
    #[arg(long, short, required = true)]
    pub port: Vec<Address>,
    /// The baud rate [default: the model's]
    #[arg(long, short, value_parser = super::baud)]
    baud: Option<u32>,
    /// Confirm the steps that can lock you out or can't be undone. It never answers an Ask
    #[arg(long, short)]
    yes: bool,
    #[command(flatten)]
    pub settings: PortArguments,
}

impl Targets {
    pub fn baud(&self, source: &LoadedScript) -> u32 {
        self.baud
            .unwrap_or(source.program.device.model.default_baud())
    }

    pub fn with_rates(&self, source: &LoadedScript) -> Vec<(Address, u32)> {
        let with_rate = |port: &Address| (port.clone(), self.baud(source));
        self.port.iter().map(with_rate).collect()
    }

    /// Fails unless the user says yes to these, or has said so beforehand.
    pub fn confirm(&self, source: &LoadedScript, concerns: &[Concern]) -> Result<(), Failed> {
        if self.yes || concerns.is_empty() {
            return Ok(());
        }
        for concern in concerns {
            let place = source.place_or_name(concern.step());
            console::say(console::printable(&format!("{place}: {concern}")));
        }
        if !std::io::stdin().is_terminal() {
            return Err("Nothing was sent: these steps must be confirmed, and there is no terminal to ask on. Add --yes.".into());
        }
        console::say("Send these steps? [y/N]");
        let mut reply = String::new();
        match std::io::stdin().read_line(&mut reply) {
            Ok(_) if matches!(reply.trim().to_lowercase().as_str(), "y" | "yes") => Ok(()),
            _ => Err("Nothing was sent.".into()),
        }
    }
}
