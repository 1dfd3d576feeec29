//! `lcdtune bridge`.

use std::path::PathBuf;

use crate::base::output::{OutputKind, seal};
use crate::cli::output::Force;
use crate::cli::{Failed, options};
use crate::export::bridge;
use crate::protocol::{Model, Wiring};

#[derive(clap::Args)]
pub struct Arguments {
    /// An HD44780 or MOI model; `lcdtune models` lists them
    #[arg(long, short)]
    model: String,
    /// How an HD44780 is connected [default: pcf8574]
    #[arg(long, ignore_case = true)]
    wiring: Option<Wiring>,
    /// An MOI's 8-bit I2C address [default: 0x50]
    #[arg(long, value_parser = options::byte)]
    address: Option<u8>,
    /// The sketch to write [default: standard output]
    #[arg(long, short, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    let sketch = bridge(
        Model::find(&arguments.model)?,
        arguments.wiring,
        arguments.address,
    )
    .map_err(|error| Failed::Usage(error.to_string()))?;
    let sink = arguments
        .force
        .sink(arguments.output.as_deref(), OutputKind::Code)?;
    sink.write(seal(&sketch, "//").as_bytes())
}
