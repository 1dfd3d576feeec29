//! Seeded random scripts get the same verdict and the same dots from every command that takes them.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

use crate::support::library::Dice;
use crate::support::terminal::Terminal;
use crate::support::{Finished, lcdtune, optional, project_file, run, script, start, try_start};

const SCRIPTS: u64 = 30;
const MODELS: [&str; 5] = [
    "DevDevil-204",
    "LCD2041",
    "MOS-AL-202A",
    "VK204-25",
    "Adafruit-16x2",
];
const TO_20X4: (&str, &[u8]) = ("DisplaySize(columns: 20, rows: 4)", b"\xFE\xD1\x14\x04");
const ROWS: [&str; 9] = [
    "Żółć ${n}",
    "${bell} ${t}",
    "${bar}",
    "Жук 5€",
    "a~b",
    "",
    "${t}${n}",
    "18 cells of a row.",
    "${nn}",
];
const STEPS: [&str; 20] = [
    "Clear",
    "Home",
    "MoveTo(column: 3, row: 2)",
    r#"Text("Hi")"#,
    r#"Text("ę ${t}")"#,
    r#"Screen(["Déjà", "${bell}"])"#,
    r#"Show("main")"#,
    r#"Set(variable: "n", to: "75")"#,
    r#"Count(variable: "n", from: 1, to: 3, steps: [Contrast("${n}"), Show("main")])"#,
    r#"DefineGlyph(slot: 7, rows: [21, 10, 21, 10, 21, 10, 21, 0]), Text("\u{7}")"#,
    "DefineGlyph(slot: 6, rows: [1, 2, 3, 4, 5, 6, 7, 8])",
    "InitHorizontalBars",
    "InitWideBars",
    "HorizontalBar(column: 1, row: 1, direction: Right, length: 23)",
    "HorizontalBar(column: 2, row: 2, direction: Right, length: 9)",
    r#"Raw("FE 7C 01 01 00 17")"#,
    r#"Raw("FE 47 63 01")"#,
    "Repeat(times: 12, steps: [SaveContrast(140)])",
    "Repeat(times: 3, steps: [SaveContrast(140), CursorRight])",
    "MoveTo(column: 21, row: 1)",
];
/// The codes that need to know the steps, which bytes don't have.
const OF_SCRIPTS_ONLY: [&str; 3] = ["glyph-undefined", "accents-lost", "glyph-unused"];

struct Case {
    model: &'static str,
    is_resized: bool,
    source: String,
    folder: TempDir,
}

impl Case {
    /// Its header is the first line, and its steps are the second.
    fn new(seed: u64) -> Self {
        let mut dice = Dice(seed);
        let model = MODELS[seed as usize % MODELS.len()];
        let is_resized = model.starts_with("Adafruit") && dice.below(3) > 0;
        let rows = Vec::from_iter(
            (0..1 + dice.below(2) + usize::from(is_resized)).map(|_| dice.pick(&ROWS)),
        );
        let mut steps = Vec::from_iter(is_resized.then_some(TO_20X4.0));
        steps.push("Clear");
        steps.extend((0..1 + dice.below(5)).map(|_| dice.pick(&STEPS)));
        let source = format!(
            r#"Script(model: "{model}", variables: {{"n": "42", "t": "ok"}}, glyphs: {{"bell": [4, 14, 14, 14, 31, 0, 4, 0]}}, fields: {{"n": Number(width: 3), "t": Text(width: 4), "bar": Bar(of: "n", width: 9, max: 100)}}, screens: {{"main": {rows:?}}},
            steps: [{}])"#,
            steps.join(", ")
        );
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("a.ron"), &source).unwrap();
        Self {
            model,
            is_resized,
            source,
            folder,
        }
    }

    fn run(&self, words: &str) -> Finished {
        start(lcdtune(words.split(' ')).current_dir(&self.folder), b"").finish()
    }

    /// What it has printed, if it gives this verdict.
    #[track_caller]
    fn expect(&self, is_sound: bool, words: &str) -> Finished {
        let finished = self.run(words);
        assert_eq!(
            finished.status,
            Some(i32::from(!is_sound)),
            "{words}: {}\n{}",
            finished.messages,
            self.source
        );
        finished
    }

    fn explain(&self, from: &str, bytes: &[u8]) -> Value {
        run(
            &format!("explain - --json --from {from} --model {}", self.model),
            bytes,
        )
        .ok()
        .json()
    }

    /// `None` if the program is not installed.
    fn output_of(&self, program: &str, arguments: &str, host: &str) -> Option<Vec<u8>> {
        let mut command = Command::new(program);
        command
            .args(arguments.split_whitespace())
            .arg(project_file(&format!("tests/support/hosts/{host}")));
        command
            .current_dir(&self.folder)
            .env("PYTHONPATH", self.folder.path());
        let finished = optional(try_start(&mut command, b""), program)?
            .finish()
            .ok();
        if program != "cc" {
            return Some(finished.bytes);
        }
        Some(
            start(&mut Command::new(self.folder.path().join("a.out")), b"")
                .finish()
                .ok()
                .bytes,
        )
    }

    #[track_caller]
    fn assert_same_picture(&self, one: &Value, other: &Value) {
        assert_eq!(one["dots"], other["dots"], "{}", self.source);
    }
}

fn stream_codes(problems: &Value) -> BTreeSet<&str> {
    let codes = problems
        .as_array()
        .unwrap()
        .iter()
        .map(|problem| problem["code"].as_str().unwrap());
    codes
        .filter(|code| !OF_SCRIPTS_ONLY.contains(code))
        .collect()
}

fn errors(problems: &Value) -> impl Iterator<Item = &Value> {
    problems
        .as_array()
        .unwrap()
        .iter()
        .filter(|problem| problem["severity"] == "error")
}

#[test]
fn the_steps_get_one_verdict_and_one_picture() {
    let (mut sound, mut codes) = (0, BTreeSet::new());
    for case in (0..SCRIPTS).map(Case::new) {
        let problems = case.run("check a.ron --json").json();
        let is_sound = errors(&problems).next().is_none();
        let preview = case.expect(is_sound, "preview a.ron --json");
        case.expect(is_sound, "export a.ron --to arduino");
        case.expect(is_sound, "export a.ron --to c -o script.c");
        case.expect(is_sound, "export a.ron --to python -o script.py");
        let [bin, hex, uproject] = ["bin", "hex", "uproject"].map(|format| {
            case.expect(is_sound, &format!("export a.ron --to {format}"))
                .bytes
        });
        if !is_sound {
            continue;
        }
        let (preview, explained) = (preview.json(), case.explain("bin", &bin));
        case.assert_same_picture(&preview, &explained);
        assert_eq!(preview["text"], explained["text"], "{}", case.source);
        assert_eq!(
            stream_codes(&problems),
            stream_codes(&explained["findings"]),
            "{}",
            case.source
        );
        for written in [hex, uproject] {
            assert_eq!(case.explain("text", &written), explained, "{}", case.source);
        }
        let of_code = [
            case.output_of("cc", "script.c", "host.c"),
            case.output_of("python3", "", "host.py"),
        ];
        for sent in of_code.into_iter().flatten() {
            assert_eq!(sent, bin, "{}", case.source);
        }
        let imported = run(&format!("import - --from bin --model {}", case.model), &bin)
            .ok()
            .text();
        case.assert_same_picture(&preview, &run("preview - --json", &imported).ok().json());
        assert_eq!(
            stream_codes(&problems),
            stream_codes(&run("check - --json", &imported).ok().json()),
            "{}",
            case.source
        );
        sound += 1;
        codes.extend(stream_codes(&problems).into_iter().map(str::to_owned));
    }
    assert!(
        (8..SCRIPTS - 3).contains(&sound) && codes.len() >= 3,
        "{sound} {codes:?}"
    );
}

#[test]
fn a_named_screen_gets_one_verdict_and_one_picture() {
    let mut resized = 0;
    for case in (0..SCRIPTS).map(Case::new) {
        let problems = case.run("check a.ron --json").json();
        // These two run no step, so only the header counts.
        let is_sound = errors(&problems).all(|error| error["line"] != 1);
        let unit = Terminal::silent();
        let preview = case.expect(is_sound, "preview a.ron --screen main --json");
        case.expect(
            is_sound,
            &format!("show a.ron --set n=42 --port {}", unit.name),
        );
        let is_all_sound = errors(&problems).next().is_none();
        case.expect(
            is_all_sound,
            "export a.ron --set n=42 --to library -o library",
        );
        if is_all_sound {
            let size = if case.is_resized { TO_20X4.1 } else { b"" };
            let of_library = case.output_of("cc", "-I. library.c", "first_screen.c");
            for sent in [Some(unit.received()), of_library].into_iter().flatten() {
                let explained = case.explain("bin", &[size, &sent].concat());
                case.assert_same_picture(&preview.json(), &explained);
                assert_eq!(
                    explained["findings"],
                    Value::Array(Vec::new()),
                    "{}",
                    case.source
                );
            }
            resized += u32::from(case.is_resized);
        }
    }
    assert!(resized > 0);
}

#[test]
fn check_and_explain_give_one_code_with_a_remedy_for_each() {
    for (steps, code, for_script, for_firmware) in [
        (
            r#"Raw("FE 58 FE 7C 01 01 00 17")"#,
            "glyphs-not-loaded",
            "Add InitHorizontalBars",
            "Send FE 68",
        ),
        (
            "Repeat(times: 10, steps: [SaveContrast(1)])",
            "memory-wear",
            "Use the step",
            "FE 50",
        ),
        (
            "DataLock([Commands]), Home",
            "locked",
            "DataLock([])",
            "FE CA F5 A0 00",
        ),
        (
            r#"Raw("FE 47 01")"#,
            "unfinished-command",
            "Add the missing bytes",
            "Send all",
        ),
    ] {
        let source = script("DevDevil-204", steps);
        let bytes = run("export - --to bin", &source).ok().bytes;
        let explained = run("explain - --json --from bin --model DevDevil-204", bytes)
            .ok()
            .json();
        let checked = run("check - --json", &source).ok().json();
        for (problems, remedy) in [
            (&checked, for_script),
            (&explained["findings"], for_firmware),
        ] {
            assert_eq!(stream_codes(problems), [code].into(), "{steps}");
            assert!(
                problems[0]["message"].as_str().unwrap().contains(remedy),
                "{problems}"
            );
        }
    }
    let nine_saves = script("DevDevil-204", "Repeat(times: 9, steps: [SaveContrast(1)])");
    assert_eq!(run("check - --json", nine_saves).ok().text(), "[]\n");
}

#[test]
fn the_codes_of_a_script_keep_their_names() {
    for (steps, code) in [
        ("Claer", "syntax"),
        (r#"Text("${x}")"#, "unknown-name"),
        ("Contrast(256)", "out-of-range"),
        ("Remember(false)", "not-on-model"),
        (r#"Raw("5G")"#, "unreadable-bytes"),
        (r#"Screen(["123456789"])"#, "too-wide"),
        (r#"Text("☃")"#, "missing-character"),
        ("Finally(steps: []), Home", "misplaced-step"),
        ("Loop(steps: [Home]), Home", "unreachable-step"),
    ] {
        assert_eq!(
            run("check - --json", script("LCD0821", steps)).json()[0]["code"],
            code
        );
    }
}
