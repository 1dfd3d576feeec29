//! `lcdtune models` and `lcdtune ports`.

use serde_json::json;

use crate::base::hex;
use crate::cli::{Failed, console};
use crate::link::{Hardware, NO_PORTS_HINT};
use crate::protocol::Model;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

pub fn models(arguments: &Arguments) -> Result<(), Failed> {
    if arguments.json {
        let describe = |model: &Model| {
            json!({
                "name": model.name,
                "columns": model.columns,
                "rows": model.rows,
                "ids": model.ids,
                "family": format!("{:?}", model.family),
                "glass": model.display_type.name(),
                "outputs": model.traits().outputs,
                "baud": model.default_baud(),
            })
        };
        return Ok(console::print_json(
            &Model::all().iter().map(describe).collect::<Vec<_>>(),
        )?);
    }
    console::print(format_args!(
        "{:18} {:5} {:5} {:6} Family",
        "Model", "Size", "Type", "Ids"
    ))?;
    for model in Model::all() {
        let size = format!("{}x{}", model.columns, model.rows);
        let ids = hex(&model.ids);
        console::print(format_args!(
            "{:18} {size:5} {:5} {ids:6} {}",
            model.name,
            model.display_type.name(),
            model.traits().name
        ))?;
    }
    Ok(())
}

pub fn ports(arguments: &Arguments) -> Result<(), Failed> {
    let ports = Hardware::real().list_ports();
    if ports.is_empty() {
        console::say(NO_PORTS_HINT);
    }
    if arguments.json {
        return Ok(console::print_json(&ports)?);
    }
    for port in ports {
        let hint = if port.likely_display {
            " (may be a display)"
        } else {
            ""
        };
        console::print(format!("{:16} {}{hint}", port.name, port.description).trim_end())?;
    }
    Ok(())
}
