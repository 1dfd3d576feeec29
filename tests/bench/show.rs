//! `lcdtune show` on a pseudo-terminal at 19200 baud, fed 10,000 values a second for the roaster's main screen.

use std::io::Write;
use std::time::{Duration, Instant};

use lcdtune::VirtualDisplay;

use crate::scripts::memory;
use crate::support::library::Dice;
use crate::support::terminal::Terminal;
use crate::support::{lcdtune, project_file, start_listening};

const MODEL: &str = "DevDevil-204";
const BYTE_TIME: Duration = Duration::from_nanos(10 * 1_000_000_000 / 19200);
const VALUES_A_MILLISECOND: u64 = 10;

/// No value before it is as high, so it is plain when it shows.
const LAST_BEAN: &str = "999.9";

struct Flood {
    /// From writing the last value until its last digit has left the wire.
    lag: Duration,
    megabytes: f64,
}

/// All four numbers jump about, so that each picture redraws both bars.
fn value(index: u64) -> String {
    let name = ["bean", "rise", "heat", "air"][index as usize % 4];
    format!("{name}={}.{}\n", index * 37 % 101, index % 10)
}

fn flood(seconds: u64) -> Flood {
    let terminal = Terminal::silent();
    let mut command = lcdtune(["show", "--port", &terminal.name]);
    let (running, mut input) =
        start_listening(command.arg(project_file("tests/files/script-v2.ron")));
    let start = Instant::now();
    for tick in 0..1000 * seconds {
        let first = tick * VALUES_A_MILLISECOND;
        let lines: String = (first..first + VALUES_A_MILLISECOND).map(value).collect();
        input.write_all(lines.as_bytes()).unwrap();
        let next = start + Duration::from_millis(tick + 1);
        std::thread::sleep(next.saturating_duration_since(Instant::now()));
    }
    // From when it was due, so that a reader that holds up the writer counts too.
    let written = start + Duration::from_secs(seconds);
    writeln!(input, "bean={LAST_BEAN}").unwrap();
    std::thread::sleep(Duration::from_secs(1));
    let megabytes = memory(&running, "VmRSS:");
    drop(input);
    running.finish().ok();
    Flood {
        lag: last_value_shown(&terminal) - written,
        megabytes,
    }
}

fn last_value_shown(terminal: &Terminal) -> Instant {
    let mut display = VirtualDisplay::new(MODEL).unwrap();
    let arrivals = terminal.arrivals();
    let mut line_free = arrivals[0].0;
    for (arrived, byte) in arrivals {
        line_free = line_free.max(arrived) + BYTE_TIME;
        display.feed(&[byte]);
        if display.text()[0].contains(LAST_BEAN) {
            return line_free;
        }
    }
    panic!("The last value never showed.");
}

/// Keys come 150 to 250 ms apart, so that some fall into a resend. The kiln's main screen is full, and nothing moves.
fn keys() {
    let (terminal, mut dice) = (Terminal::silent(), Dice(1));
    let mut command = lcdtune(["show", "--port", &terminal.name, "--set", "language=pl"]);
    let (running, mut input) = start_listening(command.arg(project_file("scripts/kiln.ron")));
    writeln!(
        input,
        "now=642\ndrift=-12\nleft=8100\ntrend=20 200 400 500 600 800 900 1100 1200 1300"
    )
    .unwrap();
    std::thread::sleep(Duration::from_secs(1));
    let press = |key: u8| {
        let pressed = Instant::now();
        terminal.say(&[key]);
        std::thread::sleep(Duration::from_millis(150 + dice.below(100) as u64));
        pressed
    };
    let mut times: Vec<_> = b"EHHHHHHEHGG".repeat(15).into_iter().map(press).collect();
    times.push(Instant::now());
    drop(input);
    running.finish().ok();

    let (mut display, mut line_free) = (VirtualDisplay::new(MODEL).unwrap(), times[0]);
    let (mut worst, mut dots) = (Duration::ZERO, display.dots());
    for (arrived, byte) in terminal.arrivals() {
        line_free = if arrived < times[0] {
            times[0]
        } else {
            line_free.max(arrived) + BYTE_TIME
        };
        display.feed(&[byte]);
        if std::mem::replace(&mut dots, display.dots()) != dots
            && let Some(pressed) = times.iter().rfind(|&&time| time <= arrived)
        {
            worst = worst.max(line_free - *pressed);
        }
    }
    println!(
        "From a key to the last byte of its picture, worst of {}: {} ms",
        times.len() - 1,
        worst.as_millis()
    );
}

pub fn measure() {
    keys();
    let floods = [1, 1, 1, 1, 10].map(flood);
    let worst = floods.iter().map(|flood| flood.lag).max().unwrap();
    println!(
        "show, fed 10,000 values a second: the last is on the wire after {} ms, worst of 5",
        worst.as_millis()
    );
    println!(
        "Its memory: {:.1} MB after 1 s, and {:.1} MB after 10 s",
        floods[0].megabytes, floods[4].megabytes
    );
}
