//! The port, pulses, guards, and the ways in which the window ends.

use std::io::Write;

use super::rig::Rig;
use crate::app::{
    Action, BenchRequest, ConnectionRequest, Departure, DetectRequest, DialogAnswer, Edit, Gesture,
    RunOutcome, SendMode, recipes,
};
use crate::debugging::ByteCapture;
use crate::job::Status;
use crate::link::{ListenPlan, PortOptions};
use crate::protocol::{Command, Rom};

const OUTPUT_ON: &[u8] = b"\xFE\x57\x01";
const OUTPUT_OFF: &[u8] = b"\xFE\x56\x01";
const REMEMBER_OFF: &[u8] = b"\xFE\x93\x00";

fn in_a_pulse() -> Rig {
    let mut rig = Rig::connected();
    rig.hold_time()
        .send_as(SendMode::Pulse, recipes::pulse(1, 5000))
        .wire_ends_with(OUTPUT_ON);
    rig
}

#[test]
fn a_pulse_ends_at_once_on_a_new_script_on_stop_and_on_quitting() {
    for action in [Action::New, Action::Stop, Action::Quit] {
        in_a_pulse().add(action).wire_ends_with(OUTPUT_OFF);
    }
}

#[test]
fn all_off_does_not_wait_for_a_pulse() {
    let mut rig = in_a_pulse();
    rig.add(ConnectionRequest::AllOutputsOff)
        .until("the pulse ended", |rig| {
            let pulse = [OUTPUT_ON, OUTPUT_OFF].concat();
            rig.bench
                .wire()
                .sent
                .windows(pulse.len())
                .any(|sent| sent == pulse)
        });
    rig.bench.release();
    rig.wire_ends_with(b"\xFE\x56\x06");
}

#[test]
fn a_slider_sends_only_its_latest_value_while_the_line_is_busy() {
    let mut rig = in_a_pulse();
    for level in [51, 102, 153, 204, 255] {
        rig.send_as(
            SendMode::Latest(Gesture::Contrast),
            [Command::Contrast(level).into()],
        );
    }
    rig.bench.release();
    rig.wire_ends_with(&[OUTPUT_OFF, b"\xFE\x50\xFF"].concat());
}

#[test]
fn a_pulse_that_is_cut_short_under_remember_leaves_off_saved() {
    let mut rig = Rig::connected();
    rig.send("Remember(true)").idle().hold_time();
    rig.send_as(SendMode::Pulse, recipes::pulse(1, 5000))
        .wire_ends_with(OUTPUT_ON);
    rig.app.finish();
    assert!(
        rig.bench
            .wire()
            .sent
            .ends_with(&[OUTPUT_OFF, REMEMBER_OFF].concat())
    );
}

#[test]
fn a_hazard_that_is_split_by_a_change_of_rom_or_model_is_still_asked_about() {
    for change in [
        BenchRequest::ChooseRom(Rom::European),
        BenchRequest::ChooseModel("LK204-25".into()),
    ] {
        let mut rig = Rig::connected();
        rig.send(r#"Raw("254")"#)
            .wire_ends_with(b"\xFE")
            .add(change);
        // Before the worker has taken in the change, and after.
        for _ in 0..2 {
            rig.send(r#"Raw("57 103")"#)
                .asked("Send this to the display?")
                .answer(DialogAnswer::Cancel)
                .idle();
        }
        assert_eq!(rig.bench.wire().display.permanent.baud.value, 19200);
    }
}

#[test]
fn a_signal_or_a_quit_without_asking_turns_remember_off_and_keeps_unsaved_work() {
    for is_signal in [true, false] {
        let mut rig = Rig::connected();
        rig.open_steps("Remember(true), Wait(ms: 9000), Remember(false)")
            .add(Edit::Paste("Home".into()));
        rig.hold_time()
            .add(Action::Run)
            .wire_ends_with(b"\xFE\x93\x01");
        if is_signal {
            rig.app.terminator()();
            rig.until("it may close", |rig| rig.app.may_close());
        }
        rig.app.finish();
        assert!(rig.bench.wire().sent.ends_with(REMEMBER_OFF));

        let folder = rig.folder.clone();
        drop(rig);
        let kept = std::fs::read_to_string(folder.path().join("own/unsaved/1.ron")).unwrap();
        assert!(kept.contains("Home"));
    }
}

#[test]
fn a_signal_turns_off_a_remember_that_a_panel_has_turned_on() {
    let mut rig = Rig::connected();
    rig.send("Remember(true)").idle().app.terminator()();
    rig.until("it may close", |rig| rig.app.may_close());
    rig.app.finish();
    assert!(rig.bench.wire().sent.ends_with(REMEMBER_OFF));
}

#[test]
fn remember_is_left_on_only_when_the_user_says_so() {
    for (choice, stays_on) in [("Turn it off", false), ("Leave it on", true)] {
        let mut rig = Rig::connected();
        rig.send("Remember(true)").add(Action::Quit).choose(choice);
        assert!(rig.app.may_close());
        rig.app.finish();
        assert_eq!(rig.bench.wire().display.settings.remember.value, stays_on);
    }
}

fn settling() -> Rig {
    let mut rig = Rig::new();
    let options = PortOptions {
        settle_ms: 5000,
        ..PortOptions::default()
    };
    rig.add(BenchRequest::ChoosePortOptions(options))
        .add(BenchRequest::ChoosePort("COM9".into()));
    rig.hold_time()
        .add(Action::Connect)
        .add(Action::New)
        .open_steps("Clear");
    rig.add(Action::Run)
        .until("the run was handed over", |rig| {
            rig.app.bench().is_running()
        });
    assert_eq!(rig.app.bench().status(), Some(&Status::Opening));
    rig
}

#[test]
fn a_new_script_while_the_port_settles_leaves_the_connection_whole() {
    let mut rig = settling();
    rig.bench.release();
    rig.ended(RunOutcome::Sent).wire_ends_with(b"\xFE\x58");
}

#[test]
fn a_run_that_waits_for_the_port_can_be_stopped() {
    let mut rig = settling();
    rig.add(Action::Stop).ended(RunOutcome::Stopped);
    assert_eq!(rig.bench.wire().sent, b"");
}

#[test]
fn detect_closes_at_once_while_an_open_hangs() {
    let mut rig = Rig::new();
    rig.bench.wire().hangs_on_open = true;
    rig.add(BenchRequest::ChoosePort("COM9".into()))
        .add(Action::Detect);
    assert!(rig.app.bench().detection().unwrap().is_running());
    rig.add(BenchRequest::Detect(DetectRequest::Close));
    assert!(rig.app.bench().detection().is_none());
    rig.bench.wire().hangs_on_open = false;
    rig.add(Action::Connect).answering();
}

#[test]
fn detect_goes_on_to_the_other_rates() {
    let mut rig = Rig::new();
    rig.bench.wire().display.feed(b"\xFE\x39\x19");
    rig.add(BenchRequest::ChoosePort("COM9".into()))
        .add(Action::Detect)
        .answering();
    assert_eq!(rig.app.bench().setup().baud, 38400);
}

#[test]
fn another_rom_or_model_while_listening_keeps_the_capture_and_the_sender() {
    let mut rig = Rig::new();
    let plan = ListenPlan {
        tcp: Some("0".into()),
        ..ListenPlan::default()
    };
    let names = |rig: &Rig| rig.app.bench().listening().unwrap().names().concat();
    rig.add(BenchRequest::Leave(Departure::Listen(plan)));
    rig.until("it listened", |rig| !names(rig).is_empty());
    let mut sender =
        std::net::TcpStream::connect(names(&rig).trim_start_matches("tcp://")).unwrap();

    let changes = [
        BenchRequest::ChooseRom(Rom::European),
        BenchRequest::ChooseModel("LCD2041".into()),
    ];
    let mut sent: Vec<u8> = Vec::new();
    for change in changes.map(Some).into_iter().chain([None]) {
        sender.write_all(b"\xFE\x58Hi").unwrap();
        sent.extend(b"\xFE\x58Hi");
        rig.until("it was captured", |rig| {
            ByteCapture::of(rig.app.bench().capture().unwrap().timeline())
                .reading
                .bytes
                == sent
        });
        if let Some(change) = change {
            rig.add(change);
        }
    }
    assert_eq!(rig.app.shown_display().device().model.name, "LCD2041");
}
