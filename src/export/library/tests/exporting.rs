use std::path::Path;

use crate::export::library::error::LibraryError;
use crate::export::library::join::LibraryCode;
use crate::export::{LibraryFiles, library};
use crate::script::{Program, Script};

fn export(sections: &str, stem: &str) -> Result<LibraryCode, LibraryError> {
    let script = Script::parse(&format!(
        "Script(model: \"LK204-25\", {sections}, steps: [])"
    ))
    .unwrap();
    let device = script.device(None).unwrap();
    library(&Program::new(script, device), Default::default(), stem)
}

/// A screen with two fields, `a` and `b`, and a variable `v`.
fn with_fields(value: &str, first: &str, second: &str) -> Result<LibraryCode, LibraryError> {
    let sections = format!(
        r#"variables: {{"v": "{value}"}}, fields: {{"a": {first}, "b": {second}}}, screens: {{"s": ["${{a}}${{b}}"]}}"#
    );
    export(&sections, "x")
}

const BLINK: &str = r#"Frames(texts: ["*", ""], ms: 9)"#;

#[test]
fn a_setter_is_named_after_the_finest_decimal() {
    for (value, field, setter) in [
        (
            "1",
            r#"Number(of: "v", width: 5)"#,
            "x_set_v(int32_t value)",
        ),
        (
            "",
            r#"Number(of: "v", width: 5, decimals: 2)"#,
            "x_set_v_x100(int32_t",
        ),
        (
            "1.250",
            r#"Number(of: "v", width: 5, decimals: 1)"#,
            "x_set_v_x1000(int32_t",
        ),
        (
            "1",
            r#"Bar(of: "v", width: 5, max: 2.5)"#,
            "x_set_v_x10(int32_t",
        ),
        (
            "1.5",
            r#"Text(of: "v", width: 5)"#,
            "x_set_v(const char *utf8)",
        ),
    ] {
        let header = with_fields(value, field, BLINK).unwrap().header;
        assert!(header.contains(setter), "{header}");
    }
}

#[test]
fn what_firmware_could_not_draw_is_refused_with_the_remedy() {
    let number = r#"Number(of: "v", width: 5, decimals: 3)"#;
    let on_screen = |row| {
        export(
            &format!(r#"variables: {{"v": "1"}}, screens: {{"s": ["{row}"]}}"#),
            "x",
        )
    };
    for (refused, remedy) in [
        (export("name: \"\"", "x"), "Add one under `screens`"),
        (on_screen("${v}"), "Add a field such as \"v\": Text("),
        (on_screen("\\u{3}"), "slot 3 by its number"),
        (on_screen("a row that is much too long"), "Shorten it by 7"),
        (
            with_fields("1", number, r#"Text(of: "v", width: 5)"#),
            "a variable of its own",
        ),
        (
            with_fields("1", BLINK, r#"Frames(texts: ["", "${v}"], ms: 9)"#),
            "Add a field such as \"v\"",
        ),
        (
            with_fields("1", BLINK, r#"Frames(texts: ["", "\u{0}"], ms: 9)"#),
            "slot 0",
        ),
        (
            with_fields("2147483.648", number, BLINK),
            "Use fewer decimals",
        ),
        (with_fields("0.0000000001", number, BLINK), "10 decimals"),
        (
            with_fields("1", number, r#"Bar(of: "v", width: 5, max: 3000000)"#),
            "3000000 does not fit",
        ),
        (
            export(r#"screens: {"a b": [], "a-b": []}"#, "x"),
            "both be called x_show_a_b",
        ),
        (export(r#"screens: {"a": []}"#, "x\"y"), "no quotes"),
    ] {
        let message = refused.unwrap_err().to_string();
        assert!(message.contains(remedy), "{message}");
    }
}

#[test]
fn only_the_kinds_of_field_in_use_are_written() {
    let plain = export(r#"screens: {"s": ["Hello"]}"#, "x").unwrap().source;
    for word in [
        "put_number",
        "put_text",
        "motion",
        "start_glyph",
        "store_number",
        "WITHOUT",
        "lcdtune:",
        "sample",
    ] {
        assert!(!plain.contains(word), "{word}");
    }
    let bar = with_fields("1", r#"Bar(of: "v", width: 5, max: 9)"#, BLINK)
        .unwrap()
        .source;
    assert!(bar.contains("put_bar") && !bar.contains("put_number") && !bar.contains("store_text"));
}

#[test]
fn either_files_name_gives_the_pair() {
    for name in ["in/my.lcd", "in/my.lcd.c", "in/my.lcd.h"] {
        let files = LibraryFiles::at(Path::new(name)).unwrap();
        assert_eq!(files.stem, "my.lcd");
        assert_eq!(
            [&files.header, &files.source],
            ["in/my.lcd.h", "in/my.lcd.c"].map(Path::new)
        );
    }
    for name in ["", "in/", "..", ".c"] {
        assert!(LibraryFiles::at(Path::new(name)).is_err(), "{name}");
    }
}

#[test]
fn a_reading_starts_blank_and_a_choice_as_declared() {
    let choice = r#"Choice(of: "v", texts: ["a", "b"])"#;
    for (other, start) in [
        (BLINK, "{1, HAS_VALUE}"),
        (r#"Bar(of: "v", width: 5, max: 9)"#, "{0, IS_BLANK}"),
    ] {
        let source = with_fields("1", choice, other).unwrap().source;
        assert!(
            source.contains(&format!("value_of_v = {start};")),
            "{source}"
        );
    }
}
