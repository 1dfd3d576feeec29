use super::*;

const GLYPH: &str = "DefineGlyph(slot: 0, rows: [1, 2, 3, 4, 5, 6, 7, 8])";

#[test]
fn each_rule_finds_its_step_and_nothing_else() {
    use Severity::{Error, StopsRun, Warning};
    let bar = "HorizontalBar(column: 1, row: 1, direction: Right, length: 9)";
    for (model, steps, step, severity, words) in [
        (
            "LCD2041",
            "Clear, Remember(true)",
            1,
            Error,
            "has no \"Remember\"",
        ),
        ("LCD2041", "ReadTemperatures", 0, Error, "no 1-Wire"),
        ("LCD2041", "Contrast(300)", 0, Error, "Use 0 to 255"),
        (
            "LCD2041",
            "Repeat(times: 0, steps: [MoveTo(column: 21, row: 1)])",
            1,
            Error,
            "Use 1 to 20",
        ),
        ("LCD2041", "Text(\"☃ ☂\")", 0, Error, "(U+2603), \"☂\""),
        ("LCD2041", "Raw(\"FE 5G\")", 0, Error, "character 4"),
        ("LCD0821", "Screen([\"123456789\"])", 0, Error, "9 cells"),
        (
            "LCD2041",
            "Expect(query: Clear, reply: [1])",
            0,
            Error,
            "needs a query",
        ),
        (
            "LCD2041",
            "Raw(\"FE 50\"), Screen([])",
            0,
            Error,
            "unfinished",
        ),
        ("LK204-25-old", "Raw(\"FE C0\")", 0, StopsRun, "fan"),
        ("LCD2041", bar, 0, Warning, "InitHorizontalBars"),
        (
            "DevDevil-204",
            &format!("InitHorizontalBars, {bar}, InitMediumDigits"),
            2,
            Warning,
            "while horizontal bars are shown",
        ),
        (
            "LCD2041",
            &format!("{GLYPH}, InitWideBars"),
            1,
            Warning,
            "before it has been used",
        ),
        (
            "DevDevil-204",
            "Remember(true), Contrast(1)",
            0,
            Warning,
            "left on",
        ),
        (
            "DevDevil-204",
            "Loop(steps: [SaveContrast(1)])",
            1,
            Severity::StopsCode,
            "every pass",
        ),
        (
            "DevDevil-204",
            "Repeat(times: 1001, steps: [SaveContrast(1)])",
            0,
            Severity::StopsCode,
            "1,000",
        ),
        (
            "DevDevil-204",
            "Repeat(times: 1002, steps: [Contrast(1), Remember(true)]), Remember(false)",
            0,
            Severity::StopsCode,
            "1,000",
        ),
        (
            "DevDevil-204",
            "DataLock([Commands]), Home, DataLock([]), Home",
            1,
            Warning,
            "command lock",
        ),
        (
            "DevDevil-204",
            "SaveBankGlyph(bank: 2, slot: 0, rows: [0, 0, 0, 0, 0, 0, 0, 0])",
            0,
            Warning,
            "Bank 2",
        ),
        (
            "LCD2041",
            &format!("{GLYPH}, {}", GLYPH.replace('8', "9")),
            1,
            Warning,
            "before it has been used",
        ),
        (
            "DevDevil-204",
            "Raw(\"FE 93 07\"), Contrast(1), Remember(false)",
            0,
            Warning,
            "out of range",
        ),
        (
            "DevDevil-204",
            "DataLock([Commands]), ReadTemperatures",
            1,
            Warning,
            "command lock",
        ),
        (
            "LK082-12",
            "DataLock([Settings]), Screen([\"\", \"12345678\"])",
            1,
            Warning,
            "scrolls this screen",
        ),
        ("LCD2041", "Raw(\"FE 01\")", 0, Warning, "unknown command"),
        ("LCD2041", "Raw(\"// 254 88\")", 0, Warning, "no bytes"),
        ("LCD2041", "Raw(\"\")", 0, Warning, "no bytes"),
        (
            "LCD2041",
            "Raw(\"FE 47 63 01\")",
            0,
            Warning,
            "out of range",
        ),
        (
            "LCD2041",
            "Home, Raw(\"FE 47 01\"), Wait(ms: 1)",
            1,
            Warning,
            "unfinished",
        ),
        ("LCD2041", "Text(\"${unit}\")", 0, Error, "Declare it"),
        (
            "LCD2041",
            "Loop(steps: [Home]), Note(\"\"), Clear, Home",
            3,
            Warning,
            "never run",
        ),
        (
            "LCD2041",
            "Repeat(times: 2, steps: [Loop(steps: [Home])]), Clear",
            3,
            Warning,
            "never run",
        ),
        ("LCD2041", r#"Screen(["a\u{3}"])"#, 0, Warning, "glyph 3"),
        (
            "DevDevil-204",
            &format!(r#"{GLYPH}, PowerCycle, Screen(["\0"])"#),
            2,
            Warning,
            "glyph 0",
        ),
        (
            "DevDevil-204",
            r#"DataLock([Text]), Screen(["a"])"#,
            1,
            Warning,
            "text lock",
        ),
        // A step with an error gets no other step blamed.
        (
            "LCD0821",
            &format!(r#"{GLYPH}, Screen(["\0 is too long"]), InitWideBars"#),
            1,
            Error,
            "cells",
        ),
        (
            "DevDevil-204",
            r#"Remember(true), Raw("FE 93 0G")"#,
            1,
            Error,
            "can't be read",
        ),
        (
            "LCD2041",
            r#"Raw("FE 50"), Raw("8G"), Screen([])"#,
            1,
            Error,
            "can't be read",
        ),
    ] {
        let Report {
            mut problems,
            hazards,
            ..
        } = program(model, steps).check();
        problems.retain(|problem| {
            !hazards
                .iter()
                .any(|hazard| problem.message.contains(hazard.why))
        });
        let matches = |problem: &Diagnostic| {
            (problem.step().unwrap(), problem.severity) == (step, severity)
                && problem.message.contains(words)
        };
        assert!(
            matches!(&problems[..], [only] if matches(only)),
            "{steps}: {problems:?}"
        );
    }
}

#[test]
fn a_clean_script_has_no_problem() {
    let steps = format!(
        r#"Clear, {GLYPH}, Text("\u{{0}}"), {GLYPH}, Clear, InitNarrowBars, VerticalBar(column: 1, height: 3), Clear,
        InitLargeDigits, LargeDigit(column: 1, digit: 3), Remember(true), Contrast(140), Remember(false),
        Repeat(times: 1000000, steps: [Contrast(1)]), Raw("FE 50"), Raw("140"), Skip(Contrast(999)),
        PowerCycle, Loop(steps: [Screen(["a"]), GpoOn(1)])"#
    );
    let report = program("DevDevil-204", &steps).check();
    assert_eq!((report.problems, report.hazards), (vec![], vec![]));
    // On the backpack, scroll is saved, but Screen sets it only once.
    let full = r#"Screen(["", "1234567890123456"])"#;
    for steps in [
        format!("Repeat(times: 2000, steps: [{full}])"),
        format!("Loop(steps: [{full}])"),
    ] {
        assert_eq!(program("Adafruit-16x2", &steps).check().problems, []);
    }
}

#[test]
fn hazards_are_seen_in_raw_across_steps_and_across_passes() {
    let hazards = |model, steps| {
        program(model, steps)
            .check()
            .hazards
            .iter()
            .map(|hazard| hazard.step)
            .collect::<Vec<_>>()
    };
    let named = "SaveDataLock([]), SaveDataLock([Text]), BaudRate(9600), CustomBaudRate(31250), I2cAddress(82), \
                 ReplyProtocol(Serial), ReplyProtocol(I2c), DataLock([Text])";
    assert_eq!(hazards("DevDevil-204", named), [1, 2, 3, 4, 6, 7]);
    assert_eq!(
        hazards("DevDevil-204", r#"Raw("FE 50"), SaveDataLock([Commands])"#),
        [1]
    );
    assert_eq!(hazards("MOS-AL-202A", r#"Raw("254"), Text("4ab")"#), [1]);
    assert_eq!(
        hazards("DevDevil-204", r#"DataLock([Commands]), Raw("FE 39 67")"#),
        [0, 1]
    );
    assert_eq!(
        hazards(
            "DevDevil-204",
            r#"Repeat(times: 2, steps: [Raw("CB F5 A0 40"), Raw("FE")])"#
        ),
        [1]
    );
    assert!(
        hazards(
            "DevDevil-204",
            r#"Repeat(times: 1, steps: [Raw("CB F5 A0 40"), Raw("FE")])"#
        )
        .is_empty()
    );
    assert_eq!(
        program("DevDevil-204", r#"Raw("0x67")"#)
            .check_after(b"\xFE\x39")
            .hazards
            .len(),
        1
    );
}

#[test]
fn repeat_counts_cost_the_check_nothing() {
    let nest = |inside: &str| {
        format!(
            "{}{inside}{}",
            "Repeat(times: 4000000000, steps: [".repeat(32),
            "]),".repeat(32)
        )
    };
    assert_eq!(
        program("DevDevil-204", &nest("Home")).check().length,
        u64::MAX
    );
    assert!(
        !program("DevDevil-204", &nest("Raw(\"FE\")"))
            .check()
            .hazards
            .is_empty(),
        "what can't be followed is confirmed"
    );
    let loops = format!("{}Home{}", "Loop(steps: [".repeat(32), "]),".repeat(32));
    assert_eq!(program("DevDevil-204", &loops).check().length, 33);
}

#[test]
fn remember_with_no_setting_under_it_is_named() {
    for (steps, wanted) in [
        ("Contrast(140), Remember(true), Remember(false)", Some(1)),
        (
            "Remember(true), Clear, Remember(true), Wait(ms: 1), Remember(false)",
            Some(0),
        ),
        (
            "Remember(true), Contrast(140), Remember(true), Remember(false)",
            None,
        ),
        (
            "Remember(true), GpoOn(1), Remember(false), Remember(false)",
            None,
        ),
    ] {
        let report = program("DevDevil-204", steps).check();
        let found: Vec<_> = report
            .problems
            .iter()
            .map(|problem| (problem.code, problem.step()))
            .collect();
        let wanted = wanted.map(|step| (crate::lint::Code::RememberUnused, Some(step)));
        assert_eq!(found, Vec::from_iter(wanted), "{steps}");
    }
}

#[test]
fn a_step_after_a_loop_does_not_hide_that_remember_is_left_on() {
    let report = program(
        "DevDevil-204",
        "Remember(true), Contrast(1), Loop(steps: [Home]), Remember(false)",
    )
    .check();
    let steps: Vec<_> = report
        .problems
        .iter()
        .map(|problem| problem.step().unwrap())
        .collect();
    assert_eq!((steps, report.length), (vec![0, 4], 4));
    assert!(report.problems[0].message.contains("left on"));
}

#[test]
fn the_header_is_checked_too() {
    let source = "(\nvariables: {\n\"a\": \"1\",\n\"a\": \"2\"},\noutputs: {1: \"Pump\", 7: \"Fan\"}, steps: [])";
    let program = Program::new(Script::parse(source).unwrap(), device("DevDevil-204"));
    assert_eq!(program.values["a"], "2");
    let problems = program.check().of_header().to_vec();
    let found: Vec<_> = problems
        .iter()
        .map(|problem| {
            (
                program.script.line_of(&problem.place),
                problem.entry().unwrap().1,
            )
        })
        .collect();
    assert_eq!(found, [(4, "a"), (5, "7")]);
    assert!(problems[0].message.contains("declared twice"));
}

#[test]
fn a_step_writes_memory_by_its_nature_under_remember_or_in_raw_bytes() {
    let steps = r#"Contrast(1), Remember(true), Contrast(2), Clear, Remember(false), Raw("FE 91 80"), SaveContrast(1)"#;
    let report = program("DevDevil-204", steps).check();
    let writers: Vec<_> = (0..7).filter(|&step| report.writes_memory(step)).collect();
    assert_eq!(writers, [2, 5, 6]);
}

#[test]
fn a_remedy_never_names_a_step_that_the_model_lacks() {
    for model in crate::protocol::Model::all() {
        let device = device(&model.name);
        let mut lacking = StepKind::samples();
        lacking.retain(|sample| sample.refusal(&device).is_some());
        let lacking: Vec<_> = lacking.iter().map(StepKind::name).collect();
        let every_step = Script::of(
            StepKind::samples()
                .into_iter()
                .filter(|kind| !kind.is_block()),
        );
        let scripts = [
            "Expect(query: Clear, reply: [1])",
            "Loop(steps: [Contrast(1), SaveBrightness(1)])",
            "Repeat(times: 2000, steps: [Contrast(1), SaveBrightness(1)])",
            "VerticalBar(column: 1, height: 1), LargeDigit(column: 1, digit: 1)",
        ];
        let scripts = scripts.map(|steps| Script::parse_steps(steps).unwrap());
        for script in scripts.into_iter().chain([every_step]) {
            for problem in Program::new(script.clone(), device).check().problems {
                let (own, message) = (
                    script.steps[problem.step().unwrap()].kind.name(),
                    problem.message,
                );
                let mut words = message.split(|character: char| !character.is_alphanumeric());
                let named =
                    words.find(|word| *word != own && lacking.iter().any(|name| name == word));
                assert_eq!(named, None, "{}: {message}", model.name);
            }
        }
    }
}

#[test]
fn what_may_not_be_undone_is_a_hazard() {
    let into_bank =
        |bank| format!("SaveBankGlyph(bank: {bank}, slot: 0, rows: [1, 2, 3, 4, 5, 6, 7, 8])");
    for (model, steps, hazards) in [
        ("LK204-25", "DataLock([Settings])", 1),
        ("MOS-AL-204", "DataLock([Settings])", 0),
        ("DevDevil-204", &into_bank(1), 1),
        ("MOS-AL-204", &into_bank(4), 1),
        ("DevDevil-204", &into_bank(0), 0),
        ("Adafruit-16x2", &into_bank(1), 0),
    ] {
        let report = program(model, steps).check();
        assert_eq!(report.hazards.len(), hazards, "{model} {steps}");
    }
}

#[test]
fn only_text_and_raw_may_finish_a_command() {
    for (next, severity) in [
        ("Clear", Some(Severity::Error)),
        ("Contrast(1)", Some(Severity::Error)),
        (r#"Text("é")"#, Some(Severity::Error)),
        (r#"Text("x")"#, Some(Severity::Warning)),
        (r#"Raw("140")"#, None),
    ] {
        let report = program("DevDevil-204", &format!(r#"Raw("254 80"), {next}"#)).check();
        let worst = report.problems.iter().map(|problem| problem.severity).max();
        assert_eq!(worst, severity, "{next}");
    }
}

#[test]
fn a_save_that_the_scripts_own_lock_keeps_out_is_an_error() {
    for (steps, is_error) in [
        ("SaveDataLock([Settings]), SaveContrast(1)", true),
        ("DataLock([Commands]), SaveContrast(1)", true),
        ("DataLock([Text]), SaveContrast(1)", false),
        ("DataLock([Settings]), DataLock([]), SaveContrast(1)", false),
        (r#"DataLock([Settings]), Raw("FE 91 01")"#, false),
        (
            r#"Loop(steps: [Ask("Next unit?"), SaveContrast(1), SaveDataLock([Settings])])"#,
            false,
        ),
    ] {
        let report = program("DevDevil-204", steps).check();
        assert_eq!(
            report.first_at_least(Severity::StopsCode).is_some(),
            is_error,
            "{steps}"
        );
    }
}
