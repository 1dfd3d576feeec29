//! `lcdtune texts`.

use std::path::{Path, PathBuf};

use crate::base::count;
use crate::base::output::{Output, OutputKind};
use crate::cli::input::{self, ScriptArguments};
use crate::cli::output::{Force, refuse_overwriting};
use crate::cli::{Failed, console};
use crate::script::Script;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    script: ScriptArguments,
    /// The table to write [default: standard output]
    #[arg(long, short, value_name = "T.csv")]
    output: Option<PathBuf>,
    /// Put the texts of this table into the script
    #[arg(long, value_name = "T.csv", conflicts_with = "output")]
    import: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    if let Some(table) = &arguments.import {
        return import(&arguments.script, table);
    }
    let (file, output) = (&arguments.script.file, arguments.output.as_deref());
    refuse_overwriting(file, output)?;
    let sink = arguments.force.sink(output, OutputKind::Work)?;
    let program = arguments.script.open()?.program;
    if program.script.languages.is_empty() {
        return Err(Failed::Because(format!(
            "{}: The script has no languages. Add `languages: {{\"en\": \"English\"}}`, and its words under `texts`.",
            file.display()
        )));
    }
    let table = if sink.is_file() {
        program.text_table_file()
    } else {
        program.text_table()
    };
    sink.write(table.as_bytes())
}

fn import(arguments: &ScriptArguments, table: &Path) -> Result<(), Failed> {
    let file = &arguments.file;
    let in_table = |error: &dyn std::fmt::Display| format!("{}: {error}", table.display());
    let old = input::script(file).map_err(|error| error.in_file(file.display()))?;
    let bytes = input::read(table).map_err(|error| in_table(&error))?;
    let new: Script = old
        .with_text_table_file(&bytes)
        .map_err(|error| in_table(&error))?;
    if console::is_standard_stream(file) {
        console::emit(new.to_ron().as_bytes())?;
    } else if new != old {
        Output::confirmed(file).write(new.to_ron().as_bytes())?;
    }
    console::say(format_args!(
        "{} has {} in {}.",
        file.display(),
        count(new.texts.len(), "text"),
        count(new.languages.len(), "language")
    ));
    // A text that is too long is kept, so that it can be shortened in the window. The lines are those of the new file.
    let saved = Script::parse(&new.to_ron()).unwrap_or(new);
    if let Ok(loaded) = arguments.choices.prepare(file.display().to_string(), saved) {
        for problem in &loaded.program.check().problems {
            console::say(format_args!("warning: {}", loaded.explain(problem)));
        }
    }
    Ok(())
}
