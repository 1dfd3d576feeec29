//! `lcdtune station` and `lcdtune inspection`, on pseudo-terminals.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::Command;

use lcdtune::VirtualDisplay;
use nix::sys::signal::Signal;
use serialport::SerialPort;
use tempfile::TempDir;

use crate::support::terminal::{self, Terminal};
use crate::support::{
    csv_file, eventually, isolated, lcdtune, project_file, run, script, start, start_reading,
};

const MODEL: &str = "DevDevil-204";

struct Shop(TempDir);

impl Shop {
    fn new(steps: &str) -> Self {
        let shop = Self(tempfile::tempdir().unwrap());
        let source =
            format!(r#"Script(model: "{MODEL}", variables: {{"unit": ""}}, steps: [{steps}])"#);
        fs::write(shop.path("a.ron"), source).unwrap();
        shop
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn station(&self, options: &str) -> Command {
        let words = format!("station a.ron --log units.csv {options}");
        let mut command = lcdtune(words.split_whitespace());
        command.current_dir(&self.0);
        command
    }

    fn column(&self, name: &str) -> Vec<String> {
        csv_file::column(&self.path("units.csv"), name)
    }

    fn results(&self) -> Vec<String> {
        csv_file::results(&self.path("units.csv"))
    }
}

#[test]
fn each_line_starts_a_unit_whose_questions_read_the_lines_after_it() {
    let shop =
        Shop::new(r#"GpoOn(1), Inspect("Lit?"), Ask("Go on?"), Finally(steps: [GpoOff(1)])"#);
    let unit = Terminal::display(MODEL);
    let mut station = shop.station(&format!(
        "--port {} --number unit=SN-09 --operator Ada",
        unit.name
    ));
    let finished = start(
        &mut station,
        b"\r\ny\r\ny\r\n\nn: dim\ny\ny\nSN-09\nSN-\xFF\nSN-10\ny\nn\n",
    )
    .finish();
    assert_eq!(shop.results(), ["SN-09 pass", "SN-10 fail", "SN-10 fail"]);
    assert_eq!(shop.column("inspections")[1], "Lit? no (dim)");
    assert_eq!(shop.column("operator")[2], "Ada");
    let text = finished.text();
    let words: Vec<_> = text.lines().map(|line| &line[..13]).collect();
    assert_eq!(words, ["pass    SN-09", "fail    SN-10", "fail    SN-10"]);
    finished.failed(1, "1 passed, 2 failed, 3 refused.");
    assert!(unit.received().ends_with(b"\xFE\x56\x01"));
}

#[test]
fn lines_that_were_typed_on_a_terminal_before_the_prompt_start_nothing() {
    let shop = Shop::new("Wait(ms: 300)");
    let (mut keyboard, terminal) = terminal::pair();
    let input = fs::File::open(terminal.name().unwrap()).unwrap();
    let mut command = shop.station("--port virtual --number unit=01");
    let mut station = start_reading(&mut command, input);
    let messages = station.0.as_mut().unwrap().stderr.take().unwrap();
    let mut prompts = BufReader::new(messages)
        .lines()
        .map(Result::unwrap)
        .filter(|line| line.starts_with("Next unit"));
    // A double Enter, and then a scan that straddles the end of the unit.
    for typed in ["\n\n07\n0", "9\n"] {
        prompts.next().unwrap();
        keyboard.write_all(typed.as_bytes()).unwrap();
    }
    assert!(prompts.next().unwrap().ends_with("for 10."));
    assert_eq!(shop.results(), ["01 pass", "09 pass"]);
}

#[test]
fn a_line_with_no_end_is_refused() {
    let shop = Shop::new("Clear");
    let mut command = shop.station("--port virtual --number unit");
    let endless = fs::File::open("/dev/zero").unwrap();
    start_reading(&mut command, endless)
        .finish()
        .failed(1, "longer than 4 MiB");
    assert_eq!(shop.results(), [""; 0]);
}

#[test]
fn one_yes_covers_the_batch_and_only_a_clean_one_exits_0() {
    let shop = Shop::new("SaveDataLock([Settings])");
    let options = "--port virtual --number unit";
    start(&mut shop.station(options), b"A\n")
        .finish()
        .failed(1, "Add --yes");
    assert!(!shop.path("units.csv").exists());
    let confirmed = format!("{options} --yes");
    start(&mut shop.station(&confirmed), b"A\nB").finish().ok();
    start(&mut shop.station(&confirmed), b"A\n")
        .finish()
        .failed(1, "Add --again");
    start(&mut shop.station(&format!("{confirmed} --again")), b"A\n")
        .finish()
        .ok();
    assert_eq!(shop.results(), ["A pass", "B pass", "A pass"]);
}

#[test]
fn ports_fail_alone_and_one_device_is_not_taken_twice() {
    let shop = Shop::new(r#"Text("${unit}")"#);
    let good = Terminal::display(MODEL);
    let mute = Terminal::silent();
    std::os::unix::fs::symlink(&good.name, shop.path("alias")).unwrap();
    let on = |other: &str| {
        shop.station(&format!(
            "--port {} --port {other} --number unit=1",
            good.name
        ))
    };
    start(&mut on("./alias"), b"\n")
        .finish()
        .failed(2, "one device");
    start(&mut on(&mute.name), b"\n")
        .finish()
        .failed(1, "1 passed, 1 failed");
    assert_eq!(shop.results(), ["1 pass", "2 fail"]);
}

#[test]
fn a_kill_leaves_the_unit_in_hand_failed_and_its_number_taken() {
    let shop = Shop::new(
        r#"Text("[${unit}]"), Inspect("Lit?"), Wait(ms: 600000), Finally(steps: [Text("safe")])"#,
    );
    for (number, signal) in [("[1]", Signal::SIGKILL), ("[2]", Signal::SIGINT)] {
        let unit = Terminal::display(MODEL);
        let options = format!("--port {} --number unit=1", unit.name);
        let running = start(&mut shop.station(&options), b"\ny\n");
        eventually("the script began", || {
            unit.so_far().ends_with(number.as_bytes())
        });
        start(&mut shop.station("--port virtual --number unit=1"), b"\n")
            .finish()
            .failed(1, "Another station");
        running.signal(signal);
        running.finish();
        assert_eq!(unit.received().ends_with(b"safe"), signal == Signal::SIGINT);
    }
    assert_eq!(shop.results(), ["1 fail", "2 stopped"]);
}

#[test]
fn a_full_disk_cuts_no_row_and_starts_no_unit_without_one() {
    let shop = Shop::new(r#"Text("[${unit}]")"#);
    let unit = Terminal::display(MODEL);
    // A limit on the size of files stands in for the disk.
    let line = format!(
        "trap '' XFSZ; ulimit -f 1; exec \"$0\" station a.ron --log units.csv --number unit=1 --port {}",
        unit.name
    );
    let mut shell = isolated("sh");
    shell
        .args(["-c", &line, env!("CARGO_BIN_EXE_lcdtune")])
        .current_dir(&shop.0);
    start(&mut shell, &[b'\n'; 50])
        .finish()
        .failed(1, "the disk is full");
    let begun = unit.received().iter().filter(|&&byte| byte == b'[').count();
    assert!(begun > 0);
    assert_eq!(shop.results().len(), begun);
}

#[test]
fn provisioning_needs_its_number_and_fails_a_unit_that_does_not_keep_it() {
    let folder = tempfile::tempdir().unwrap();
    let provision = |unit: &Terminal, options: &str| {
        let mut command = lcdtune(
            format!("run --yes --write-time 0 --port {} {options}", unit.name).split_whitespace(),
        );
        start(
            command
                .arg(project_file("scripts/provision.ron"))
                .current_dir(&folder),
            b"",
        )
        .finish()
    };
    let mute = Terminal::silent();
    provision(&mute, "").failed(1, "Add --set unit=VALUE");
    assert_eq!(mute.received(), b"");
    let forgetful = Terminal::with(|bytes| VirtualDisplay::new(MODEL).unwrap().feed(bytes));
    for (unit, cause) in [(mute, "no answer"), (forgetful, "Expected \"SN 7\"")] {
        provision(&unit, "--set unit=7").failed(1, cause);
        assert!(!unit.received().windows(2).any(|pair| pair == b"\xFE\xCB"));
    }
}

#[test]
fn a_report_has_the_warnings_of_a_pass_and_every_inspection() {
    let shop = Shop::new(r#"ReadVersion, Inspect("Lit?")"#);
    let mute = Terminal::silent();
    let words = format!(
        "run a.ron --set unit=1 --listen-only --report units.csv --port {}",
        mute.name
    );
    start(lcdtune(words.split(' ')).current_dir(&shop.0), b"y\n")
        .finish()
        .ok();
    let message = &shop.column("message")[0];
    assert!(
        message.starts_with("Listen only") && message.contains("Version: no answer"),
        "{message}"
    );
    assert_eq!(shop.results(), ["1 pass"]);
    assert_eq!(shop.column("answers"), ["Lit? yes"]);
}

#[test]
fn an_inspection_goes_on_after_a_no_and_leaves_the_output_off() {
    let source = run("inspection --model LCD2041", "").ok().text();
    let shop = Shop::new("");
    fs::write(shop.path("a.ron"), &source).unwrap();
    let unit = Terminal::display("LCD2041");
    let answers = format!(
        "n\n{}",
        "y\n".repeat(source.matches("Inspect(").count() - 1)
    );
    let finished = start(
        lcdtune(["run", "a.ron", "--port", &unit.name]).current_dir(&shop.0),
        answers.as_bytes(),
    )
    .finish();
    assert!(finished.text().contains("Is every output off? yes"));
    finished.failed(
        1,
        "An inspection failed: Is every dot of every cell on? no.",
    );
    let sent = unit.received();
    let last = |command: &[u8]| sent.windows(2).rposition(|pair| pair == command).unwrap();
    assert!(last(b"\xFE\x56") > last(b"\xFE\x57"));
}

#[test]
fn an_export_includes_finally() {
    let source = script(MODEL, "Loop(steps: [Home]), Finally(steps: [Clear])");
    assert_eq!(
        run("export - --to bin", &source).ok().bytes,
        b"\xFE\x48\xFE\x58"
    );
    let exported = run("export - --to c", &source).ok();
    let code = exported.text();
    assert!(
        code.split_once("Finally:").unwrap().1.contains("Clear"),
        "{code}"
    );
    assert!(exported.messages.contains("Add a way out"));
}
