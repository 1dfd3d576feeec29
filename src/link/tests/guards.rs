use super::bench::Bench;
use super::scripted::{Scripted, failure};
use super::wire::ms;
use crate::link::session::Warning;
use crate::link::{Failure, PortFault, Remark, Reply};
use crate::protocol::ReplyError;

#[test]
fn a_baud_change_is_followed_and_verified() {
    let bench = Bench::new("DevDevil-204");
    let (result, operator) =
        bench.run(r#"Raw("FE 39 67"), Clear, CustomBaudRate(31250), Text("ok")"#);
    assert_eq!((result, operator.remarks), (Ok(()), vec![]));
    let wire = bench.wire();
    assert_eq!(
        wire.sent,
        b"\xFE\x37\xFE\x39\x67\xFE\x37\xFE\x58\xFE\xA4\x3F\x00\xFE\x37ok"
    );
    assert_eq!(
        (wire.host_baud, wire.display.text()[0].trim()),
        (31250, "ok")
    );
}

#[test]
fn a_baud_change_that_fails_says_where_things_stand() {
    let bench = Bench::new("DevDevil-204");
    bench.wire().refused_baud = 28800;
    assert!(failure(bench.run("BaudRate(28800)")).contains("stays at 19200"));
    assert_eq!(bench.wire().sent, b"\xFE\x37");

    let bench = Bench::new("OK204-25");
    assert!(
        failure(bench.run("DataLock([Speed]), BaudRate(9600)")).contains("still answers at 19200")
    );
    assert_eq!(bench.wire().host_baud, 19200);
}

#[test]
fn a_failed_run_leaves_remember_off() {
    let bench = Bench::new("DevDevil-204");
    assert!(
        failure(bench.run(r#"Remember(true), Expect(query: ReadVersion, reply: "1.0"), Clear"#))
            .contains("\"5.7\"")
    );
    assert_eq!(bench.wire().sent, b"\xFE\x93\x01\xFE\x36\xFE\x93\x00");
    let (_, operator) = bench.run("Remember(true), DataLock([Commands]), WaitForKey(ms: 1)");
    assert!(matches!(
        &operator.remarks[..],
        [Remark::Warning(Warning::RememberMayBeOn(_))]
    ));
}

#[test]
fn an_unplug_names_its_step_and_a_stuck_port_ends_the_run() {
    let bench = Bench::new("LCD2041");
    bench.at(300, |wire| wire.plugged = false);
    assert_eq!(
        bench.run("Clear, Wait(ms: 900), Home").0,
        Err(Failure {
            step: Some(1),
            halt: PortFault::Unplugged("COM9".into()).into()
        })
    );

    let bench = Bench::new("LCD2041");
    bench.wire().stuck = true;
    assert_eq!(
        bench.run("Clear").0.unwrap_err().halt,
        PortFault::Stuck("COM9".into()).into()
    );
}

#[test]
fn a_power_cycle_ends_when_the_port_is_back_or_the_operator_says_so() {
    let bench = Bench::new("DevDevil-204");
    bench.at(300, |wire| wire.plugged = false);
    bench.at(3000, |wire| wire.plugged = true);
    assert_eq!(bench.run("PowerCycle, Home").0, Ok(()));
    assert!(bench.wire().arrivals[0] > ms(3000));

    for (reply, passes) in [
        (Reply::Yes, true),
        (Reply::No, false),
        (Reply::Nobody, false),
    ] {
        for step in ["PowerCycle", "Ask(\"Lit?\")"] {
            let mut link = Bench::new("LCD2041").link("LCD2041", 19200);
            assert_eq!(
                Scripted {
                    reply: Some(reply),
                    ..Scripted::default()
                }
                .run(&mut link, step)
                .0
                .is_ok(),
                passes
            );
        }
    }
}

#[test]
fn a_wait_for_a_key_takes_only_that_key_and_no_old_one() {
    let bench = Bench::new("DevDevil-204");
    bench.at(100, |wire| wire.say(b"B"));
    bench.at(600, |wire| wire.say(b"AC"));
    let (result, operator) =
        bench.run(r#"Wait(ms: 500), WaitForKey(key: "C", ms: 900), WaitForKey(ms: 200)"#);
    assert_eq!(
        (result.unwrap_err().step, operator.remarks),
        (Some(2), vec![Remark::Key(b'C')])
    );
}

#[test]
fn temperatures_are_read_through_key_presses_and_a_bad_crc_is_flagged() {
    for (noisy, celsius) in [(false, Ok(-10.125)), (true, Err(ReplyError::BadCrc))] {
        let bench = Bench::new("DevDevil-204");
        let mut wire = bench.wire();
        wire.display.probe.celsius = -10.125;
        wire.display.probe.noisy = noisy;
        wire.voice = |_, answer| {
            if answer.is_empty() {
                answer
            } else {
                [b"A".to_vec(), answer].concat()
            }
        };
        drop(wire);
        let remarks = bench.run("ReadTemperatures").1.remarks;
        assert!(
            matches!(&remarks[..], [Remark::Temperature(reading)] if reading.celsius == celsius)
        );
    }
}
