//! `Inspect`, `TestKeys` and `Finally`.

use super::bench::Bench;
use super::scripted::Scripted;
use super::wire::ms;
use crate::link::session::{LinkError, Warning};
use crate::link::{Failure, Halt, Remark, Reply};

const OUTPUT_ON: &[u8] = b"\xFE\x57\x01";
const OUTPUT_OFF: &[u8] = b"\xFE\x56\x01";

fn run_replying(bench: &Bench, reply: Reply, steps: &str) -> (Result<(), Failure>, Vec<String>) {
    let operator = Scripted {
        reply: Some(reply),
        ..Scripted::default()
    };
    let (result, operator) = operator.run(&mut bench.link("DevDevil-204", 19200), steps);
    (result, inspections(&operator))
}

fn inspections(operator: &Scripted) -> Vec<String> {
    let in_words = |remark: &Remark| match remark {
        Remark::Inspection(inspection) => Some(inspection.to_string()),
        _ => None,
    };
    operator.remarks.iter().filter_map(in_words).collect()
}

#[test]
fn after_a_no_the_run_goes_on_and_fails_at_its_end() {
    let steps = r#"GpoOn(1), Inspect("Lit?"), Inspect("Dark?"), GpoOff(1)"#;
    let bench = Bench::new("DevDevil-204");
    let (result, answers) = run_replying(&bench, Reply::No, steps);
    let failure = result.unwrap_err();
    assert_eq!(answers, ["Lit? no", "Dark? no"]);
    assert_eq!(failure.step, Some(1));
    assert_eq!(
        failure.halt.to_string(),
        "2 inspections failed: Lit? no; Dark? no."
    );
    assert_eq!(bench.wire().sent, [OUTPUT_ON, OUTPUT_OFF].concat());

    let (result, answers) = run_replying(&bench, Reply::Yes, steps);
    assert_eq!(result, Ok(()));
    assert_eq!(answers, ["Lit? yes", "Dark? yes"]);

    let (result, _) = run_replying(&bench, Reply::Nobody, steps);
    assert_eq!(
        result.unwrap_err().halt,
        LinkError::NobodyAnswered("Lit?".into()).into()
    );
}

#[test]
fn keys_count_in_any_order_and_the_missing_ones_are_named() {
    let steps = r#"Wait(ms: 500), TestKeys(keys: "ABCA", ms: 2000), Home"#;
    let bench = Bench::new("DevDevil-204");
    bench.at(700, |wire| wire.say(b"CxA"));
    bench.at(900, |wire| wire.say(b"B"));
    let (result, operator) = bench.run(steps);
    assert_eq!(result, Ok(()));
    assert_eq!(inspections(&operator), ["Keys pressed: all 3"]);
    assert!(bench.wire().now < ms(1000));

    let bench = Bench::new("DevDevil-204");
    bench.at(100, |wire| wire.say(b"A"));
    bench.at(700, |wire| wire.say(b"B"));
    let (result, operator) = bench.run(steps);
    assert_eq!(result.unwrap_err().step, Some(1));
    assert_eq!(inspections(&operator), ["Keys not pressed: A, C"]);
    assert_eq!(bench.wire().sent, b"\xFE\x48");
    assert!(bench.wire().arrivals[0] > ms(2500));
}

#[test]
fn the_operator_can_give_up_on_a_dead_key() {
    let bench = Bench::new("DevDevil-204");
    let (_, answers) = run_replying(&bench, Reply::No, r#"TestKeys(keys: "A", ms: 30000)"#);
    assert_eq!(answers, ["Keys not pressed: A"]);
    assert!(bench.wire().now < ms(100));
}

#[test]
fn finally_runs_once_after_a_pass_a_failure_and_a_stop() {
    for (middle, step) in [
        ("Wait(ms: 1)", None),
        ("WaitForKey(ms: 10), Clear", Some(1)),
        (r#"Raw("FE 47 01"), Wait(ms: 900), Raw("01")"#, Some(2)),
        ("Loop(steps: [Wait(ms: 900)])", Some(2)),
    ] {
        let bench = Bench::new("DevDevil-204");
        bench.at(500, |wire| wire.stop.request());
        let (result, _) = bench.run(&format!("GpoOn(1), {middle}, Finally(steps: [GpoOff(1)])"));
        assert_eq!(
            result.err().and_then(|failure| failure.step),
            step,
            "{middle}"
        );
        assert_eq!(
            bench.wire().sent,
            [OUTPUT_ON, OUTPUT_OFF].concat(),
            "{middle}"
        );
    }
}

#[test]
fn finally_comes_before_our_own_remember_off() {
    let bench = Bench::new("DevDevil-204");
    let (result, _) = bench.run("Remember(true), WaitForKey(ms: 10), Finally(steps: [GpoOff(1)])");
    assert!(result.is_err());
    assert_eq!(
        bench.wire().sent,
        b"\xFE\x93\x01\xFE\x37\xFE\x56\x01\xFE\x93\x00"
    );
}

#[test]
fn only_a_second_stop_cuts_finally_short() {
    let steps = "Remember(true), Wait(ms: 400), Finally(steps: [Wait(ms: 1000), Home])";
    for first_stop in [100, 700] {
        let bench = Bench::new("DevDevil-204");
        bench.at(first_stop, |wire| wire.stop.request());
        bench.at(800, |wire| wire.stop.set());
        drop(bench.run(steps));
        assert_eq!(bench.wire().sent[3..5], *b"\xFE\x48");

        let bench = Bench::new("DevDevil-204");
        bench.at(first_stop, |wire| wire.stop.request());
        bench.at(800, |wire| wire.stop.request());
        assert_eq!(bench.run(steps).0.unwrap_err().halt, Halt::Stopped);
        assert_eq!(bench.wire().sent, b"\xFE\x93\x01\xFE\x93\x00");
    }
}

#[test]
fn finally_needs_a_run_that_has_begun_and_a_port() {
    let steps = "Wait(ms: 500), Finally(steps: [GpoOff(1)])";
    let bench = Bench::new("DevDevil-204");
    let mut link = bench.link("DevDevil-204", 19200);
    bench.wire().stop.request();
    assert!(Scripted::default().run(&mut link, steps).0.is_err());
    assert_eq!(bench.wire().sent, b"");

    let bench = Bench::new("DevDevil-204");
    bench.at(100, |wire| wire.plugged = false);
    let (result, operator) = bench.run(steps);
    assert!(matches!(result.unwrap_err().halt, Halt::Fault(_)));
    assert!(matches!(
        operator.remarks[..],
        [Remark::Warning(Warning::FinallyUnfinished(_))]
    ));
}

#[test]
fn a_screen_in_finally_builds_only_on_what_was_really_sent() {
    let bench = Bench::new("DevDevil-204");
    bench.at(12, |wire| wire.stop.request());
    let rows = r#""abcdefghijklmnopqrst", "ABCDEFGHIJKLMNOPQRST", "abcdefghijklmnopqrst""#;
    let steps = format!(
        r#"Screen([{rows}, "12345678901234567890"]), Finally(steps: [Screen([{rows}, "12345678901234567 ok"])])"#
    );
    assert_eq!(bench.run(&steps).0.unwrap_err().step, Some(0));
    assert_eq!(bench.wire().display.text()[3], "12345678901234567 ok");
}
