//! The pastes of `tests/files/written`. The dumps there are the real tools' output.
//!
//! In the `.txt` files a case starts with a line `== OUTCOME | NAME`, and its text follows.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::base::hex;
use crate::notation::glyphs::WrittenGlyphError;
use crate::notation::{parse_bytes, parse_glyphs, read_bytes};

const LISTS: &str = include_str!("../../../tests/files/written/lists.txt");
const CODE: &str = include_str!("../../../tests/files/written/code.txt");
const CAPTURES: &str = include_str!("../../../tests/files/written/captures.txt");
const LOGS: &str = include_str!("../../../tests/files/written/logs.txt");
const GLYPHS: &str = include_str!("../../../tests/files/written/glyphs.txt");

pub(super) struct Case {
    outcome: &'static str,
    name: &'static str,
    pub text: &'static str,
}

fn cases(file: &'static str) -> impl Iterator<Item = Case> {
    file.strip_prefix("== ")
        .unwrap()
        .split("\n== ")
        .map(|case| {
            let (heading, text) = case.split_once('\n').unwrap();
            let (outcome, name) = heading.split_once(" | ").unwrap();
            Case {
                outcome,
                name,
                text,
            }
        })
}

pub(super) fn all_cases() -> Vec<Case> {
    [LISTS, CODE, CAPTURES, LOGS, GLYPHS]
        .into_iter()
        .flat_map(cases)
        .collect()
}

/// Each case must come out alike however an editor has saved it.
fn check(file: &'static str, outcome: fn(&str) -> String) {
    let mut wrong = Vec::new();
    for case in cases(file) {
        let text = case.text;
        for saved in [
            text.to_owned(),
            format!("\u{FEFF}{text}\n"),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
        ] {
            let found = outcome(&saved);
            if found != case.outcome {
                wrong.push(format!("{}: {saved:?} gave {found}", case.name));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn bytes_outcome(text: &str) -> String {
    match parse_bytes(text) {
        Ok(bytes) => hex(&bytes),
        Err(error) => format!("refused {}:{}", error.line, error.column),
    }
}

#[test]
fn lists_are_read_or_refused_at_the_place() {
    check(LISTS, bytes_outcome);
}

#[test]
fn code_is_read_or_refused_at_the_place() {
    check(CODE, bytes_outcome);
}

#[test]
fn dumps_traces_and_tables_are_read_or_refused_at_the_place() {
    check(CAPTURES, bytes_outcome);
    check(LOGS, bytes_outcome);
}

/// These are not among the cases, since an editor would trim them.
#[test]
fn a_line_of_spaces_in_a_dump_of_characters_is_bytes() {
    let spaces = |count: usize| " ".repeat(4 * count);
    for (dump, bytes) in [
        (format!("0000000{}\n0000003\n", spaces(3)), "   ".to_owned()),
        (format!("000000{}\n000003\n", spaces(3)), "   ".to_owned()),
        (
            format!("0000000{}\n0000020   H   i\n0000022\n", spaces(16)),
            format!("{:>18}", "Hi"),
        ),
    ] {
        assert_eq!(parse_bytes(&dump), Ok(bytes.into_bytes()), "{dump}");
    }
}

#[test]
fn glyphs_are_read_or_refused_at_the_place() {
    check(GLYPHS, |text| match parse_glyphs(text) {
        Ok(found) => {
            let written = found.iter().map(|found| {
                let slot = found
                    .slot
                    .map(|slot| format!("{slot}: "))
                    .unwrap_or_default();
                slot + &found.glyph.rows().map(|row| row.to_string()).join(" ")
            });
            written.collect::<Vec<_>>().join(", ")
        }
        Err(WrittenGlyphError::At { line, column, .. }) => format!("refused {line}:{column}"),
        Err(WrittenGlyphError::NoGlyph) => "none".to_owned(),
    });
}

#[test]
fn what_a_web_page_does_to_spaces_and_quotes_never_changes_the_bytes() {
    for case in [LISTS, CODE, CAPTURES].into_iter().flat_map(cases) {
        let trimmed: Vec<_> = case.text.lines().map(str::trim_end).collect();
        let indented = format!("    {}", case.text.replace('\n', "\n    "));
        for pasted in [
            case.text.replace(' ', "\u{A0}"),
            case.text.replace('"', "”"),
            trimmed.join("\n"),
            indented,
        ] {
            // What is refused as it stands may become something that can be read, so only the rest is compared.
            if let (Ok(clean), Ok(bytes)) = (parse_bytes(case.text), parse_bytes(&pasted)) {
                assert_eq!(bytes, clean, "{pasted}");
            }
        }
    }
}

#[derive(Deserialize)]
struct Paste {
    form: String,
    input: String,
    must: String,
    bytes: Option<String>,
    #[serde(default)]
    slots: BTreeMap<String, [u8; 8]>,
}

fn pastes(json: &str) -> Vec<Paste> {
    serde_json::from_str(json).unwrap()
}

#[test]
fn the_samples_of_bytes_hold() {
    let files = [
        include_str!("../../../tests/files/written/bytes.json"),
        include_str!("../../../tests/files/written/captures.json"),
    ];
    for sample in files.into_iter().flat_map(pastes) {
        match parse_bytes(&sample.input) {
            Ok(bytes) => assert_eq!(Some(hex(&bytes)), sample.bytes, "{}", sample.form),
            Err(error) => assert!(sample.must.ends_with("refused"), "{}: {error}", sample.form),
        }
    }
}

#[test]
fn the_samples_of_glyphs_hold() {
    for sample in pastes(include_str!("../../../tests/files/written/glyphs.json")) {
        match parse_glyphs(&sample.input) {
            Ok(found) => {
                let slots = found.iter().enumerate().map(|(index, found)| {
                    (found.slot.unwrap_or(index).to_string(), found.glyph.rows())
                });
                assert_eq!(
                    slots.collect::<BTreeMap<_, _>>(),
                    sample.slots,
                    "{}",
                    sample.form
                );
            }
            Err(error) => assert!(sample.must.ends_with("refused"), "{}: {error}", sample.form),
        }
    }
}

#[test]
fn the_kind_of_text_is_named() {
    for (text, kind) in [
        ("0xFE 'X'", "a list"),
        ("254 88", "a list in decimal"),
        ("FE 58", "a list in hex"),
        ("\\xFE", "escapes"),
        ("Serial.write(254);", "source code"),
        ("printf X", "shell commands"),
        ("0000000 fe", "a dump"),
        ("write(3, \"X\", 1) = 1", "a trace from strace"),
        ("Time [s],Value\n0.1,0xFE", "a logic analyser's table"),
        ("0.000 → FE 58  Clear", "a capture"),
    ] {
        assert_eq!(read_bytes(text).unwrap().kind.to_string(), kind);
    }
}

#[test]
fn text_with_no_bytes_is_refused_though_a_blank_field_is_just_empty() {
    assert_eq!(parse_bytes(" \n"), Ok(Vec::new()));
    assert!(read_bytes(" \n").unwrap_err().holds_no_bytes());
    assert!(parse_bytes("// 254 88").unwrap_err().holds_no_bytes());
    assert!(!parse_bytes("clear").unwrap_err().holds_no_bytes());
}
