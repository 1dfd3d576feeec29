//! Loads a program from a file name and the common options.

use std::path::{Path, PathBuf};

use clap::Args;

use super::loaded::LoadedScript;
use super::options::assignment;
use super::{Failed, console};
use crate::base::disk::{self, DiskError};
use crate::lint::Code;
use crate::protocol::{Colour, Model, UnknownModel};
use crate::script::{Program, ReadError, Script};

#[derive(Args)]
pub struct Choices {
    /// The display's model, in place of the script's; `lcdtune models` lists them
    #[arg(long, short)]
    model: Option<String>,
    /// Set a variable of the script
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
}

#[derive(Args)]
pub struct ScriptArguments {
    /// The script, or - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub choices: Choices,
}

pub fn model(name: Option<&str>) -> Result<Option<&'static Model>, UnknownModel> {
    name.map(Model::find).transpose()
}

pub fn read(file: &Path) -> Result<Vec<u8>, DiskError> {
    if console::is_standard_stream(file) {
        disk::read_from(std::io::stdin().lock(), disk::MAX_FILE_BYTES)
    } else {
        disk::read(file, disk::MAX_FILE_BYTES)
    }
}

pub fn script(file: &Path) -> Result<Script, ReadError> {
    Script::from_file_bytes(&read(file).map_err(whole_file(Code::UnreadableFile))?)
}

impl Choices {
    pub fn open(&self, file: &Path) -> Result<LoadedScript, ReadError> {
        self.prepare(file.display().to_string(), script(file)?)
    }

    pub fn prepare(&self, name: String, script: Script) -> Result<LoadedScript, ReadError> {
        let device =
            script.device(model(self.model.as_deref()).map_err(whole_file(Code::UnknownModel))?)?;
        let part_number = self.model.as_ref().or(script.model.as_ref());
        let colour = part_number.and_then(|name| Model::find_with_colour(name).ok()?.1);
        let mut program = Program::new(script, device);
        self.set
            .iter()
            .try_for_each(|(name, value)| program.set(name, value))
            .map_err(|error| ReadError::on_line(1, error.code(), error))?;
        Ok(LoadedScript {
            name,
            program,
            colour: colour.unwrap_or(Colour::default_for(device.model.display_type)),
        })
    }
}

fn whole_file<E: std::fmt::Display>(code: Code) -> impl Fn(E) -> ReadError {
    move |problem| ReadError::on_line(1, code, problem)
}

impl ScriptArguments {
    pub fn open(&self) -> Result<LoadedScript, Failed> {
        // An unknown model is not the file's fault, so report it without a line number.
        model(self.choices.model.as_deref())?;
        let opened = self.choices.open(&self.file);
        Ok(opened.map_err(|error| error.in_file(self.file.display()))?)
    }
}
