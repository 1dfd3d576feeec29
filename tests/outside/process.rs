//! The binary as a process: its log, its output, and the signals that end it.

use crate::support::{lcdtune, start};

#[test]
fn the_log_is_off_until_asked_for_and_can_go_to_a_file() {
    let messages = |variables: &[(&str, &str)]| {
        let mut command = lcdtune(["models"]);
        command.envs(variables.iter().copied());
        start(&mut command, b"").finish().ok().messages
    };
    let first_line = concat!("lcdtune ", env!("CARGO_PKG_VERSION"), " on ");
    assert_eq!(messages(&[("RUST_LOG", "debug")]), "");
    assert_eq!(messages(&[("LCDTUNE_LOG", "error")]), "");
    for filter in ["debug", "DEBUG ", "lcdtune=info,winit=trace"] {
        assert!(messages(&[("LCDTUNE_LOG", filter)]).contains(first_line));
    }

    let folder = tempfile::tempdir().unwrap();
    let log_to = |path: &std::path::Path| {
        messages(&[
            ("LCDTUNE_LOG", "debug"),
            ("LCDTUNE_LOG_FILE", path.to_str().unwrap()),
        ])
    };
    let file = folder.path().join("log.txt");
    assert_eq!(log_to(&file) + &log_to(&file), "");
    let log = std::fs::read_to_string(&file).unwrap();
    assert_eq!(log.matches(first_line).count(), 2);
    let fallback = log_to(folder.path());
    assert!(fallback.contains("can't be written") && fallback.contains(first_line));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_behind_standard_output_is_called_that() {
    let mut shell = crate::support::isolated("sh");
    shell.args([
        "-c",
        r#""$0" models >/dev/full"#,
        env!("CARGO_BIN_EXE_lcdtune"),
    ]);
    start(&mut shell, b"")
        .finish()
        .failed(1, "the disk is full");
}

#[cfg(unix)]
mod signals {
    use std::process::Command;
    use std::sync::Arc;
    use std::sync::atomic::AtomicBool;

    use nix::sys::signal::Signal::{SIGHUP, SIGINT, SIGTERM};

    use crate::support::terminal::Terminal;
    use crate::support::{Running, eventually, isolated, lcdtune, script, start};

    const REMEMBER_OFF: &[u8] = b"\xFE\x93\x00";

    /// Starts an endless run with Remember on, and waits until it is sending.
    fn start_run(mut program: Command, terminal: &Terminal) -> Running {
        let steps = r#"Remember(true), Loop(steps: [Text("x"), Wait(ms: 5)])"#;
        program.args(["run", "-", "--port", &terminal.name]);
        let running = start(&mut program, script("DevDevil-204", steps).as_bytes());
        eventually("the run began", || terminal.so_far().contains(&b'x'));
        running
    }

    /// The binary with SIGHUP at its default, even if the tests themselves run under `nohup`.
    fn hearing_hangups() -> Command {
        // A signal that this process catches is back at its default in a child.
        signal_hook::flag::register(SIGHUP as i32, Arc::<AtomicBool>::default()).unwrap();
        lcdtune([""; 0])
    }

    #[test]
    fn every_signal_ends_a_run_with_remember_off() {
        for signal in [SIGINT, SIGTERM, SIGHUP] {
            let terminal = Terminal::silent();
            let running = start_run(hearing_hangups(), &terminal);
            running.signal(signal);
            running.finish().failed(130, "Stopped");
            assert!(terminal.received().ends_with(REMEMBER_OFF), "{signal}");
        }
    }

    #[test]
    fn a_hangup_ends_send_with_remember_off() {
        let terminal = Terminal::silent();
        let mut command = hearing_hangups();
        command.args(["send", "Remember(true)", "Wait(ms: 600000)", "--yes"]);
        command.args(["--model", "DevDevil-204", "--port", &terminal.name]);
        let running = start(&mut command, b"");
        eventually("Remember went on", || terminal.so_far().len() == 3);
        running.signal(SIGHUP);
        running.finish().failed(130, "Stopped");
        assert!(terminal.received().ends_with(REMEMBER_OFF));
    }

    #[test]
    fn under_nohup_a_run_outlives_a_hangup_and_still_obeys_sigterm() {
        let terminal = Terminal::silent();
        let mut nohup = isolated("nohup");
        nohup.arg(env!("CARGO_BIN_EXE_lcdtune"));
        let running = start_run(nohup, &terminal);
        running.signal(SIGHUP);
        let before = terminal.so_far().len();
        eventually("the run went on", || terminal.so_far().len() > before + 50);
        assert!(terminal.so_far().ends_with(b"x"));
        running.signal(SIGTERM);
        running.finish().failed(130, "Stopped");
        assert!(terminal.received().ends_with(REMEMBER_OFF));
    }

    #[test]
    fn a_hangup_makes_emulate_remove_its_link() {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("lcd");
        let mut command = hearing_hangups();
        command.args(["emulate", "--headless", "--model", "LCD2041", "--link"]);
        let running = start(command.arg(&link), b"");
        eventually("the link was made", || link.exists());
        running.signal(SIGHUP);
        running.finish().ok();
        assert!(link.symlink_metadata().is_err());
    }

    #[test]
    fn a_hangup_interrupts_detect() {
        let terminal = Terminal::silent();
        let mut command = hearing_hangups();
        command.args(["detect", "--port", &terminal.name]);
        // Each rate takes half a second, so the search can't end before the signal.
        command.args((1..=500).map(|step| format!("--baud={}", 19200 + step)));
        let running = start(&mut command, b"");
        eventually("the search began", || !terminal.so_far().is_empty());
        running.signal(SIGHUP);
        assert_eq!(running.finish().status, Some(130));
    }
}
