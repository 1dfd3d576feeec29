//! The steps for inspecting units, before any run.

use super::program;
use crate::lint::Severity;
use crate::script::Script;

fn problems(model: &str, steps: &str) -> Vec<(usize, Severity)> {
    let problems = program(model, steps).check().problems.into_iter();
    problems
        .map(|problem| (problem.step().unwrap(), problem.severity))
        .collect()
}

#[test]
fn each_takes_version_2_and_is_written_as_it_was_read() {
    for step in [
        "Inspect(\"Lit?\"),\n",
        "TestKeys(keys: \"ABCDE\", ms: 30000),\n",
        "Finally(steps: [\n    GpoOff(1),\n]),\n",
    ] {
        let script = Script::parse_steps(step).unwrap();
        assert_eq!(script.version(), 2);
        assert_eq!(script.steps_to_ron(), step);
    }
}

#[test]
fn finally_stands_last_and_has_an_end() {
    for (steps, wrong) in [
        (
            r#"Loop(steps: [Home]), Finally(steps: [Clear]), Note("end"), Skip(Home)"#,
            None,
        ),
        (
            "Remember(true), Contrast(1), Loop(steps: [Home]), Finally(steps: [Remember(false)])",
            None,
        ),
        ("Skip(Finally(steps: [Clear])), Home", None),
        ("Finally(steps: [Clear]), Home", Some(0)),
        ("Finally(steps: []), Finally(steps: [])", Some(0)),
        ("Repeat(times: 2, steps: [Finally(steps: [])])", Some(1)),
        ("Finally(steps: [Loop(steps: [Home])])", Some(1)),
        (r#"Raw("FE 50"), Finally(steps: [Raw("80")])"#, Some(0)),
    ] {
        let expected = Vec::from_iter(wrong.map(|step| (step, Severity::Error)));
        assert_eq!(problems("DevDevil-204", steps), expected, "{steps}");
    }
    let steps = "Loop(steps: [Home]), Clear, Finally(steps: [Clear])";
    assert_eq!(problems("DevDevil-204", steps), [(2, Severity::Warning)]);
}

#[test]
fn a_key_test_needs_keys_and_a_keypad() {
    let error = [(0, Severity::Error)];
    assert_eq!(
        problems("DevDevil-204", r#"TestKeys(keys: "", ms: 9)"#),
        error
    );
    assert_eq!(problems("LCD2041", r#"TestKeys(keys: "A", ms: 9)"#), error);
}

#[test]
fn a_preview_includes_finally() {
    let steps = r#"Clear, Loop(steps: [Text("a")]), Finally(steps: [Text("b")])"#;
    let display = program("DevDevil-204", steps).preview().unwrap();
    assert_eq!(display.text()[0].trim(), "ab");
}
