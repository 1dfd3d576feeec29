//! Exported code is compiled and run, and must send what `--to bin` holds.

#[cfg(unix)]
use std::process::Command;

#[cfg(unix)]
use crate::support::{optional, project_file, start, try_start};
use crate::support::{run, script};

/// Its text tries to end a comment in every language.
pub const STEPS: &str = r#"Note("a\n#error */ ??/"), Text("*/ \\"), Text("\nB\\"), Raw("FE 47"), Raw("1 1"), Wait(ms: 250),
    Repeat(times: 4, steps: [Screen(["a"]), Repeat(times: 2, steps: [Note("")]), Screen(["a", "b"])]),
    SaveContrast(140), StartupScreen(["Hi"])"#;
/// The wait, the pause after one saved byte, and one after each of the start-up screen's 42 bytes.
#[cfg(unix)]
const PAUSES_MS: usize = 250 + 10 + 420;

fn export(format: &str) -> Vec<u8> {
    run(
        &format!("export - --to {format}"),
        script("DevDevil-202", STEPS),
    )
    .ok()
    .bytes
}

#[cfg(unix)]
#[test]
fn c_compiles_and_sends_the_same_bytes_with_their_pauses() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("script.c"), export("c")).unwrap();
    let mut compiler = Command::new("cc");
    compiler
        .args("-std=c99 -Wall -Wextra -Werror -pedantic -o host script.c".split(' '))
        .arg(project_file("tests/support/hosts/host.c"))
        .current_dir(&folder);
    let Some(compiling) = optional(try_start(&mut compiler, b""), "cc") else {
        return;
    };
    compiling.finish().ok();
    let mut host = Command::new(folder.path().join("host"));
    let sent = start(&mut host, b"").finish().ok();
    assert_eq!(sent.bytes, export("bin"));
    assert_eq!(sent.messages, PAUSES_MS.to_string());
}

#[cfg(unix)]
#[test]
fn python_runs_and_sends_the_same_bytes_with_their_pauses() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("script.py"), export("python")).unwrap();
    let mut python = Command::new("python3");
    python
        .arg(project_file("tests/support/hosts/host.py"))
        .env("PYTHONPATH", folder.path());
    if let Some(running) = optional(try_start(&mut python, b""), "python3") {
        let sent = running.finish().ok();
        assert_eq!(sent.bytes, export("bin"));
        assert_eq!(sent.messages, PAUSES_MS.to_string());
    }
}

#[test]
fn written_bytes_read_back_and_warn_of_what_they_lose() {
    for format in ["hex", "uproject"] {
        assert_eq!(
            lcdtune::parse_bytes(&String::from_utf8(export(format)).unwrap()),
            Ok(export("bin"))
        );
    }
    let exported = run(
        "export - --to uproject",
        script("LCD2041", "Clear, Wait(ms: 1), Text(\"X\")"),
    )
    .ok();
    assert_eq!(exported.text(), "/254/ /88/\n/88/\n");
    assert!(exported.messages.contains("can't hold waits"));
}

#[cfg(unix)]
mod python {
    use nix::sys::signal::Signal;
    use tempfile::TempDir;

    use super::*;
    use crate::support::terminal::Terminal;
    use crate::support::{Finished, Running, eventually};

    const ON: &[u8] = b"\xFE\x57\x01";
    const OFF: &[u8] = b"\xFE\x56\x01";

    /// The folder holds the program.
    fn launch(
        model: &str,
        steps: &str,
        unit: &Terminal,
        typed: &str,
    ) -> Option<(Running, TempDir)> {
        let folder = tempfile::tempdir().unwrap();
        let program = folder.path().join("script.py");
        let exported = run("export - --to python", script(model, steps));
        std::fs::write(&program, exported.ok().bytes).unwrap();
        let mut python = Command::new("python3");
        python
            .arg(project_file("tests/support/hosts/on_a_port.py"))
            .arg(program)
            .arg(&unit.name);
        Some((
            optional(try_start(&mut python, typed.as_bytes()), "python3")?,
            folder,
        ))
    }

    fn finished(model: &str, steps: &str, unit: &Terminal, typed: &str) -> Option<Finished> {
        launch(model, steps, unit, typed).map(|(running, _folder)| running.finish())
    }

    #[test]
    fn it_asks_the_operator_and_runs_finally_however_that_ends() {
        for (step, typed, status, switches_on) in [
            ("Ask", "what?\nYes\n", 0, true),
            ("Ask", "n\n", 1, false),
            ("Ask", "", 1, false),
            ("Inspect", "y\n", 0, true),
            ("Inspect", "no: a dead dot\n", 1, true),
            ("Inspect", "", 1, false),
        ] {
            let steps = format!(
                r#"{step}("Is the \"pump\"\n\\ off?"), GpoOn(1), Finally(steps: [GpoOff(1)])"#
            );
            let unit = Terminal::silent();
            let Some(ended) = finished("DevDevil-204", &steps, &unit, typed) else {
                return;
            };
            assert!(
                ended.messages.contains("Is the \"pump\"\n\\ off? [y/n]"),
                "{ended:?}"
            );
            let sent = [if switches_on { ON } else { b"" }, OFF].concat();
            assert_eq!((ended.status, unit.received()), (Some(status), sent));
        }
    }

    #[test]
    fn it_takes_the_answers_that_a_run_takes() {
        let expect = |query, reply| format!("Expect(query: {query}, reply: {reply})");
        let data = expect("ReadCustomerData", r#""SN 1.""#);
        for (model, step, answer, status) in [
            (
                "DevDevil-204",
                expect("ReadModuleType", r#""DevDevil-204""#),
                &b"\x19"[..],
                0,
            ),
            (
                "DevDevil-204",
                expect("ReadModuleType", "[0x19]"),
                b"\x09",
                1,
            ),
            ("DevDevil-204", expect("ReadModuleType", "[0x19]"), b"", 1),
            (
                "DevDevil-204",
                expect("ReadVersion", r#""5.7""#),
                b"\x57",
                0,
            ),
            ("DevDevil-204", data.clone(), b"SN 1.     \0\0\0\0\0\0", 0),
            ("DevDevil-204", data.clone(), b"SN 12           ", 1),
            ("DevDevil-204", data, b"SN 1.", 1),
            (
                "MOS-AL-202A",
                expect("ReadSerialNumber", r#""0042""#),
                b"\0\x2A",
                0,
            ),
            (
                "MOS-AL-202A",
                expect("ReadSerialNumber", r#""unset""#),
                b"\xFF\xFF",
                0,
            ),
            ("DevDevil-204", "ReadVersion".to_owned(), b"\x57", 0),
            ("DevDevil-204", "ReadVersion".to_owned(), b"\xFF", 1),
        ] {
            let mut answer = Some(answer.to_vec());
            let unit = Terminal::with(move |bytes| {
                answer.take_if(|_| !bytes.is_empty()).unwrap_or_default()
            });
            let Some(ended) = finished(model, &format!("{step}, Clear"), &unit, "") else {
                return;
            };
            assert_eq!(ended.status, Some(status), "{step}: {ended:?}");
            assert_eq!(unit.received().ends_with(b"\xFE\x58"), status == 0);
        }
    }

    #[test]
    fn after_a_failure_finally_draws_its_whole_screen_and_remember_goes_off() {
        let steps = r#"Screen(["Busy"]), Remember(true), Ask("Go on?"), Remember(false), Screen(["Done 1"]),
            Finally(steps: [Screen(["Done 2"])])"#;
        let unit = Terminal::silent();
        if let Some(ended) = finished("DevDevil-204", steps, &unit, "n\n") {
            ended.failed(1, "The answer was no");
            assert_eq!(unit.shows("DevDevil-204")[0], "Done 2");
            assert!(unit.received().ends_with(b"\xFE\x93\x00"));
        }
    }

    #[test]
    fn a_stop_lets_the_command_finish_and_then_runs_finally() {
        let steps =
            r#"StartupScreen(["Hi"]), Loop(steps: [Wait(ms: 10)]), Finally(steps: [GpoOff(1)])"#;
        for signal in [Signal::SIGINT, Signal::SIGTERM] {
            let unit = Terminal::silent();
            let Some((running, _folder)) = launch("DevDevil-204", steps, &unit, "") else {
                return;
            };
            eventually("it had begun", || !unit.so_far().is_empty());
            running.signal(signal);
            assert_eq!(running.finish().status, Some(130));
            let screen = format!("{:80}", "Hi");
            assert_eq!(
                unit.received(),
                [b"\xFE\x40", screen.as_bytes(), OFF].concat()
            );
        }
    }
}
