//! `lcdtune inspection`.

use std::path::PathBuf;

use crate::base::output::OutputKind;
use crate::cli::Failed;
use crate::cli::output::Force;
use crate::protocol::{Device, Model, Rom};
use crate::station::inspection::{assumptions, inspection};

#[derive(clap::Args)]
pub struct Arguments {
    /// The display's model; `lcdtune models` lists them
    #[arg(long, short)]
    model: String,
    /// Write a script that tests lcdtune's assumptions about the model instead
    #[arg(long)]
    assumptions: bool,
    /// Write the script to this file, not to standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    let device = Device::new(Model::find(&arguments.model)?, Rom::default());
    let script = if arguments.assumptions {
        assumptions(device)
    } else {
        inspection(device)
    };
    let sink = arguments
        .force
        .sink(arguments.output.as_deref(), OutputKind::Work)?;
    sink.write(script.to_ron().as_bytes())
}
