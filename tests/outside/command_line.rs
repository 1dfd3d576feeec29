//! The commands that need no port.

use serde_json::json;

use crate::support::csv_file::column;
use crate::support::{lcdtune, run, script, start};

#[test]
fn models_and_ports_are_listed() {
    let models = run("models --json", "").ok().json();
    let lcd2041 = models
        .as_array()
        .unwrap()
        .iter()
        .find(|model| model["name"] == "LCD2041")
        .unwrap();
    assert_eq!(
        (&lcd2041["columns"], &lcd2041["rows"], &lcd2041["ids"]),
        (&json!(20), &json!(4), &json!([5]))
    );
    assert!(run("models", "").ok().text().contains("XBoard-NVFD-40x2"));
    assert!(run("ports --json", "").ok().json().is_array());
    run("detect", "").failed(1, "Nothing was sent");
}

#[test]
fn check_gives_each_problem_its_file_line_and_severity() {
    let checked = run(
        "check - --json",
        script("LCD2041", "Clear,\nRaw(\"\"),\nRemember(true)"),
    );
    let places: Vec<_> = checked
        .json()
        .as_array()
        .unwrap()
        .iter()
        .map(|found| json!([found["file"], found["line"], found["severity"]]))
        .collect();
    assert_eq!(
        (checked.status, places),
        (
            Some(1),
            vec![json!(["-", 3, "warning"]), json!(["-", 4, "error"])]
        )
    );
    assert!(
        run("check -", script("LCD2041", "Raw(\"\")"))
            .ok()
            .text()
            .starts_with("-:2: warning: ")
    );
    assert_eq!(
        run("check - --json", script("LCD2041", "Clear"))
            .ok()
            .json(),
        json!([])
    );
}

#[test]
fn bad_input_is_an_error_that_says_what_to_do() {
    run("preview -", "(steps: [])").failed(1, "--model");
    run("preview -", "(steps: [],\nmodel: \"LCD204\")").failed(
        1,
        "-:2: There is no model \"LCD204\". Did you mean LCD2041?",
    );
    run(
        "preview - --model DevDevil-202",
        script("LCD2041", "MoveTo(column: 1, row: 3)"),
    )
    .failed(1, "-:2: Move to: row 3");
    run("preview no-such.ron", "").failed(1, "no-such.ron");
    run(
        "preview -",
        script("LCD2041", "Repeat(times: 4000000000, steps: [Note(\"\")])"),
    )
    .failed(1, "limit");
    run("export - --to pdf", "").failed(2, "possible values");
    run("prots", "").failed(2, "`lcdtune ports`");
    let needs_unit = r#"(model: "LCD2041", variables: {"unit": ""}, steps: [Text("${unit}")])"#;
    run("run - --port virtual", needs_unit).failed(1, "--set unit=");
    run("run - --port virtual --set unti=1", needs_unit).failed(1, "Did you mean \"unit\"?");
}

#[test]
fn import_reads_bytes_or_their_notation_as_named_steps() {
    let steps = "        Clear,\n        Text(\"41°C\"),\n        Raw(\"FE 01\"),\n";
    assert!(
        run("import - --model LCD2041", b"\xFE\x5841\xDFC\xFE\x01")
            .ok()
            .text()
            .contains(steps)
    );
    assert!(
        run("import - --model LCD2041", "/254//88/ \"41\" 223 'C' 254 1")
            .ok()
            .text()
            .contains(steps)
    );
    assert!(
        run("import - --model LCD2041 --from bin", "254")
            .ok()
            .text()
            .contains("Text(\"254\")")
    );
    assert!(
        run(
            "import - --model LCD2041",
            "254\u{85}88 // очистить экран дисплея"
        )
        .ok()
        .text()
        .contains("Clear,")
    );
    run("import - --model LCD2041", "254 88\n300").failed(1, "-:2:1: 300 is over 255");
}

#[test]
fn import_and_send_say_what_they_took_a_text_for() {
    let said = |line: &str, input: &[u8]| run(line, input).ok().messages;
    let dump = b"0000000 fe 58\n0000002\n";
    assert!(said("import - --model LCD2041", dump).contains("2 bytes of a dump as 1 step"));
    assert!(said("import - --model LCD2041", b"\xFE\x58").contains("of a binary capture"));
    assert!(said("send - --port virtual --model LCD2041", dump).contains("a dump, as FE 58"));
    run("import - --model LCD2041", "\x1B[1mFE 58\x1B[0m").failed(1, "--from bin");
    run("import - --model LCD2041", "// 254 88").failed(1, "no bytes");
    run("send - --port virtual --model LCD2041", "\n").failed(1, "no bytes");
    run("import - --model LCD2041", b"254 88 // l\xF6schen").failed(1, "not UTF-8");
}

#[test]
fn a_preview_is_saved_as_png_and_never_over_its_script() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("a.ron"),
        script("MOU-AL-162F-BW", "Clear"),
    )
    .unwrap();
    let preview = |out| {
        start(
            lcdtune(["preview", "a.ron", "--png", out]).current_dir(&folder),
            b"",
        )
        .finish()
    };
    preview("a.png").ok();
    let file = std::fs::read(folder.path().join("a.png")).unwrap();
    let mut picture = png::Decoder::new(std::io::Cursor::new(file))
        .read_info()
        .unwrap();
    let row = picture.next_row().unwrap().unwrap();
    assert!(
        row.data()[2] > 2 * row.data()[0],
        "the part number makes the display blue"
    );
    preview("a.ron").failed(1, "being read");
}

#[test]
fn the_virtual_port_answers_and_is_power_cycled_without_a_question() {
    let steps = r#"WriteCustomerData("SN 7"), PowerCycle, Expect(query: ReadCustomerData, reply: "SN 7"), ReadTemperatures"#;
    let answers = run("run - --port virtual", script("DevDevil-204", steps))
        .ok()
        .text();
    assert!(
        answers.starts_with("Customer data: SN 7\nProbe 28") && answers.ends_with("21.5 °C\n"),
        "{answers}"
    );
}

#[test]
fn completions_and_the_manual_page_name_the_commands() {
    assert!(
        run("completions bash", "")
            .ok()
            .text()
            .contains("--power-cycle")
    );
    assert!(run("man", "").ok().text().contains("LCDTUNE EMULATE"));
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_desktop_it_points_to_the_command_line() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = lcdtune([""; 0]);
    command.env_clear().env("HOME", folder.path());
    start(&mut command, b"")
        .finish()
        .failed(1, "lcdtune --help");
}

#[cfg(unix)]
#[test]
fn send_takes_a_step_or_some_bytes_on_each_line_of_standard_input() {
    let terminal = crate::support::terminal::Terminal::silent();
    let send = format!("send - --model LCD2041 --port {}", terminal.name);
    run(&send, "Clear\n\nContrast(300)\n").failed(1, "-:3: Contrast");
    run(&send, "Clear\nWait(5)\n").failed(1, "line 2: Each value needs its name");
    let lines =
        "Clear\r\n// why\r\nFE\r\n48\r\nRepeat(times: 2, steps: [\r\n  Text(\"a\"),\r\n]),\r\nHome";
    run(&send, lines).ok();
    assert_eq!(terminal.received(), b"\xFE\x58\xFE\x48aa\xFE\x48");
}

#[test]
fn a_send_that_can_not_be_read_leaves_no_earlier_pass_in_the_report() {
    let folder = tempfile::tempdir().unwrap();
    let results = |step: &str| {
        let mut command = lcdtune(["send", step, "--model", "LCD2041", "--port", "virtual"]);
        command.args(["--report", "r.csv"]).current_dir(&folder);
        start(&mut command, b"").finish();
        column(&folder.path().join("r.csv"), "result")
    };
    for unreadable in ["Claer", "254 300"] {
        assert_eq!(results("Clear"), ["pass"]);
        assert_eq!(results(unreadable), ["fail"], "{unreadable}");
    }
}
