//! The ports that a script is sent to.

use super::PortArguments;
use super::consent::Consent;
use super::loaded::LoadedScript;
use super::options::ListenOnly;
use crate::link::{Address, Proof};

#[derive(clap::Args)]
pub struct Targets {
    /// A device name, virtual, tcp://HOST:PORT or i2c:DEVICE@ADDRESS; repeat the option for each display
    #[arg(long, short, required = true)]
    pub port: Vec<Address>,
    /// The baud rate [default: the model's]
    #[arg(long, short, value_parser = super::baud)]
    baud: Option<u32>,
    #[command(flatten)]
    pub consent: Consent,
    #[command(flatten)]
    listen_only: ListenOnly,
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

    pub fn proof(&self) -> Proof {
        self.listen_only.proof()
    }
}
