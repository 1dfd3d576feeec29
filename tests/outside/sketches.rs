//! Exported sketches are built for an Arduino Uno, and run on a simulated one.

use std::time::Duration;

use crate::exports::STEPS;
use crate::support::avr::{Arrival, Display, Firmware, Line};
use crate::support::{run, script};

fn build(model: &str, steps: &str, options: &str) -> Option<Firmware> {
    let command = format!("export - --to arduino --yes {options}");
    let sketch = run(&command, script(model, steps)).ok().text();
    Firmware::build(&[("sketch.ino", &sketch)])
}

fn bytes(arrivals: &[Arrival]) -> Vec<u8> {
    arrivals.iter().map(|arrival| arrival.byte).collect()
}

fn shortest_gap(arrivals: &[Arrival]) -> Duration {
    let gaps = arrivals.windows(2).map(|pair| pair[1].time - pair[0].time);
    gaps.min().unwrap()
}

#[test]
fn a_sketch_sends_the_same_bytes_with_their_pauses() {
    let Some(firmware) = build("DevDevil-202", STEPS, "--write-time 33") else {
        return;
    };
    let arrivals = firmware.run(Duration::from_secs(3), Display::Ready);
    let expected = run("export - --to bin", script("DevDevil-202", STEPS));
    assert_eq!(bytes(&arrivals), expected.ok().bytes);
    assert!(arrivals[0].time >= Duration::from_millis(500));
    // The last byte of SaveContrast, and the 42 of the start-up screen.
    let saved = &arrivals[arrivals.len() - 43..];
    assert_eq!(shortest_gap(saved).as_millis(), 33);
}

#[test]
fn a_sketch_starts_at_the_models_baud_rate_and_follows_a_change() {
    let steps = r#"Text("a"), BaudRate(9600), Text("b")"#;
    let Some(firmware) = build("DevDevil-202", steps, "") else {
        return;
    };
    let arrivals = firmware.run(Duration::from_millis(700), Display::Ready);
    assert_eq!(bytes(&arrivals), b"a\xFE\x39\x67b");
    // The nearest that a 16 MHz clock comes.
    assert_eq!(arrivals[3].line, Line::Serial { baud: 19230 });
    assert_eq!(arrivals[4].line, Line::Serial { baud: 9615 });
}

#[test]
fn a_sketchs_bytes_take_no_ram() {
    let text = |line| format!("Text(\"This is line {line:7}\"),");
    for model in ["DevDevil-204", "MOI-AL-204"] {
        let sizes = [1, 200].map(|lines| {
            let steps: String = (0..lines).map(text).collect();
            build(model, &steps, "").map(|firmware| firmware.size())
        });
        if let [Some(short), Some(long)] = sizes {
            assert!(long.flash > short.flash + 199 * 20, "{short:?}, {long:?}");
            assert_eq!(long.ram, short.ram);
        }
    }
}

#[test]
fn a_sketch_with_no_steps_builds() {
    for model in ["DevDevil-204", "MOI-AL-204"] {
        if let Some(firmware) = build(model, "", "") {
            assert_eq!(
                bytes(&firmware.run(Duration::from_millis(600), Display::Ready)),
                b""
            );
        }
    }
}

#[test]
fn a_model_with_only_i2c_gets_every_byte_through_wire_at_the_vendors_pace() {
    let steps = r#"Clear, StartupScreen(["Hi"]), I2cAddress(0x52), Text("moved")"#;
    let Some(firmware) = build("MOI-AL-204", steps, "--write-time 0") else {
        return;
    };
    let startup_screen = format!("{:80}", "Hi");
    let expected = [
        b"\xFE\x58\xFE\x40",
        startup_screen.as_bytes(),
        b"\xFE\x33\x52moved",
    ]
    .concat();
    for display in [Display::Ready, Display::BusyEvery(3)] {
        let arrivals = firmware.run(Duration::from_millis(800), display);
        assert_eq!(bytes(&arrivals), expected);
        assert!(shortest_gap(&arrivals) >= Duration::from_micros(625));
        let (before, after) = arrivals.split_at(arrivals.len() - "moved".len());
        for (part, address) in [(before, 0x28), (after, 0x29)] {
            assert!(
                part.iter()
                    .all(|arrival| arrival.line == Line::I2c { address })
            );
        }
    }
}

#[test]
fn over_i2c_a_late_display_gets_everything_and_nothing_follows_a_lost_byte() {
    let Some(firmware) = build("MOI-AL-204", "Clear, Wait(ms: 1000), Home", "") else {
        return;
    };
    let received = |seconds_away| {
        let display = Display::AwayFor(Duration::from_secs(seconds_away));
        bytes(&firmware.run(Duration::from_secs(3), display))
    };
    assert_eq!(received(1), b"\xFE\x58\xFE\x48");
    assert_eq!(received(2), b"");
}
