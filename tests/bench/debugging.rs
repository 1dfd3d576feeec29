//! The tap, `explain`, and dragging through a capture.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::time::{Duration, Instant};

use crate::support::emulation::Emulation;
use crate::support::terminal::Terminal;
use crate::support::{eventually, lcdtune, start};

const MODEL: &str = "OK204-25";
const BAUD: u32 = 115_200;

/// A dashboard that is redrawn field by field, with an output and a level set now and then.
fn dashboard(length: usize) -> Vec<u8> {
    let field = |number: usize| {
        let start = [
            0xFE,
            0x47,
            1 + 10 * (number % 2) as u8,
            1 + (number / 2 % 4) as u8,
        ];
        let extra: &[u8] = if number.is_multiple_of(8) {
            b"\xFE\x57\x01\xFE\x99\xC8"
        } else {
            b""
        };
        [
            &start,
            format!("T{} {:5.1}", number % 8, (number * 37 % 3000) as f64 / 10.0).as_bytes(),
            extra,
        ]
        .concat()
    };
    (0..).flat_map(field).take(length).collect()
}

fn rubbish(length: usize) -> Vec<u8> {
    let next = |state: &u64| {
        Some(
            state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1),
        )
    };
    let states = std::iter::successors(Some(1), next);
    states
        .map(|state| (state >> 56) as u8)
        .take(length)
        .collect()
}

/// Nothing but LCDd's commands, of two to eleven bytes.
fn commands(length: usize) -> Vec<u8> {
    crate::support::peers::peer_file("LCDd.bin")
        .into_iter()
        .cycle()
        .take(length)
        .collect()
}

/// Writes at the line's own pace, and gives each piece's delay in milliseconds, sorted, and the bytes that were lost.
fn delays(port: &mut impl Write, display: &Terminal, seconds: u32) -> (Vec<f64>, usize) {
    const PIECE: usize = 24;
    let bytes = dashboard((seconds * BAUD / 10) as usize);
    let interval = Duration::from_secs(10) * PIECE as u32 / BAUD;
    let begun = Instant::now();
    let mut written = Vec::new();
    for (number, piece) in (0..).zip(bytes.chunks(PIECE)) {
        std::thread::sleep((begun + interval * number).saturating_duration_since(Instant::now()));
        written.push(Instant::now());
        port.write_all(piece).unwrap();
    }
    std::thread::sleep(Duration::from_millis(200));
    let arrivals = display.arrivals();
    let intact = arrivals
        .iter()
        .zip(&bytes)
        .take_while(|((_, got), sent)| got == *sent)
        .count();
    let delay = |(piece, at): (&[(Instant, u8)], Instant)| {
        1000.0 * (piece[piece.len() - 1].0 - at).as_secs_f64()
    };
    let mut delays: Vec<f64> = arrivals.chunks(PIECE).zip(written).map(delay).collect();
    delays.sort_by(f64::total_cmp);
    (delays, bytes.len() - intact)
}

fn tap() {
    let percentile = |delays: &[f64]| delays[delays.len() * 99 / 100];
    let display = Terminal::silent();
    let port = serialport::new(&display.name, BAUD).timeout(Duration::from_secs(5));
    let (direct, _) = delays(&mut port.open().unwrap(), &display, 10);

    let (display, folder) = (Terminal::silent(), tempfile::tempdir().unwrap());
    let capture = folder.path().join("tap.log");
    let options = [
        "--baud",
        &BAUD.to_string(),
        "--forward",
        &display.name,
        "--capture",
        capture.to_str().unwrap(),
    ];
    let emulation = Emulation::start(MODEL, &options);
    let (tapped, lost) = delays(&mut emulation.open_port(BAUD), &display, 60);
    println!(
        "Through the tap for a minute at {BAUD} baud, with a capture: {:.2} ms at the 99th percentile \
         (with no tap {:.2} ms), at most {:.1} ms, and {lost} bytes lost",
        percentile(&tapped),
        percentile(&direct),
        tapped[tapped.len() - 1]
    );
}

/// Its time in seconds, and its peak in megabytes as last seen before it ended.
fn explain(path: &Path) -> (f64, f64) {
    let begun = Instant::now();
    let mut running = start(lcdtune(["explain", "--model", "LK204-25"]).arg(path), b"");
    let child = running.0.as_mut().unwrap();
    let mut output = child.stdout.take().unwrap();
    std::thread::spawn(move || std::io::copy(&mut output, &mut std::io::sink()));
    let mut peak = 0.0;
    eventually("it ended", || {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let line = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB"));
        peak = line.map_or(peak, |kilobytes| kilobytes.parse::<f64>().unwrap() / 1000.0);
        child.try_wait().unwrap().is_some()
    });
    running.finish().ok();
    (begun.elapsed().as_secs_f64(), peak)
}

/// A capture of the dashboard, with a line for each move and each text.
fn capture(length: usize) -> Vec<u8> {
    let mut text = b"# lcdtune capture, version 1, model LK204-25, ROM Japanese\n".to_vec();
    for number in 0..u32::MAX {
        let (time, value) = (
            f64::from(number) / 160.0,
            format!("T{} {:5.1}", number % 8, f64::from(number % 3000) / 10.0),
        );
        let (column, row, hex) = (
            1 + 10 * (number % 2),
            1 + number / 2 % 4,
            value.bytes().map(|byte| format!("{byte:02X}")),
        );
        writeln!(
            text,
            "{time:9.3} → FE 47 {column:02X} {row:02X}  Move to: column {column}, row {row}"
        )
        .unwrap();
        writeln!(
            text,
            "{time:9.3} → {}  Text \"{value}\"",
            Vec::from_iter(hex).join(" ")
        )
        .unwrap();
        if text.len() >= length {
            break;
        }
    }
    text
}

fn table(length: usize) -> Vec<u8> {
    let mut text = b"name,type,start_time,duration,\"data\"\n".to_vec();
    for (index, byte) in dashboard(length / 50).into_iter().enumerate() {
        writeln!(
            text,
            "\"Async Serial\",\"data\",{:.9},0.000494792,0x{byte:02X}",
            index as f64 / 1920.0
        )
        .unwrap();
    }
    text
}

fn explaining() {
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    for (name, stream) in [
        ("capture.log", capture as fn(usize) -> Vec<u8>),
        ("table.csv", table),
        ("dashboard.bin", dashboard),
        ("LCDd.bin", commands),
        ("garbage.bin", rubbish),
    ] {
        let path = folder.path().join(name);
        fs::write(&path, stream(200_000_000)).unwrap();
        let ((seconds, peak), size) = (
            explain(&path),
            fs::metadata(&path).unwrap().len() / 1_000_000,
        );
        println!("Explaining {size} MB of {name}: {seconds:.1} s and {peak:.0} MB");
        fs::remove_file(path).unwrap();
    }
}

#[cfg(feature = "gui")]
fn dragging() {
    use crate::support::window::TestWindow;
    let mut window = TestWindow::open(&["--model", MODEL]);
    window.harness.set_size([1280.0, 800.0].into());
    let path = window.path("dashboard.bin");
    fs::write(&path, dashboard(1_000_000)).unwrap();
    window
        .clicks(&["Listen panel", "Open a capture…"])
        .enter_path(&path)
        .see("1000000 bytes");
    let rail = window.rect("Moment");
    window.hold(&[rail.center()]);
    let mut frames: Vec<f64> = (0..200)
        .map(|frame| {
            // Far apart, so that no frame gains from the one before.
            window
                .harness
                .hover_at(rail.lerp_inside([(frame * 61 % 200) as f32 / 200.0, 0.5]));
            let begun = Instant::now();
            window.frames(1);
            1000.0 * begun.elapsed().as_secs_f64()
        })
        .collect();
    frames.sort_by(f64::total_cmp);
    println!(
        "One frame of a drag through 1 MB, without painting: {:.2} ms, at most {:.2} ms",
        frames[100], frames[199]
    );
}

pub fn measure() {
    explaining();
    #[cfg(feature = "gui")]
    dragging();
    tap();
}
