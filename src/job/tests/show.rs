//! Live values, on the fake clock.

use super::*;
use crate::emulator::Emulator;
use crate::job::feed::Latest;

const SCREENS: &str = r#"Script(
    variables: {"n": "", "t": "hi"},
    fields: {
        "n": Number(width: 6, decimals: 1),
        "bar": Bar(of: "n", width: 20, max: 100),
        "spin": Frames(texts: ["a", "b", "c"], ms: 100),
    },
    screens: {"main": ["${n}|${t}", "${bar}", "${bar}", "${bar}"], "spin": ["${spin}"]},
    steps: [GpoOn(1)],
)"#;

fn program(first: Option<&str>) -> Program {
    let script = Script::parse(SCREENS).unwrap();
    Program::new(script, device(MODEL)).showing(first).unwrap()
}

fn show_on(bench: &Bench, first: Option<&str>, feed: &Feed) {
    let review = prepare_for_live_values(program(first), &destination(Origin::CommandLine));
    let Ok(Clearance::Approved(approved)) = review.decision else {
        panic!("{:?}", review.decision)
    };
    let mut link = bench.link(MODEL, 19200);
    let record = show(
        &mut link,
        &approved,
        feed,
        &bench.hardware(),
        &mut Scripted::default(),
    );
    assert_eq!(record.ending, Ending::Passed);
}

fn add_at(bench: &Bench, time: u64, feed: &Feed, news: Latest) {
    let feed = feed.clone();
    bench.at(time, move |_| feed.add(news));
}

fn the_end() -> Latest {
    Latest {
        has_ended: true,
        ..Latest::default()
    }
}

/// The first row after the input, and each warning with its line.
fn after(input: &[u8]) -> (String, Vec<(u64, String)>) {
    let feed = Feed::default();
    let mut warnings = Vec::new();
    feed.read(&program(None), input, |line, problem| {
        warnings.push((line, problem.to_string()))
    });
    let bench = Bench::new(MODEL);
    show_on(&bench, None, &feed);
    let wire = bench.wire();
    assert!(!wire.display.settings.outputs[0].value, "no step is run");
    (wire.display.text()[0].trim_end().to_owned(), warnings)
}

#[test]
fn each_form_of_line_is_understood() {
    for (input, row) in [
        ("", "      |hi"),
        ("n=1\nn=2.25", "   2.3|hi"),
        ("\u{FEFF}n = 7\r\n\r\nt= a=b\r\n", "   7.0| a=b"),
        (r#"{"n": 0.14999999999999999999, "t": 1.10}"#, "   0.1|1.10"),
        (r#"{"n": true, "t": "${n}\n\u0001"}"#, "   1.0|${n}??"),
        ("show spin", "a"),
        ("show spin\nshow main\nn=3", "   3.0|hi"),
    ] {
        assert_eq!(after(input.as_bytes()), (row.to_owned(), vec![]), "{input}");
    }
}

#[test]
fn a_bad_line_gets_a_warning_with_its_number_and_the_rest_goes_on() {
    let long = format!("t={}", "x".repeat(100_000));
    let lines: [(&[u8], &str); 9] = [
        (b"hello", "name=value"),
        (b"nn=1", "Did you mean \"n\"?"),
        (b"show mian", "Did you mean \"main\"?"),
        (b"{\"n\": 1", "JSON"),
        (b"{\"n\": null}", "a string or a number"),
        (b"{\"other\": 1, \"t\": \"ok\"}", "no variable \"other\""),
        (b"t=\xFE\x58", "UTF-8"),
        (long.as_bytes(), "4096 bytes"),
        (b"n=1,5", "decimal comma"),
    ];
    let (row, warnings) = after(&lines.map(|(line, _)| line).join(&b'\n'));
    assert_eq!((row.as_str(), warnings.len()), ("------|ok", lines.len()));
    for (((number, warning), (_, words)), line) in warnings.iter().zip(lines).zip(1..) {
        assert!(
            *number == line && warning.contains(words),
            "{number}: {warning}"
        );
    }
}

#[test]
fn a_flood_of_values_leaves_the_display_at_most_200_ms_behind() {
    let bench = Bench::new(MODEL);
    let feed = Feed::default();
    for time in 1..=1000 {
        // Each swing redraws all three bars.
        let value = if time == 1000 { 55 } else { time % 2 * 100 };
        let values = [
            ("n".to_owned(), value.to_string()),
            ("t".to_owned(), time.to_string()),
        ]
        .into();
        add_at(
            &bench,
            time,
            &feed,
            Latest {
                values,
                ..Latest::default()
            },
        );
    }
    add_at(&bench, 2000, &feed, the_end());
    show_on(&bench, None, &feed);
    let wire = bench.wire();
    assert_eq!(wire.display.text()[0].trim_end(), "  55.0|1000");
    assert!(*wire.arrivals.last().unwrap() <= Duration::from_millis(1200));
}

#[test]
fn a_screen_keeps_moving_while_no_value_comes() {
    let bench = Bench::new(MODEL);
    let feed = Feed::default();
    add_at(&bench, 450, &feed, the_end());
    show_on(&bench, Some("spin"), &feed);
    let mut display = Emulator::new(device(MODEL));
    let mut frames = String::new();
    for &byte in &bench.wire().sent {
        display.feed(&[byte]);
        let cell = char::from(display.screen.cells()[0].code);
        if "abc".contains(cell) && !frames.ends_with(cell) {
            frames.push(cell);
        }
    }
    assert_eq!(frames, "abcab");
}
