//! Where a result goes: to a file that the user has named, or to standard output.

use std::path::Path;

use super::{Failed, console};
use crate::base::output::{Output, OutputKind, Replace};

#[derive(clap::Args)]
pub struct Force {
    /// Replace an existing file, unless it is a station's log
    #[arg(long)]
    force: bool,
}

/// `None` is standard output.
pub struct Sink(Option<Output>);

impl Force {
    pub fn replace(&self) -> Replace {
        if self.force {
            Replace::Forced
        } else {
            Replace::OnlyOwnOutput
        }
    }

    /// Refuses a file that may not be replaced, before any work is done.
    pub fn output(&self, file: &Path, kind: OutputKind) -> Result<Output, Failed> {
        if console::is_standard_stream(file) {
            return Err(Failed::Usage(
                "This output needs a file, and can't go to \"-\". Give a name.".to_owned(),
            ));
        }
        let output = Output {
            path: file.to_owned(),
            kind,
            replace: self.replace(),
        };
        output.check()?;
        Ok(output)
    }

    /// No file, or `-`, means standard output.
    pub fn sink(&self, file: Option<&Path>, kind: OutputKind) -> Result<Sink, Failed> {
        let file = file.filter(|file| !console::is_standard_stream(file));
        Ok(Sink(file.map(|file| self.output(file, kind)).transpose()?))
    }

    /// `None` if no picture is wanted.
    pub fn png_sink(&self, file: Option<&Path>) -> Result<Option<Sink>, Failed> {
        let sink = file.map(|file| self.sink(Some(file), OutputKind::Ending("png")));
        sink.transpose()
    }
}

impl Sink {
    pub fn is_file(&self) -> bool {
        self.0.is_some()
    }

    pub fn write(&self, bytes: &[u8]) -> Result<(), Failed> {
        match &self.0 {
            Some(output) => Ok(output.write(bytes)?),
            None => Ok(console::emit(bytes)?),
        }
    }
}

/// Even with `--force`, a typo must not replace the input file.
pub fn refuse_overwriting(input: &Path, output: Option<&Path>) -> Result<(), Failed> {
    let real = |path: &Path| path.canonicalize().ok().filter(|real| real.is_file());
    match real(input) {
        Some(read) if output.and_then(real).as_ref() == Some(&read) => {
            Err(Failed::Because(format!(
                "{} is the file being read. Write to another one.",
                input.display()
            )))
        }
        _ => Ok(()),
    }
}
