use std::time::Duration;

use super::bench::Bench;
use super::scripted::{Scripted, failure};
use super::wire::ms;
use crate::link::port::Transport;
use crate::link::session::Warning;
use crate::link::{Halt, Remark};

const ROWS: &str =
    r#"Repeat(times: 250, steps: [MoveTo(column: 1, row: 1), Text("twenty letters long.")])"#;

#[test]
fn the_line_is_kept_full_and_never_more_than_30_ms_ahead() {
    for baud in [1200, 19200, 115_200] {
        let bench = Bench::new("LK204-25");
        assert_eq!(
            Scripted::default()
                .run(&mut bench.link("LK204-25", baud), ROWS)
                .0,
            Ok(())
        );
        let wire = bench.wire();
        let use_of_line = (Duration::from_secs(10) * 6000 / baud).div_duration_f64(wire.now);
        assert!(
            use_of_line > 0.99 && use_of_line <= 1.0,
            "{use_of_line} at {baud}"
        );
        assert!(
            (ms(5)..=ms(30)).contains(&wire.most_ahead),
            "{:?} at {baud}",
            wire.most_ahead
        );
    }
}

#[test]
fn memory_writes_lose_no_byte_where_a_plain_write_does() {
    let bench = Bench::new("DevDevil-204");
    let steps = r#"Repeat(times: 24, steps: [SaveStartupGlyph(slot: 0, rows: [1, 2, 3, 4, 5, 6, 7, 8])]), Raw("FE 40"),
        Repeat(times: 80, steps: [Text("x")]), Remember(true),
        Repeat(times: 200, steps: [Contrast(1)]), Remember(false)"#;
    assert_eq!(bench.run(steps).0, Ok(()));
    let paced = bench.wire();
    let mut plain = Bench::new("DevDevil-204");
    assert_eq!(
        (
            paced.lost,
            &paced.display.permanent.startup_screen.value[..]
        ),
        (0, &[b'x'; 80][..])
    );
    assert!(
        paced.arrivals[24 * 11 + 2..][..80]
            .windows(2)
            .all(|pair| pair[1] - pair[0] >= ms(10))
    );
    plain.set_baud(19200).unwrap();
    paced
        .sent
        .chunks(7)
        .for_each(|chunk| assert_eq!(plain.write(chunk).unwrap(), chunk.len()));
    assert!(plain.wire().lost > 0);
}

#[test]
fn a_wait_counts_from_when_the_step_before_has_left_the_wire() {
    let bench = Bench::new("LCD2041");
    assert_eq!(
        bench
            .run(r#"Text("twenty letters long."), Wait(ms: 100), Text("!")"#)
            .0,
        Ok(())
    );
    let wire = bench.wire();
    assert!((ms(100)..ms(103)).contains(&(wire.arrivals[20] - wire.arrivals[19])));
}

#[test]
fn stop_quiets_the_line_within_100_ms_and_turns_remember_off() {
    for baud in [1200, 19200] {
        let bench = Bench::new("DevDevil-204");
        bench.at(500, |wire| wire.stop.set());
        let (result, _) = Scripted::default().run(
            &mut bench.link("DevDevil-204", baud),
            &format!("Remember(true), {ROWS}"),
        );
        assert_eq!(result.unwrap_err().halt, Halt::Stopped);
        let wire = bench.wire();
        assert!(
            wire.sent.ends_with(b"\xFE\x93\x00") && *wire.arrivals.last().unwrap() < ms(600),
            "at {baud}"
        );
    }
}

#[test]
fn stop_never_cuts_a_command() {
    for (steps, sent) in [
        (r#"StartupScreen(["a"]), Clear"#, 2 + 82),
        (r#"Raw("FE 47 01"), Wait(ms: 900), Raw("01")"#, 0),
        ("Loop(steps: [])", 0),
    ] {
        let bench = Bench::new("DevDevil-204");
        bench.at(200, |wire| wire.stop.set());
        assert_eq!(bench.run(steps).0.unwrap_err().halt, Halt::Stopped);
        assert_eq!(bench.wire().sent.len(), sent, "{steps}");
    }
}

#[test]
fn flow_control_pauses_at_fe_until_ff_and_gives_up_after_5_s() {
    let steps = format!("FlowControlOn(full: 20, empty: 10), {ROWS}");
    let bench = Bench::new("MOS-AL-202A");
    bench.at(100, |wire| wire.say(b"\xFE\xFE"));
    bench.at(900, |wire| wire.say(b"\xFF"));
    assert_eq!(bench.run(&steps).0, Ok(()));
    let during_pause = bench
        .wire()
        .arrivals
        .iter()
        .filter(|time| (ms(104)..ms(900)).contains(time))
        .count();
    assert!(during_pause <= 20, "{during_pause} bytes came with 20 free");

    let bench = Bench::new("MOS-AL-202A");
    bench.at(100, |wire| wire.say(b"\xFE"));
    assert!(
        bench
            .run(&steps)
            .0
            .unwrap_err()
            .halt
            .to_string()
            .contains("flow control")
    );
    assert!((ms(5100)..ms(5200)).contains(&bench.wire().now));
}

#[test]
fn flow_control_loses_no_byte_behind_a_usb_adapter() {
    let text = r#"Repeat(times: 30, steps: [Text("twenty letters long.")])"#;
    for (full, empty) in [(20, 10), (1, 0), (4, 70), (16, 16), (60, 60), (79, 0)] {
        for slowness in [1, 5, 40] {
            let bench = Bench::new("MOS-AL-202A");
            bench.wire().latency = ms(16);
            bench.wire().slowness = ms(slowness);
            let steps = format!("FlowControlOn(full: {full}, empty: {empty}), {text}");
            let (result, operator) = bench.run(&steps);
            assert_eq!((result, operator.remarks), (Ok(()), vec![]));
            let wire = bench.wire();
            assert_eq!(
                (wire.sent.len(), wire.lost),
                (604, 0),
                "{full} {empty} {slowness}"
            );
        }
    }
}

#[test]
fn stop_loses_no_byte_to_a_full_buffer() {
    let glyphs = "Loop(steps: [DefineGlyph(slot: 0, rows: [1, 2, 3, 4, 5, 6, 7, 8])])";
    for moment in (100..600).step_by(13) {
        let bench = Bench::new("MOS-AL-202A");
        bench.wire().latency = ms(16);
        bench.wire().slowness = ms(20);
        bench.at(moment, |wire| wire.stop.set());
        let steps = format!("FlowControlOn(full: 8, empty: 10), Remember(true), {glyphs}");
        assert_eq!(bench.run(&steps).0.unwrap_err().halt, Halt::Stopped);
        let wire = bench.wire();
        assert_eq!(
            (wire.lost, wire.display.settings.remember.value),
            (0, false),
            "{moment}"
        );
    }
}

#[test]
fn flow_control_with_no_room_is_sent_as_it_is_with_a_warning() {
    let bench = Bench::new("MOS-AL-202A");
    let remarks = bench
        .run("FlowControlOn(full: 0, empty: 10), Clear")
        .1
        .remarks;
    assert_eq!(
        remarks,
        [Remark::Warning(Warning::NoRoomForFlow {
            full: 0,
            empty: 10
        })]
    );
    assert_eq!(bench.wire().sent, b"\xFE\x3A\x00\x0A\xFE\x58");
}

#[test]
fn a_pause_that_never_ends_still_cuts_no_command() {
    for stops in [false, true] {
        let bench = Bench::new("MOS-AL-202A");
        bench.at(100, |wire| wire.say(b"\xFE"));
        bench.at(200, move |wire| {
            if stops {
                wire.stop.set()
            }
        });
        assert!(
            bench.run(r#"FlowControlOn(full: 20, empty: 10), Remember(true), StartupScreen(["a"]), Clear"#).0.is_err()
        );
        let wire = bench.wire();
        assert_eq!(
            (
                wire.sent.len(),
                wire.display.settings.remember.value,
                wire.now < ms(1000)
            ),
            (4 + 4 + 3 + 42 + 3, false, stops)
        );
    }
}

#[test]
fn an_answer_is_counted_before_anything_is_taken_for_flow_control_or_a_key() {
    let bench = Bench::new("MOS-AL-202A");
    let steps = r#"FlowControlOn(full: 20, empty: 10), SetSerialNumber(0xFEFE),
        Expect(query: ReadSerialNumber, reply: "65278"), Clear"#;
    assert_eq!(bench.run(steps).0, Ok(()));

    bench.wire().voice = |_, answer| {
        if answer.is_empty() {
            answer
        } else {
            [vec![0xFE, 0xFF], answer].concat()
        }
    };
    assert_eq!(
        bench
            .run(r#"FlowControlOn(full: 20, empty: 10), Expect(query: ReadVersion, reply: "5.7")"#)
            .0,
        Ok(())
    );

    let bench = Bench::new("DevDevil-204");
    bench.at(10, |wire| wire.say(b"A"));
    assert_eq!(
        bench.run(r#"Text("twenty letters long, and twenty more"), Expect(query: ReadModuleType, reply: [0x19])"#).0,
        Ok(())
    );
}

#[test]
fn a_silent_display_does_not_slow_what_asks_nothing() {
    let bench = Bench::new("LCD2041");
    bench.wire().voice = |_, _| Vec::new();
    let ended = bench.run("Repeat(times: 100, steps: [Home]), ReadModuleType");
    assert!(failure(ended).contains("TTL"));
    assert!(bench.wire().arrivals[199] < ms(106));
}

#[test]
fn play_keeps_its_beat_although_each_picture_takes_time_on_the_wire() {
    let bench = Bench::new("DevDevil-204");
    let script = r#"Script(fields: {"f": Frames(texts: ["aaaaaaaaaaaaaaaaaaaa", "bbbbbbbbbbbbbbbbbbbb"], ms: 50)},
        screens: {"s": ["${f}"]}, steps: [Play(screen: "s", ms: 5000)])"#;
    assert_eq!(bench.run(script).0, Ok(()));
    let wire = bench.wire();
    assert_eq!(
        wire.sent.iter().filter(|byte| b"ab".contains(byte)).count(),
        101 * 20
    );
    assert!((ms(5000)..ms(5060)).contains(&wire.now), "{:?}", wire.now);
}
