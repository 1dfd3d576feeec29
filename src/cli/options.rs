//! The options that several subcommands share.

use clap::{Args, builder::BoolishValueParser};

use super::Failed;
use super::consent::Consent;
use super::loaded::LoadedScript;
use crate::link::{Address, PORT_BAUDS, PortOptions, Proof};
use crate::protocol::{Model, Rom};

#[derive(Args)]
pub struct Targets {
    /// A device name, virtual, tcp://HOST:PORT or i2c:DEVICE@ADDRESS; repeat the option for each display
    #[arg(long, short, required = true)]
    pub port: Vec<Address>,
    /// The baud rate [default: the model's]
    #[arg(long, short, value_parser = baud)]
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

#[derive(Args)]
#[command(next_help_heading = "Port settings")]
pub struct PortArguments {
    /// The DTR line. Some boards stay silent without it, and others reset with it
    #[arg(long, value_name = "on|off", default_value = "on", value_parser = BoolishValueParser::new())]
    #[arg(hide_possible_values = true, action = clap::ArgAction::Set)]
    dtr: bool,
    /// The RTS line
    #[arg(long, value_name = "on|off", default_value = "on", value_parser = BoolishValueParser::new())]
    #[arg(hide_possible_values = true, action = clap::ArgAction::Set)]
    rts: bool,
    /// Wait this long after opening the port, for a board that resets then
    #[arg(long, value_name = "MS", default_value_t = 0)]
    settle: u32,
    /// Wait this long for each byte that the display saves. Some units need 33
    #[arg(long, value_name = "MS", default_value_t = PortOptions::default().write_ms)]
    #[arg(value_parser = clap::value_parser!(u32).range(..=1000))]
    write_time: u32,
}

impl PortArguments {
    pub fn options(&self) -> PortOptions {
        PortOptions {
            dtr: self.dtr,
            rts: self.rts,
            settle_ms: self.settle,
            write_ms: self.write_time,
        }
    }
}

#[derive(Args)]
pub struct ListenOnly {
    /// Don't ask the unit for its model, and continue without answers. The result says so
    #[arg(long)]
    listen_only: bool,
}

impl ListenOnly {
    pub fn proof(&self) -> Proof {
        if self.listen_only {
            Proof::ListenOnly
        } else {
            Proof::Required
        }
    }
}

#[derive(Args)]
pub struct BackpackBytes {
    /// With an HD44780 model: the bytes are those of its backpack, from any firmware
    #[arg(long, value_parser = ["pcf8574"], ignore_case = true)]
    wiring: Option<String>,
}

impl BackpackBytes {
    pub fn are_for(&self, model: &Model) -> Result<bool, Failed> {
        require_plain_module(self.wiring.is_some(), model)?;
        Ok(self.wiring.is_some())
    }
}

pub fn require_plain_module(has_wiring: bool, model: &Model) -> Result<(), Failed> {
    if has_wiring && !model.is_plain_module() {
        let message = format!(
            "--wiring is for a plain module, and the {} is none. Add a model such as --model HD44780-20x4.",
            model.name
        );
        return Err(Failed::Usage(message));
    }
    Ok(())
}

#[derive(Debug, thiserror::Error)]
pub enum BadValue {
    #[error("Give a number up to 255, such as 0x50.")]
    Byte,
    #[error("Give a baud rate such as 19200.")]
    Baud,
    #[error("Give japanese, european or cyrillic.")]
    Rom,
    #[error("Write it as name=value.")]
    Assignment,
}

pub fn baud(text: &str) -> Result<u32, BadValue> {
    match text.parse() {
        Ok(baud) if PORT_BAUDS.contains(&baud) => Ok(baud),
        _ => Err(BadValue::Baud),
    }
}

pub fn byte(text: &str) -> Result<u8, BadValue> {
    let (digits, radix) = text
        .strip_prefix("0x")
        .or(text.strip_prefix("0X"))
        .map_or((text, 10), |digits| (digits, 16));
    u8::from_str_radix(digits, radix).map_err(|_| BadValue::Byte)
}

pub fn rom(text: &str) -> Result<Rom, BadValue> {
    Rom::ALL
        .into_iter()
        .find(|rom| format!("{rom:?}").eq_ignore_ascii_case(text))
        .ok_or(BadValue::Rom)
}

pub fn assignment(text: &str) -> Result<(String, String), BadValue> {
    let (name, value) = text.split_once('=').ok_or(BadValue::Assignment)?;
    Ok((name.to_owned(), value.to_owned()))
}
