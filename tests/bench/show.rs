//! `lcdtune show` on a pseudo-terminal at 19200 baud, fed 10,000 values a second for the roaster's main screen.

use std::io::Write;
use std::time::{Duration, Instant};

use lcdtune::VirtualDisplay;

use crate::scripts::memory;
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

pub fn measure() {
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
