//! Keys that come between a query and its answer.

use super::bench::Bench;
use super::scripted::failure;
use super::wire::ms;

#[test]
fn a_key_at_any_moment_is_neither_the_answer_nor_lost() {
    let queries = [
        ("DevDevil-204", r#"ReadModuleType, reply: [0x19]"#),
        ("LK204-25-USB", r#"ReadModuleType, reply: [0x57]"#),
        ("DevDevil-204", r#"ReadVersion, reply: "5.7""#),
        ("DevDevil-204", r#"ReadCustomerData, reply: """#),
        ("LK204-25-old", r#"ReadSerialNumber, reply: "unset""#),
    ];
    for (model, query) in queries {
        for (latency, key) in [(2, 'A'), (16, '1'), (250, 'A')] {
            for moment in [0, 1, 3, 15, 17, 40, 249, 260] {
                let bench = Bench::new(model);
                bench.wire().latency = ms(latency);
                bench.at(moment, move |wire| wire.say(&[key as u8]));
                let steps = format!(r#"Expect(query: {query}), WaitForKey(key: "{key}", ms: 900)"#);
                assert_eq!(bench.run(&steps).0, Ok(()), "{steps} {latency} {moment}");
            }
        }
    }
}

#[test]
fn a_query_is_asked_again_only_when_its_answer_is_in_doubt() {
    let version = r#"Expect(query: ReadVersion, reply: "5.7")"#;
    let module_type = "Expect(query: ReadModuleType, reply: [0x19])";
    for (steps, keys, sent) in [
        (version, &b""[..], &b"\xFE\x36"[..]),
        (version, b"A", b"\xFE\x36\xFE\x36"),
        (module_type, b"Aa", b"\xFE\x37"),
    ] {
        let bench = Bench::new("DevDevil-204");
        bench.wire().latency = ms(50);
        bench.at(20, |wire| wire.say(keys));
        assert_eq!(bench.run(steps).0, Ok(()));
        assert_eq!(bench.wire().sent, sent);
    }
}

#[test]
fn nothing_is_waited_for_without_a_keypad_or_for_an_answer_that_is_known() {
    for (model, limit) in [("MOS-AL-204", 100), ("DevDevil-204", 400)] {
        let bench = Bench::new(model);
        assert_eq!(
            bench.run("Repeat(times: 10, steps: [ReadVersion])").0,
            Ok(())
        );
        let wire = bench.wire();
        assert_eq!(wire.sent, b"\xFE\x36".repeat(10));
        assert!(wire.now < ms(limit), "{model} took {:?}", wire.now);
    }
}

#[test]
fn a_key_that_is_held_down_fails_what_cannot_be_told_from_it() {
    let bench = Bench::new("DevDevil-204");
    for tick in 0..50 {
        bench.at(tick * 100, |wire| wire.say(b"A"));
    }
    let steps = r#"Expect(query: ReadCustomerData, reply: ""), ReadVersion"#;
    let ended = bench.run(steps);
    assert_eq!(ended.0.as_ref().unwrap_err().step, Some(1));
    assert!(failure(ended).contains("Let go of the keypad"));
}

#[test]
fn an_idle_port_is_read_closely_only_for_a_while_after_a_key() {
    let bench = Bench::new("DevDevil-204");
    let mut link = bench.link("DevDevil-204", 19200);
    bench.at(1000, |wire| wire.say(b"A"));
    let waits = [900, 200, 2000].map(|time| {
        link.pause(ms(time)).unwrap();
        link.poll_interval()
    });
    assert_eq!(waits, [ms(50), ms(10), ms(50)]);
}
