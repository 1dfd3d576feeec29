use super::*;
use crate::protocol::Model;

#[test]
fn each_step_is_converted_dropped_or_listed_with_its_other_meaning() {
    use ChangeKind::{Converted, Dropped, OtherMeaning};
    const ROWS: &str = "rows: [1, 2, 3, 4, 5, 6, 7, 8]";
    #[rustfmt::skip]
    let cases: [(_, _, &str, &str, &[ChangeKind]); 19] = [
        ("LK204-25", "VK204-25", "Brightness(128), SaveBrightness(255), Contrast(1)",
            "VfdBrightness(percent: 50), SaveVfdBrightness(percent: 100)", &[Converted, Converted, Dropped]),
        ("VK204-25", "LK204-25", "VfdBrightness(percent: 25), SaveVfdBrightness(percent: 100)",
            "Brightness(64), SaveBrightness(255)", &[Converted, Converted]),
        ("LK204-25", "LCD2041", "SaveContrast(140)", "Contrast(140)", &[Converted, OtherMeaning]),
        ("LK204-25", "MOS-AL-202A", &format!("SaveBankGlyph(bank: 0, slot: 2, {ROWS}), LoadBank(0), LoadBank(1)"),
            &format!("SaveStartupGlyph(slot: 2, {ROWS}), DefineGlyph(slot: 2, {ROWS}), InitHorizontalBars"),
            &[Converted; 3]),
        ("LCD2041", "LCD0821", r#"MoveTo(column: 20, row: 4), Screen(["", "a          b", "", "1234567890"])"#,
            r#"Screen(["a      b", "12345678"])"#, &[Dropped, Dropped, Converted]),
        // Text stays in its cells, or is dropped. It never lands on other text.
        ("LCD2041", "VFD2021", r#"MoveTo(column: 1, row: 2), Text("Temp 112.7"), MoveTo(column: 1, row: 4), Text("ALARM"), Home, Text("a")"#,
            r#"MoveTo(column: 1, row: 2), Text("Temp 112.7"), Home, Text("a")"#, &[Dropped; 2]),
        ("LCD2041", "VFD2021", r#"Raw("FE 47 01 03"), Raw("'Hi'"), HorizontalBar(column: 1, row: 3, direction: Right, length: 5)"#,
            "", &[Converted, Dropped, Converted, Dropped, Dropped]),
        ("LK202-25", "LK162-12", r#"Text("0123456789abcdefGHIJnext")"#,
            r#"Text("0123456789abcdefnext")"#, &[Dropped, Converted]),
        ("LK162-12", "LK202-25", r#"Text("0123456789abcdefnext")"#,
            r#"Text("0123456789abcdef"), MoveTo(column: 1, row: 2), Text("next")"#, &[Converted]),
        ("LK204-25", "LK202-25", r#"MoveTo(column: 19, row: 2), Text("ab")"#,
            r#"MoveTo(column: 19, row: 2), Text("a"), AutoScroll(false), Text("b")"#, &[Converted]),
        ("LK204-25", "LK202-25", r##"Repeat(times: 50, steps: [Text("#")])"##,
            r##"Repeat(times: 50, steps: [Text("#")])"##, &[OtherMeaning]),
        ("LK204-25", "LCD2041", "GpoOn(4), WaitForKey(ms: 1), Skip(GpoOn(4))", "Skip(GpoOn(4))", &[Dropped; 2]),
        ("LCD2041", "LK204-25", "GpoOn(1)", "GpoOn(1)", &[OtherMeaning]),
        ("LK204-25", "DevDevil-204", "Expect(query: ReadModuleType, reply: [9])",
            "Expect(query: ReadModuleType, reply: [0x19])", &[Converted]),
        ("LK204-25", "Adafruit-16x2", "Contrast(200)", "Contrast(200)", &[OtherMeaning]),
        // FE 91 saves the contrast of an LCD, and the brightness of a VFD.
        ("LK204-25", "VK204-25", r#"Raw("FE 58 FE 91 02")"#, "Clear", &[Converted, Dropped]),
        ("LK204-25", "VK204-25", r#"Raw("FE 91"), Raw("02")"#, r#"Raw("FE 91"), Raw("02")"#, &[OtherMeaning]),
        ("LK204-25", "VK204-25", r#"Raw("254 88")"#, r#"Raw("254 88")"#, &[]),
        ("LK204-25", "LK204-25", "Contrast(300)", "Contrast(300)", &[]),
    ];
    for (from, to, steps, wanted, kinds) in cases {
        let script = Script::parse_steps(steps).unwrap();
        let Conversion { script, changes } = script.converted(&device(from), &device(to));
        let found: Vec<_> = changes.iter().map(|change| change.kind).collect();
        let wanted = Script::parse_steps(wanted).unwrap().steps_to_ron();
        assert_eq!(
            (script.steps_to_ron(), &found[..]),
            (wanted, kinds),
            "{changes:?}"
        );
        assert_eq!(script.model.as_deref(), Some(to));
    }
}

#[test]
fn rows_that_a_display_lacks_go_on_a_second_screen() {
    let source = r#"(variables: {"t": "1"}, fields: {"t": Number(width: 3)},
        screens: {"main": ["one", "two", "Temp ${t}", "four"], "other": ["x"]}, steps: [Screen(["a", "b", "c"])])"#;
    let old = Script::parse(source).unwrap();
    let Conversion { script, changes } = old.converted(&device("LCD2041"), &device("VFD2021"));
    let screens: Vec<_> = script
        .screens
        .iter()
        .map(|(name, rows)| format!("{name}: {}", rows.join("|")))
        .collect();
    assert_eq!(
        screens,
        ["main: one|two", "main_2: Temp ${t}|four", "other: x"]
    );
    assert!(
        changes[1].words.contains("go on a new screen, \"main_2\""),
        "{changes:?}"
    );
    assert_eq!(changes[1].step, None);
    assert_eq!(
        changes[2].words,
        "The screen loses \"c\". The VFD2021 has 2 rows of 20 cells."
    );
}

#[test]
fn a_conversion_keeps_ids_and_every_comment() {
    let steps =
        "Brightness(255), // full\nContrast(1), // pale\nHome, // top\nContrast(2), // last";
    let old = Script::parse_steps(steps).unwrap();
    let new = old
        .converted(&device("LK204-25"), &device("VK204-25"))
        .script;
    let was: Vec<_> = new.steps.iter().map(|step| old.position(step.id)).collect();
    assert_eq!(was, [Some(0), Some(2)]);
    let written = new.to_ron();
    let lines: Vec<_> = written.lines().skip(4).take(4).map(str::trim).collect();
    assert_eq!(
        lines,
        [
            "VfdBrightness(percent: 100), // full",
            "// pale",
            "Home, // top",
            "// last"
        ]
    );
}

#[test]
fn every_example_and_every_step_passes_the_check_once_converted_for_any_model() {
    let bench = device("DevDevil-204");
    let offered = StepKind::offered(&bench).into_iter().map(|(kind, _)| kind);
    let offered = offered.filter(|kind| !kind.is_test());
    let mut every_step = Script::of(offered.filter(|kind| *kind != StepKind::Finally));
    every_step.variables.insert("n".into(), "0".into());
    every_step.screens.insert("main", vec![]);
    let is_graph = |field: &_| matches!(field, ScreenField::Graph { .. });
    every_step.fields.insert(
        "n",
        ScreenField::kinds(4).into_iter().find(is_graph).unwrap(),
    );
    let every_step = ("every step".to_owned(), every_step);
    for (name, script) in examples().into_iter().chain([every_step]) {
        for model in Model::all() {
            let to = device(&model.name);
            let report = Program::new(script.converted(&bench, &to).script, to).check();
            assert_eq!(
                report.first_at_least(Severity::StopsRun),
                None,
                "{name} on the {}",
                model.name
            );
            assert_eq!(report.of_header(), [], "{name} on the {}", model.name);
        }
    }
}
