//! The count of memory writes.

use super::*;

const HOUR: &str = "Wait(ms: 3600000)";

fn error(model: &str, steps: &str) -> Option<usize> {
    let report = program(model, steps).check();
    report.first_at_least(Severity::StopsCode)?.step()
}

#[test]
fn a_write_in_a_loop_or_over_a_thousand_in_a_run_is_an_error() {
    let long_count = format!(
        r#"Script(variables: {{"n": "0"}}, steps: [
            Count(variable: "n", from: 0, to: 255, steps: [{}]), Loop(steps: [SaveContrast(1)])])"#,
        r#"Contrast("${n}"),"#.repeat(100)
    );
    for (model, steps, step) in [
        ("DevDevil-204", "Loop(steps: [Home, SaveContrast(128)])", 2),
        ("DevDevil-204", r#"Loop(steps: [Raw("FE 91 80")])"#, 1),
        (
            "DevDevil-204",
            "Loop(steps: [Contrast(1), Remember(true)])",
            1,
        ),
        (
            "DevDevil-204",
            "Loop(steps: [Loop(steps: [SaveContrast(1)])])",
            2,
        ),
        ("DevDevil-204", &long_count, 102),
        (
            "Adafruit-16x2",
            "Loop(steps: [Brightness(0), Wait(ms: 500)])",
            1,
        ),
        ("MOS-AL-202A", "Loop(steps: [Remember(false)])", 1),
        (
            "DevDevil-204",
            "Repeat(times: 1001, steps: [SaveContrast(1)])",
            0,
        ),
        (
            "DevDevil-204",
            "Repeat(times: 1000, steps: [SaveContrast(1)]), SaveBrightness(1)",
            2,
        ),
        (
            "DevDevil-204",
            "Repeat(times: 40, steps: [Repeat(times: 40, steps: [SaveContrast(1)])])",
            0,
        ),
    ] {
        assert_eq!(error(model, steps), Some(step), "{steps:.80}");
    }
    assert_eq!(
        error(
            "DevDevil-204",
            "Repeat(times: 1000, steps: [SaveContrast(1)])"
        ),
        None
    );
}

#[test]
fn a_pass_that_waits_for_the_operator_or_an_hour_for_each_write_is_exempt() {
    for block in ["Loop(", "Repeat(times: 5000,"] {
        for (pass, is_exempt) in [
            (r#"Ask("Next?"), SaveContrast(1)"#, true),
            ("PowerCycle, SaveContrast(1)", true),
            ("WaitForKey(ms: 9000), SaveContrast(1)", true),
            (&format!("{HOUR}, SaveContrast(1)"), true),
            (
                "Repeat(times: 60, steps: [Wait(ms: 60000)]), SaveContrast(1)",
                true,
            ),
            (
                &format!("{HOUR}, SaveContrast(1), SaveBrightness(1)"),
                false,
            ),
            ("Wait(ms: 3599999), SaveContrast(1)", false),
            (r#"Skip(Ask("Next?")), SaveContrast(1)"#, false),
            (r#"TestKeys(keys: "A", ms: 1), SaveContrast(1)"#, false),
            (
                r#"Ask("Next?"), Repeat(times: 2000, steps: [SaveContrast(1)])"#,
                false,
            ),
        ] {
            let steps = format!("{block} steps: [{pass}])");
            assert_eq!(
                error("DevDevil-204", &steps).is_none(),
                is_exempt,
                "{steps}"
            );
        }
    }
}

#[test]
fn the_check_knows_what_would_wear_a_unit_whose_remember_is_on() {
    for (model, steps, would) in [
        ("MOS-AL-202A", "Loop(steps: [GpoOn(1), GpoOff(1)])", true),
        (
            "DevDevil-204",
            "Repeat(times: 1001, steps: [Contrast(1)])",
            true,
        ),
        (
            "MOS-AL-202A",
            "PowerCycle, Loop(steps: [Contrast(1)])",
            true,
        ),
        (
            "DevDevil-204",
            "PowerCycle, Loop(steps: [Contrast(1)])",
            false,
        ),
        (
            "MOS-AL-202A",
            "Remember(false), Loop(steps: [Contrast(1)])",
            false,
        ),
        (
            "MOS-AL-202A",
            "Repeat(times: 1000, steps: [Contrast(1)])",
            false,
        ),
        (
            "MOS-AL-202A",
            r#"Loop(steps: [Screen(["a"]), Screen(["b"])])"#,
            false,
        ),
        ("LCD2041", "Loop(steps: [Contrast(1)])", false),
    ] {
        let report = program(model, steps).check();
        assert_eq!(
            (report.wears_if_remembering, report.problems),
            (would, vec![]),
            "{model} {steps}"
        );
    }
}
