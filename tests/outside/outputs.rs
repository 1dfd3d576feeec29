//! No file of the user's is replaced unasked.

use std::fs;

use tempfile::TempDir;

use crate::support::{Finished, csv_file, lcdtune, project_file, script, start};

const WORK: &str = "Somebody's work\n";

/// A folder with `a.ron`, `roaster.ron` and `a.bin` in it.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("a.ron", script("DevDevil-204", r#"Clear, Text("Hi")"#));
        folder.write("a.bin", b"\xFE\x58");
        folder.write(
            "roaster.ron",
            fs::read(project_file("scripts/roaster.ron")).unwrap(),
        );
        folder
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.0.path().join(name)).unwrap()).into_owned()
    }

    fn run(&self, arguments: &str) -> Finished {
        start(lcdtune(arguments.split(' ')).current_dir(&self.0), b"").finish()
    }
}

/// Each command with the file that it writes, and whether it may replace its own earlier output.
const WRITERS: [(&str, &str, bool); 12] = [
    ("run a.ron -p virtual --report out.csv", "out.csv", true),
    (
        "send Clear -m LCD2041 -p virtual --report out.csv",
        "out.csv",
        true,
    ),
    ("export a.ron --to c -o out.c", "out.c", true),
    ("export a.ron --to arduino -o out.ino", "out.ino", true),
    ("export a.ron --to python -o out.py", "out.py", true),
    ("export roaster.ron --to library -o out", "out.c", true),
    ("export roaster.ron --to library -o out", "out.h", true),
    ("export a.ron --to bin -o out.ron", "out.ron", false),
    ("export a.ron --to uproject -o out.txt", "out.txt", false),
    ("preview a.ron --png out.ron", "out.ron", false),
    ("import a.bin -m LCD2041 -o out.ron", "out.ron", false),
    ("inspection -m LCD2041 -o out.ron", "out.ron", false),
];

#[test]
fn a_file_that_may_hold_work_needs_force() {
    for (command, file, replaces_own) in WRITERS {
        let folder = Folder::new();
        folder.write(file, WORK);
        let files = || fs::read_dir(&folder.0).unwrap().count();
        let files_before = files();
        folder.run(command).failed(1, "--force");
        assert_eq!(
            (folder.read(file), files()),
            (WORK.to_owned(), files_before),
            "{command}"
        );

        folder.run(&format!("{command} --force")).ok();
        assert_ne!(folder.read(file), WORK);
        assert_eq!(
            folder.run(command).status == Some(0),
            replaces_own,
            "{command}"
        );

        folder.write(file, "");
        folder.run(command).ok();
    }
}

#[test]
fn a_picture_or_bytes_replace_a_file_with_their_own_ending() {
    let folder = Folder::new();
    for (command, file) in [
        ("preview a.ron --png", "out.PNG"),
        ("export a.ron --to bin -o", "out.bin"),
        ("export a.ron --to hex -o", "out.hex"),
    ] {
        folder.write(file, "old");
        folder.run(&format!("{command} {file}")).ok();
        assert_ne!(folder.read(file), "old");
    }
}

#[test]
fn generated_code_is_replaced_whatever_its_line_ends_until_it_is_edited() {
    let folder = Folder::new();
    for command in [
        "export a.ron --to c -o out",
        "export a.ron --to python -o out",
    ] {
        folder.run(command).ok();
        let code = folder.read("out");
        for edited in [format!("{code}\n"), format!("// Mine\n{code}")] {
            folder.write("out", edited);
            folder.run(command).failed(1, "--force");
        }
        folder.write("out", format!("\u{FEFF}{}", code.replace('\n', "\r\n")));
        folder.run(command).ok();
    }
}

#[test]
fn nothing_replaces_a_stations_log() {
    let log = fs::read_to_string(project_file("tests/files/station-log-v1.csv")).unwrap();
    let resaved = format!("\u{FEFF}sep=;\r\n{}", log.replace(',', ";").to_uppercase());
    let others = [
        ("run typo.ron -p virtual --report out.csv", "out.csv", true),
        (
            "emulate -m LCD2041 --headless --listen 0 --capture out.csv",
            "out.csv",
            false,
        ),
    ];
    for (command, file, _) in WRITERS.into_iter().chain(others) {
        for log in [&log, &resaved] {
            let folder = Folder::new();
            folder.write(file, log);
            folder
                .run(&format!("{command} --force"))
                .failed(1, "station's log");
            assert_eq!(&folder.read(file), log, "{command}");
        }
    }
}

#[test]
fn a_capture_is_not_emptied_by_the_next() {
    let folder = Folder::new();
    let capture = fs::read_to_string(project_file("tests/files/capture-v1.log")).unwrap();
    folder.write("lcd.log", &capture);
    folder
        .run("emulate -m LCD2041 --headless --listen 0 --capture lcd.log")
        .failed(1, "--force");
    assert_eq!(folder.read("lcd.log"), capture);
}

#[test]
fn a_report_keeps_its_columns_and_has_the_stations_rules() {
    let folder = Folder::new();
    let with = |name| {
        format!(
            r#"Script(model: "DevDevil-204", variables: {{"{name}": "°"}}, steps: [ReadVersion])"#
        )
    };
    folder.write("a.ron", with("unit"));
    folder.run("run a.ron -p virtual --report out.csv").ok();
    let header =
        "\u{FEFF}port,result,message,model,seconds,answers,unit,time,id,version,warnings\n";
    assert!(folder.read("out.csv").starts_with(header));
    assert_eq!(
        csv_file::column(&folder.0.path().join("out.csv"), "id"),
        ["0x19"]
    );

    folder.write("a.ron", with("Result"));
    folder
        .run("run a.ron -p virtual --report out.csv")
        .failed(1, "named like a column");
    let silent = "send Clear -m Adafruit-16x2 -p virtual --report out.csv";
    folder.run(silent).failed(1, "--listen-only");
    folder.run(&format!("{silent} --listen-only")).ok();
    assert!(folder.read("out.csv").contains("pass,\"Listen only"));
}

#[test]
fn exported_code_is_held_to_the_rules_of_a_run_and_bytes_only_warn() {
    let folder = Folder::new();
    for (steps, words, is_confirmable) in [
        ("SetSerialNumber(7)", "only once", true),
        ("Remember(true)", "left on", true),
        ("Loop(steps: [SaveContrast(128)])", "every pass", false),
        (
            "Repeat(times: 1001, steps: [SaveContrast(128)])",
            "over 1,000",
            false,
        ),
    ] {
        folder.write("a.ron", script("MOS-AL-202A", steps));
        for command in [
            "export a.ron --to c",
            "export a.ron --to arduino",
            "export a.ron --to python",
            "run a.ron -p virtual",
        ] {
            folder.run(command).failed(1, words);
            let confirmed = folder.run(&format!("{command} --yes"));
            assert_eq!(
                confirmed.status == Some(0),
                is_confirmable,
                "{steps}: {command}"
            );
        }
        let as_bytes = folder.run("export a.ron --to hex").ok();
        assert!(as_bytes.messages.starts_with("warning: ") && as_bytes.messages.contains(words));
    }
}

#[test]
fn arguments_and_file_names_are_echoed_with_control_characters_escaped() {
    let name = "a\u{1B}[2J\nb";
    let commands: [&[&str]; 6] = [
        &["check", name],
        &["preview", name],
        &["send", "Clear", "-p", "virtual", "-m", name],
        &["send", "Clear", "-p", "virtual", "--baud", name],
        &[
            "preview",
            "scripts/hello.ron",
            "--set",
            &format!("{name}=1"),
        ],
        &["models", name],
    ];
    for arguments in commands {
        let finished = start(lcdtune(arguments).current_dir(project_file("")), b"").finish();
        let said = finished.text() + &finished.messages;
        assert!(
            said.contains(r"a\u{1b}[2J\nb") && !said.contains('\u{1B}'),
            "{said}"
        );
    }
}
