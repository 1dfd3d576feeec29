//! What the window asks before harm, and what it claims afterwards.

use super::rig::Rig;
use crate::app::request::{ConnectionRequest, UnitEvent};
use crate::app::{Action, BenchRequest, RunOutcome};
use crate::emulator::Emulator;
use crate::link::{OperatorQuestion, Proof, Reply};
use crate::protocol::tests::device;

#[test]
fn each_save_asks_the_unit_and_listen_only_does_not() {
    let mut rig = Rig::connected();
    rig.send("SaveContrast(1)")
        .wire_ends_with(b"\xFE\x37\xFE\x91\x01")
        .idle();
    rig.bench.wire().display = Emulator::new(device("MOS-AL-202A"));
    rig.send(r#"WriteCustomerData("7")"#)
        .until("it was refused", |rig| {
            rig.notice()
                .is_some_and(|notice| notice.contains("MOS-AL-202A"))
        });
    assert_eq!(rig.bench.wire().display.memory_writes, 0);

    rig.add(BenchRequest::ChooseProof(Proof::ListenOnly))
        .send("Home, SaveContrast(2)")
        .wire_ends_with(b"\xFE\x48\xFE\x91\x02");
}

#[test]
fn a_slider_under_remember_asks_once_and_needs_no_click() {
    let mut rig = Rig::connected();
    for steps in ["Remember(true)", "Contrast(1)", "Contrast(2)"] {
        rig.send(steps).idle();
    }
    rig.wire_ends_with(b"\xFE\x93\x01\xFE\x37\xFE\x50\x01\xFE\x50\x02");
}

#[test]
fn a_clone_is_confirmed_once() {
    let mut rig = Rig::connected();
    rig.bench.wire().voice = |_, answer| answer.iter().map(|_| 0xB0).collect();
    rig.hold_time()
        .send("SaveContrast(1)")
        .until("it asked", |rig| {
            matches!(
                rig.app.bench().question(),
                Some(OperatorQuestion::Confirm(_))
            )
        });
    rig.add(BenchRequest::Reply(Reply::Yes, String::new()));
    rig.bench.release();
    rig.wire_ends_with(b"\xFE\x91\x01")
        .send("SaveContrast(2)")
        .wire_ends_with(b"\xFE\x37\xFE\x91\x02");
}

#[test]
fn a_known_lock_that_would_keep_steps_out_is_offered_to_be_lifted() {
    let mut rig = Rig::connected();
    rig.send("DataLock([Settings])").choose("Send").idle();
    rig.open_steps("Clear")
        .add(Action::Run)
        .ended(RunOutcome::Sent);
    rig.open(
        "b.ron",
        r#"Script(model: "DevDevil-204", steps: [SaveContrast(99)])"#,
    )
    .add(Action::Run)
    .choose("Unlock first")
    .ended(RunOutcome::Sent);
    assert_eq!(
        rig.bench.wire().display.permanent.settings.contrast.value,
        99
    );
}

#[test]
fn a_run_has_passed_only_if_something_was_confirmed_and_only_on_its_unit() {
    let mut rig = Rig::connected();
    rig.open_steps("SaveContrast(1), ReadVersion")
        .add(Action::Run)
        .ended(RunOutcome::Sent);
    rig.open(
        "b.ron",
        r#"Script(steps: [Expect(query: ReadVersion, reply: "5.7")])"#,
    )
    .add(Action::Run)
    .ended(RunOutcome::Passed)
    .add(ConnectionRequest::Unit(UnitEvent::Replaced));
    assert!(rig.app.workspace().verdict().is_none());
    assert_eq!(rig.app.workspace().mark_of(0..1), None);
}

#[test]
fn a_save_dialog_never_replaces_a_stations_log() {
    let mut rig = Rig::new();
    let log = include_str!("../../../tests/files/station-log-v1.csv");
    let path = rig.write("units.csv", log);
    rig.add(crate::app::request::StorageRequest::WriteFile(
        path.clone(),
        b"x".as_slice().into(),
    ))
    .until("it was refused", |rig| {
        rig.notice()
            .is_some_and(|notice| notice.contains("station's log"))
    });
    assert_eq!(std::fs::read_to_string(path).unwrap(), log);
}
