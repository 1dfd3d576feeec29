//! What `Screen` sends, and how the check, a loop and the window scale.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::time::{Duration, Instant};

use lcdtune::Script;

use crate::median;
use crate::support::peers::start_lcdd;
use crate::support::terminal::Terminal;
use crate::support::{Running, eventually, lcdtune, script, start};

const FRAMES: usize = 100;

/// A clock and seven readings that wander. The same frames come each time.
/// LCDproc sends each row from its first change to its last, so it matters whether the numbers are `at_the_edges`.
fn dashboard(at_the_edges: bool) -> Vec<[String; 4]> {
    let (mut seed, mut readings) = (1_u64, [417, 240, 1480, 182, 58, 2301, 63]);
    let mut frame = |second: usize| {
        for (reading, reach) in readings.iter_mut().zip([4, 4, 12, 4, 2, 4, 2]) {
            seed = seed
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407);
            *reading += (seed >> 33) as i64 % (2 * reach + 1) - reach;
        }
        let [heat, bar, rpm, flow, load, volts, fan] = readings.map(|reading| reading as f64);
        if at_the_edges {
            return [
                format!(
                    "12:{:02}:{:02}   Temp {:4.1}",
                    second / 60,
                    second % 60,
                    heat / 10.0
                ),
                format!("{:4.2} bar    rpm {rpm:4}", bar / 100.0),
                format!("{:4.1} l/min  Load {load:3}", flow / 10.0),
                format!("{:5.1} V     Fan  {fan:3}", volts / 10.0),
            ];
        }
        [
            format!(
                "12:{:02}:{:02}  Temp {:4.1}C",
                second / 60,
                second % 60,
                heat / 10.0
            ),
            format!("P {:4.2}bar  {rpm:5} rpm", bar / 100.0),
            format!("Flow {:4.1} Load {load:3}% ", flow / 10.0),
            format!("Mains {:5.1}V Fan {fan:2}%", volts / 10.0),
        ]
    };
    (0..=FRAMES).map(&mut frame).collect()
}

/// Counts LCDd's text, and the moves that lead to it. It also parks the cursor and sets the backlight in each frame.
fn moves_and_text(mut bytes: &[u8]) -> usize {
    let mut count = 0;
    while !bytes.is_empty() {
        let (length, counts) = match bytes {
            [0xFE, b'G', _, _, next, ..] => (4, *next != 0xFE),
            [0xFE, b'G', ..] => (4, false),
            [0xFE, 0x99 | b'V' | b'W' | b'B' | b'P', ..] => (3, false),
            [0xFE, ..] => (2, false),
            _ => (1, true),
        };
        count += if counts { length } else { 0 };
        bytes = &bytes[length.min(bytes.len())..];
    }
    count
}

/// What the real LCDd sends for every frame after the first.
fn lcdproc_bytes(frames: &[[String; 4]]) -> Option<usize> {
    let (folder, terminal) = (tempfile::tempdir().unwrap(), Terminal::silent());
    let (_server, mut client) = start_lcdd(folder.path(), &terminal.name)?;
    let replies = BufReader::new(client.try_clone().unwrap());
    std::thread::spawn(|| replies.lines().map_while(Result::ok).count());
    let widgets: String = (1..=4)
        .map(|row| format!("widget_add s r{row} string\n"))
        .collect();
    write!(
        client,
        "hello\nscreen_add s\nscreen_set s -priority foreground -heartbeat off\n{widgets}"
    )
    .unwrap();
    let mut first = None;
    for frame in frames {
        let rows: String = (1..)
            .zip(frame)
            .map(|(row, text)| format!("widget_set s r{row} 1 {row} \"{text}\"\n"))
            .collect();
        client.write_all(rows.as_bytes()).unwrap();
        eventually("LCDd drew the frame", || {
            terminal.shows("LK204-25") == frame.each_ref().map(|row| row.trim_end())
        });
        first.get_or_insert(terminal.so_far().len());
    }
    Some(moves_and_text(&terminal.received()[first?..]))
}

fn redrawing(at_the_edges: bool) {
    let frames = dashboard(at_the_edges);
    println!(
        "A dashboard with its numbers {}",
        if at_the_edges {
            "at the edges"
        } else {
            "between labels"
        }
    );
    let bytes = |frames: &[[String; 4]]| {
        let steps: String = frames
            .iter()
            .map(|rows| format!("Screen({rows:?}),"))
            .collect();
        Script::parse(script("LK204-25", &steps))
            .unwrap()
            .to_bytes(None)
            .unwrap()
            .len()
    };
    let ours = bytes(&frames) - bytes(&frames[..1]);
    let (mut changed, mut runs) = (0, 0);
    for (old, new) in frames
        .windows(2)
        .flat_map(|pair| pair[0].iter().zip(&pair[1]))
    {
        let differs: Vec<bool> = old
            .bytes()
            .zip(new.bytes())
            .map(|(old, new)| old != new)
            .collect();
        changed += differs.iter().filter(|&&differs| differs).count();
        runs += differs
            .split(|&differs| !differs)
            .filter(|run| !run.is_empty())
            .count();
    }
    let each = |total: usize| total as f64 / FRAMES as f64;
    println!(
        "{:.1} characters change a frame, and Screen sends {:.1} bytes",
        each(changed),
        each(ours)
    );
    if let Some(theirs) = lcdproc_bytes(&frames) {
        let [ours, by_runs] = [ours, changed + 4 * runs].map(|bytes| bytes as f64 / theirs as f64);
        println!(
            "Beside LCDproc's {:.1} bytes: {ours:.3}x (one move for each changed run: {by_runs:.3}x)",
            each(theirs)
        );
    }
}

fn long_script(steps: usize) -> String {
    let five = |index| {
        format!(
            "MoveTo(column: 1, row: 2), // {index}\nText(\"Line {index}\"),\nContrast(140),\n\
             Raw(\"FE 48\"),\nScreen([\"{index}\"]),\n"
        )
    };
    script(
        "DevDevil-204",
        &(0..steps / 5).map(five).collect::<String>(),
    )
}

/// A line of `/proc/PID/status`, in megabytes.
pub fn memory(process: &Running, line: &str) -> f64 {
    let status =
        std::fs::read_to_string(format!("/proc/{}/status", process.0.as_ref().unwrap().id()))
            .unwrap();
    status
        .lines()
        .find_map(|text| {
            text.strip_prefix(line)?
                .trim()
                .strip_suffix(" kB")?
                .parse::<f64>()
                .ok()
        })
        .unwrap()
        / 1000.0
}

fn checking() {
    let folder = tempfile::tempdir().unwrap();
    let [small, large] = [10_000, 100_000].map(|steps| {
        let path = folder.path().join("long.ron");
        std::fs::write(&path, long_script(steps)).unwrap();
        let seconds = median(5, || {
            let begun = Instant::now();
            start(lcdtune(["check"]).arg(&path), b"").finish().ok();
            begun.elapsed().as_secs_f64()
        });
        // With standard input as a second file, it stays alive to be asked for its peak.
        let waiting = Running(Some(
            lcdtune(["check"])
                .arg(&path)
                .arg("-")
                .stdin(Stdio::piped())
                .spawn()
                .unwrap(),
        ));
        std::thread::sleep(Duration::from_secs_f64(3.0 * seconds + 0.2));
        (seconds, memory(&waiting, "VmHWM:"))
    });
    println!(
        "Checking 100,000 steps: {:.0} ms, {:.1}x the time of 10,000",
        1000.0 * large.0,
        large.0 / small.0
    );
    println!(
        "And at its peak {:.0} MB, {:.1}x the memory",
        large.1,
        large.1 / small.1
    );
}

fn looping() {
    let steps = r#"Loop(steps: [Screen(["one"]), Screen(["two"]), GpoOn(1)])"#;
    let running = start(
        &mut lcdtune(["run", "-", "--port", "virtual", "--baud", "1000000"]),
        script("DevDevil-204", steps).as_bytes(),
    );
    let [early, late] = [1, 9].map(|seconds| {
        std::thread::sleep(Duration::from_secs(seconds));
        memory(&running, "VmRSS:")
    });
    println!(
        "Memory while a Loop runs at 1,000,000 baud: {early:.2} MB after 1 s, {late:.2} MB after 10 s"
    );
    let of_files = memory(&running, "RssFile:");
    println!("Of that, {of_files:.2} MB are pages of the program and its libraries");
}

#[cfg(feature = "gui")]
fn drawing() {
    use crate::support::window::TestWindow;
    let [small, large] = [(100, 100), (100_000, 12_000)].map(|(steps, log_lines)| {
        let mut window = TestWindow::with_script(&long_script(steps), &["--baud", "4000000"]);
        window.harness.set_size([1280.0, 800.0].into());
        window
            .frames(2)
            .enter("Raw bytes", &"FE48".repeat(log_lines))
            .enter("Raw bytes", "'!'")
            .see("Text \"!\"")
            .click("3 Contrast 140");
        window.see("Preview of step 3").frames(20);
        median(201, || {
            let begun = Instant::now();
            window.frames(1);
            1000.0 * begun.elapsed().as_secs_f64()
        })
    });
    println!(
        "One frame with 100,000 steps and a full log: {large:.2} ms, {:.2}x a frame with 100 steps",
        large / small
    );
}

pub fn measure() {
    redrawing(false);
    redrawing(true);
    checking();
    looping();
    #[cfg(feature = "gui")]
    drawing();
}
