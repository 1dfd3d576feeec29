//! Live values, on the fake clock.

use std::sync::Mutex;

use super::*;
use crate::emulator::Emulator;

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

fn try_show(bench: &Bench, program: Program, feed: &Feed) -> Ending {
    let mut link = bench.link(
        &program.device.model.name,
        program.device.model.default_baud(),
    );
    let review = prepare_for_live_values(program, &destination(Origin::CommandLine));
    let Ok(Clearance::Approved(approved)) = review.decision else {
        panic!("{:?}", review.decision)
    };
    let hardware = bench.hardware();
    show(
        &mut link,
        &approved,
        feed,
        &hardware,
        &mut Scripted::default(),
    )
    .ending
}

fn show_on(bench: &Bench, first: Option<&str>, feed: &Feed) {
    assert_eq!(try_show(bench, program(first), feed), Ending::Passed);
}

/// With its warnings and its events.
fn new_feed(program: &Program) -> (Feed, Arc<Mutex<Vec<String>>>) {
    let said = Arc::new(Mutex::new(Vec::new()));
    let (warnings, events) = (said.clone(), said.clone());
    let feed = Feed::new(
        program,
        move |warning| warnings.lock().unwrap().push(warning),
        move |event| events.lock().unwrap().push(event.to_string()),
    );
    (feed, said)
}

fn add_at(bench: &Bench, time: u64, feed: &Feed, line: &str) {
    let (feed, line) = (feed.clone(), line.to_owned());
    bench.at(time, move |_| feed.add_line(1, line.as_bytes()));
}

fn end_at(bench: &Bench, time: u64, feed: &Feed) {
    let feed = feed.clone();
    bench.at(time, move |_| feed.read(std::io::empty()));
}

/// The rows after the input, and the warnings.
fn rows_after(program: Program, input: &[u8]) -> (Vec<String>, Vec<String>) {
    let (feed, warnings) = new_feed(&program);
    // So small a buffer parts CR from LF too.
    feed.read(std::io::BufReader::with_capacity(3, input));
    let bench = Bench::new(MODEL);
    assert_eq!(try_show(&bench, program, &feed), Ending::Passed);
    let wire = bench.wire();
    assert!(!wire.display.settings.outputs[0].value, "no step is run");
    let rows = wire.display.text().into_iter();
    let rows = rows.map(|row| row.trim_end().to_owned()).collect();
    (rows, warnings.lock().unwrap().clone())
}

/// The first row.
fn after(input: &[u8]) -> (String, Vec<String>) {
    let (mut rows, warnings) = rows_after(program(None), input);
    (rows.remove(0), warnings)
}

#[test]
fn each_form_of_line_is_understood() {
    for (input, row) in [
        ("", "      |hi"),
        ("n=1\nn=2.25", "   2.3|hi"),
        ("\u{FEFF}n = 7\r\n\r\nt= a=b\r\n", "   7.0| a=b"),
        (r#"{"n": 0.14999999999999999999, "t": 1.10}"#, "   0.1|1.10"),
        (r#"{"n": true, "t": "${n}\n\u0001"}"#, "   1.0|${n}??"),
        ("n=1\rn=2\rt=x\r", "   2.0|x"),
        ("n=1\n{\"n\": null, \"t\": null}", "------|--"),
        (r#"{"n": NaN, "t": "a\" NaN \\"}"#, "------|a\" NaN \0"),
        (r#"{"t": "ä\\\n","n":-Infinity}"#, "------|ä\0?"),
        ("t=→¥", "      |→¥"),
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
        ("t=日".as_bytes(), "can't draw it"),
        (b"show mian", "Did you mean \"main\"?"),
        (b"{\"n\": 1", "JSON"),
        (b"{\"n\": [1]}", "a string or a number"),
        (b"{\"other\": 1, \"t\": \"ok\"}", "no variable \"other\""),
        (b"t=\xFE\x58", "UTF-8"),
        (long.as_bytes(), "4096 bytes"),
        (b"n=1,5", "decimal comma"),
    ];
    let (row, warnings) = after(&lines.map(|(line, _)| line).join(&b"\r\n"[..]));
    assert_eq!((row.as_str(), warnings.len()), ("------|ok", lines.len()));
    for ((warning, (_, words)), line) in warnings.iter().zip(lines).zip(1..) {
        let has_number = warning.starts_with(&format!("line {line}: "));
        assert!(has_number && warning.contains(words), "{warning}");
    }
}

#[test]
fn each_kind_of_warning_comes_once_and_is_counted_at_the_end() {
    let input: String = (0..1000)
        .map(|each| format!("x{each}=1\nn=a{each}\n"))
        .collect();
    let (_, warnings) = after(input.as_bytes());
    assert!(warnings[0].starts_with("line 1: ") && warnings[1].starts_with("line 2: "));
    assert_eq!(
        warnings[2..],
        [
            "1000 times in all: an unknown variable.",
            "1000 times in all: a value that its field can't show."
        ]
    );
}

#[test]
fn a_letter_that_gets_no_slot_is_warned_of() {
    let (row, warnings) = after("t=БГДЖЗИЙЛФ".as_bytes());
    assert!(row.ends_with('?'), "{row}");
    assert!(matches!(&warnings[..], [only] if only.contains("none is left to draw \"Ф\"")));
}

#[test]
fn a_reading_is_blank_until_it_is_set_and_dashes_when_it_has_no_value() {
    let source = r#"Script(
        variables: {"n": "1", "big": "12", "t": "hi", "c": "1"},
        fields: {
            "n": Number(width: 3), "word": Text(of: "n", width: 3), "pick": Choice(of: "n", texts: ["x", "y"]),
            "big": Big(width: 7, height: 2), "t": Text(width: 4), "c": Choice(texts: ["no", "yes"]),
        },
        screens: {"main": ["${n}|${word}|${pick}|${t}|${c}", "${big}"]},
        steps: [],
    )"#;
    let mut program = Program::new(Script::parse(source).unwrap(), device(MODEL));
    let shown = |program: &Program, input: &str| {
        rows_after(program.showing(None).unwrap(), input.as_bytes()).0[..2].join("/")
    };
    assert_eq!(shown(&program, ""), "   |   | |hi  |yes/");
    let nothing = r#"{"n": null, "big": null, "t": null, "c": NaN}"#;
    assert_eq!(shown(&program, nothing), "---|-- |-|--  |---/-------");
    program.set("n", "1").unwrap();
    assert_eq!(shown(&program, ""), "  1|1  |y|hi  |yes/");
}

#[test]
fn no_push_is_dropped_and_a_plotters_line_sets_each_variable() {
    let source = r#"Script(variables: {"n": "", "g": "8 8"}, screens: {"main": ["${n}|${g}|"]}, steps: [],
        fields: {"n": Number(width: 2), "g": Graph(width: 4, max: 8)})"#;
    let program = Program::new(Script::parse(source).unwrap(), device(MODEL))
        .showing(None)
        .unwrap();
    for (input, row, warnings) in [
        ("", "  |    |", 0),
        ("g+=8\ng+=0\ng += 8\n", "  | █ █|", 0),
        ("n:31,g:8\nn:nan g:--\n", "--|  █ |", 0),
        ("n:1,other:2\nn+=1\ng+=x\n", "  |    |", 3),
    ] {
        let (rows, said) = rows_after(program.clone(), input.as_bytes());
        assert_eq!(
            (rows[0].as_str(), said.len()),
            (row, warnings),
            "{input}: {said:?}"
        );
    }
}

fn kiln(model: &str) -> Program {
    let script = Script::parse(include_str!("../../../scripts/kiln.ron")).unwrap();
    Program::new(script, device(model)).showing(None).unwrap()
}

#[test]
fn keys_and_values_take_effect_in_their_order_and_events_are_reported() {
    let input = "key enter\nkey down\ntarget=500\nkey enter\nkey up\nshow main\nkey Enter\nkey enter\nkey up\nclose\nkey enter\nkey enter\nkey enter\n";
    let (rows, said) = rows_after(kiln(MODEL), input.as_bytes());
    assert_eq!(
        said,
        [
            r#"{"changed":"target","value":"505"}"#,
            r#"{"action":"start"}"#
        ]
    );
    assert_eq!(rows[..2], [">Start firing", " Top heat      505°C"]);
}

#[test]
fn a_keys_picture_comes_within_100_ms_even_during_a_resend() {
    for time in (2990..3150).step_by(20) {
        let (bench, program) = (Bench::new(MODEL), kiln(MODEL));
        let (feed, said) = new_feed(&program);
        add_at(
            &bench,
            0,
            &feed,
            r#"{"trend": "200 400 500 800 900 1300", "drift": -12, "language": "pl"}"#,
        );
        bench.at(1000, |wire| wire.say(b"A"));
        bench.at(time, |wire| wire.say(b"E"));
        let seen = Arc::new(Mutex::new(Vec::new()));
        let shared = seen.clone();
        bench.at(time + 100, move |wire| {
            *shared.lock().unwrap() = wire.display.dots()
        });
        end_at(&bench, 4000, &feed);
        assert_eq!(try_show(&bench, program, &feed), Ending::Passed);
        assert!(bench.wire().display.text()[0].starts_with(">Zacznij"));
        assert_eq!(*seen.lock().unwrap(), bench.wire().display.dots(), "{time}");
        assert_eq!(*said.lock().unwrap(), [r#"{"key":"A"}"#]);
    }
}

#[test]
fn a_setting_is_sent_only_where_it_can_write_no_memory() {
    for (model, is_sent) in [(MODEL, true), ("XBoard-LCD-20x4", false)] {
        let (bench, program) = (Bench::new(model), kiln(model));
        let (feed, said) = new_feed(&program);
        bench.wire().display.feed(b"\xFE\x93\x01");
        let writes = bench.wire().display.memory_writes;
        feed.read(&b"backlight off\noutput 9 on"[..]);
        assert_eq!(try_show(&bench, program, &feed), Ending::Passed);
        let display = &bench.wire().display;
        assert_eq!(
            (
                display.settings.backlight.value.is_none(),
                display.memory_writes
            ),
            (is_sent, writes)
        );
        assert_eq!(said.lock().unwrap().len(), if is_sent { 1 } else { 2 });
    }
}

/// A picture with a glyph, whose last cell holds `last`.
fn reading(model: &str, last: char) -> Program {
    let device = device(model);
    let mut rows = vec![String::new(); device.rows as usize];
    rows[0] = "~${n}".to_owned();
    rows[device.rows as usize - 1] = format!("{last:>0$}", device.columns as usize);
    let source = format!(
        r#"Script(variables: {{"n": ""}}, fields: {{"n": Number(width: 5, decimals: 1)}},
        screens: {{"main": {rows:?}}}, steps: [])"#
    );
    let mut program = Program::new(Script::parse(&source).unwrap(), device);
    program.set("n", "225").unwrap();
    program.showing(None).unwrap()
}

fn wanted_dots(program: &Program) -> Vec<String> {
    program.preview_screen("main", &[]).unwrap().display.dots()
}

const ONE_OF_EACH_FAMILY: [&str; 8] = [
    "LCD2041",
    "MOS-AL-202A",
    "XBoard-LCD-20x4",
    "MOS-AL-204",
    MODEL,
    "LK204-25-old",
    "Adafruit-20x4",
    "Generic-20x2",
];

#[test]
fn a_display_that_lost_power_is_right_again_within_5_s_with_no_clear_flicker_or_write() {
    for (model, last) in ONE_OF_EACH_FAMILY
        .into_iter()
        .flat_map(|model| [(model, ' '), (model, '!')])
    {
        let (bench, program) = (Bench::new(model), reading(model, last));
        let (feed, _) = new_feed(&program);
        let wanted = wanted_dots(&program);
        if program
            .device
            .has(&crate::protocol::Command::Remember(true))
        {
            // Remember is on, and a start-up screen fills every cell.
            let startup = vec![b'#'; program.device.startup_length()];
            bench
                .wire()
                .display
                .feed(&[b"\xFE\x93\x01\xFE\x40", &startup[..]].concat());
        }
        let before = bench.wire().display.clone();
        bench.at(3400, |wire| wire.display.power_cycle());
        end_at(&bench, 8400, &feed);
        assert_eq!(try_show(&bench, program, &feed), Ending::Passed);

        let wire = bench.wire();
        assert_eq!(wire.display.dots(), wanted, "{model}");
        // Only a last cell that is used needs auto scroll off at any cost.
        let saves_scroll = ["MOS-AL-202A", "XBoard-LCD-20x4", "Adafruit-20x4"].contains(&model);
        let writes = wire.display.memory_writes - before.memory_writes;
        assert_eq!(writes, u64::from(saves_scroll && last != ' '), "{model}");

        let first = wire
            .arrivals
            .partition_point(|&time| time < Duration::from_secs(1));
        let mut steady = before;
        steady.feed(&wire.sent[..first]);
        for &byte in &wire.sent[first..] {
            steady.feed(&[byte]);
            assert_eq!(steady.dots(), wanted, "{model}");
        }
    }
}

#[test]
fn a_saved_wrap_or_scroll_that_cannot_be_changed_for_free_spoils_no_row() {
    for saved in [b"\xFE\x44", b"\xFE\x51"] {
        let model = "XBoard-LCD-20x4";
        let (bench, program) = (Bench::new(model), reading(model, ' '));
        let (feed, _) = new_feed(&program);
        let wanted = wanted_dots(&program);
        bench
            .wire()
            .display
            .feed(&[b"\xFE\x93\x01", &saved[..]].concat());
        bench.at(1000, |wire| wire.display.power_cycle());
        end_at(&bench, 6000, &feed);
        assert_eq!(try_show(&bench, program, &feed), Ending::Passed);
        assert_eq!(bench.wire().display.dots(), wanted);
    }
}

#[test]
fn it_waits_for_a_port_that_has_gone_and_draws_afresh() {
    let (bench, mut program) = (Bench::new(MODEL), reading(MODEL, '!'));
    let (feed, warnings) = new_feed(&program);
    add_at(&bench, 100, &feed, "output 2 on");
    bench.at(500, |wire| wire.plugged = false);
    add_at(&bench, 700, &feed, "n=7");
    bench.at(1000, |wire| {
        wire.display.power_cycle();
        wire.plugged = true;
    });
    end_at(&bench, 2500, &feed);
    assert_eq!(try_show(&bench, program.clone(), &feed), Ending::Passed);
    program.set("n", "7").unwrap();
    assert!(bench.wire().display.settings.outputs[1].value);
    assert_eq!(bench.wire().display.dots(), wanted_dots(&program));
    assert!(matches!(&warnings.lock().unwrap()[..], [only] if only.contains("Waiting")));
}

#[test]
fn the_end_of_the_input_or_a_stop_ends_the_wait_for_a_port() {
    for is_stopped in [false, true] {
        let (bench, (feed, _)) = (Bench::new(MODEL), new_feed(&program(None)));
        bench.at(500, |wire| wire.plugged = false);
        if is_stopped {
            bench.at(2000, |wire| wire.stop.request());
        } else {
            end_at(&bench, 2000, &feed);
        }
        match try_show(&bench, program(None), &feed) {
            Ending::Stopped { .. } => assert!(is_stopped),
            ending => assert!(!is_stopped && ending != Ending::Passed),
        }
        assert!(bench.wire().now >= Duration::from_secs(2));
    }
}

#[test]
fn a_flood_of_values_leaves_the_display_at_most_200_ms_behind() {
    let bench = Bench::new(MODEL);
    let (feed, _) = new_feed(&program(None));
    for time in 1..=1000 {
        // Each swing redraws all three bars.
        let value = if time == 1000 { 55 } else { time % 2 * 100 };
        add_at(&bench, time, &feed, &format!("n:{value},t:{time}"));
    }
    end_at(&bench, 2000, &feed);
    show_on(&bench, None, &feed);
    let wire = bench.wire();
    assert_eq!(wire.display.text()[0].trim_end(), "  55.0|1000");
    assert!(*wire.arrivals.last().unwrap() <= Duration::from_millis(1200));
}

#[test]
fn a_screen_keeps_moving_while_no_value_comes() {
    let bench = Bench::new(MODEL);
    let (feed, _) = new_feed(&program(Some("spin")));
    end_at(&bench, 450, &feed);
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
