use std::time::Duration;

use super::*;
use crate::protocol::tests::device;
use crate::script::{Program, Script};

fn export_with(model: &str, steps: &str, format: Format, options: &Options) -> Export {
    let program = Program::new(Script::parse_steps(steps).unwrap(), device(model));
    export(&program, format, options).unwrap()
}

fn refusal(source: &str, format: Format) -> String {
    let program = Program::new(Script::parse(source).unwrap(), device("LK204-25"));
    let exported = export(&program, format, &Options::default());
    exported.expect_err(source).message
}

fn text(model: &str, steps: &str, format: Format) -> String {
    String::from_utf8(export_with(model, steps, format, &Options::default()).bytes).unwrap()
}

fn warnings(model: &str, steps: &str, format: Format) -> String {
    let exported = export_with(model, steps, format, &Options::default());
    exported.warnings.join("\n")
}

#[test]
fn code_keeps_repeats_as_loops() {
    let code = |steps| text("LCD0821", steps, Format::Python);
    assert!(
        code("Repeat(times: 4000000000, steps: [Home])")
            .contains("for _ in range(4000000000):\n        send(port, [0xFE, 0x48])  # Home\n")
    );
    assert!(code(r#"Loop(steps: [Screen(["a"]), Screen(["b"])])"#).contains("while True:"));
    assert!(code(r#"Loop(steps: [Raw("FE")])"#).contains("while True:"));
    assert!(!code("Repeat(times: 0, steps: [Home])").contains("Home"));
}

#[test]
fn the_write_time_sets_the_pauses_of_short_and_long_writes() {
    let options = Options {
        write_time: Duration::from_millis(33),
    };
    for (format, short, long) in [
        (
            Format::C,
            "lcd_delay_ms(33);",
            "LCD_SEND_SLOWLY(33, 0xFE, 0x40",
        ),
        (
            Format::Arduino,
            "lcd_delay_ms(33);",
            "LCD_SEND_SLOWLY(33, 0xFE, 0x40",
        ),
        (Format::Python, "time.sleep(0.033)", "0x20], 0.033)"),
    ] {
        let steps = r#"SaveContrast(140), StartupScreen(["Hi"])"#;
        let code = export_with("DevDevil-202", steps, format, &options).bytes;
        let code = String::from_utf8(code).unwrap();
        assert!(code.contains(short) && code.contains(long), "{code}");
    }
}

#[test]
fn a_sketch_warns_of_what_it_saves_at_every_start() {
    let warnings = |steps, format| warnings("DevDevil-204", steps, format);
    for (steps, named) in [
        (
            r#"SaveContrast(1), StartupScreen(["x"]), SaveContrast(2)"#,
            "(SaveContrast, StartupScreen)",
        ),
        (
            "Remember(true), Contrast(1), Remember(false), Brightness(1)",
            "(Contrast)",
        ),
        (r#"Raw("FE"), Raw("0x91 0x80")"#, "(Raw)"),
    ] {
        let said = warnings(steps, Format::Arduino);
        assert!(
            said.contains(&format!("every time the board starts {named}")),
            "{said}"
        );
        assert_eq!(warnings(steps, Format::C), "");
    }
    assert_eq!(
        warnings("Contrast(1), Skip(SaveContrast(1))", Format::Arduino),
        ""
    );
}

#[test]
fn every_format_says_what_other_firmware_would_misread() {
    for format in Format::ALL {
        assert!(
            warnings("LK204-25", "WriteCustomerData(\"x\")", format).contains("firmware"),
            "{format:?}"
        );
    }
}

#[test]
fn code_follows_an_i2c_display_or_says_that_it_cannot_reach_it() {
    assert!(warnings("MOI-AL-202", "Clear", Format::Python).contains("needs a bridge"));
    assert!(text("MOI-AL-202", "Clear", Format::C).contains("on I2C at 0x50 (0x28 in 7 bits)"));
    let moved = text("MOI-AL-202", "I2cAddress(0x52)", Format::C);
    assert!(moved.contains("void lcd_set_address(") && moved.contains("lcd_set_address(0x29);"));
}

#[test]
fn c_asks_only_for_what_the_script_needs() {
    let code = |steps| text("DevDevil-202", steps, Format::C);
    assert!(!code("Clear").contains("lcd_set_baud") && !code("Clear").contains("SLOWLY"));
    assert!(code("BaudRate(9600)").contains("void lcd_set_baud(uint32_t baud);"));
}

#[test]
fn no_mark_of_a_template_is_left_and_no_text_is_taken_for_one() {
    let note = "lcdtune: steps 19200 0x28 delay(500)";
    for model in crate::protocol::Model::all() {
        for format in [Format::C, Format::Arduino, Format::Python] {
            let code = text(&model.name, &format!("Note({note:?})"), format);
            let rest = code.replacen(note, "", 1);
            assert!(rest != code && !rest.contains("lcdtune:"), "{code}");
            assert!(
                model.default_baud() == 19200 || !rest.contains("19200"),
                "{code}"
            );
        }
    }
}

#[test]
fn a_loop_of_plays_is_written_out_until_its_motion_comes_round() {
    let exported = |fields: &str| {
        let source = format!(
            r#"(fields: {{{fields}}}, screens: {{"s": ["${{a}}${{b}}"]}},
            steps: [Loop(steps: [Play(screen: "s", ms: 100)])])"#
        );
        let program = Program::new(Script::parse(&source).unwrap(), device("LCD0821"));
        export(&program, Format::Python, &Options::default())
    };
    let fields = |ms: u32| {
        format!(
            r#""a": Frames(texts: ["x", "y", "z"], ms: 400), "b": Frames(texts: ["", "."], ms: {ms})"#
        )
    };
    let Export { bytes, warnings } = exported(&fields(600)).unwrap();
    let code = String::from_utf8(bytes).unwrap();
    let (_, cycle) = code.split_once("while True:").unwrap();
    assert_eq!(
        (cycle.matches("time.sleep(0.1)").count(), warnings),
        (12, vec![])
    );
    assert!(
        exported(&fields(997))
            .unwrap_err()
            .message
            .contains("never repeat")
    );
}

#[test]
fn a_count_is_written_out_for_each_of_its_numbers() {
    let source = r#"(variables: {"n": "0"}, steps: [
        Count(variable: "n", from: 1, to: 3, steps: [Contrast("${n}")]), Set(variable: "n", to: "9"), Contrast("${n}")])"#;
    let program = Program::new(Script::parse(source).unwrap(), device("LCD0821"));
    let Export { bytes, warnings } = export(&program, Format::C, &Options::default()).unwrap();
    let code = String::from_utf8(bytes).unwrap();
    let levels: Vec<_> = code
        .split("0xFE, 0x50, 0x")
        .skip(1)
        .map(|rest| &rest[..2])
        .collect();
    assert_eq!((levels, warnings), (vec!["01", "02", "03", "09"], vec![]));
}

#[test]
fn code_refuses_each_step_that_it_cannot_wait_for_and_bytes_only_warn() {
    for (step, python_keeps_it) in [
        (r#"Ask("Is the pump disconnected?")"#, true),
        (r#"Inspect("All dots?")"#, true),
        (r#"Expect(query: ReadVersion, reply: "5.7")"#, true),
        ("WaitForKey(ms: 1)", false),
        (r#"TestKeys(keys: "A", ms: 1)"#, false),
        ("PowerCycle", false),
        ("ReadTemperatures", false),
    ] {
        let steps = format!("Repeat(times: 2, steps: [{step}]), GpoOn(1)");
        for format in [Format::C, Format::Arduino, Format::Python] {
            if format == Format::Python && python_keeps_it {
                assert_eq!(warnings("LK204-25", &steps, format), "");
            } else {
                assert!(refusal(&format!("(steps: [{steps}])"), format).contains("Skip("));
            }
            assert_eq!(warnings("LK204-25", &format!("Skip({step})"), format), "");
        }
        assert!(warnings("LK204-25", &steps, Format::Bin).contains("can't hold"));
    }
}

#[test]
fn bytes_warn_of_a_hazard() {
    for format in [Format::Bin, Format::Hex, Format::Uproject] {
        let said = warnings("MOS-AL-202A", "SetSerialNumber(1)", format);
        assert!(said.contains("SetSerialNumber: "), "{said}");
    }
}

#[test]
fn python_refuses_a_finally_that_depends_on_where_the_run_ended() {
    let source = |last: &str| {
        format!(
            r#"(variables: {{"n": "1"}}, steps: [
            Count(variable: "n", from: 1, to: 3, steps: [GpoOn("${{n}}")]), Finally(steps: [{last}])])"#
        )
    };
    assert!(refusal(&source(r#"GpoOff("${n}")"#), Format::Python).contains("fixed values"));
    let program = Program::new(
        Script::parse(&source("GpoOff(1)")).unwrap(),
        device("LK204-25"),
    );
    assert!(export(&program, Format::Python, &Options::default()).is_ok());
}

#[test]
fn a_play_or_a_wait_that_no_export_can_hold_is_refused() {
    let play = r#"(fields: {"a": Frames(texts: ["x", "y"], ms: 300)}, screens: {"s": ["${a}"]},
        steps: [Play(screen: "s", ms: 4294967295)])"#;
    for format in [Format::C, Format::Bin] {
        assert!(refusal(play, format).contains("Shorten the Play"));
    }
    assert!(refusal("(steps: [Wait(ms: 4294967296)])", Format::C).contains("49 days"));
}
