use super::bench::Bench;
use super::wire::{Voice, ms};
use crate::link::{COMMON_BAUDS, Verdict};

fn scan(bench: &Bench) -> Verdict {
    let verdict = bench
        .link("DevDevil-204", 19200)
        .scan(&COMMON_BAUDS)
        .unwrap();
    assert!(
        bench
            .wire()
            .sent
            .chunks(2)
            .all(|query| matches!(query, [0xFE, 0x35..=0x37]))
    );
    verdict
}

fn names(bench: &Bench) -> Vec<&'static str> {
    match scan(bench) {
        Verdict::Display(found) => found
            .models
            .iter()
            .map(|model| model.name.as_str())
            .collect(),
        other => panic!("{other}"),
    }
}

#[test]
fn a_slow_usb_unit_is_found_at_the_second_rate() {
    let bench = Bench::new("DevDevil-204");
    bench.wire().latency = ms(250);
    bench.wire().display.feed(b"\xFE\x39\x67");
    assert_eq!(
        scan(&bench).to_string(),
        "DevDevil-204 (id 0x19, version 5.7) at 9600 baud"
    );
}

#[test]
fn the_length_of_an_answer_tells_reused_ids_apart() {
    for model in [
        "LK204-25",
        "LK204-25-old",
        "MOS-AL-202A",
        "LK162B-7T-USB",
        "LCD2041",
        "LCD2041-new",
        "VK162-12",
        "VK162-12-old",
        "PK162-12",
        "PK162-12-new",
    ] {
        assert_eq!(names(&Bench::new(model)), [model]);
    }
    assert_eq!(
        names(&Bench::new("MOU-AL-204"))[0],
        "MOU-AL-162",
        "the id gives neither size nor glass"
    );
}

#[test]
fn a_model_with_no_manual_is_named_but_not_offered() {
    let bench = Bench::new("DevDevil-204");
    bench.wire().voice = |sent, answer| if sent == 0x37 { vec![0x1B] } else { answer };
    assert!(scan(&bench).to_string().starts_with("a VK246-25, which"));
    assert_eq!(names(&bench), [""; 0]);
}

#[test]
fn a_key_press_at_any_moment_is_not_taken_for_an_answer() {
    for (latency, moment) in [2, 100]
        .into_iter()
        .flat_map(|latency| (0..500).step_by(7).map(move |moment| (latency, moment)))
    {
        let bench = Bench::new("DevDevil-204");
        bench.wire().latency = ms(latency);
        bench.at(moment, |wire| wire.say(b"W"));
        assert_eq!(
            scan(&bench).to_string(),
            "DevDevil-204 (id 0x19, version 5.7) at 19200 baud",
            "{latency} {moment}"
        );
    }
}

#[test]
fn an_x_board_may_pad_its_id_on_either_side() {
    let voices: [Voice; 2] = [
        |sent, answer| if sent == 0x37 { vec![0, 0xCF] } else { answer },
        |sent, answer| if sent == 0x37 { vec![0xCF, 0] } else { answer },
    ];
    for voice in voices {
        let bench = Bench::new("XBoard-LCD-20x4");
        bench.wire().voice = voice;
        assert_eq!(names(&bench), ["XBoard-LCD-20x4"]);
        assert_eq!(
            bench.run(r#"Expect(query: ReadModuleType, reply: [0xCF]), Expect(query: ReadVersion, reply: "5.7")"#).0,
            Ok(())
        );
    }
}

#[test]
fn a_bridge_that_restarts_is_found_at_its_own_rate() {
    for (model, baud) in [("HD44780-16x2", 19200), ("MOI-AL-202", 9600)] {
        let bench = Bench::new(model);
        bench.wire().voice = |_, _| Vec::new();
        bench.at(2700, |wire| wire.voice = |_, answer| answer);
        assert!(
            matches!(scan(&bench), Verdict::Display(found) if found.baud == baud),
            "{model}"
        );
    }
}

#[test]
fn silence_an_echo_and_chatter_are_no_display() {
    let with_voice = |voice| {
        let bench = Bench::new("DevDevil-204");
        bench.wire().voice = voice;
        bench
    };
    let silent = with_voice(|_, _| Vec::new());
    assert_eq!(scan(&silent), Verdict::Silent);
    // That long, a bridge may be restarting.
    assert!((ms(3000)..ms(3400)).contains(&silent.wire().now));
    assert_eq!(
        scan(&with_voice(|_, answer| vec![0xFF; answer.len()])),
        Verdict::Silent
    );
    assert_eq!(scan(&with_voice(|sent, _| vec![sent])), Verdict::Echo);
    assert_eq!(
        scan(&with_voice(|_, answer| vec![0x22; answer.len()])),
        Verdict::Graphic(0x22)
    );
    assert!(
        scan(&with_voice(|_, answer| vec![0xB7; answer.len()]))
            .to_string()
            .contains("does not list (id 0xB7")
    );
    for (words, period) in [(&b"$GPGGA,123519,4807.038,N*47\r\n"[..], 200), (b"U", 60)] {
        let chatterer = with_voice(|_, _| Vec::new());
        (1..100).for_each(|tick| chatterer.at(tick * period, move |wire| wire.say(words)));
        assert_eq!(scan(&chatterer), Verdict::Chatter);
    }
}
