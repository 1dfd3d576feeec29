//! `lcdtune explain`.

use serde_json::json;

use crate::base::count;
use crate::cli::capture::CaptureArguments;
use crate::cli::{Failed, console, picture};
use crate::debugging::Examination;
use crate::emulator::Emulator;
use crate::lint::Finding;
use crate::notation::{Reading, TextKind};
use crate::protocol::Device;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: CaptureArguments,
    /// Print JSON, with the byte that drew each cell, the dots and the settings
    #[arg(long)]
    json: bool,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    let source = &arguments.source;
    let mut file = source.open()?;
    let mut next_piece = || file.next_piece().map_err(|error| source.failure(error));
    let mut piece = next_piece()?.unwrap_or_else(|| Reading::new(Vec::new(), TextKind::Binary));
    let device = source.device(&piece)?;
    let mut examination = Examination::new(device, piece.kind);
    examination.add(&piece);
    while let Some(next) = next_piece()? {
        piece = next;
        examination.add(&piece);
    }
    examination.finish();
    source.warn_of_gaps(&piece);
    if arguments.json {
        print_json(
            examination.display(),
            examination.findings.as_slice(),
            &device,
        )
    } else {
        picture::print(examination.display())?;
        print_findings(&examination, &piece, &device)
    }
}

fn print_json(display: &Emulator, findings: &[Finding], device: &Device) -> Result<(), Failed> {
    let describe = |finding: &Finding| {
        json!({
            "offset": finding.offset,
            "code": finding.mistake.code(),
            "message": finding.message(device),
            "count": finding.count,
        })
    };
    let origins = display.screen.origins();
    let mut object = picture::describe(display);
    object["findings"] = findings.iter().map(describe).collect();
    object["origins"] = origins.chunks(display.device().columns as usize).collect();
    Ok(console::print_json(&object)?)
}

fn print_findings(examination: &Examination, end: &Reading, device: &Device) -> Result<(), Failed> {
    let findings = examination.findings.as_slice();
    for finding in findings {
        let when = match examination.time_of(finding.offset) {
            Some(time) => format!(", at {:.3} s", time.as_secs_f64()),
            None => String::new(),
        };
        let message = finding.message(device);
        console::print(format_args!("byte {}{when}: {message}", finding.offset))?;
    }
    let found = match findings.len() {
        0 if end.left_out.is_some() => "Nothing else looks wrong".to_owned(),
        0 => "Nothing looks wrong".to_owned(),
        number => count(number, "finding"),
    };
    let bytes = count(examination.display().received() as usize, "byte");
    Ok(console::print(format_args!(
        "{found} in {bytes} of {}.",
        end.kind
    ))?)
}
