//! What the later manuals and firmware say. `assets/models.ron` names the source of each fact.

use super::*;

fn frames(model: &str, bytes: &[u8]) -> Vec<Frame> {
    let mut splitter = Splitter::new(device(model));
    let mut frames: Vec<_> = splitter.split(bytes).collect();
    frames.extend(splitter.flush());
    frames
}

fn last_picture(model: &str, bytes: &[u8]) -> Frame {
    frames(model, bytes).pop().unwrap()
}

fn left_by(id: u8, answer_length: usize) -> Vec<&'static str> {
    let mut models = Model::with_id(id);
    FirmwareAnswer::from_length(answer_length).narrow(&mut models);
    models.iter().map(|model| model.name.as_str()).collect()
}

#[test]
fn the_firmware_query_tells_generations_apart() {
    for (id, old, new) in [
        (0x05, "LCD2041", "LCD2041-new"),
        (0x01, "LCD0821", "LCD0821-new"),
        (0x0C, "VFD2041", "VFD2041-new"),
        (0x3A, "PK162-12", "PK162-12-new"),
        (0x3B, "VK162-12-old", "VK162-12"),
        (0x41, "MOS-AP-202A", "LK204A-7T-1U-422"),
    ] {
        assert!(FirmwareAnswer::tells_apart(&Model::with_id(id)));
        assert_eq!((left_by(id, 2), left_by(id, 16)), (vec![old], vec![new]));
    }
    assert_eq!(left_by(0x05, 0), ["LCD2041"]);
    assert_eq!(left_by(0x3B, 0), ["VK162-12", "VK162-12-old"]);
    assert_eq!(left_by(0x03, 16), ["LCD2021-new", "OLED0821"]);
    assert_eq!(left_by(0x04, 16), ["LCD1641-new", "OLED2041"]);
    assert!(!FirmwareAnswer::tells_apart(&Model::with_id(0x19)));
}

#[test]
fn what_the_other_generation_would_misread_is_guarded_both_ways() {
    let customer_data = b"\xFE\x34unit 7          ";
    let serial_number = b"\xFE\x34\x12\x34";
    // After which of 0, 2, 7 and 16 bytes the step is sent.
    let cases: [(_, &[u8], &[usize]); 9] = [
        ("LK204-25", customer_data, &[16]),
        ("VK162-12", customer_data, &[16]),
        ("VK162-12", b"\xFE\x34un", &[16]),
        ("PK162-12-new", customer_data, &[16]),
        ("LCD2041-new", customer_data, &[16]),
        ("LK204-25-old", serial_number, &[2]),
        ("PK162-12", serial_number, &[2]),
        ("VK162-12-old", serial_number, &[2]),
        ("LCD2041", b"\xFE\x57", &[0, 2]),
    ];
    for (model, bytes, expected) in cases {
        let guard = last_picture(model, bytes).guard.unwrap();
        let mut lengths = vec![0, 2, 7, 16];
        lengths.retain(|&length| FirmwareAnswer::from_length(length).fits(guard.model));
        assert_eq!(lengths, expected, "{model}");
    }
    assert_eq!(last_picture("DevDevil-204", customer_data).guard, None);
    assert_eq!(last_picture("MOS-AL-202A", serial_number).guard, None);
    assert_eq!(last_picture("LCD2041-new", b"\xFE\x57\x01").guard, None);
}

#[test]
fn a_data_lock_is_a_hazard_where_it_is_saved() {
    let risks = |model, before: &[u8], bits: u8| {
        let frame = last_picture(model, &[before, &[0xFE, 0xCA, 0xF5, 0xA0, bits]].concat());
        (frame.writes_memory, frame.hazard.is_some())
    };
    assert_eq!(risks("PK162-12-new", b"", 0x50), (true, true));
    assert_eq!(risks("PK162-12-new", b"", 0), (true, false));
    assert_eq!(risks("LCD0821-new", b"\xFE\x93\x01", 0x10), (true, true));
    assert_eq!(risks("LCD0821-new", b"\xFE\x93\x00", 0x10), (false, false));
    assert_eq!(risks("LCD0821-new", b"", 0x10), (false, true));
    assert_eq!(risks("LK204-25", b"", 0x10), (false, true));
    assert_eq!(risks("LK204-25", b"", 0), (false, false));
    assert_eq!(risks("MOS-AL-204", b"", 0x10), (false, false));
    assert!(last_picture("PK162-12", b"\xFE\xCA").hazard.is_some());
}

#[test]
fn commands_without_a_step_are_framed_with_their_parameters() {
    let cases: [(_, &[u8]); 14] = [
        ("LK162A-4T", b"\xFE\xFD\x4D\x4F\x75\x6E"),
        ("LK204-7T-1U", b"\xFE\x9B"),
        ("LK204-7T-1U", b"\xFE\x9C\xFE"),
        ("LK204-7T-1U", b"\xFE\x9D\x01"),
        ("LK204-7T-1U", b"\xFE\x82\xFE\x58\xFE"),
        ("LK204-24-USB", b"\xFE\xC0\x01\xFE"),
        ("LK204-24-USB", b"\xFE\xC1\x01"),
        ("PK202-24-USB", b"\xFE\xC3\x01\x80"),
        ("PK202-24-USB", b"\xFE\xC4\x06"),
        ("PK202-24-USB", b"\xFE\xC5\x06"),
        ("LK162-12-old", b"\xFE\x39\x20"),
        ("Adafruit-16x2", b"\xFE\x43"),
        ("Adafruit-16x2", b"\xFE\x44"),
        ("Adafruit-16x2", b"\xFE\xD2"),
    ];
    for (model, bytes) in cases {
        let frames = frames(model, &[bytes, b"X"].concat());
        assert!(
            matches!(frames[0].meaning, Meaning::Raw(_)),
            "{model} {bytes:02X?}"
        );
        assert_eq!(
            (&frames[0].bytes[..], &frames[1].meaning),
            (bytes, &Meaning::Text)
        );
    }
    let power = last_picture("MX4", b"\xFE\xC0\x01\x80");
    assert_eq!(power.describe(&device("MX4")), "Fan power 01 80");
    assert!(
        last_picture("LK162-12-old", b"\xFE\x39\x20")
            .hazard
            .is_some()
    );
}

#[test]
fn fans_are_never_driven_and_their_frequency_is_confirmed() {
    for bytes in [
        &b"\xFE\xC0\x01\x80"[..],
        b"\xFE\xC1\x01",
        b"\xFE\xC3\x01\x80",
        b"\xFE\xC0",
    ] {
        assert!(last_picture("LK204-24-USB", bytes).forbidden);
        assert!(frames("LK204-25-old", bytes)[0].forbidden);
    }
    for bytes in [b"\xFE\xC4\x06", b"\xFE\xC5\x06"] {
        let frame = last_picture("LK204-24-USB", bytes);
        assert!(frame.hazard.is_some() && !frame.forbidden);
    }
    assert!(!last_picture("PK202-25", b"\xFE\xC3\x01\x01").forbidden);
}

#[test]
fn single_models_have_what_their_family_lacks() {
    let startup_glyph = Command::SaveStartupGlyph {
        slot: 1,
        rows: Glyph::FULL,
    };
    let cases: [(_, _, &[u8]); 17] = [
        ("LCD2041-new", Command::GpoOn(1), &[254, 87, 1]),
        ("LCD0821-new", Command::Remember(true), &[254, 147, 1]),
        ("LK162-12-old", Command::GpoOn(7), &[254, 87, 7]),
        ("VK162-12-old", Command::GpoOff(7), &[254, 86, 7]),
        (
            "PK162-12-new",
            Command::BacklightOn { minutes: 100 },
            &[254, 66, 100],
        ),
        ("PK162-12-new", Command::OneWireSearch, &[254, 200, 2]),
        ("PK162-12", Command::InitMediumDigits, &[254, 109]),
        (
            "PK202-25",
            Command::StartupGpo {
                number: 6,
                on: true,
            },
            &[254, 195, 6, 1],
        ),
        ("PK202-25", Command::OneWireSearch, &[254, 200, 2]),
        ("PK202-24-USB", Command::OneWireSearch, &[254, 200, 2]),
        ("LK202-24-USB", Command::OneWireSearch, &[254, 200, 2]),
        ("LK204-24-USB", Command::OneWireSearch, &[254, 200, 2]),
        (
            "LK204-24-USB",
            startup_glyph,
            &[254, 194, 1, 31, 31, 31, 31, 31, 31, 31, 31],
        ),
        ("VK202-25-old", Command::BaudRate(1200), &[254, 57, 0xFF]),
        ("VK202-25-old", Command::BaudRate(2400), &[254, 57, 0x81]),
        ("VK202-25-old", Command::BaudRate(9600), &[254, 57, 0x20]),
        ("VK202-25-old", Command::BaudRate(19200), &[254, 57, 0x0F]),
    ];
    for (model, command, bytes) in cases {
        assert_eq!(command.encode(&device(model)).unwrap(), bytes, "{model}");
        assert_eq!(last_picture(model, bytes).command(), Some(&command));
    }
    for (model, lacked) in [
        ("LCD2041-new", Command::PollKey),
        ("LCD2041-new", Command::OneWireSearch),
        ("LK204-25-old", Command::GpoOn(7)),
        ("LK204-25-old", Command::BaudRate(9600)),
        ("VK202-25-old", Command::BaudRate(4800)),
        ("PK162-12", Command::OneWireSearch),
    ] {
        assert!(
            lacked.encode(&device(model)).is_err(),
            "{model} took {lacked:?}"
        );
    }
}

#[test]
fn later_ids_and_other_names_are_known() {
    for (id, name) in [
        (0x30, "OK204-25-422"),
        (0x59, "LK204-25-422"),
        (0x5A, "VK204-25-422"),
        (0x71, "LK404B-25"),
        (0x75, "LK404-25-422"),
        (0x77, "LK402-25-422"),
    ] {
        assert_eq!(left_by(id, 16), [name]);
    }
    for (alias, name) in [
        ("lk162a-4t", "LK162-4T"),
        ("MX2", "LK202-24-USB"),
        ("MX5", "VK204-24-USB"),
    ] {
        assert_eq!(Model::find(alias).unwrap().name, name);
    }
    assert_eq!(Model::undriven_name(0x1C), Some("VK246-25-USB"));
    assert!(Model::with_id(0x1C).is_empty());
    assert!([0x10, 0x11, 0x12].into_iter().all(Model::is_graphic_id));
    let address = |model| device(model).model.traits().i2c_address;
    assert_eq!(["LCD2041", "LCD2041-new"].map(address), [0x5C, 0x50]);
}

#[test]
fn a_refusal_offers_nothing_that_the_model_lacks() {
    let refusal = Command::SaveBrightness(1)
        .encode(&device("VFD2041"))
        .unwrap_err();
    assert!(
        refusal
            .to_string()
            .contains("its firmware lacks the command")
    );
}

#[test]
fn the_readme_counts_the_models() {
    let count = format!("{} models", Model::all().len());
    assert!(
        include_str!("../../../README.md").contains(&count),
        "{count}"
    );
}
