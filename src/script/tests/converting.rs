use super::*;
use crate::protocol::Model;

#[test]
fn each_step_is_converted_dropped_or_listed_with_its_other_meaning() {
    use ChangeKind::{Converted, Dropped, OtherMeaning};
    const ROWS: &str = "rows: [1, 2, 3, 4, 5, 6, 7, 8]";
    #[rustfmt::skip]
    let cases: [(_, _, &str, &str, &[ChangeKind]); 13] = [
        ("LK204-25", "VK204-25", "Brightness(128), SaveBrightness(255), Contrast(1)",
            "VfdBrightness(percent: 50), SaveVfdBrightness(percent: 100)", &[Converted, Converted, Dropped]),
        ("VK204-25", "LK204-25", "VfdBrightness(percent: 25), SaveVfdBrightness(percent: 100)",
            "Brightness(64), SaveBrightness(255)", &[Converted, Converted]),
        ("LK204-25", "LCD2041", "SaveContrast(140)", "Contrast(140)", &[Converted, OtherMeaning]),
        ("LK204-25", "MOS-AL-202A", &format!("SaveBankGlyph(bank: 0, slot: 2, {ROWS}), LoadBank(0), LoadBank(1)"),
            &format!("SaveStartupGlyph(slot: 2, {ROWS}), DefineGlyph(slot: 2, {ROWS}), InitHorizontalBars"),
            &[Converted; 3]),
        ("LCD2041", "LCD0821", r#"MoveTo(column: 20, row: 4), Screen(["", "a          b", "", "1234567890"])"#,
            r#"MoveTo(column: 8, row: 2), Screen(["a      b", "12345678"])"#, &[Converted; 2]),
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
