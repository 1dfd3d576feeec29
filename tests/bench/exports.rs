//! The memory that an export takes, against the size of its output.

use std::io::{self, Read};

use crate::scripts::memory;
use crate::support::{lcdtune, script, start};

const MODEL: &str = "DevDevil-204";

pub fn measure() {
    let repeat = |times, bytes: String| format!("Repeat(times: {times}, steps: [Raw({bytes:?})])");
    // Two bytes a frame make the most lines.
    let commands = repeat(23_000, "FE 58 ".repeat(660));
    // Each pass starts inside a command if the last did not, so code can't keep the loop.
    let unrolled = repeat(3000, "FE ".repeat(1001));
    let one_step = format!(
        "Script(model: {MODEL:?}, variables: {{\"v\": {:?}}}, steps: [Text({:?})])",
        "abcdefghij".repeat(1000),
        "${v}".repeat(3000)
    );
    for format in ["bin", "hex", "uproject"] {
        report("30 MB of commands", &script(MODEL, &commands), format);
        report("30 MB in one step", &one_step, format);
    }
    for format in ["c", "arduino", "python"] {
        report(
            "3 MB in passes that differ",
            &script(MODEL, &unrolled),
            format,
        );
    }
}

fn report(what: &str, source: &str, format: &str) {
    let mut running = start(
        &mut lcdtune(["export", "-", "--yes", "--to", format]),
        source.as_bytes(),
    );
    let mut output = running.0.as_mut().unwrap().stdout.take().unwrap();
    // The export is whole before its first byte comes, and the process stays until a large one is read.
    output.read_exact(&mut [0]).unwrap();
    let peak = memory(&running, "VmHWM:");
    let size = (1 + io::copy(&mut output, &mut io::sink()).unwrap()) as f64 / 1e6;
    running.finish().ok();
    println!("Exporting {what} to {format}: {size:.2} MB, with {peak:.0} MB at its peak");
}
