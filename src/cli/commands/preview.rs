//! `lcdtune preview`.

use std::path::PathBuf;

use crate::cli::input::ScriptArguments;
use crate::cli::loaded::LoadedScript;
use crate::cli::output::{Force, Sink, refuse_overwriting};
use crate::cli::{Failed, console, picture};
use crate::job;
use crate::layout::MenuKey;
use crate::lint::Severity;
use crate::script::Preview;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    script: ScriptArguments,
    /// Show this screen of the script, and run no steps
    #[arg(long, value_name = "NAME")]
    screen: Option<String>,
    /// Press these keys on that screen: up, down, enter or back
    #[arg(long, value_name = "KEY,…", value_delimiter = ',', requires = "screen")]
    keys: Vec<MenuKey>,
    /// Print JSON, with the dots and the settings
    #[arg(long)]
    json: bool,
    /// Also save a picture of the display
    #[arg(long, value_name = "OUT")]
    png: Option<PathBuf>,
    /// Save one picture of every screen and menu in every language, and run no steps
    #[arg(long, value_name = "OUT", conflicts_with_all = ["screen", "json", "png", "power_cycle"])]
    sheet: Option<PathBuf>,
    /// Show the display after it has been switched off and on again
    #[arg(long)]
    power_cycle: bool,
    #[command(flatten)]
    force: Force,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    let mut source = arguments.script.open()?;
    refuse_overwriting(&arguments.script.file, arguments.png.as_deref())?;
    refuse_overwriting(&arguments.script.file, arguments.sheet.as_deref())?;
    if let Some(sink) = arguments.force.png_sink(arguments.sheet.as_deref())? {
        return save_sheet(&mut source, &sink);
    }
    let png = arguments.force.png_sink(arguments.png.as_deref())?;
    let mut preview = match &arguments.screen {
        Some(name) => one_screen(&mut source, name, &arguments.keys)?,
        None => {
            source.check(Severity::Error)?;
            let preview = source.program.preview_to_end();
            preview.map_err(|problem| source.explain(&problem))?
        }
    };
    if arguments.power_cycle {
        preview.display.power_cycle();
    }
    let display = &preview.display;
    if let Some(png) = &png {
        picture::save_png(png, display, source.colour)?;
        if !png.is_file() {
            return Ok(());
        }
    }
    if arguments.json {
        return Ok(console::print_json(&picture::describe(display))?);
    }
    picture::print(display)
}

fn save_sheet(source: &mut LoadedScript, sink: &Sink) -> Result<(), Failed> {
    source.program = source
        .program
        .showing(None)
        .map_err(|error| format!("{}: {error}", source.name))?;
    source.check(Severity::Error)?;
    let png = job::sheet(&source.program, source.colour).map_err(|error| error.to_string())?;
    sink.write(&png)
}

fn one_screen(source: &mut LoadedScript, name: &str, keys: &[MenuKey]) -> Result<Preview, Failed> {
    source.program = source.program.for_screens().with_steps([]);
    let preview = source.program.preview_screen(name, keys);
    let preview = preview.map_err(|error| format!("{}: {error}", source.name))?;
    source.check(Severity::Error)?;
    Ok(preview)
}
