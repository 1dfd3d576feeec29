mod false_alarms;

use proptest::prelude::*;

use super::Mistake::*;
use super::mistake::WearRemedy;
use super::*;
use crate::protocol::tests::{any_device, any_stream, device, for_all};
use crate::protocol::{Device, Rom};

fn findings_in_pieces(device: Device, bytes: &[u8], piece: usize) -> Vec<Finding> {
    let mut linter = Linter::new(device);
    let mut findings = Findings::default();
    for piece in bytes.chunks(piece) {
        linter.feed(piece);
        findings.collect_from(&mut linter);
    }
    linter.finish();
    findings.collect_from(&mut linter);
    findings.as_slice().to_vec()
}

fn found(device: Device, bytes: &[u8]) -> Vec<(u64, Mistake)> {
    let findings = findings_in_pieces(device, bytes, usize::MAX);
    findings
        .iter()
        .map(|finding| (finding.offset, finding.mistake))
        .collect()
}

fn with_rom(rom: Rom) -> Device {
    Device::new(device("DevDevil-204").model, rom)
}

#[track_caller]
fn assert_each_is(mistake: Mistake, cases: &[(&[u8], u64)]) {
    for &(bytes, offset) in cases {
        let found = found(device("DevDevil-204"), bytes);
        assert_eq!(found, [(offset, mistake)], "{}", bytes.escape_ascii());
    }
}

#[test]
fn translated_line_ends_are_found() {
    assert_each_is(
        LineEnds,
        &[
            (b"\xFEG\r\n\x02Hi", 0),
            (b"\xFEX\xFEP\r\nHi", 2),
            (b"\xFEN\x01\r\n\x04\x04\x04\r\n\x04\n\0\xFEH", 0),
        ],
    );
    assert_eq!(
        found(
            device("DevDevil-204"),
            b"\xFEN\x01\r\n\x04\x04\x04\x04\x04\x04Hi\r\n"
        ),
        []
    );
}

#[test]
fn text_in_latin_1_is_found() {
    assert_each_is(
        Latin1Text,
        &[
            (b"20\xB0C", 2),
            (b"W\xE4rme", 1),
            (b"H\xF6he", 1),
            (b"\xFEXMen\xFC", 5),
            (b"\xFCber", 0),
            (b"r\xE9glage", 1),
        ],
    );
    assert_eq!(found(with_rom(Rom::European), b"W\xE4rme 20\xB0C"), []);
    assert_eq!(
        found(
            with_rom(Rom::Japanese),
            b"5 \xE4mol, 10\xE4F, 90 min\xE9, 100\xFC, \xD3\xB0\xC0\xB0C"
        ),
        []
    );
}

#[test]
fn a_modems_probe_is_found_once() {
    assert_each_is(
        ModemProbe,
        &[
            (b"AT\rAT\rAT\r~\0x\xF0~~\0x\xF0~", 0),
            (b"\xFEXAT+GCAP\rAT+GCAP\r", 2),
        ],
    );
    assert_eq!(found(device("DevDevil-204"), b"HEAT\rHEAT\rAT\r"), []);
}

#[test]
fn scrolling_is_a_mistake_only_where_text_is_placed() {
    let scrolled = |start: &[u8], text: &[u8]| {
        found(
            device("DevDevil-204"),
            &[b"\xFEQ\xFEC", start, text].concat(),
        )
    };
    assert_eq!(scrolled(b"\xFEG\x13\x04", b"abc"), [(9, Scrolls)]);
    assert_eq!(scrolled(b"\xFEH\xFEH", &[b'a'; 80]), [(87, Scrolls)]);
    assert_eq!(scrolled(b"\xFEH", &[b'a'; 200]), []);
    assert_eq!(scrolled(b"\xFEG\x01\x04\n", &[b'a'; 30]), []);
    assert_eq!(scrolled(b"\xFER\xFEG\x13\x04", b"abc"), []);
}

/// What a UART reads if it samples a line with so many of its own bits to each of the sender's.
fn received_at(ratio: f64, is_inverted: bool, sent: &[u8]) -> Vec<u8> {
    let frame = |&byte: &u8| (0..10).map(move |bit| (0x200 | u16::from(byte) << 1) >> bit & 1 == 1);
    let line = Vec::from_iter(sent.iter().flat_map(frame));
    let level = |time: f64| {
        line.get((time / ratio) as usize)
            .map(|&is_high| is_high != is_inverted)
    };
    let (mut time, mut bytes) = (0.0, Vec::new());
    while level(time + 10.0).is_some() {
        if level(time) == Some(false) && (time == 0.0 || level(time - 0.0625) == Some(true)) {
            bytes.push(
                (0..8)
                    .map(|bit| u8::from(level(time + 1.5 + f64::from(bit)) == Some(true)) << bit)
                    .sum(),
            );
            time += 9.5;
        }
        time += 0.0625;
    }
    bytes
}

#[test]
fn a_wrong_rate_or_level_is_said_once_and_blames_no_byte() {
    let sent =
        b"\xFEX\xFEG\x01\x01Oven 180.5 C\xFEG\x01\x02Fan on, heater 45 %\xFEP\x80".repeat(60);
    assert_eq!(received_at(1.0, false, &sent)[..40], sent[..40]);
    let mut blamed = Vec::new();
    for (ratio, is_inverted) in [
        (2.0, false),
        (4.0, false),
        (6.0, false),
        (12.0, false),
        (0.5, false),
        (1.0 / 3.0, false),
        (1.0 / 6.0, false),
        (1.0, true),
    ] {
        for length in [60, usize::MAX] {
            let bytes = Vec::from_iter(
                received_at(ratio, is_inverted, &sent)
                    .into_iter()
                    .take(length),
            );
            let found = found(device("LK204-25"), &bytes);
            if found != [(0, Noise)] {
                blamed.push(format!(
                    "{ratio} {is_inverted} {length}: {found:?} {}",
                    crate::base::hex(&bytes[..60])
                ));
            }
        }
    }
    assert!(blamed.is_empty(), "{blamed:#?}");
}

#[test]
fn a_prefix_that_became_another_character_is_found() {
    assert_each_is(
        PrefixAsUtf8,
        &[
            (b"\xC3\xBEXHello", 0),
            (b"Hi\xC3\xBEG\x01\x02there", 2),
            (b"\xC3\xBE\xC2\x99\xC3\xBF", 0),
            (b"\xFEX\xEF\xBF\xBDX", 2),
        ],
    );
    assert_each_is(
        PrefixAsQuestionMark,
        &[
            (b"?X", 0),
            (b"\xFEXHi?XThere", 4),
            (b"\xFEX?HHello", 2),
            (b"?Xhello", 0),
            (b"?HHello", 0),
            (b"?C?QHello", 0),
            (b"Hello?XWorld", 5),
            (b"\xFEX?XHello", 2),
            (b"\xFEXTemp?G\x0A\x0221 C", 6),
            (b"\xFEXHi?B\x00", 4),
        ],
    );
    assert_each_is(
        SevenDataBits,
        &[
            (b"~X", 0),
            (b"\xFEX~XHello", 2),
            (b"~G\x01\x01Hello", 0),
            (b"\xFEX~X~G\x01\x02Hi", 2),
            (b"~N\x01\x04\x0E\x15\x04\x04\x04\x04\x00", 0),
        ],
    );
}

#[test]
fn a_command_that_was_written_out_is_found() {
    assert_each_is(
        NumbersAsText,
        &[
            (b"25488", 0),
            (b"25488Hello", 0),
            (b"2547112Hi", 0),
            (b"254660", 0),
            (b"254\r\n88\r\n", 0),
            (b"254 88", 0),
            (b"254,71,10,2,72,105", 0),
            (b"254X", 0),
            (b"254G\x01\x02Hi", 0),
            (b"FE58", 0),
            (b"Hello25488World", 5),
            (b"\xFEXFE 58", 2),
            (b"\xFEX0xFE, 0x58", 2),
            (b"\xFEX/254/ /88/", 2),
            (b"\xFEG\x01\x01Temp 254882547112", 9),
            (b"\xFE7112Hello", 0),
        ],
    );
    assert_each_is(
        EscapesAsText,
        &[
            (b"xFEx58", 0),
            (b"\xFEXHi \\xFE\\x58", 5),
            (b"b'\\xfeX'", 2),
            (b"\\xfeG\\x01\\x02", 0),
            (b"\\376\\130", 0),
            (b"\\376X", 0),
        ],
    );
}

#[test]
fn wrong_parameters_are_found_at_their_command() {
    let title = "Move to";
    assert_each_is(
        ParameterAsDigits { title },
        &[(b"\xFEG11Hi", 0), (b"Hi\xFEG\x052", 2)],
    );
    assert_each_is(CountedFromZero { title }, &[(b"\xFEG\x00\x00", 0)]);
    assert_each_is(ParameterLeftOut { title }, &[(b"\xFEG\x01\xFEX", 0)]);
    assert_each_is(
        OutOfRange {
            title,
            field: "Row",
        },
        &[(b"\xFEG\x02\x0A", 0)],
    );
    assert_each_is(
        ParameterAsDigits {
            title: "Output off",
        },
        &[(b"\xFEV1", 0)],
    );
    assert_each_is(ParameterAsDigits { title: "Contrast" }, &[(b"\xFEP128", 0)]);
    assert_each_is(
        ParameterAsDigits {
            title: "Backlight on",
        },
        &[(b"\xFEB0Hello", 0)],
    );
    assert_each_is(
        ParameterLeftOut { title: "Contrast" },
        &[(b"\xFEP\xFEXHello", 0)],
    );
    assert_each_is(
        MinutesLeftOut,
        &[
            (b"\xFEBPump", 0),
            (b"\xFEBREADY", 0),
            (b"\xFEBready", 0),
            (b"\xFEB12:30", 0),
            (b"\xFEB  Menu", 0),
            (b"\xFEB\xFEX", 0),
        ],
    );
    assert_each_is(
        GlyphRows,
        &[(b"\xFEX\xFE\xC2\x01\x00\x40\x08\x08\x40\x00\x00\x00", 2)],
    );
    assert_each_is(UnknownCommand { opcode: 1 }, &[(b"Hi\xFE\x01", 2)]);
    assert_each_is(CutShort { opcode: Some(0x47) }, &[(b"Hi\xFEG\x01", 2)]);
    assert_each_is(UnderCommandLock, &[(b"\xFE\xCA\xF5\xA0\x40\xFEX", 5)]);
}

#[test]
fn a_zero_after_text_is_a_terminator_unless_glyph_0_is_ever_defined() {
    assert_each_is(
        Terminator,
        &[(b"Hi\r\n\0", 4), (b"\xFEN\x01\0\0\0\0\0\0\0\0Hi\0\0\0", 13)],
    );
    assert_each_is(WideCharacters, &[(b"H\0e\0y\0!\0", 1)]);
    for clean in [
        &b"Up\0\xFEN\0\x04\x0E\x15\x04\x04\x04\x04\0"[..],
        b"\xFEhLevel\0",
        b"\xFE\xC0\0Up\0",
    ] {
        assert_eq!(found(device("DevDevil-204"), clean), []);
    }
}

#[test]
fn utf8_is_found_on_every_rom() {
    for rom in Rom::ALL {
        for text in [
            "41°C",
            "Café",
            "Grün",
            "5 µs",
            "Привет",
            "Zażółć",
            "12 €",
            "温度",
            "a → b",
            "Ωmega",
        ] {
            let first = text.bytes().position(|byte| !byte.is_ascii()).unwrap() as u64;
            assert_eq!(
                found(with_rom(rom), text.as_bytes()),
                [(first, Utf8Text)],
                "{text} on {rom:?}"
            );
        }
    }
}

#[test]
fn wear_has_a_remedy_that_the_model_has() {
    let wear = |model: &str, start: &[u8], command: &[u8]| {
        let fade = (0..50).flat_map(|level| [command, &[level]].concat());
        let findings = findings_in_pieces(
            device(model),
            &[start, &fade.collect::<Vec<_>>()].concat(),
            7,
        );
        match findings[..] {
            [] => None,
            [
                Finding {
                    offset,
                    count: 50,
                    mistake: Wear { remedy, .. },
                },
            ] if offset == start.len() as u64 => Some(remedy),
            _ => panic!("{findings:?}"),
        }
    };
    let contrast = WearRemedy::SendInstead { title: "Contrast" };
    assert_eq!(wear("DevDevil-204", b"", b"\xFE\x91"), Some(contrast));
    assert_eq!(
        wear("DevDevil-204", b"\xFE\x93\x01", b"\xFE\x50"),
        Some(WearRemedy::TurnRememberOff)
    );
    assert_eq!(wear("DevDevil-204", b"", b"\xFE\x50"), None);
    assert_eq!(
        wear("Adafruit-16x2", b"", b"\xFE\x91"),
        Some(WearRemedy::SendSeldom)
    );
    assert_eq!(
        wear("Adafruit-16x2", b"", b"\xFE\xD0\x01\x02"),
        Some(WearRemedy::SendSeldom)
    );
    assert_eq!(
        found(device("Adafruit-16x2"), &b"\xFE\x99\xFF".repeat(50)),
        []
    );
    let bank: Vec<u8> = (0..40)
        .flat_map(|n| [0xFE, 0xC1, n / 8, n % 8, 1, 1, 1, 1, 1, 1, 1, 1])
        .collect();
    let overwritten = (1..=4).map(|bank| (96 * u64::from(bank), Mistake::BankOverwritten { bank }));
    assert_eq!(
        found(device("DevDevil-204"), &bank),
        Vec::from_iter(overwritten)
    );
}

#[test]
fn a_mistake_that_repeats_is_listed_once_with_its_count() {
    let findings = findings_in_pieces(device("LCD2041"), &b"?Xhello?G\x01\x02world".repeat(100), 5);
    let expected = Finding {
        offset: 0,
        mistake: PrefixAsQuestionMark,
        count: 200,
    };
    assert_eq!(findings, [expected]);
    assert!(
        expected
            .message(&device("LCD2041"))
            .ends_with("(200 times)")
    );
}

#[test]
fn a_pause_judges_the_text_so_far_and_nothing_twice() {
    let mut linter = Linter::new(device("DevDevil-204"));
    let mut offsets = Vec::new();
    for piece in [&b"Hi\0"[..], b" 4\xC2", b"\xB0C", b"\xFEG"] {
        linter.feed(piece);
        linter.finish();
        linter.finish();
        offsets.push(
            linter
                .take_found()
                .iter()
                .map(|finding| finding.offset)
                .collect::<Vec<_>>(),
        );
    }
    assert_eq!(offsets, [vec![2], vec![], vec![5], vec![8]]);
}

#[test]
fn findings_are_the_same_however_the_stream_is_cut() {
    let fragments = [
        "?X",
        "~G",
        "\u{1}\u{2}",
        "254",
        "88",
        "þ",
        "é",
        "\\xFE",
        "\0",
        "Hello, world. ",
    ];
    let text = prop::collection::vec(prop::sample::select(fragments.to_vec()), 0..60);
    let cases = (any_device(), any_stream(), text, 1..20_usize);
    for_all(100, cases, |(device, stream, text, piece)| {
        let bytes = [text.concat().as_bytes(), &stream, text.concat().as_bytes()].concat();
        let findings = findings_in_pieces(device, &bytes, usize::MAX);
        assert_eq!(findings_in_pieces(device, &bytes, piece), findings);
        for finding in findings {
            assert!(finding.offset < bytes.len() as u64 && finding.message(&device).len() > 40);
        }
    });
}
