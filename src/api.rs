//! The library's public interface. It wraps the inner types, so that they stay free to change.

use crate::emulator::Emulator;
use crate::export::{self, Format, export};
use crate::lint::{Diagnostic, Severity};
use crate::protocol::{Device, Model, Rom};
use crate::script::{self, Program};

/// What was wrong, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn of(problem: impl ToString) -> Self {
        Self(problem.to_string())
    }
}

fn device(model: &str) -> Result<Device, Error> {
    Ok(Device::new(
        Model::find(model).map_err(Error::of)?,
        Rom::default(),
    ))
}

/// Parses bytes as people write them: `254 88`, `FE 58`, `/254/ /88/`, source code, a dump, or a logic analyser's
/// table. Blank text gives no bytes.
///
/// # Errors
///
/// Text that is invalid or ambiguous, with its position, and text that holds only comments.
pub fn parse_bytes(text: &str) -> Result<Vec<u8>, Error> {
    crate::notation::parse_bytes(text).map_err(Error::of)
}

/// A script, with its comments.
#[derive(Clone, Debug, PartialEq)]
pub struct Script(script::Script);

impl Script {
    /// Parses the contents of a script file.
    ///
    /// # Errors
    ///
    /// A file that is not a script, or has a newer version. The message gives the line.
    pub fn parse(file: impl AsRef<[u8]>) -> Result<Self, Error> {
        script::Script::from_file_bytes(file.as_ref())
            .map(Self)
            .map_err(Error::of)
    }

    /// Makes a script of named steps that sends exactly these bytes to a model.
    ///
    /// # Errors
    ///
    /// An unknown model, or more steps or text than a script file may hold.
    pub fn from_bytes(bytes: &[u8], model: &str) -> Result<Self, Error> {
        script::Script::import(bytes, device(model)?)
            .map(Self)
            .map_err(Error::of)
    }

    /// Returns the script as the contents of a script file.
    pub fn to_ron(&self) -> String {
        self.0.to_ron()
    }

    /// Returns the bytes that the script sends, with one pass of each `Loop`. `model` overrides the script's model.
    ///
    /// # Errors
    ///
    /// The first error of the check, with its line.
    pub fn to_bytes(&self, model: Option<&str>) -> Result<Vec<u8>, Error> {
        let model = model.map(Model::find).transpose().map_err(Error::of)?;
        let program = Program::new(self.0.clone(), self.0.device(model).map_err(Error::of)?);
        let placed = |problem: &Diagnostic| {
            Error(format!(
                "line {}: {problem}",
                self.0.line_of(&problem.place)
            ))
        };
        let report = program.check();
        if let Some(problem) = report.first_at_least(Severity::Error) {
            return Err(placed(problem));
        }
        export(&program, Format::Bin, &export::Options::default())
            .map(|export| export.bytes)
            .map_err(|problem| placed(&problem))
    }
}

/// A display in memory, for testing code that drives a real one.
#[derive(Clone, Debug)]
pub struct VirtualDisplay(Emulator);

impl VirtualDisplay {
    /// A model as it comes from the factory, with the Japanese ROM, just switched on.
    ///
    /// # Errors
    ///
    /// An unknown model, with the nearest name.
    pub fn new(model: &str) -> Result<Self, Error> {
        Ok(Self(Emulator::new(device(model)?)))
    }

    /// Receives bytes as a real display would, and returns its answers. A command may be split across calls.
    pub fn feed(&mut self, bytes: &[u8]) -> Vec<u8> {
        self.0.feed(bytes);
        self.0.take_replies()
    }

    /// Switches the display off and on. Only permanent memory is kept.
    pub fn power_cycle(&mut self) {
        self.0.power_cycle();
    }

    /// Presses and releases a key, and returns the bytes that the display sends. There are none while keys must be
    /// polled. A key is named by the character that it sends, which is `A` to `Y` by default.
    ///
    /// # Errors
    ///
    /// A key that the model lacks.
    pub fn press_key(&mut self, key: char) -> Result<Vec<u8>, Error> {
        let key = self.0.key_named(key).map_err(Error::of)?;
        self.0.tap_key(key);
        Ok(self.0.take_replies())
    }

    /// Whether each general purpose output is on, starting with output 1.
    pub fn outputs(&self) -> Vec<bool> {
        let outputs = self.0.settings.outputs.iter();
        outputs.map(|output| output.value).collect()
    }

    /// Each row as text. The glyph slots are U+0000 to U+0007.
    pub fn text(&self) -> Vec<String> {
        self.0.text()
    }

    /// The dots as `#` and `.`: eight strings for each row, with five characters for each column.
    pub fn dots(&self) -> Vec<String> {
        self.0.dots()
    }
}
