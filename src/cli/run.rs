//! `lcdtune run`.

use super::Failed;
use super::delivery::{Delivery, deliver};
use super::input::ScriptArguments;
use super::output::refuse_overwriting;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    script: ScriptArguments,
    #[command(flatten)]
    delivery: Delivery,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    refuse_overwriting(&arguments.script.file, arguments.delivery.report.as_deref())?;
    deliver(arguments.script.open(), &arguments.delivery)
}
