use super::*;
use crate::protocol::tests::for_all;

/// Each case marks the place that the message must give with `§`.
#[test]
fn a_syntax_error_is_named_with_its_line_column_and_remedy() {
    #[rustfmt::skip]
    let in_steps = [
        ("Clear§\n\n// why\nHome", "A comma is missing"),
        ("Text(\"é\")§ // why\nHome", "A comma is missing"),
        ("MoveTo(column: 1§ row: 2)", "A comma is missing"),
        ("Screen([\"a\"§\n\"b\"])", "A comma is missing"),
        ("Clear,§, Home", "Nothing stands before"),
        ("Clear§;", "comma in place"),
        ("Text(§“Hi”)", "curly quote"),
        ("Text(§\"Hi”),\nText(\"b\")", "not a curly one"),
        ("Text(§'Hi')", "double quotes"),
        ("Text(§Hi)", "double quotes"),
        ("Text(§\"Hi),\nHome", "closing quote"),
        ("Text(\"a \"§b\" c\")", "quote inside"),
        ("Underline(§True)", "Write `true` in place of `True`"),
        ("Underline(§0)", "Write `false`"),
        ("Wait(§250)", "Write `Wait(ms: 250)`"),
        ("MoveTo(§1, 2)", "Write `MoveTo(column: 1, row: 2)`"),
        ("Contrast(§level: 5)", "as in `Contrast(128)`"),
        ("Contrast§ 5", "needs brackets"),
        ("Screen(§\"a\")", "as in `Screen([\"Hello\"])`"),
        ("Wait(ms §= 5)", "colon in place"),
        ("Wait(ms: §1.5)", "whole number"),
        ("Wait(ms: §250ms)", "no unit"),
        ("Wait(ms: §\"250\")", "Write `250` without quotes"),
        ("Wait(§mss: 1)", "Did you mean `ms`?"),
        ("Clear§()", "`Clear` takes no brackets"),
        ("Skip(PowerCycle§())", "`PowerCycle` takes no brackets"),
        ("§clear", "Did you mean `Clear`?"),
        ("§\"Clear\"", "Write `Clear` without quotes"),
        ("Text(\"C:§\\dir\")", "Write `\\\\` for a backslash"),
        ("Text(\"C:§\\users\")", "Write `\\\\` for a backslash"),
        ("Text(§\"C:\\\"),\nHome", "Write `\\\\` for a backslash"),
        ("Clear,\n§# it's why\nHome", "starts with `//`"),
        ("Clear,§\u{A0}Home", "no-break space"),
        ("Clear,§\u{200B}Home", "U+200B"),
        ("Screen([\"a\"§)", "The `[` on line 2 is still open"),
        ("GpoOn(1§,\nHome,\nWait(ms: 1),", "The `(` on line 2 is still open"),
        ("Loop(steps: [\nHome,\n]§,\nClear,", "The `(` on line 2 is still open"),
        ("Clear, §/* why", "never closed"),
    ];
    #[rustfmt::skip]
    let whole = [
        ("Script(\nrom: §\"European\", steps: [])", "Write `European` without quotes"),
        ("Script(\nmodel: §LCD2041, steps: [])", "double quotes"),
        ("Script(\nmodel: \"LCD2041\"§\nsteps: [])", "A comma is missing"),
        ("Script(steps: [])\n\n§The end", "after the last bracket, on line 1"),
        ("Script(steps: [\nClear,\n]§\n", "the `(` on line 1 is never closed"),
        ("§# Title\nScript(steps: [])", "starts with `//`"),
        ("§Clear, Home", "A script looks like"),
        ("§{\"steps\": []}", "A script looks like"),
    ];
    let in_steps = in_steps.map(|(steps, words)| (format!("Script(steps: [\n{steps}\n])"), words));
    let whole = whole.map(|(source, words)| (source.to_owned(), words));
    let mut wrong = Vec::new();
    for (marked, words) in in_steps.into_iter().chain(whole) {
        let place = ReadError::at(&marked, marked.find('§').unwrap(), "");
        let error = Script::parse(&marked.replace('§', "")).unwrap_err();
        if (error.line, error.column) != (place.line, place.column)
            || !error.message.contains(words)
        {
            wrong.push(format!("{marked:?}: {error}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_damaged_file_that_is_no_script_is_not_told_what_a_script_looks_like() {
    #[derive(Debug, serde::Deserialize, PartialEq)]
    struct Settings {
        version: u32,
        dark: bool,
    }
    for damaged in [
        "",
        "\0\0\0",
        "(version: 1, dark: True)",
        "(version: 1, da",
        "(5)",
        &"(".repeat(500),
    ] {
        let message = read_stored::<Settings>(damaged, 1).unwrap_err().message;
        assert!(
            !message.to_lowercase().contains("script") && !message.contains("step"),
            "{message}"
        );
    }
}

#[test]
fn every_spelling_that_ron_allows_reads_as_the_plain_one() {
    let plain = r#"Script(name: "a", variables: {"n": "1"}, steps: [Contrast("${n}"), Text("\"x\""), Wait(ms: 1000), GpoOn(65)])"#;
    let other = r###"#![enable(implicit_some)] #![schema = "x"]
(name: Some("\u{61}"), model: None, r#variables: {r"n": "\x31",}, steps: [
Contrast (r#"${n}"#), Text(r##""x""##,), Wait(ms: 1_000u64), r#GpoOn(0x41),],)"###;
    assert_eq!(Script::parse(other).unwrap(), Script::parse(plain).unwrap());
}

#[test]
fn any_text_is_read_or_refused_at_a_place_inside_it() {
    let pieces = r#"(Script|steps:|Skip|Text|Wait|ms:|Loop|[()\[\]{}"'/*\\rb#!,:é1 \n]){0,16}"#;
    for_all(3000, pieces, |text: String| {
        if let Err(error) = Script::parse_steps(&text) {
            assert!(error.line <= text.split('\n').count(), "{text:?}");
        }
    });
}

#[test]
fn statements_end_with_their_line_unless_a_bracket_is_open() {
    let text = "Clear // a\n\n// b\nScreen([\n\"(\",\n])\nFE 58";
    assert_eq!(
        statements(text),
        [(1, "Clear // a"), (4, "Screen([\n\"(\",\n])"), (7, "FE 58")]
    );
}
