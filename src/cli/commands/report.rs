//! `lcdtune report`.

use std::path::PathBuf;

use crate::base::output::OutputKind;
use crate::cli::Failed;
use crate::cli::output::Force;
use crate::station::summary_page;

#[derive(clap::Args)]
pub struct Arguments {
    /// A station's log. The station may have it open
    #[arg(value_name = "LOG.csv")]
    log: PathBuf,
    /// Write only the record of the unit with this number
    #[arg(long, value_name = "N")]
    unit: Option<String>,
    /// The variable that holds a unit's number [default: the one that differs between units]
    #[arg(long, value_name = "VARIABLE")]
    number: Option<String>,
    /// The HTML file to write [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    let sink = arguments
        .force
        .sink(arguments.output.as_deref(), OutputKind::Code)?;
    sink.write(
        summary_page(
            &arguments.log,
            arguments.number.as_deref(),
            arguments.unit.as_deref(),
        )?
        .as_bytes(),
    )
}
