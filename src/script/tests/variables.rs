use super::*;
use crate::protocol::{self, Model};

fn counting(model: &str, steps: &str) -> Program {
    designed(
        model,
        &format!(r#"variables: {{"n": "7", "m": "1", "unit": ""}}, steps: [{steps}]"#),
    )
}

#[test]
fn count_goes_through_each_number_and_the_last_one_stays() {
    for (numbers, printed) in [
        ("from: 0, to: 3", "0 1 2 3 3"),
        ("from: 0, to: 10, by: 4", "0 4 8 8"),
        ("from: 2, to: -2, by: 2", "2 0 -2 -2"),
        ("from: 2, to: -2, by: -3", "2 -1 -1"),
        ("from: 5, to: 5", "5 5"),
    ] {
        let steps =
            format!(r#"Count(variable: "n", {numbers}, steps: [Text("${{n}} ")]), Text("${{n}}")"#);
        let program = counting("LCD2041", &steps);
        assert_eq!(sent(&program), printed.as_bytes());
        let report = program.check();
        assert_eq!(
            (report.length, report.problems),
            (Walk::new(&program).count() as u64, vec![])
        );
    }
    let empty = r#"Count(variable: "n", from: 0, to: 9000000000, steps: []), Text("${n}")"#;
    assert_eq!(sent(&counting("LCD2041", empty)), b"9000000000");
}

#[test]
fn a_run_from_the_middle_has_the_values_of_the_steps_before_it() {
    let steps = r#"Set(variable: "m", to: "${n}0"), Skip(Set(variable: "m", to: "x")),
        Count(variable: "n", from: 1, to: 2, steps: [Text("a"), Text("${m}:${n}")])"#;
    assert_eq!(
        sent(&counting("LCD2041", steps).starting_at(4)),
        b"70:1a70:2"
    );
}

#[test]
fn a_variable_stands_for_any_number_of_a_command() {
    let written = "Contrast(\"${n}\"),\nMoveTo(column: \"1${n}\", row: 2),\n";
    let program = counting(
        "LCD2041",
        &written.replace(
            "column: \"1${n}\", row: 2",
            "row: 2, /* ) */ column: \"1${n}\"",
        ),
    );
    assert_eq!(sent(&program), b"\xFE\x50\x07\xFE\x47\x11\x02");
    assert_eq!(
        program.script.steps_to_ron().replace(" /* ) */", ""),
        written
    );
    assert_eq!(program.script.version(), 2);
    assert_eq!(
        program.script.caption(1, &program.device).detail,
        "column 1${n}, row 2"
    );
}

#[test]
fn each_number_has_the_same_place_in_a_commands_spelling_as_in_its_description() {
    let device = device(&Model::first().name);
    for sample in Command::samples() {
        for place in 0..sample.clone().spec(&device).fields.len() {
            let mut changed = sample.clone();
            match changed.spec(&device).fields.swap_remove(place).value {
                protocol::Value::Number { value, .. } | protocol::Value::Listed { value, .. } => {
                    *value = 7
                }
                _ => continue,
            }
            let text = "${n}".to_owned();
            let quoted =
                StepKind::with_quoted_numbers(sample.clone(), vec![QuotedNumber { place, text }]);
            let read = |text: &str| Script::parse_steps(text).unwrap().steps[0].kind.clone();
            assert_eq!(read(&quoted.opening()), quoted);
            assert_eq!(
                read(&quoted.opening().replace("\"${n}\"", "7")),
                changed.into()
            );
        }
    }
}

#[test]
fn a_variable_is_checked_like_a_number_and_each_mistake_is_named_once() {
    let count =
        |numbers: &str, step: &str| format!(r#"Count(variable: "n", {numbers}, steps: [{step}])"#);
    #[rustfmt::skip]
    let cases = [
        ("LCD2041", count("from: 0, to: 4000000000", r#"Contrast("${n}")"#), 1, "4000000000 is out of range"),
        ("LCD2041", count("from: 300, to: 0", r#"Contrast("${n}")"#), 1, "300 is out of range"),
        ("LCD2041", count("from: 1, to: -9", r#"Contrast("${n}")"#), 1, "-9 is out of range"),
        ("VK204-25", count("from: 25, to: 100", r#"VfdBrightness(percent: "${n}")"#), 1, "26 is out of range"),
        ("LCD2041", count("from: 0, to: 1, by: 0", ""), 0, "never reaches"),
        ("LCD2041", count("from: 0, to: 1, by: -1", ""), 0, "never reaches"),
        ("LCD2041", count("from: 0, to: 1", "").replace("\"n\"", "\"nn\""), 0, "Did you mean \"n\"?"),
        ("LCD2041", r#"Set(variable: "mm", to: "1")"#.into(), 0, "Did you mean \"m\"?"),
        ("LCD2041", r#"Contrast("${mm}")"#.into(), 0, "Did you mean \"m\"?"),
        ("LCD2041", r#"Set(variable: "n", to: "1,5"), Contrast("${n}")"#.into(), 1, "decimal comma"),
        ("LCD2041", r#"Set(variable: "n", to: "1.5"), Contrast("${n}")"#.into(), 1, "whole number"),
        ("LCD2041", r#"Loop(steps: [Set(variable: "n", to: "${n}${n}")])"#.into(), 1, "4096 bytes"),
        ("DevDevil-204", r#"BaudRate("${n}")"#.into(), 0, "takes no variable"),
        ("DevDevil-204", r#"I2cAddress("${unit}")"#.into(), 0, "takes no variable"),
    ];
    for (model, steps, step, words) in cases {
        let problems = counting(model, &steps).check().problems;
        assert!(
            matches!(&problems[..], [only]
                if (only.step().unwrap(), only.severity) == (step, Severity::Error) && only.message.contains(words)),
            "{steps}: {problems:?}"
        );
    }
    assert_eq!(
        counting("LCD2041", r#"Contrast("${unit}")"#)
            .check()
            .problems,
        []
    );
}

#[test]
fn counts_cost_the_check_nothing_and_are_still_multiplied() {
    let opening =
        r#"Count(variable: "n", from: -9223372036854775808, to: 9223372036854775807, steps: ["#;
    let nested = format!("{}Home{}", opening.repeat(32), "])".repeat(32));
    assert_eq!(counting("LCD2041", &nested).check().length, u64::MAX);
    let saving = r#"Count(variable: "n", from: 1, to: 1001, steps: [SaveContrast(1)])"#;
    assert!(
        counting("DevDevil-204", saving).check().problems[0]
            .message
            .contains("1,000")
    );
}

#[test]
fn a_counted_number_that_finishes_a_raw_command_must_be_confirmed() {
    // FE and "3" set the I2C address, and the check follows only 0, 1 and 8.
    let steps = r#"Count(variable: "n", from: 0, to: 8, steps: [Raw("FE"), Text("${n}R")])"#;
    assert!(
        counting("DevDevil-204", steps)
            .check()
            .hazards
            .iter()
            .any(|hazard| hazard.step == 0)
    );
}

fn errors(program: &Program) -> Vec<String> {
    let problems = program.check().problems.into_iter();
    problems
        .filter(|problem| problem.severity == Severity::Error)
        .map(|problem| problem.message)
        .collect()
}

/// A script for each place where a name may stand, with this text there.
fn everywhere(variables: &str, text: &str) -> impl Iterator<Item = Program> {
    let steps = [
        "Text(@)",
        "Screen([@])",
        "StartupScreen([@])",
        "WriteCustomerData(@)",
        "KeyCodes(down: @, up: @)",
        "Contrast(@)",
        "Ask(@)",
        "Inspect(@)",
        "Set(variable: \"unit\", to: @)",
        "Expect(query: ReadCustomerData, reply: @)",
        "WaitForKey(key: @, ms: 1)",
        "TestKeys(keys: @, ms: 1)",
        "ExpectText(text: @)",
        "ExpectScreen(rows: [@])",
        "PressKey(@)",
        "Repeat(times: 0, steps: [Ask(@)])",
    ];
    let sections = [
        r#"screens: {"s": [@]}"#,
        r#"fields: {"f": Frames(texts: [@], ms: 9)}, screens: {"s": ["${f}"]}"#,
    ];
    let of_steps = steps.map(|step| ("LK204-25", format!("steps: [{step}]")));
    let of_header = sections.map(|section| ("LK204-25", format!("{section}, steps: []")));
    let serial_number = ("MOS-AL-202A", "steps: [SetSerialNumber(@)]".to_owned());
    let places = of_steps.into_iter().chain(of_header).chain([serial_number]);
    places.map(move |(model, place)| {
        let place = place.replace('@', &format!("\"{text}\""));
        designed(model, &format!("variables: {{{variables}}}, {place}"))
    })
}

#[test]
fn an_unknown_or_unclosed_name_is_an_error_wherever_it_stands() {
    for (text, words) in [
        ("${unti}", "id you mean \"unit\"?"),
        ("${unit", "lacks its \"}\""),
    ] {
        for program in everywhere(r#""unit": "1", "other": "2""#, text) {
            let errors = errors(&program);
            assert!(
                matches!(&errors[..], [only] if only.contains(words)),
                "{errors:?}: {}",
                program.script.to_ron()
            );
        }
    }
}

#[test]
fn a_long_variable_many_times_over_is_refused_before_it_is_filled_in() {
    let variable = format!(r#""unit": "{}""#, "x".repeat(40_000));
    for program in everywhere(&variable, &"${unit}".repeat(30_000)) {
        let errors = errors(&program);
        assert!(
            errors
                .iter()
                .any(|error| error.contains("Shorten it") || error.contains("Make it simpler")),
            "{errors:?}"
        );
    }
}

#[test]
fn a_variable_that_is_declared_twice_is_an_error_in_a_file_that_opens() {
    let program = designed("LCD2041", r#"variables: {"a": "1", "a": "2"}, steps: []"#);
    assert!(errors(&program)[0].contains("declared twice"));
}

#[test]
fn a_dollar_in_braces_is_a_plain_dollar_and_a_value_stays_text() {
    let steps = r#"Text("${$}{n} $5 ${"), Set(variable: "m", to: "${$}{n}"), Text("${m}"), WriteCustomerData("${m}${$}")"#;
    let mut program = counting("LK204-25", steps);
    assert!(errors(&program).is_empty());
    let bytes = b"${n} $5 ${${n}\xFE\x34${n}$           ";
    assert_eq!(sent(&program), bytes);

    let mut script =
        Script::parse(r#"Script(variables: {"n": "7"}, steps: [Text("${$}{n}${n}")])"#).unwrap();
    script.rename(Section::Variables, "n", "k").unwrap();
    program = Program::new(script, program.device);
    assert_eq!(sent(&program), b"${n}7");
}

#[test]
fn import_gives_back_bytes_that_spell_a_name_or_that_ascii_does_not_show() {
    let text = b"${x}$${$}{~\\|\x7F$";
    let bytes = [&text[..], b"\xFE\x34", text, b"\xFE\x40", &text.repeat(5)].concat();
    for rom in protocol::Rom::ALL {
        let device = protocol::Device::new(Model::find("LK204-25").unwrap(), rom);
        let program = Program::new(Script::import(&bytes, device).unwrap(), device);
        assert_eq!((errors(&program), sent(&program)), (vec![], bytes.clone()));
    }
    let imported = Script::import(b"${x}~\\", device("LK204-25")).unwrap();
    assert_eq!(imported.steps_to_ron(), "Text(\"${$}{x}→¥\"),\n");
}

#[test]
fn a_screen_that_spells_a_name_is_expected_as_it_is() {
    let mut display = Emulator::new(device("LK204-25"));
    display.feed(b"\xFE\x58${x}");
    assert!(
        Script::expecting(&display)
            .steps_to_ron()
            .contains(r#"["${$}{x}"]"#)
    );
}

#[test]
fn ascii_that_the_rom_lacks_is_drawn_but_stays_ascii_where_it_is_never_shown() {
    let tilde = b"\xFE\x4E\x00\x00\x00\x00\x0D\x12\x00\x00\x00";
    assert_eq!(
        sent(&program("LK204-25", r#"Text("~→¥")"#)),
        [&tilde[..], b"\x00\x7E\x5C"].concat()
    );
    let keeping = program("LK204-25", r#"Text("~"), Text("\u{0}")"#);
    assert_eq!(
        sent(&keeping)[..3],
        *b"\xFE\x4E\x01",
        "slot 0 is the script's own"
    );
    let data = program(
        "LK204-25",
        r#"WriteCustomerData("a~\\"), WaitForKey(key: "~", ms: 1)"#,
    );
    assert_eq!(data.check().problems, []);
    assert_eq!(sent(&data), b"\xFE\x34a~\\             ");
    assert!(
        errors(&program("LK204-25-old", r#"StartupScreen(["~"])"#))[0]
            .contains("no start-up glyphs")
    );
}

#[test]
fn a_preview_refuses_nested_counts_before_it_draws_them() {
    for (to, words) in [(2000, "2,000,000 steps"), (100, "100,000 screens")] {
        let count = format!(r#"Count(variable: "n", from: 1, to: {to}, steps: ["#);
        let steps = format!(
            r#"Home, {}Screen(["${{n}}"]){}, Home"#,
            count.repeat(3),
            "])".repeat(3)
        );
        let program = counting("LCD2041", &steps);
        let refusal = program.preview().unwrap_err().message;
        assert!(refusal.contains(words), "{refusal}");
        let works = [0, 1, 4, 5].map(|step| program.preview_at(step).is_ok());
        assert_eq!(works, [true, false, true, false]);
        assert_eq!(program.previews_of(&[0, 4, 5]).len(), 2);
        assert_eq!(program.script.check_code_size().is_ok(), to == 100);
    }
}

#[test]
fn a_caption_names_a_variable_as_it_names_a_number() {
    let script = Script::parse(r#"(steps: [StartupGpo(number: "${pump}", on: true)])"#).unwrap();
    let caption = script.caption(0, &device("DevDevil-204"));
    assert_eq!(caption.detail, "${pump}, state on");
}
