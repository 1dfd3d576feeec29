//! The arguments that `import` and `explain` share: a file of bytes, and the display that they were meant for.

use std::io::Read;
use std::path::PathBuf;

use super::{Failed, console, input, options};
use crate::base::disk;
use crate::debugging::{CaptureFile, Contents};
use crate::notation::Reading;
use crate::protocol::{Device, Rom};
use crate::script::ReadError;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum FileForm {
    /// Raw bytes
    Bin,
    /// A capture, a list, source code, a dump, a log, or a logic analyser's export
    Text,
}

#[derive(clap::Args)]
pub struct CaptureArguments {
    /// The captured or written bytes, or - for standard input
    pub file: PathBuf,
    /// The model that the bytes were meant for; `lcdtune models` lists them [default: the one that a capture names]
    #[arg(long, short)]
    model: Option<String>,
    /// Its character ROM: japanese, european or cyrillic [default: the one that a capture names, or japanese]
    #[arg(long, value_parser = options::rom)]
    rom: Option<Rom>,
    #[command(flatten)]
    backpack: options::BackpackBytes,
    /// What the file holds [default: bin for a .bin file, else text if it is printable]
    #[arg(long)]
    from: Option<FileForm>,
}

impl CaptureArguments {
    pub fn open(&self) -> Result<CaptureFile<'static>, Failed> {
        input::model(self.model.as_deref())?;
        let source: Box<dyn Read> = if console::is_standard_stream(&self.file) {
            Box::new(std::io::stdin())
        } else {
            Box::new(disk::open(&self.file)?)
        };
        let stated = self.from.map(|form| match form {
            FileForm::Bin => Contents::Binary,
            FileForm::Text => Contents::Text,
        });
        let file =
            CaptureFile::open(&self.file, source, stated).map_err(|error| self.failure(error))?;
        if let Some(kind) = file.looks_like {
            console::warn(format_args!(
                "{} looks like {kind}. For the bytes that it lists, use --from text.",
                self.file.display()
            ));
        }
        Ok(file)
    }

    pub fn failure(&self, error: ReadError) -> Failed {
        error.in_file(self.file.display()).into()
    }

    /// The display that the file is read for, given its first piece.
    pub fn device(&self, start: &Reading) -> Result<Device, Failed> {
        let (name, named) = (self.file.display(), start.timing.made_for);
        let Some(model) = input::model(self.model.as_deref())?.or(named.map(|device| device.model))
        else {
            return Err(Failed::Usage(format!(
                "{name} names no model that lcdtune knows. Give one with --model; `lcdtune models` lists them."
            )));
        };
        if let Some(named) = named.filter(|named| named.model != model) {
            console::warn(format_args!(
                "{name} was captured for the {}, and is read for the {}.",
                named.model.name, model.name
            ));
        }
        let rom = self.rom.or(named.map(|device| device.rom));
        Ok(start.heard_by(
            Device::new(model, rom.unwrap_or_default()).hearing_i2c(self.backpack.are_for(model)?),
        ))
    }

    pub fn warn_of_gaps(&self, end: &Reading) {
        end.warning(self.file.display())
            .into_iter()
            .for_each(console::warn);
    }
}
