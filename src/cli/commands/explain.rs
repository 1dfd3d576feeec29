//! `lcdtune explain`.

use serde_json::json;

use crate::base::count;
use crate::cli::capture::CaptureArguments;
use crate::cli::{Failed, console, picture};
use crate::debugging::ByteCapture;
use crate::emulator::Emulator;
use crate::lint::Finding;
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
    let (capture, device) = arguments.source.read()?;
    let (display, findings) = capture.examine(device);
    if arguments.json {
        print_json(&display, findings.as_slice(), &device)
    } else {
        picture::print(&display)?;
        print_findings(&capture, findings.as_slice(), &device)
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

fn print_findings(
    capture: &ByteCapture,
    findings: &[Finding],
    device: &Device,
) -> Result<(), Failed> {
    for finding in findings {
        let when = match capture.time_of(finding.offset) {
            Some(time) => format!(", at {:.3} s", time.as_secs_f64()),
            None => String::new(),
        };
        let message = finding.message(device);
        console::print(format_args!("byte {}{when}: {message}", finding.offset))?;
    }
    let found = match findings.len() {
        0 => "Nothing looks wrong".to_owned(),
        number => count(number, "finding"),
    };
    let bytes = count(capture.bytes.len(), "byte");
    let kind = capture.kind_in_words();
    Ok(console::print(format_args!(
        "{found} in {bytes} of {kind}."
    ))?)
}
