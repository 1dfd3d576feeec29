//! `lcdtune test`, with shell commands and the exported roaster library as its programs.

use std::fs;
use std::process::Command;

use lcdtune::VirtualDisplay;

use crate::support::documents::{code_blocks, page};
use crate::support::library::Library;
use crate::support::{Finished, Running, lcdtune, optional, run, script, start, try_start};

/// Only a failure waits this long.
const LONG_TIMEOUT: &str = "ms: 60000";

/// The shell has the port open as its file 3.
fn start_test(source: &str, shell: &str) -> Running {
    let shell = format!("exec 3<>\"$0\"; {shell}");
    start(
        &mut lcdtune(["test", "-", "--", "sh", "-c", &shell, "{port}"]),
        source.as_bytes(),
    )
}

fn test(steps: &str, shell: &str) -> Finished {
    start_test(
        &script("LK162-12", &steps.replace("ms: _", LONG_TIMEOUT)),
        shell,
    )
    .finish()
}

/// A line of a script, with any limit that a busy machine could miss made long.
fn made_patient(line: &str) -> String {
    match line.strip_suffix("),") {
        Some(step) if step.contains("Expect") => {
            let without_limit = step.split(", ms: ").next().unwrap();
            format!("{without_limit}, {LONG_TIMEOUT}),\n")
        }
        _ => format!("{line}\n"),
    }
}

#[test]
fn the_test_of_the_manual_passes() {
    let printed = &code_blocks(&page("docs/debugging.md"), "ron")[0];
    run("check -", printed).ok();
    let source: String = printed.lines().map(made_patient).collect();
    let firmware = r"printf '\376XReady' >&3; [ $(head -c1 <&3) = A ] &&
                     printf '\376W\1\376XHeating\376G\1\2Bean 201.5\337C' >&3; sleep 600";
    assert_eq!(
        start_test(&source, firmware).finish().ok().messages,
        "Passed: 3 expectations met.\n"
    );
}

#[test]
fn junit_holds_each_result_and_never_an_earlier_one() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("result.xml");
    let test = |steps: &str, program: &str| {
        let shell = r#"printf '\376XReady' >"$0"; printf '<b>\033&'"#;
        let mut command = lcdtune([
            "test",
            "-",
            "--junit",
            "result.xml",
            "--",
            program,
            "-c",
            shell,
            "{port}",
        ]);
        let status = start(
            command.current_dir(&folder),
            script("LK162-12", steps).as_bytes(),
        )
        .finish()
        .status;
        (status, fs::read_to_string(&file).unwrap())
    };
    let ready = format!("ExpectText(text: \"Ready\", {LONG_TIMEOUT})");
    let (status, xml) = test(&ready, "sh");
    assert!(
        status == Some(0) && xml.starts_with("<?xml") && xml.contains(r#"failures="0" errors="0""#),
        "{xml}"
    );
    let (status, xml) = test(&ready.replace("Ready", "<Go>"), "sh");
    assert!(
        status == Some(1) && xml.contains(r#"failures="1" errors="0""#),
        "{xml}"
    );
    assert!(
        xml.contains("&lt;Go&gt;")
            && xml.contains("│Ready")
            && xml.contains("&lt;b&gt;")
            && !xml.contains('\u{1B}'),
        "{xml}"
    );
    for (steps, program) in [(&ready[..], "./missing"), ("Oops", "sh")] {
        assert!(
            test(steps, program)
                .1
                .contains(r#"failures="0" errors="1""#)
        );
    }
    fs::write(&file, "<project/>").unwrap();
    assert_eq!(test(&ready, "sh"), (Some(1), "<project/>".to_owned()));
}

#[test]
fn brief_screens_count_in_their_order_even_after_the_program_has_ended() {
    let firmware = r"printf '\376Xone\376W\2\376V\2\376Xtwo\376X' >&3";
    let one = r#"ExpectText(text: "one", ms: _)"#;
    let two = r#"ExpectScreen(rows: ["two"], ms: _)"#;
    test(
        &format!("Wait(ms: 50), {one}, ExpectOutput(number: 2, on: true, ms: _), {two}"),
        firmware,
    )
    .ok();
    test(&format!("{two},\n{one}"), firmware)
        .failed(1, "-:3: The program ended before the text \"one\" came.");
    test(
        &format!("{one}, PowerCycle, ExpectText(text: \"one\", ms: _)"),
        firmware,
    )
    .failed(1, "the text \"one\"");
}

#[test]
fn a_failure_shows_both_screens_the_findings_and_the_programs_last_words() {
    let steps = "ExpectText(text: \"Hi\", ms: _),\nExpectScreen(rows: [\"Hi\", \"there\"], ms: 50)";
    let failed = test(
        steps,
        r"echo booting; printf '\376XHi\376G12there' >&3; sleep 600",
    );
    for words in [
        "ASCII digits",
        "-:3: Timed out after 50 ms",
        "│Hi              │ ≠ │Hithere         │",
        "  booting",
    ] {
        assert!(
            failed.messages.contains(words),
            "{words}: {}",
            failed.messages
        );
    }
    assert_eq!(failed.status, Some(1));
}

#[test]
fn screens_are_compared_by_dots_whatever_the_slot() {
    let source = format!(
        r#"Script(model: "VK202-25", glyphs: {{"box": [31, 17, 17, 17, 17, 17, 31, 31]}}, variables: {{"n": "0"}}, steps: [
            Count(variable: "n", from: 1, to: 3, steps: [ExpectScreen(rows: ["${{box}} ${{n}}"], {LONG_TIMEOUT})]),
        ])"#
    );
    let firmware = r"printf '\376N\5\37\21\21\21\21\21\37\0\376X\5 1\376H\5 2\376H\5 3' >&3";
    start_test(&source, firmware).finish().ok();
    start_test(&source, &firmware.replace(r"\21\37", r"\21\36"))
        .finish()
        .failed(1, "wanted screen");
}

#[test]
fn a_program_that_wont_start_crashes_or_floods_fails_clearly() {
    let never = r#"ExpectText(text: "never", ms: _)"#;
    let source = script("LK162-12", &never.replace("ms: _", LONG_TIMEOUT));
    run("test - -- ./no-such-firmware {tcp}", &source)
        .failed(1, "./no-such-firmware can't be started");
    run("test - -- true", &source).failed(1, "Put {port} or {tcp}");
    test(never, "kill -SEGV $$").failed(1, "crashed or failed (signal: 11");
    test(never, "exit 3").failed(1, "exit status: 3");
    // The wait ends as soon as the program is far enough ahead of any line.
    test(&format!("Wait(ms: 600000), {never}"), "yes >&3").failed(1, "floods the display");
}

#[cfg(target_os = "linux")]
#[test]
fn nothing_is_left_running_after_a_pass_or_a_stop() {
    use nix::sys::signal::{Signal, kill};
    use nix::unistd::Pid;

    use crate::support::eventually;

    fn is_gone(pid_file: &std::path::Path) -> bool {
        let pid = fs::read_to_string(pid_file).unwrap();
        kill(Pid::from_raw(pid.trim().parse().unwrap()), None).is_err()
    }

    let folder = tempfile::tempdir().unwrap();
    let files = ["parent", "child", "daemon"].map(|name| folder.path().join(name));
    let firmware = format!(
        "cd {}; trap '' TERM; echo $$ >parent; sleep 600 & echo $! >child;
         setsid sh -c 'sleep 600 & echo $! >daemon'; printf Ready >&3; touch ready; wait",
        folder.path().display()
    );
    test(r#"ExpectText(text: "Ready", ms: _)"#, &firmware).ok();
    assert!(files.iter().all(|file| is_gone(file)));

    fs::remove_file(folder.path().join("ready")).unwrap();
    let running = start_test(
        &script(
            "LK162-12",
            &format!("ExpectText(text: \"never\", {LONG_TIMEOUT})"),
        ),
        &firmware,
    );
    eventually("it had started", || folder.path().join("ready").exists());
    running.signal(Signal::SIGINT);
    assert_eq!(running.finish().status, Some(130));
    assert!(files.iter().all(|file| is_gone(file)));
}

#[test]
fn lcdtune_itself_is_tested_over_tcp_and_leaves_a_picture() {
    let folder = tempfile::tempdir().unwrap();
    let picture = folder.path().join("last.png");
    let mut command = lcdtune([
        "test",
        "-",
        "--png",
        picture.to_str().unwrap(),
        "--",
        env!("CARGO_BIN_EXE_lcdtune"),
    ]);
    command.args([
        "send",
        "--model",
        "LK162-12",
        "--port",
        "tcp://{tcp}",
        r#"Screen(["Zażółć"])"#,
    ]);
    let source = script(
        "LK162-12",
        &format!("ExpectText(text: \"żółć\", {LONG_TIMEOUT})"),
    );
    start(&mut command, source.as_bytes()).finish().ok();
    assert!(fs::read(picture).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn a_test_sends_nothing_and_only_test_runs_it() {
    let source = |steps: &str| script("LK162-12", steps);
    let checked = run(
        "check -",
        source("ExpectText(text: \"a\"),\nClear, Skip(Home)"),
    );
    assert!(
        checked.status == Some(1) && checked.text().contains("-:3:"),
        "{checked:?}"
    );
    for (steps, words) in [
        ("ExpectOutput(number: 7, on: true)", "output 7"),
        ("ExpectText(text: \"\")", "needs a text"),
        ("ExpectText(text: \"seventeen letters\")", "17 cells"),
        ("ExpectScreen(rows: [\"\", \"\", \"\"])", "3 rows"),
        ("PressKey(\"AB\")", "one character"),
    ] {
        let checked = run("check -", source(steps));
        assert!(
            checked.status == Some(1) && checked.text().contains(words),
            "{checked:?}"
        );
    }
    run("test - -- true", source("Clear")).failed(1, "is not a test");
    for command in ["run - --port virtual", "export - --to c"] {
        run(command, source("PressKey(\"A\")")).failed(1, "lcdtune test");
    }
}

#[test]
fn the_librarys_display_has_keys_and_outputs() {
    let mut display = VirtualDisplay::new("LK204-25").unwrap();
    assert_eq!(display.press_key('B'), Ok(b"B".to_vec()));
    display.feed(b"\xFE\x57\x02\xFE\x4F");
    assert_eq!(display.outputs(), [false, true, false, false, false, false]);
    assert_eq!(
        (display.press_key('C'), display.feed(b"\xFE\x26")),
        (Ok(Vec::new()), b"C".to_vec())
    );
    assert!(display.press_key('Z').is_err());
    assert!(
        VirtualDisplay::new("LCD2041")
            .unwrap()
            .press_key('A')
            .is_err()
    );
}

#[test]
fn the_exported_roaster_library_passes_its_firmware_test() {
    let folder = tempfile::tempdir().unwrap();
    let library = Library::roaster();
    fs::write(folder.path().join("roaster.h"), library.header).unwrap();
    fs::write(folder.path().join("roaster.c"), library.source).unwrap();
    fs::write(
        folder.path().join("on_a_pc.c"),
        page("tests/support/roaster/on_a_pc.c"),
    )
    .unwrap();
    let mut compiler = Command::new("cc");
    compiler
        .args(["-o", "firmware", "on_a_pc.c", "roaster.c"])
        .current_dir(&folder);
    let Some(compiling) = optional(try_start(&mut compiler, b""), "cc") else {
        return;
    };
    compiling.finish().ok();

    let roaster = page("tests/files/script-v2.ron");
    let (design, _) = roaster.split_once("steps: [").unwrap();
    let steps = r#"ExpectText(text: "${seed} 201.5°C", ms: _),
        ExpectText(text: "torréfaction", ms: _),
        PressKey("A"),
        ExpectOutput(number: 1, on: true, ms: _),
        Set(variable: "bean", to: "187.4"),
        ExpectScreen(rows: ["", "${flame} ${clock}", "", "${bean}°C"], ms: _),
        PressKey("B"),
        ExpectScreen(rows: ["${play} Zacznij prażyć", "${gear} Ustawienia główne", "", "CO₂ ±2 %"], ms: _),"#;
    let source = format!("{design}steps: [{}])", steps.replace("ms: _", LONG_TIMEOUT));
    let mut command = lcdtune(["test", "-", "--", "./firmware", "{port}"]);
    let passed = start(command.current_dir(&folder), source.as_bytes())
        .finish()
        .ok();
    assert_eq!(passed.messages, "Passed: 5 expectations met.\n");
}

#[cfg(target_os = "linux")]
#[test]
fn the_wrong_baud_rate_fails_a_test_unless_the_display_is_set_to_it() {
    let source = script(
        "LK162-12",
        &format!("ExpectText(text: \"Hi\", {LONG_TIMEOUT})"),
    );
    let firmware = r"stty 9600 <&3; printf '\376XHi' >&3";
    let failed = start_test(&source, firmware).finish();
    assert_eq!(failed.messages.matches("set to 9600 baud").count(), 1);
    failed.failed(1, "--baud");
    let shell = format!("exec 3<>\"$0\"; {firmware}");
    let mut command = lcdtune([
        "test", "-", "--baud", "9600", "--", "sh", "-c", &shell, "{port}",
    ]);
    start(&mut command, source.as_bytes()).finish().ok();
    // It tells the display first.
    start_test(&source, &format!(r"printf '\3769\147' >&3; {firmware}"))
        .finish()
        .ok();
}

#[test]
fn a_hundred_saves_of_one_thing_fail_a_test() {
    let saving = |bytes: String| {
        let firmware = format!(r"printf '{bytes}\376XHi' >&3");
        test(r#"ExpectText(text: "Hi", ms: _)"#, &firmware)
    };
    let contrast = r"\376\221\200";
    saving(contrast.repeat(99)).ok();
    saving(contrast.repeat(100)).failed(1, "(100 times)");
    // Under Remember, on and off save the same output.
    saving(format!(r"\376\223\1{}", r"\376W\1\376V\1".repeat(50))).failed(1, "Turn Remember off");
    let glyphs = (0..8).map(|slot| format!(r"\376\302\{slot}\1\1\1\1\1\1\1\1"));
    saving(glyphs.collect::<String>().repeat(13)).ok();
}

#[test]
fn a_program_that_sent_nothing_fails() {
    for steps in [
        "ExpectOutput(number: 1, on: false, ms: _)",
        "PressKey(\"A\")",
    ] {
        test(steps, "true").failed(1, "The program sent nothing.");
    }
    let late = r"sleep 0.3; printf '\376X' >&3";
    test("ExpectOutput(number: 1, on: false, ms: _)", late).ok();
}

#[test]
fn expectations_see_only_what_the_program_drew() {
    let test = |steps: &str, shell| {
        start_test(
            &script("LK204-25", &steps.replace("ms: _", LONG_TIMEOUT)),
            shell,
        )
        .finish()
    };
    let factorys = r#"ExpectText(text: "25", ms: _)"#;
    let after_power_cycle = |step| format!("ExpectText(text: \"Hi\", ms: _), PowerCycle, {step}");
    test(factorys, "true").failed(1, "The program sent nothing.");
    test(factorys, "printf Hi >&3").failed(1, "Only the factory's start-up screen");
    test(&after_power_cycle(factorys), "printf Hi >&3").failed(1, "start-up screen");
    test(factorys, "printf 25 >&3").ok();
    // What it did not clear is still on the display.
    test(r#"ExpectScreen(rows: ["Hi"], ms: _)"#, "printf Hi >&3").failed(1, "wanted screen");
    let own = r#"ExpectScreen(rows: ["Logo"], ms: _)"#;
    test(
        &after_power_cycle(own),
        r"printf '\376@%-80s\376XHi' Logo >&3",
    )
    .ok();
}
