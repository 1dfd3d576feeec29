//! Plain HD44780 modules and the bridges, built for an Arduino Uno and run on a simulated one.

use std::time::Duration;

use lcdtune::VirtualDisplay;
use serde_json::Value;

use crate::support::avr::{Arrival, Firmware, Line, bytes_on};
use crate::support::documents::page;
use crate::support::library::{Dice, Library, full_line};
use crate::support::{run, script};

const MODEL: &str = "HD44780-20x4";
const BACKPACK: Line = Line::I2c { address: 0x27 };
const SERIAL: Line = Line::Serial { baud: 19230 };

/// From Hitachi's datasheet: the nibbles 3, 3, 3 and 2, then 28, 0C and 06.
const START: &str = "08 3C 38 3C 38 3C 38 2C 28 2C 28 8C 88 0C 08 CC C8 0C 08 6C 68";
const LETTER_A: &str = "09 4D 49 1D 19";

fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

fn explained(pins: &[u8], model: &str) -> Value {
    run(
        &format!("explain - --from bin --json --wiring pcf8574 --model {model}"),
        pins,
    )
    .ok()
    .json()
}

/// The dots and the findings of the backpack, from this time on.
fn shown_since(arrivals: &[Arrival], time: Duration, model: &str) -> (Value, Value) {
    let later = Vec::from_iter(
        arrivals
            .iter()
            .copied()
            .filter(|arrival| arrival.time >= time),
    );
    let state = explained(&bytes_on(&later, BACKPACK), model);
    (state["dots"].clone(), state["findings"].clone())
}

fn clean_picture(model: &str, bytes: &[u8]) -> (Value, Value) {
    let mut display = VirtualDisplay::new(model).unwrap();
    display.feed(bytes);
    (display.dots().into(), Value::Array(Vec::new()))
}

#[test]
fn a_backpacks_bytes_are_explained() {
    let codes = |written: &str| {
        let state = explained(
            &lcdtune::parse_bytes(&format!("Hex {written}")).unwrap(),
            MODEL,
        );
        let findings = state["findings"].as_array().unwrap().iter();
        (
            state["text"][0].as_str().unwrap().trim_end().to_owned(),
            Vec::from_iter(findings.map(|finding| finding["code"].as_str().unwrap().to_owned())),
        )
    };
    assert_eq!(
        codes(&format!("{START} {LETTER_A}")),
        ("A".to_owned(), vec![])
    );
    assert_eq!(
        codes(&format!("{START} 0A FE FA FE FA {LETTER_A}")),
        ("A".to_owned(), vec![]),
        "a read writes nothing"
    );
    for (written, code) in [
        (LETTER_A.to_owned(), "never-started"),
        (
            format!("{START} 8C 88 {LETTER_A} {LETTER_A}"),
            "out-of-step",
        ),
        (
            format!("{START} 4C 48 0C 08 {LETTER_A}"),
            "text-in-glyph-memory",
        ),
        (
            format!("{START} BC B8 0C 08 {LETTER_A}"),
            "beyond-the-glass",
        ),
    ] {
        assert_eq!(codes(&written).1, [code], "{written}");
    }
    run("explain - --wiring pcf8574 --model LK204-25", "FE 58").failed(2, "HD44780-20x4");
    assert!(
        run(
            "explain - --model HD44780-20x4",
            format!("{START} {LETTER_A}")
        )
        .ok()
        .text()
        .contains("│A  ")
    );
    run("import - --wiring pcf8574 --model HD44780-20x4", START).failed(1, "lcdtune explain");
}

#[test]
fn an_analysers_table_shows_a_write_while_the_controller_is_busy() {
    let explain = |after_clear: f64| {
        let mut table = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n".to_owned();
        let mut time = 0.0;
        for (pause, written) in [
            (0.0, &START[..8]),
            (0.005, &START[8..]),
            (0.0, "0C 08 1C 18"),
            (after_clear, LETTER_A),
        ] {
            time += pause;
            for byte in written.split_whitespace() {
                time += 0.00009;
                table += &format!("{time:.6},0,0x27,0x{byte},Write,ACK\n");
            }
        }
        run("explain - --model HD44780-16x2", table).ok().text()
    };
    assert!(explain(0.0).contains("still busy"));
    assert!(
        explain(0.002).contains("│A               │\n")
            && explain(0.002).contains("Nothing looks wrong")
    );
}

#[test]
fn what_a_plain_module_lacks_is_an_error_with_its_remedy() {
    for (step, remedy) in [
        ("Contrast(9)", "trimmer"),
        ("Remember(true)", "saves nothing"),
        ("InitWideBars", "Bar or Big field"),
    ] {
        run("preview -", script(MODEL, step)).failed(1, remedy);
    }
    run("bridge --model LK204-25", "").failed(2, "needs no bridge");
    run("bridge --model MOI-AL-204 --address 0x51", "").failed(2, "even");
}

#[test]
fn the_manuals_sketch_draws_its_screen_and_again_after_an_unplug() {
    let panel = r#"Script(model: "HD44780-20x4", screens: {"s": ["Żar 20°C", "", "", "ready"]}, steps: [Show("s")])"#;
    let manual = page("docs/hd44780.md");
    let sketch = manual
        .split("```cpp")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    let Some(firmware) = Library::export(panel, "panel").build("sketch.ino", sketch) else {
        return;
    };
    let wanted = clean_picture(MODEL, &run("export - --to bin", panel).ok().bytes);
    assert_eq!(
        shown_since(&firmware.run_with(ms(300), "", b""), ms(0), MODEL),
        wanted
    );
    assert_eq!(
        shown_since(
            &firmware.run_with(ms(5500), "gone=200 away=400", b""),
            ms(400),
            MODEL
        ),
        wanted
    );
}

#[test]
fn the_backpacks_bridge_fits_and_loses_no_byte_of_a_full_line() {
    for (seed, model, id) in [
        (1, MODEL, 0xF6),
        (2, "HD44780-40x2", 0xF4),
        (3, "HD44780-16x4", 0xF5),
    ] {
        let Some(bridge) = Firmware::bridge(model) else {
            return;
        };
        assert!(
            bridge.size().flash <= 7 * 1024 && bridge.size().ram <= 900,
            "{:?}",
            bridge.size()
        );
        let line = full_line(model, &mut Dice(seed), 9000);
        let answers = VirtualDisplay::new(model).unwrap().feed(&line);
        assert!(answers.len() > 20 && answers.iter().all(|answer| *answer == id));
        let arrivals = bridge.run_with(ms(5300), "address=0x27", &line);
        assert_eq!(bytes_on(&arrivals, SERIAL), answers, "{model}");
        assert_eq!(
            shown_since(&arrivals, ms(0), model).0,
            clean_picture(model, &line).0,
            "{model}"
        );
    }
}

#[test]
fn a_bridge_finds_its_backpack_answers_only_with_one_and_redraws_one_that_returns() {
    let Some(bridge) = Firmware::bridge(MODEL) else {
        return;
    };
    let answers = |options| bytes_on(&bridge.run_with(ms(300), options, b"\xFE\x37"), SERIAL);
    assert_eq!(answers("address=0x38"), [0xF6]);
    assert_eq!(answers("address=0x50"), b"");
    assert_eq!(answers("gone=90 away=300"), b"");

    let text = [&b"Hello"[..], &[b'\r'; 600], b"J"].concat();
    let arrivals = bridge.run_with(ms(900), "address=0x27 gone=300 away=500", &text);
    assert_eq!(
        shown_since(&arrivals, ms(500), MODEL),
        clean_picture(MODEL, b"Jello")
    );
}

#[test]
fn on_six_pins_a_bridge_drives_simavrs_own_hd44780() {
    for wiring in ["parallel", "shield"] {
        let Some(bridge) = Firmware::bridge(&format!("{MODEL} --wiring {wiring}")) else {
            return;
        };
        let arrivals = bridge.run_with(
            ms(300),
            &format!("pins={wiring} a0=0"),
            b"One\nTwo\nThree\nFour\xFE\x37",
        );
        assert_eq!(bytes_on(&arrivals, SERIAL), [0xF6]);
        let memory = bytes_on(&arrivals, Line::Memory);
        let rows = [0x00, 0x40, 0x14, 0x54].map(|start| {
            String::from_utf8_lossy(&memory[start..start + 20])
                .trim_end()
                .to_owned()
        });
        assert_eq!(rows, ["One", "Two", "Three", "Four"], "{wiring}");
    }
}

#[test]
fn each_button_of_the_shield_sends_its_key_once() {
    let Some(bridge) = Firmware::bridge(&format!("{MODEL} --wiring shield")) else {
        return;
    };
    for (millivolts, key) in [
        (0, b"C"),
        (710, b"B"),
        (1610, b"H"),
        (2470, b"G"),
        (3620, b"E"),
    ] {
        let arrivals = bridge.run_with(ms(400), &format!("a0={millivolts} gone=100 away=300"), b"");
        assert_eq!(bytes_on(&arrivals, SERIAL), key);
    }
}

#[test]
fn the_moi_bridge_keeps_the_vendors_pace_repeats_a_refused_byte_and_follows_the_address() {
    let Some(bridge) = Firmware::bridge("MOI-AL-204") else {
        return;
    };
    // The glyph holds what would be a new address.
    let line = b"\xFE\x4E\x00\xFE\x33\x60\x00\x00\x00\x00\x00text\xFE\x33\x52moved";
    for options in ["baud=9600", "baud=9600 busy_every=3"] {
        let arrivals = bridge.run_with(ms(300), options, line);
        assert_eq!(
            bytes_on(&arrivals, Line::I2c { address: 0x28 }),
            line[..line.len() - 5]
        );
        assert_eq!(bytes_on(&arrivals, Line::I2c { address: 0x29 }), b"moved");
        assert!(
            arrivals
                .windows(2)
                .all(|pair| pair[1].time - pair[0].time >= Duration::from_micros(625))
        );
    }
    let elsewhere = bridge.run_with(ms(1400), "baud=9600 address=0x30", b"found");
    assert_eq!(bytes_on(&elsewhere, Line::I2c { address: 0x30 }), b"found");
}

#[cfg(target_os = "linux")]
mod in_real_time {
    use std::io::Write;

    use tempfile::TempDir;

    use super::*;
    use crate::support::emulation::Emulation;
    use crate::support::peers::{peer_file, start_lcdd};
    use crate::support::{Running, TIMEOUT, eventually, start};

    /// A bridge behind a pseudo-terminal, with the emulation on its I2C bus.
    struct Bench {
        port: String,
        _board: Running,
        display: Emulation,
        folder: TempDir,
    }

    fn bench(model: &str, emulated: &[&str], options: &[&str]) -> Option<Bench> {
        let (bridge, folder) = (Firmware::bridge(model)?, tempfile::tempdir().unwrap());
        let (display, link) = (Emulation::start(model, emulated), folder.path().join("uno"));
        let port = link.display().to_string();
        let mut board = bridge.on_board(TIMEOUT);
        let _board = start(
            board
                .args([format!("link={port}"), format!("display={}", display.place)])
                .args(options),
            b"",
        );
        eventually("the board made its port", || link.exists());
        Some(Bench {
            port,
            _board,
            display,
            folder,
        })
    }

    #[test]
    fn a_run_waits_for_a_bridge_that_restarts() {
        if let Some(bench) = bench(MODEL, &["--wiring", "pcf8574"], &["late=800"]) {
            run(
                &format!("run - --port {}", bench.port),
                script(MODEL, r#"Text("Through the bridge")"#),
            )
            .ok();
            bench.display.shows("Through the bridge");
            run(
                &format!("run - --port {}", bench.port),
                script("HD44780-16x2", "Clear"),
            )
            .failed(1, MODEL);
            assert_eq!(bench.display.end(), "", "it has no finding");
        }
    }

    #[test]
    fn lcdd_drives_the_bridge() {
        if let Some(bench) = bench(MODEL, &["--wiring", "pcf8574"], &[])
            && let Some((_server, mut client)) = start_lcdd(bench.folder.path(), &bench.port)
        {
            client.write_all(&peer_file("LCDd-client.txt")).unwrap();
            bench.display.comes_to(crate::peers::shows_the_panel);
        }
    }

    #[test]
    fn an_moi_answers_through_its_bridge() {
        if let Some(bench) = bench("MOI-AL-204", &[], &["baud=9600"]) {
            let steps = r#"Clear, Text("MOI"), Expect(query: ReadModuleType, reply: [0x50])"#;
            run(
                &format!("run - --port {}", bench.port),
                script("MOI-AL-204", steps),
            )
            .ok();
            bench.display.shows("MOI");
        }
    }
}
