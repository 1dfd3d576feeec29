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
                Kind::with_quoted_numbers(sample.clone(), vec![QuotedNumber { place, text }]);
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
        ("LCD2041", count("from: 0, to: 1, by: 0", ""), 0, "never gets"),
        ("LCD2041", count("from: 0, to: 1, by: -1", ""), 0, "never gets"),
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
                if (only.step, only.severity) == (step, Severity::Error) && only.message.contains(words)),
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
