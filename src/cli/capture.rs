//! The arguments that `import` and `explain` share: a file of bytes, and the display that they were meant for.

use std::path::PathBuf;

use super::{Failed, console, input, options};
use crate::debugging::ByteCapture;
use crate::notation::TextKind;
use crate::protocol::{Device, Rom};
use crate::script::Contents;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum FileForm {
    /// Raw bytes
    Bin,
    /// A capture, a list, source code, a dump, or a logic analyser's table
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
    pub fn read(&self) -> Result<(ByteCapture, Device), Failed> {
        let chosen = input::model(self.model.as_deref())?;
        let name = self.file.display();
        let file = input::read(&self.file).map_err(|problem| format!("{name}: {problem}"))?;
        let stated = self.from.map(|form| match form {
            FileForm::Bin => Contents::Binary,
            FileForm::Text => Contents::Text,
        });
        let capture =
            ByteCapture::read(&self.file, file, stated).map_err(|error| error.in_file(&name))?;
        let named = capture.timing.made_for;
        let Some(model) = chosen.or(named.map(|device| device.model)) else {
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
        if capture.kind == Some(TextKind::CutTraffic) {
            console::warn(format_args!(
                "{name} is cut short in its last line, and is read as far as it goes."
            ));
        }
        let rom = self.rom.or(named.map(|device| device.rom));
        let device =
            Device::new(model, rom.unwrap_or_default()).hearing_i2c(self.backpack.are_for(model)?);
        let device = capture.heard_by(device);
        Ok((capture, device))
    }
}
