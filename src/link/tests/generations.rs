//! The guard between two generations of firmware that share a name.

use super::bench::Bench;
use super::scripted::{Scripted, failure};
use crate::link::{Address, Failure, Proof};

const WRITE_DATA: &str = r#"WriteCustomerData("7")"#;
const SET_NUMBER: &str = "SetSerialNumber(7)";

/// Under Listen only, which leaves this guard as the only one.
fn run_as(bench: &Bench, model: &str, steps: &str) -> (Result<(), Failure>, Scripted) {
    let mut link = bench.link(model, 19200);
    link.begin_work(Proof::ListenOnly, true);
    Scripted::default().run(&mut link, steps)
}

fn silent(model: &str) -> Bench {
    let bench = Bench::new(model);
    bench.wire().voice = |_, _| Vec::new();
    bench
}

#[test]
fn the_chosen_generation_is_asked_once_and_then_sent_to() {
    let bench = Bench::new("LK204-25");
    assert_eq!(bench.run(&format!("LoadBank(0), {WRITE_DATA}")).0, Ok(()));
    assert!(
        bench
            .wire()
            .sent
            .starts_with(b"\xFE\x37\xFE\x35\xFE\xC0\x00\xFE\x347")
    );

    let bench = Bench::new("LK204-25-old");
    assert_eq!(bench.run(SET_NUMBER).0, Ok(()));
    assert_eq!(bench.wire().sent, b"\xFE\x37\xFE\x35\xFE\x34\x00\x07");
}

#[test]
fn the_other_generation_is_sent_nothing_but_the_query() {
    for (chosen, unit, steps) in [
        ("LK204-25", "LK204-25-old", WRITE_DATA),
        ("VK162-12", "VK162-12-old", WRITE_DATA),
        ("PK162-12-new", "PK162-12", WRITE_DATA),
        ("LK204-25-old", "LK204-25", SET_NUMBER),
        ("PK162-12", "PK162-12-new", SET_NUMBER),
        ("LCD2041", "LCD2041-new", "GpoOn(1), Clear"),
    ] {
        let bench = Bench::new(unit);
        let message = failure(run_as(&bench, chosen, steps));
        assert!(
            message.ends_with(&format!("Choose the model {unit}.")),
            "{message}"
        );
        assert_eq!(bench.wire().sent, b"\xFE\x35");
    }
}

#[test]
fn silence_refuses_every_guarded_step_but_a_classics_output() {
    for (model, steps) in [
        ("LK204-25", WRITE_DATA),
        ("VK162-12", WRITE_DATA),
        ("LK204-25-old", SET_NUMBER),
    ] {
        let bench = silent(model);
        assert!(failure(run_as(&bench, model, steps)).contains("did not answer"));
        assert_eq!(bench.wire().sent, b"\xFE\x35");
    }

    let bench = silent("LCD2041");
    let (result, operator) = bench.run("GpoOn(1), GpoOff(1)");
    assert_eq!((result, operator.remarks), (Ok(()), vec![]));
    assert_eq!(bench.wire().sent, b"\xFE\x35\xFE\x57\xFE\x56");
}

#[test]
fn keys_in_the_answer_fool_no_guard() {
    for keys in [&b"A"[..], b"Aa", b"AaBb"] {
        for (unit, passes) in [("LK204-25", true), ("LK204-25-old", false)] {
            let bench = Bench::new(unit);
            bench.at(1, move |wire| wire.say(keys));
            let (result, _) = run_as(&bench, "LK204-25", WRITE_DATA);
            assert_eq!(result.is_ok(), passes, "{unit} {keys:?}");
        }
    }
}

#[test]
fn a_unit_that_may_have_been_swapped_is_asked_again() {
    let bench = Bench::new("LK204-25");
    let mut link = bench.link("LK204-25", 19200);
    for _ in 0..2 {
        assert_eq!(Scripted::default().run(&mut link, "LoadBank(0)").0, Ok(()));
        link.reconnect().unwrap();
    }
    assert_eq!(bench.wire().sent, b"\xFE\x37\xFE\x35\xFE\xC0\x00".repeat(2));
}

#[test]
fn the_virtual_display_is_never_in_doubt() {
    let bench = Bench::new("LCD2041");
    let mut link = bench.link_on(&bench.hardware(), Address::Virtual, "LCD2041", 19200);
    let (result, operator) = Scripted::default().run(&mut link, "GpoOn(1)");
    assert_eq!((result, operator.remarks), (Ok(()), vec![]));
}
