//! What a run sends before its first step, and what its row says.

use super::*;
use crate::protocol::{Locks, Model};
use crate::station::{KnownUnits, Outcome, Row, Trial};

fn approved_for(model: &str, steps: &str, proof: Proof) -> Approved {
    let program = Program::new(Script::parse_steps(steps).unwrap(), device(model));
    let destination = Destination {
        proof,
        ..destination(Origin::CommandLine)
    };
    match prepare(program, &destination).decision.unwrap() {
        Clearance::Approved(approved) => approved,
        Clearance::Unconfirmed(steps) => steps.confirm(),
    }
}

fn row_of(bench: &Bench, steps: &str, proof: Proof) -> Row {
    let model: &Model = bench.wire().display.device().model;
    let trial = Trial {
        approved: approved_for(&model.name, steps, proof),
        port: (port(), 19200),
        options: PortOptions::default(),
        row: Row::default(),
    };
    let stop = bench.wire().stop.clone();
    let known = KnownUnits::default();
    trial
        .run(
            &bench.hardware(),
            &stop,
            &mut Scripted::default(),
            None,
            &known,
        )
        .row
}

#[test]
fn remember_is_turned_off_before_a_run_that_it_would_wear_out() {
    let bench = Bench::new("MOS-AL-202A");
    bench.wire().display.feed(b"\xFE\x93\x01");
    let mut link = bench.link("MOS-AL-202A", 19200);
    let steps = "Repeat(times: 1001, steps: [Contrast(1)])";
    let steps = approved_for("MOS-AL-202A", steps, Proof::Required);
    let record = perform(&mut link, &steps, &mut Scripted::default());
    assert!(record.warnings[0].starts_with("Remember(false) was sent"));
    assert!(
        bench
            .wire()
            .sent
            .starts_with(b"\xFE\x37\xFE\x35\xFE\x93\x00\xFE\x50\x01")
    );

    // Now it is known to be off.
    let record = perform(&mut link, &steps, &mut Scripted::default());
    assert_eq!(
        (record.warning_count, bench.wire().display.memory_writes),
        (0, 2)
    );
}

#[test]
fn each_run_asks_the_unit_again() {
    let bench = Bench::new(MODEL);
    let mut link = bench.link(MODEL, 19200);
    for _ in 0..2 {
        perform(
            &mut link,
            &approved("SaveContrast(1)"),
            &mut Scripted::default(),
        );
    }
    assert_eq!(bench.wire().sent, b"\xFE\x37\xFE\x91\x01".repeat(2));
}

#[test]
fn a_locked_unit_is_unlocked_until_power_off_before_a_script_that_saves() {
    for (model, steps, is_lifted) in [
        (MODEL, "SaveContrast(99)", true),
        (MODEL, "DataLock([]), SaveContrast(99)", false),
        (MODEL, "Contrast(99)", false),
        ("PK162-12-new", "SaveBrightness(99)", false),
    ] {
        let bench = Bench::new(model);
        bench.wire().display.feed(b"\xFE\xCB\xF5\xA0\x10");
        let row = row_of(&bench, steps, Proof::Required);
        assert_eq!(
            row.remark().contains("lock was lifted"),
            is_lifted,
            "{model} {steps}"
        );
        let mut wire = bench.wire();
        wire.display.power_cycle();
        assert_eq!(wire.display.settings.lock.value, Locks(0x10));
        assert_eq!(
            wire.display.settings.contrast.value == 99,
            steps.contains("SaveContrast")
        );
    }
}

#[test]
fn a_row_passes_on_evidence_or_says_that_there_is_none() {
    let bench = Bench::new("MOS-AL-202A");
    bench.wire().voice = |_, _| Vec::new();
    assert_eq!(
        row_of(&bench, "Clear", Proof::Required).outcome,
        Outcome::Fail
    );
    let row = row_of(&bench, "Clear", Proof::ListenOnly);
    assert_eq!(row.outcome, Outcome::Pass);
    assert!(row.remark().contains("nothing was confirmed"));
}

#[test]
fn a_unit_that_has_another_serial_number_fails() {
    let bench = Bench::new("XBoard-LCD-20x4");
    for (number, outcome) in [(7, Outcome::Pass), (7, Outcome::Pass), (8, Outcome::Fail)] {
        let row = row_of(
            &bench,
            &format!("SetSerialNumber({number})"),
            Proof::Required,
        );
        assert_eq!(row.outcome, outcome, "{}", row.message);
    }
}

#[test]
fn answers_that_a_row_has_no_room_for_are_counted() {
    let steps = "Repeat(times: 1200, steps: [ReadModuleType])";
    let row = row_of(&Bench::new("MOS-AL-204"), steps, Proof::Required);
    assert_eq!(row.answers.len(), 201);
    assert_eq!(row.answers[200], "Left out: 1000 more answers.");
}
