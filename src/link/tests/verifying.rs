//! The question that the unit is asked before harm.

use super::bench::Bench;
use super::scripted::{Scripted, failure};
use super::wire::ms;
use crate::link::{Failure, Proof, Remark, Reply, Unverified, Warning};

const SAVE: &str = "SaveContrast(140)";

fn run_as(bench: &Bench, model: &str, steps: &str) -> (Result<(), Failure>, Scripted) {
    let operator = Scripted {
        reply: Some(Reply::Yes),
        ..Scripted::default()
    };
    operator.run(&mut bench.link(model, 19200), steps)
}

fn silent(model: &str) -> Bench {
    let bench = Bench::new(model);
    bench.wire().voice = |_, _| Vec::new();
    bench
}

#[test]
fn the_unit_is_asked_once_just_before_the_first_step_that_could_harm_another() {
    let cases: [(_, _, &[u8]); 8] = [
        (
            "DevDevil-204",
            "Clear, SaveContrast(140), SaveBrightness(1)",
            b"\xFE\x58\xFE\x37\xFE\x91\x8C\xFE\x98\x01",
        ),
        (
            "DevDevil-204",
            r#"Raw("FE 91 8C")"#,
            b"\xFE\x37\xFE\x91\x8C",
        ),
        ("DevDevil-204", "LoadBank(1)", b"\xFE\x37\xFE\xC0\x01"),
        (
            "MOS-AL-204",
            "DataLock([Text])",
            b"\xFE\x37\xFE\xCA\xF5\xA0\x80",
        ),
        (
            "DevDevil-204",
            "Remember(true), Contrast(1)",
            b"\xFE\x93\x01\xFE\x37\xFE\x50\x01",
        ),
        ("MOS-AL-202A", SAVE, b"\xFE\x37\xFE\x35\xFE\x91\x8C"),
        (
            "MOS-AL-202A",
            "Clear, Contrast(1), GpoOn(1)",
            b"\xFE\x58\xFE\x50\x01\xFE\x57\x01",
        ),
        (
            "DevDevil-204",
            "DataLock([]), SaveDataLock([]), ReplyProtocol(Serial)",
            b"\xFE\xCA\xF5\xA0\x00\xFE\xCB\xF5\xA0\x00\xFE\xA0\x01",
        ),
    ];
    for (model, steps, bytes) in cases {
        let bench = Bench::new(model);
        let (result, operator) = bench.run(steps);
        assert_eq!((result, operator.remarks), (Ok(()), vec![]), "{steps}");
        assert_eq!(bench.wire().sent, bytes, "{steps}");
    }
}

#[test]
fn another_model_is_named_and_is_sent_only_queries() {
    let data = r#"WriteCustomerData("SN 0042")"#;
    for (chosen, unit, steps) in [
        ("DevDevil-204", "MOS-AL-202A", data),
        (
            "DevDevil-204",
            "LK204-24-USB",
            "StartupGpo(number: 1, on: true)",
        ),
        ("DevDevil-204", "DevDevil-202", r#"StartupScreen(["a"])"#),
        ("LK162B-7T-USB", "MOS-AL-202A", data),
        ("MOS-AL-202A", "LK162B-7T-USB", "SetSerialNumber(7)"),
        (
            "LK204-25",
            "LK204-25-old",
            "StartupGpo(number: 1, on: true)",
        ),
        ("LCD2041-new", "LCD2041", SAVE),
    ] {
        let bench = Bench::new(unit);
        let message = failure(run_as(&bench, chosen, steps));
        for words in [&format!("as {unit} ("), "--model", "--listen-only"] {
            assert!(message.contains(words), "{message}");
        }
        let sent = bench.wire().sent.clone();
        assert!(
            sent.chunks(2)
                .all(|query| matches!(query, [0xFE, 0x35 | 0x37])),
            "{sent:02X?}"
        );
    }
}

#[test]
fn a_unit_that_is_swapped_while_the_operator_is_asked_is_found_out() {
    for pause in [r#"Ask("Next?")"#, r#"Inspect("Lit?")"#, "PowerCycle"] {
        let bench = Bench::new("DevDevil-204");
        bench.at(12, |wire| {
            wire.display = Bench::new("MOS-AL-202A").wire().display.clone()
        });
        let steps = format!(r#"{SAVE}, Wait(ms: 50), {pause}, WriteCustomerData("7")"#);
        let (result, _) = run_as(&bench, "DevDevil-204", &steps);
        assert_eq!(result.unwrap_err().step, Some(3), "{pause}");
        assert_eq!(bench.wire().display.permanent.serial_number.value, None);
    }
}

#[test]
fn an_id_that_is_not_listed_is_confirmed_once_and_a_graphic_one_never() {
    let answering = |voice| {
        let bench = Bench::new("DevDevil-204");
        bench.wire().voice = voice;
        bench
    };
    let clone = || answering(|_, answer| answer.iter().map(|_| 0xB0).collect());
    let bench = clone();
    let (result, operator) = run_as(
        &bench,
        "DevDevil-204",
        &format!("{SAVE}, PowerCycle, {SAVE}"),
    );
    assert_eq!(
        (result, operator.remarks),
        (Ok(()), vec![Remark::Warning(Warning::UnlistedId(0xB0))])
    );

    let bench = clone();
    let nobody = Scripted {
        reply: Some(Reply::Nobody),
        ..Scripted::default()
    };
    let message = failure(nobody.run(&mut bench.link("DevDevil-204", 19200), SAVE));
    assert!(
        message.contains("0xB0") && message.contains("--yes"),
        "{message}"
    );
    assert_eq!(bench.wire().display.memory_writes, 0);

    let graphic = answering(|_, answer| answer.iter().map(|_| 0x22).collect());
    assert!(failure(run_as(&graphic, "DevDevil-204", SAVE)).contains("graphic"));
}

#[test]
fn silence_fails_a_model_that_always_answers_and_is_noted_of_the_others() {
    let bench = silent("DevDevil-204");
    let message = failure(bench.run(SAVE));
    assert!(message.contains("lcdtune recover") && message.contains("--listen-only"));
    assert_eq!(bench.wire().sent, b"\xFE\x37");

    let cases: [(_, &[u8]); 2] = [
        ("MOS-AL-202A", b"\xFE\x37\xFE\x91\x8C"),
        ("Adafruit-16x2", b"\xFE\x91\x8C"),
    ];
    for (model, bytes) in cases {
        let bench = silent(model);
        let (result, operator) = bench.run(SAVE);
        assert_eq!(
            (result, operator.remarks),
            (Ok(()), vec![Remark::Unverified(Unverified::NoAnswer)])
        );
        assert_eq!(bench.wire().sent, bytes);
    }
}

#[test]
fn listen_only_drops_the_question_and_records_silence() {
    let bench = silent("DevDevil-204");
    let mut link = bench.link("DevDevil-204", 19200);
    link.begin_work(Proof::ListenOnly, true);
    let (result, operator) = Scripted::default().run(&mut link, &format!("{SAVE}, ReadVersion"));
    assert!(matches!(
        (result, &operator.remarks[..]),
        (Ok(()), [Remark::Warning(Warning::Unanswered(_))])
    ));
    assert_eq!(bench.wire().sent, b"\xFE\x91\x8C\xFE\x36");
    let expect = r#"Expect(query: ReadVersion, reply: "5.7")"#;
    assert!(Scripted::default().run(&mut link, expect).0.is_err());
}

#[test]
fn an_unanswered_query_fails_the_run_on_every_model() {
    for (model, steps) in [
        ("DevDevil-204", "ReadVersion"),
        ("DevDevil-204", "ReadTemperatures"),
        ("MOS-AL-202A", r#"Raw("FE 36")"#),
        ("LCD2041", "ReadModuleType"),
    ] {
        let (result, _) = silent(model).run(&format!("{steps}, Clear"));
        assert_eq!(result.unwrap_err().step, Some(0), "{model} {steps}");
    }
}

#[test]
fn a_baud_change_that_loses_the_unit_fails_the_run() {
    let bench = Bench::new("DevDevil-204");
    bench.at(60, |wire| wire.voice = |_, _| Vec::new());
    assert!(failure(bench.run("BaudRate(9600)")).contains("neither at 9600 baud nor at 19200"));
}

#[test]
fn the_question_comes_before_the_answers_are_sent_elsewhere() {
    let bench = Bench::new("DevDevil-204");
    let mut link = bench.link("DevDevil-204", 19200);
    link.begin_work(Proof::Required, true);
    let (result, operator) =
        Scripted::default().run(&mut link, "ReplyProtocol(I2c), I2cAddress(0x52)");
    assert_eq!((result, operator.remarks), (Ok(()), vec![]));
    assert_eq!(bench.wire().sent, b"\xFE\x37\xFE\xA0\x00\xFE\x33\x52");
}

#[test]
fn the_question_takes_under_50_ms_on_a_unit_that_answers() {
    for model in [
        "DevDevil-204",
        "MOS-AL-202A",
        "XBoard-LCD-20x4",
        "MOU-AL-162",
        "LK204-25",
        "LK204-25-old",
        "LK162B-7T-USB",
    ] {
        let bench = Bench::new(model);
        assert_eq!(bench.run(SAVE).0, Ok(()));
        let saved_at = *bench.wire().arrivals.last().unwrap();
        assert!(saved_at < ms(50), "{model}: {saved_at:?}");
    }
}
