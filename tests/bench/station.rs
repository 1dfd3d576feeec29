//! What a station adds to a unit's own script, and what a long log costs.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::Stdio;
use std::time::Instant;

use lcdtune::VirtualDisplay;

use crate::median;
use crate::support::terminal::Terminal;
use crate::support::{lcdtune, project_file};

const LONG_LOG: usize = 100_000;
const UNITS: usize = 21;

/// Seconds from the start until the end of the process, with no input.
fn time_of(folder: &Path, words: &str) -> f64 {
    let mut command = lcdtune(words.split(' '));
    let start = Instant::now();
    let output = command.current_dir(folder).output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    start.elapsed().as_secs_f64()
}

/// The median seconds from a line going in to the unit's verdict coming out.
fn time_of_a_unit(folder: &Path, words: &str) -> f64 {
    let mut command = lcdtune(words.split(' '));
    command
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut station = command.spawn().unwrap();
    let mut input = station.stdin.take().unwrap();
    let mut verdicts = BufReader::new(station.stdout.take().unwrap()).lines();
    let time = median(UNITS, || {
        let start = Instant::now();
        input.write_all(b"\n").unwrap();
        assert!(verdicts.next().unwrap().unwrap().starts_with("pass"));
        start.elapsed().as_secs_f64()
    });
    drop(input);
    assert!(station.wait().unwrap().success());
    time
}

/// The stored log's first row, again and again with a number of its own.
fn long_log() -> String {
    let stored = fs::read_to_string(project_file("tests/files/station-log-v1.csv")).unwrap();
    let mut lines = stored.lines();
    let mut log = format!("{}\n", lines.next().unwrap());
    let row = lines.next().unwrap();
    for number in 1..=LONG_LOG {
        log.push_str(&row.replace("0999", &format!("{number:06}")));
        log.push('\n');
    }
    log
}

pub fn measure() {
    // On the build's disk, because a temporary folder may be in memory.
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let folder = folder.path();
    fs::copy(
        project_file("scripts/provision.ron"),
        folder.join("provision.ron"),
    )
    .unwrap();
    fs::write(
        folder.join("home.ron"),
        r#"Script(model: "DevDevil-204", variables: {"unit": ""}, steps: [Home])"#,
    )
    .unwrap();
    fs::write(folder.join("long.csv"), long_log()).unwrap();

    let fresh = || VirtualDisplay::new("DevDevil-204").unwrap();
    let mut display = fresh();
    let unit = Terminal::with(move |bytes| {
        // The station asks each unit for its version once, so the next one is plugged in then.
        if bytes == b"\xFE\x36" {
            display = fresh();
        }
        display.feed(bytes)
    });
    let options = format!("provision.ron --yes --port {}", unit.name);
    let start_up = median(9, || time_of(folder, "check provision.ron"));
    let alone = median(9, || {
        time_of(folder, &format!("run {options} --set unit=000001"))
    }) - start_up;
    let at_station = time_of_a_unit(
        folder,
        &format!("station {options} --log units.csv --number unit=000001"),
    );
    println!(
        "Station, provision.ron: {:.0} ms a unit against {:.0} ms for the script alone, so it adds {:.0} ms (target: under 100)",
        at_station * 1e3,
        alone * 1e3,
        (at_station - alone) * 1e3
    );

    let on =
        |log: &str| format!("station home.ron --port virtual --log {log} --number unit=000001");
    let start = median(5, || time_of(folder, &on("long.csv")));
    println!(
        "Station, start with {LONG_LOG} rows in the log: {:.0} ms (target: within 1000)",
        start * 1e3
    );
    let report = median(5, || time_of(folder, "report long.csv -o long.html"));
    println!(
        "A report of those rows: {:.0} ms (target: under 2000)",
        report * 1e3
    );
    let [empty, long] = ["empty.csv", "long.csv"].map(|log| time_of_a_unit(folder, &on(log)) * 1e3);
    println!(
        "Station, a unit of one step on the virtual display: {long:.1} ms with that log, {empty:.1} ms with none"
    );
}
