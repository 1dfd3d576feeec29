//! `explain`, the check of raw bytes, and captures of every version.

use std::fs;

use serde_json::{Value, json};

use crate::support::documents::{files_under, page};
use crate::support::{lcdtune, project_file, run, script, start};

fn explain(model: &str, bytes: &[u8]) -> Value {
    run(
        &format!("explain - --from bin --json --model {model}"),
        bytes,
    )
    .ok()
    .json()
}

#[test]
fn explain_and_the_check_find_the_same_mistake_in_each_stream() {
    let cases: Vec<Value> = serde_json::from_str(&page("tests/files/streams.json")).unwrap();
    assert_eq!(cases.len(), 11);
    for case in cases {
        let model = case["model"].as_str().unwrap();
        let written = case["bytes"].as_str().unwrap();
        let explained = run(&format!("explain - --json --model {model}"), written)
            .ok()
            .json();
        let checked = run(
            "check - --json",
            script(model, &format!("Raw({written:?})")),
        )
        .ok()
        .json();
        let findings = explained["findings"].as_array().unwrap();
        let problems = checked.as_array().unwrap();
        let count = usize::from(!case["finding_at"].is_null());
        assert_eq!(
            (findings.len(), problems.len()),
            (count, count),
            "{case}: {findings:?} {problems:?}"
        );
        assert_eq!(
            explained["findings"][0]["offset"], case["finding_at"],
            "{case}"
        );
        if let (Some(finding), Some(problem)) = (findings.first(), problems.first()) {
            let [found, warned] = [finding, problem].map(|each| each["message"].as_str().unwrap());
            assert!(found.starts_with(warned), "{found} {warned}");
        }
    }
}

#[test]
fn explain_and_the_check_name_each_cause_and_no_other() {
    let cases: Vec<Value> = serde_json::from_str(&page("tests/files/causes.json")).unwrap();
    for case in cases {
        let [model, written, names] =
            ["model", "bytes", "names"].map(|key| case[key].as_str().unwrap());
        let explained = run(&format!("explain - --json --model {model}"), written)
            .ok()
            .json();
        let checked = run(
            "check - --json",
            script(model, &format!("Raw({written:?})")),
        )
        .ok()
        .json();
        for found in [&explained["findings"], &checked] {
            let [finding] = &found.as_array().unwrap()[..] else {
                panic!("{case}: {found}");
            };
            assert!(
                names
                    .split('|')
                    .any(|name| finding["message"].as_str().unwrap().contains(name)),
                "{case}: {found}"
            );
        }
    }
}

#[test]
fn what_can_not_be_read_is_refused_by_its_kind_and_not_sent_to_bin() {
    for (text, kind) in [
        ("$date today $end\n$timescale 1 us $end\n", "VCD"),
        (
            "Time [s],Channel 0,Channel 1\n0.000000,1,1\n",
            "table of samples",
        ),
        (
            "Id,Time[ns],0:UART: RX/TX\n1,1041666.0,FE\n2,1562500.0,58\n",
            "a table with columns",
        ),
        ("spi-1: FE\nspi-1: 58\n", "decoder \"spi-1\""),
        (
            "[09:14:07.120] Pump on\n[09:14:08.120] Pump off\n",
            "timed log",
        ),
        (
            "1 0.00001 app.exe IRP_MJ_WRITE Length 2: FE 58\n2 0.00002 app.exe IRP_MJ_WRITE Length 2: FE 48\n",
            "a log or listing",
        ),
    ] {
        let refused = run("explain - --model LK204-25", text);
        assert!(
            !refused.messages.contains("--from bin"),
            "{}",
            refused.messages
        );
        refused.failed(1, kind);
    }
    let misused = run(
        "explain - --model LK204-25 --from bin",
        "uart-1: FE\nuart-1: 58\n",
    )
    .ok();
    assert!(misused.messages.contains("looks like sigrok's annotations"));
}

#[test]
fn the_check_blames_the_raw_step_that_began_a_mistake_and_no_named_step() {
    let steps = "Text(\"?X 25488\"), Clear,\nRaw(\"FE 42\"),\nText(\"Hello\"),\nRaw(\"'Hi' 0\"),\nRaw(\"'Ho' 0\")";
    let problems = run("check - --json", script("DevDevil-204", steps))
        .ok()
        .json();
    let lines_with = |words: &str| -> Vec<&Value> {
        let problems = problems.as_array().unwrap().iter();
        let wanted =
            problems.filter(|problem| problem["message"].as_str().unwrap().contains(words));
        wanted.map(|problem| &problem["line"]).collect()
    };
    assert_eq!(
        json!([
            lines_with("encoder"),
            lines_with("minutes"),
            lines_with("terminator")
        ]),
        json!([[], [3], [5, 6]])
    );
}

#[test]
fn other_programs_and_the_ready_made_scripts_get_no_finding() {
    for (file, model) in [
        ("LCDd.bin", "LK204-25"),
        ("LCDd.bin", "DevDevil-204"),
        ("lcd4linux.bin", "LK204-25-old"),
    ] {
        let bytes = fs::read(project_file("tests/files/peers").join(file)).unwrap();
        assert_eq!(explain(model, &bytes)["findings"], json!([]), "{file}");
    }
    for path in files_under(&project_file("scripts")) {
        let source = fs::read_to_string(&path).unwrap();
        let model = source
            .split("model: \"")
            .nth(1)
            .unwrap()
            .split('"')
            .next()
            .unwrap();
        let values = if path.ends_with("provision.ron") {
            "--set unit=0042"
        } else {
            ""
        };
        let bytes = run(&format!("export - --to bin {values}"), &source)
            .ok()
            .bytes;
        assert_eq!(explain(model, &bytes)["findings"], json!([]), "{path:?}");
    }
}

#[test]
fn explain_has_the_keys_of_preview_and_the_origin_of_each_cell() {
    let mut explained = explain("LCD0821", b"\xFE\x58Hi\xFE\x47\x08\x02!");
    let origins = explained
        .as_object_mut()
        .unwrap()
        .remove("origins")
        .unwrap();
    let none = Value::Null;
    assert_eq!(
        origins,
        json!([
            [2, 3, none, none, none, none, none, none],
            [none, none, none, none, none, none, none, 8]
        ])
    );
    explained.as_object_mut().unwrap().remove("findings");
    let steps = r#"Clear, Text("Hi"), MoveTo(column: 8, row: 2), Text("!")"#;
    assert_eq!(
        explained,
        run("preview - --json", script("LCD0821", steps))
            .ok()
            .json()
    );
}

#[test]
fn a_capture_names_its_model_and_says_when_each_mistake_came() {
    let capture = page("tests/files/capture-v1.log");
    let explained = run("explain -", &capture).ok();
    assert!(
        explained.text().contains("│Heat 60%            │"),
        "{}",
        explained.text()
    );
    assert!(
        explained
            .text()
            .contains("byte 22, at 1.916 s: A 00 follows"),
        "{}",
        explained.text()
    );
    assert_eq!(explained.messages, "");
    let cut = run(
        "explain - --model LK204-25",
        &capture[..capture.find("61 74").unwrap() + 1],
    )
    .ok();
    assert!(
        cut.text().contains("│He  ") && cut.messages.contains("cut short"),
        "{cut:?}"
    );
    assert!(cut.messages.contains("captured for the DevDevil-204"));
}

#[test]
fn a_log_with_no_header_is_a_capture_too() {
    let log = page("tests/files/capture-v0.log");
    run("import -", &log).failed(2, "--model");
    let plain = run("import - --model DevDevil-204", &log).ok().text();
    let timed = run("import - --model DevDevil-204 --keep-timing", &log)
        .ok()
        .text();
    for script in [&plain, &timed] {
        assert_eq!(
            run("export - --to bin", script).ok().bytes,
            b"\xFE\x58Hi\xFE\x37\xFE\x47\x01\x0241\xDFC"
        );
    }
    let waits = timed.split("Wait(ms: ").skip(1);
    let waits: Vec<u32> = waits
        .map(|rest| rest.split(')').next().unwrap().parse().unwrap())
        .collect();
    // The gaps are 1204, 527 and 500 ms, less the time on the wire.
    assert_eq!(
        (plain.contains("Wait"), waits),
        (false, vec![1202, 526, 499])
    );
    run("import - --model LCD2041 --keep-timing", "FE 58").failed(1, "no times");
}

#[test]
fn a_bin_file_is_bytes_and_archives_and_pictures_are_refused_by_name() {
    let folder = tempfile::tempdir().unwrap();
    let import = |name: &str, contents: &[u8], options: &[&str]| {
        fs::write(folder.path().join(name), contents).unwrap();
        let mut command = lcdtune(["import", name, "--model", "LCD2041"]);
        start(command.args(options).current_dir(&folder), b"").finish()
    };
    let bytes = |name: &str, contents: &[u8], options: &[&str]| {
        let script = import(name, contents, options).ok().text();
        run("export - --to bin", script).ok().bytes
    };
    assert_eq!(bytes("u.BIN", br"\xFE\x58", &[]), br"\xFE\x58");
    assert_eq!(
        bytes("u.bin", br"\xFE\x58", &["--from", "text"]),
        b"\xFE\x58"
    );
    assert_eq!(bytes("u.txt", br"\xFE\x58", &[]), b"\xFE\x58");
    assert_eq!(
        bytes("u.bin", b"0.412 \xE2\x86\x92 FE 58  Clear\n", &[]),
        b"\xFE\x58"
    );
    assert_eq!(bytes("capture", b"BMW \xFE\x58", &[]), b"BMW \xFE\x58");
    let picture = fs::read(project_file("assets/icon.png")).unwrap();
    for (name, contents, kind) in [
        ("capture", &b"PK\x03\x04\x14\0"[..], "a zip archive"),
        ("capture.log", b"\x1F\x8B\x08\0", "a gzip archive"),
        (
            "capture.sal",
            b"PK\x03\x04\x14\0",
            "a logic analyser's own file",
        ),
        ("capture", &picture, "a PNG picture"),
        (
            "capture",
            b"BM\x0E\0\0\0\0\0\0\0\x0E\0\0\0",
            "a BMP picture",
        ),
        ("photo.JPG", b"\xFE\x58", "a JPEG picture"),
    ] {
        import(name, contents, &[]).failed(1, kind);
        assert_eq!(bytes(name, contents, &["--from", "bin"]), contents);
    }
}

#[test]
fn od_with_no_offsets_is_refused_through_a_pipe() {
    for command in ["import -", "explain -", "send - --port virtual"] {
        run(&format!("{command} --model LCD2041"), " 48 69 20 34 32\n")
            .failed(1, "Hex, Dec or Oct");
    }
}

#[test]
fn a_reserved_i2c_address_is_an_error_in_its_step_and_stays_raw_in_an_import() {
    for (address, is_reserved) in [
        (0x00, true),
        (0x0E, true),
        (0x10, false),
        (0xEE, false),
        (0xF0, true),
        (0xFE, true),
    ] {
        let step = format!("I2cAddress(0x{address:02X})");
        let checked = run("check -", script("DevDevil-204", &step));
        assert_eq!(
            (
                checked.status == Some(1),
                checked.text().contains("I2C reserves")
            ),
            (is_reserved, is_reserved)
        );
        let bytes = [254, 51, address];
        let imported = run("import - --from bin --model DevDevil-204", bytes)
            .ok()
            .text();
        assert_eq!(imported.contains("Raw("), is_reserved);
        assert_eq!(run("export - --to bin", imported).ok().bytes, bytes);
    }
}
