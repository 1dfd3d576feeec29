//! The gate and the worker, on a fake bench with a fake clock.

mod precautions;
mod show;

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::*;
use crate::link::tests::bench::Bench;
use crate::link::tests::scripted::Scripted;
use crate::link::{Address, PortOptions, Proof};
use crate::protocol::tests::device;
use crate::script::{Program, Script};

const MODEL: &str = "DevDevil-204";

fn port() -> Address {
    Address::Serial("COM9".into())
}

fn destination(origin: Origin) -> Destination {
    Destination::unopened(vec![(port(), 19200)], origin, Proof::Required)
}

fn decide(source: &str, destination: &Destination) -> Result<Clearance, Refusal> {
    let program = Program::new(Script::parse_steps(source).unwrap(), device(MODEL));
    prepare(program, destination).decision
}

fn approved(source: &str) -> Approved {
    match decide(source, &destination(Origin::CommandLine)) {
        Ok(Clearance::Approved(approved)) => approved,
        other => panic!("{other:?}"),
    }
}

fn concerns(source: &str, destination: &Destination) -> Vec<String> {
    match decide(source, destination).unwrap() {
        Clearance::Approved(_) => Vec::new(),
        Clearance::Unconfirmed(steps) => steps.concerns().iter().map(Concern::to_string).collect(),
    }
}

#[test]
fn the_gate_refuses_what_can_not_be_sent() {
    let one = destination(Origin::CommandLine);
    let refusal = decide("Clear, MoveTo(column: 99, row: 1)", &one).unwrap_err();
    assert_eq!(refusal.step(), Some(1));

    let unfilled = r#"Script(variables: {"unit": ""}, steps: [Text("${unit}")])"#;
    assert_eq!(
        decide(unfilled, &one).unwrap_err(),
        Refusal::Unfilled("unit".into())
    );

    let server = Destination {
        ports: vec![(Address::Tcp("bench:7000".into()), 19200)],
        ..one
    };
    assert!(matches!(
        decide("BaudRate(9600)", &server),
        Err(Refusal::Problem(problem)) if problem.code == crate::lint::Code::NotOnPort
    ));
}

#[test]
fn a_hazard_is_confirmed_wherever_it_comes_from() {
    let other_model = r#"Script(model: "LCD2041", steps: [Clear])"#;
    for (source, expected) in [
        ("Clear", [0, 0, 0]),
        ("SaveDataLock([Text])", [1, 1, 1]),
        ("DataLock([Text])", [1, 1, 1]),
        ("Remember(true), Contrast(1)", [1, 1, 0]),
        ("Remember(true), Contrast(1), Remember(false)", [0, 0, 0]),
        ("Remember(true), Loop(steps: [Home])", [0, 0, 0]),
        (other_model, [0, 1, 0]),
    ] {
        let counts = [Origin::CommandLine, Origin::Window, Origin::Panel]
            .map(|origin| concerns(source, &destination(origin)).len());
        assert_eq!(counts, expected, "{source}");
    }
}

#[test]
fn steps_that_were_approved_for_another_state_of_the_line_are_not_sent() {
    let bench = Bench::new(MODEL);
    let mut link = bench.link(MODEL, 19200);
    let harmless = approved(r#"Raw("57 103")"#);
    let prefix = approved(r#"Raw("254")"#);
    assert_eq!(
        perform(&mut link, &prefix, &mut Scripted::default()).ending,
        Ending::Passed
    );
    let record = perform(&mut link, &harmless, &mut Scripted::default());
    assert_eq!(record.ending, Refusal::Outdated.into());
    assert_eq!(bench.wire().sent, [0xFE]);
}

#[test]
fn the_record_has_the_answers_and_where_the_run_ended() {
    let bench = Bench::new(MODEL);
    let steps = approved(r#"ReadVersion, Expect(query: ReadModuleType, reply: [0x20]), Clear"#);
    let record = perform(
        &mut bench.link(MODEL, 19200),
        &steps,
        &mut Scripted::default(),
    );
    assert_eq!(
        record.answers,
        ["Version: 5.7", "Module type: 0x19 (DevDevil-204)"]
    );
    assert!(matches!(
        record.ending,
        Ending::Failed { step: Some(1), .. }
    ));
}

fn start(bench: &Bench) -> Worker {
    Worker::start(
        &bench.hardware(),
        (port(), 19200),
        device(MODEL),
        PortOptions::default(),
        Release::default(),
        Arc::new(|| {}),
    )
}

/// The limit only keeps a failure from hanging.
fn end_of(worker: &Worker, job: JobId) -> Ending {
    let start = Instant::now();
    loop {
        for news in worker.catch_up().1 {
            match news {
                News::Ended(id, record) if id == job => return record.ending,
                _ => {}
            }
        }
        assert!(
            start.elapsed() < Duration::from_secs(60),
            "the job never ended"
        );
        std::thread::sleep(Duration::from_millis(1));
    }
}

#[test]
fn a_worker_whose_port_does_not_open_ends_its_jobs_and_says_why() {
    let bench = Bench::new(MODEL);
    bench.wire().hangs_on_open = true;
    let mut worker = start(&bench);
    let job = worker.submit(Work::Run(approved("Clear"), Pace::Free));
    bench.wire().plugged = false;
    bench.wire().hangs_on_open = false;
    assert!(matches!(end_of(&worker, job), Ending::Failed { .. }));
    assert!(matches!(worker.snapshot().status, Status::Ended(Some(_))));

    let late = worker.submit(Work::Recover);
    assert_eq!(end_of(&worker, late), Ending::Stopped { step: None });
}

#[test]
fn a_stop_that_comes_late_does_not_hit_the_next_run() {
    let bench = Bench::new(MODEL);
    let mut worker = start(&bench);
    let first = worker.submit(Work::Run(approved("Clear"), Pace::Free));
    assert_eq!(end_of(&worker, first), Ending::Passed);
    let second = worker.submit(Work::Run(approved("Wait(ms: 500), Home"), Pace::Free));
    worker.stop(first);
    assert_eq!(end_of(&worker, second), Ending::Passed);
    assert!(bench.wire().sent.ends_with(b"\xFE\x58\xFE\x48"));
}

#[test]
fn recovering_leaves_the_worker_knowing_who_answers_and_at_what_rate() {
    let bench = Bench::new(MODEL);
    // 9600 baud, and the command lock.
    bench
        .wire()
        .display
        .feed(b"\xFE\x39\x67\xFE\xCB\xF5\xA0\x40");
    let mut worker = start(&bench);
    let job = worker.submit(Work::Recover);
    assert_eq!(end_of(&worker, job), Ending::Passed);
    let snapshot = worker.snapshot();
    assert!(matches!(snapshot.status, Status::Answering(unit) if unit.id == 0x19));
    assert_eq!(snapshot.baud, 9600);
    // The unlock, and each of the two queries twice.
    let last = b"\xFE\xCA\xF5\xA0\x00\xFE\x37\xFE\x37\xFE\x36\xFE\x36";
    assert!(bench.wire().sent.ends_with(last));
}
