//! The link, over pseudo-terminals. A pseudo-terminal has no line of its own, so each byte's time on the
//! wire is worked out from when it arrived.

use std::collections::VecDeque;
use std::io::Write;
use std::time::{Duration, Instant};

use lcdtune::{Script, VirtualDisplay};
use nix::sys::signal::Signal;

use crate::median;
use crate::support::terminal::Terminal;
use crate::support::{lcdtune, run, script, start};

const MODEL: &str = "OK204-25";

/// For each byte: when it arrived and when it had left the wire, in seconds from the first, and the byte.
fn on_the_wire(terminal: &Terminal, baud: u32) -> Vec<(f64, f64, u8)> {
    let (arrivals, mut free) = (terminal.arrivals(), 0.0_f64);
    let timed = |&(time, byte): &(Instant, u8)| {
        let arrived = (time - arrivals[0].0).as_secs_f64();
        free = free.max(arrived) + 10.0 / f64::from(baud);
        (arrived, free, byte)
    };
    arrivals.iter().map(timed).collect()
}

/// The same script sent by lcdtune, and by one plain write.
fn both_ways(source: &str, baud: u32) -> [Vec<(f64, f64, u8)>; 2] {
    let (paced, plain) = (Terminal::silent(), Terminal::silent());
    run(
        &format!("run - --listen-only --baud {baud} --port {}", paced.name),
        source,
    )
    .ok();
    let mut port = serialport::new(&plain.name, baud)
        .timeout(Duration::from_secs(5))
        .open()
        .unwrap();
    port.write_all(&Script::parse(source).unwrap().to_bytes(None).unwrap())
        .unwrap();
    assert_eq!(paced.received(), plain.received());
    [on_the_wire(&paced, baud), on_the_wire(&plain, baud)]
}

fn rows_for(seconds: u32, baud: u32) -> String {
    let times = seconds * baud / 10 / 24;
    script(
        MODEL,
        &format!(
            r#"Repeat(times: {times}, steps: [MoveTo(column: 1, row: 1), Text("twenty letters long.")])"#
        ),
    )
}

/// How many bytes overrun a buffer of 80, when each byte of a glyph or a start-up screen takes 10 ms to save.
fn lost(wire: &[(f64, f64, u8)]) -> usize {
    let (mut waiting, mut busy_until, mut lost) = (VecDeque::new(), 0.0_f64, 0);
    for (index, &(_, time, _)) in wire.iter().enumerate() {
        waiting.retain(|&taken| taken > time);
        if waiting.len() == 80 {
            lost += 1;
            continue;
        }
        busy_until = busy_until.max(time);
        waiting.push_back(busy_until);
        busy_until += match index {
            0..264 if index % 11 == 10 => 0.080,
            266.. => 0.010,
            _ => 0.0,
        };
    }
    lost
}

fn quiet_after_stop() -> f64 {
    let terminal = Terminal::silent();
    let running = start(
        &mut lcdtune(["run", "-", "--port", &terminal.name]),
        rows_for(10, 19200).as_bytes(),
    );
    std::thread::sleep(Duration::from_millis(500));
    let stopped = Instant::now();
    running.signal(Signal::SIGINT);
    running.finish().failed(130, "Stopped");
    on_the_wire(&terminal, 19200).last().unwrap().1
        - (stopped - terminal.arrivals()[0].0).as_secs_f64()
}

fn seconds_on(ports: &[Terminal], command: &str, input: &str) -> f64 {
    let names: String = ports
        .iter()
        .map(|port| format!(" --port {}", port.name))
        .collect();
    let start = Instant::now();
    run(&format!("{command}{names}"), input).ok();
    start.elapsed().as_secs_f64()
}

fn ten_ports() -> Vec<Terminal> {
    let (mut slow, mut answers) = (VirtualDisplay::new("MOU-AL-204").unwrap(), VecDeque::new());
    let slow = Terminal::with(move |bytes| {
        answers.extend(
            slow.feed(bytes)
                .into_iter()
                .map(|byte| (Instant::now() + Duration::from_millis(200), byte)),
        );
        std::iter::from_fn(|| answers.pop_front_if(|(due, _)| *due <= Instant::now()))
            .map(|(_, byte)| byte)
            .collect()
    });
    let mut last_fix = Instant::now();
    let gps = Terminal::with(
        move |_| match last_fix.elapsed() > Duration::from_millis(200) {
            true => {
                last_fix = Instant::now();
                b"$GPGGA,123519,4807.038,N,01131.000,E*47\r\n".to_vec()
            }
            false => Vec::new(),
        },
    );
    let displays = [
        "DevDevil-204",
        "LK204-25",
        "LK204-25-old",
        "MOS-AL-202A",
        "LCD2041",
        "XBoard-LCD-20x4",
    ]
    .map(Terminal::display);
    displays
        .into_iter()
        .chain([
            slow,
            Terminal::silent(),
            Terminal::with(<[u8]>::to_vec),
            gps,
        ])
        .collect()
}

pub fn measure() {
    for baud in [19200, 115_200] {
        let wires = both_ways(&rows_for(3, baud), baud);
        let [paced, plain] = wires.each_ref().map(|wire| {
            100.0 * wire.len() as f64 * 10.0 / f64::from(baud) / wire.last().unwrap().1
        });
        println!("Line use at {baud} baud: {paced:.2} % (plain write {plain:.2} %)");
        let [paced, plain] = wires.map(|wire| {
            wire.iter()
                .map(|(arrived, left, _)| 1000.0 * (left - arrived))
                .fold(0.0, f64::max)
        });
        println!(
            "Written ahead of the line at {baud} baud, at most: {paced:.1} ms (plain write {plain:.0} ms)"
        );
    }
    let saving = r#"Repeat(times: 24, steps: [SaveStartupGlyph(slot: 0, rows: [1, 2, 3, 4, 5, 6, 7, 8])]),
        StartupScreen(["Hi"])"#;
    let [paced, plain] = both_ways(&script(MODEL, saving), 19200).map(|wire| lost(&wire));
    println!(
        "Bytes lost saving 24 glyphs and a start-up screen: {paced} (plain write {plain} of 346)"
    );
    println!(
        "Line quiet after Stop, worst of 5: {:.0} ms",
        1000.0 * (0..5).map(|_| quiet_after_stop()).fold(0.0, f64::max)
    );

    // An id of its own, one with a padding byte, and one that two families share, from each side.
    for model in [
        "DevDevil-204",
        "XBoard-LCD-20x4",
        "MOS-AL-202A",
        "LK162B-7T-USB",
    ] {
        let unit = [Terminal::display(model)];
        let saving = script(model, "SaveContrast(140)");
        let [asked, unasked] = ["run -", "run - --listen-only"]
            .map(|command| median(21, || seconds_on(&unit, command, &saving)));
        println!(
            "Asking a {model} for its model adds {:.0} ms (target: under 50)",
            1000.0 * (asked - unasked)
        );
    }

    let ports: Vec<_> = (0..32).map(|_| Terminal::silent()).collect();
    let [one, all] =
        [&ports[..1], &ports].map(|ports| seconds_on(ports, "run -", &rows_for(3, 19200)));
    println!(
        "32 displays at once: {:.3}x the time of one ({all:.2} s and {one:.2} s)",
        all / one
    );
    drop(ports);

    let ports = ten_ports();
    let names: String = ports
        .iter()
        .map(|port| format!(" --port {}", port.name))
        .collect();
    assert_eq!(
        run(&format!("detect --json{names}"), "")
            .json()
            .as_array()
            .unwrap()
            .len(),
        7
    );
    println!(
        "Detecting on ten ports, three of them no display: {:.2} s",
        median(3, || seconds_on(&ports, "detect", ""))
    );
}
