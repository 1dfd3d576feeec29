mod catalogue;
mod generations;
mod messages;
mod reference;

use std::collections::HashSet;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::onewire::{self, Probe};
use super::*;

pub fn device(model: &str) -> Device {
    Device::new(Model::find(model).unwrap(), Rom::Japanese)
}

/// Checks a property on the same cases every time.
pub fn for_all<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let config = Config {
        cases,
        failure_persistence: None,
        ..Config::default()
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let result = runner.run(&strategy, |value| {
        property(value);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

pub fn any_device() -> impl Strategy<Value = Device> {
    (0..Model::all().len(), 0..3_usize)
        .prop_map(|(model, rom)| Device::new(&Model::all()[model], Rom::ALL[rom]))
}

/// Bytes that are thick with commands and with small parameters.
pub fn any_stream() -> impl Strategy<Value = Vec<u8>> {
    let piece = prop_oneof![
        3 => prop_oneof![0x20..0x80_u8, 0x90..0xD6_u8].prop_map(|opcode| vec![PREFIX, opcode]),
        4 => (0..12_u8).prop_map(|small| vec![small]),
        3 => any::<u8>().prop_map(|byte| vec![byte]),
        1 => any::<[bool; 2]>()
            .prop_map(|[a, b]| vec![PREFIX, if a { 0xCA } else { 0xC8 }, if b { 0xF5 } else { 1 }, 0xA0]),
    ];
    prop::collection::vec(piece, 0..120).prop_map(|pieces| pieces.concat())
}

/// Fills a command with values that the device takes, drawn from `dice`.
pub fn vary(mut command: Command, device: &Device, dice: &[u32]) -> Command {
    let mut dice = dice.iter().copied().cycle();
    let mut roll = |sides: usize| dice.next().unwrap() as usize % sides;
    let letters: Vec<char> = device
        .rom
        .repertoire()
        .map(|(_, letter)| letter)
        .filter(|letter| *letter != ' ')
        .collect();
    for field in command.spec(device).fields {
        let mut word = |length: usize| {
            (0..length)
                .map(|_| letters[roll(letters.len())])
                .collect::<String>()
        };
        match field.value {
            Value::Text(text) => *text = word(1),
            Value::Padded { value, length, .. } => {
                *value = device
                    .rom
                    .decode_data(&device.rom.encode(&word(length)).unwrap())
            }
            Value::Rows(rows) => {
                *rows = (0..device.rows)
                    .map(|_| word(device.columns as usize))
                    .collect()
            }
            Value::Number {
                value,
                wire: WireForm::Divisor,
                ..
            } => *value = [1200, 14400, 31250, 76800, 153_600][roll(5)],
            Value::Number { value, range, wire } => {
                *value = range.start() + roll(range.clone().count().max(1)) as u32;
                *value -= u32::from(wire == WireForm::Address) & *value;
            }
            Value::Listed { value, options } => *value = options[roll(options.len())].0,
            Value::Choice { value, .. } => value.choose(roll(2) == 1),
            Value::Glyph(glyph) => *glyph = Glyph::new(std::array::from_fn(|_| roll(32) as u8)),
            Value::Locks(locks) => {
                *locks = Locks(roll(256) as u8 & if device.model.speed_lock { 0xD8 } else { 0xD0 })
            }
            Value::Serial(number) => *number = SerialNumber::Number(roll(65536) as u32),
            Value::Bytes(bytes) => *bytes = (0..roll(32)).map(|_| roll(256) as u8).collect(),
        }
    }
    command
}

#[test]
fn every_command_round_trips_on_every_model() {
    for_all(3, (any::<[u32; 29]>(), 0..3_usize), |(dice, rom)| {
        for device in Model::all()
            .iter()
            .map(|model| Device::new(model, Rom::ALL[rom]))
        {
            let fresh = Decoder::new(device);
            for sample in Command::samples()
                .into_iter()
                .filter(|sample| device.has(sample))
            {
                assert!(
                    sample.encode(&device).is_ok(),
                    "{sample:?} on {}",
                    device.model.name
                );
                let command = vary(sample, &device, &dice);
                let (bytes, mut decoder) = (command.encode(&device).unwrap(), fresh.clone());
                let decoded: Vec<_> = bytes
                    .iter()
                    .filter_map(|&byte| decoder.push(byte))
                    .collect();
                let expected = match command {
                    Command::Text(_) => Decoded::Text(bytes[0]),
                    command => Decoded::Command(command, bytes),
                };
                assert_eq!(decoded, [expected], "on {}", device.model.name);
            }
        }
    });
}

#[test]
fn the_samples_hold_every_command() {
    let Err(error) = ron::from_str::<Command>("Nothing") else {
        panic!()
    };
    let ron::Error::NoSuchEnumVariant { expected, .. } = error.code else {
        panic!("{error}")
    };
    let samples: HashSet<_> = Command::samples()
        .iter()
        .map(std::mem::discriminant)
        .collect();
    assert_eq!(samples.len(), expected.len());
}

#[test]
fn the_families_differ_as_their_manuals_say() {
    let bytes = |model, command: Command| command.encode(&device(model));
    assert_eq!(bytes("LCD2041", Command::GpoOn(1)), Ok(vec![0xFE, 0x57]));
    assert_eq!(
        bytes("MOS-AL-202A", Command::GpoOn(1)),
        Ok(vec![0xFE, 0x57, 1])
    );
    let dimmest = Command::VfdBrightness { percent: 25 };
    assert_eq!(
        bytes("XBoard-SVFD-20x2", dimmest.clone()),
        Ok(vec![0xFE, 0x59, 0])
    );
    assert_eq!(bytes("MOS-AV-202", dimmest), Ok(vec![0xFE, 0x59, 3]));
    for (model, length) in [
        ("MOS-AL-162", 80),
        ("MOS-AL-202A", 40),
        ("XBoard-LCD-16x2", 32),
        ("DevDevil-202", 40),
    ] {
        assert_eq!(
            bytes(model, Command::StartupScreen(vec![])).unwrap().len(),
            2 + length,
            "{model}"
        );
    }
    for (model, lacked) in [
        ("LCD2041", Command::Remember(true)),
        ("MOS-AL-202A", Command::DataLock(Locks::NONE)),
        ("MOS-AL-204", Command::InitNarrowBars),
        ("MOS-AL-204", Command::GpoOn(4)),
        ("DevDevil-202", Command::InitLargeDigits),
        ("DevDevil-204", Command::BaudRate(115_200)),
        ("DevDevil-204", Command::DataLock(vec![Lock::Speed].into())),
        ("DevDevil-204", Command::VfdBrightness { percent: 50 }),
        ("DevDevil-204", Command::I2cAddress(0x51)),
        ("DevDevil-204", Command::CustomBaudRate(148_200)),
        ("DevDevil-204-VFD", Command::Contrast(1)),
        ("XBoard-NVFD-20x4", Command::Underline(true)),
        ("LK204-25-old", Command::LoadBank(0)),
        ("Adafruit-16x2", Command::LineWrap(true)),
        ("Generic-20x4", Command::GpoOn(1)),
        ("Generic-20x4", Command::SaveContrast(1)),
    ] {
        assert!(
            bytes(model, lacked.clone()).is_err(),
            "{model} took {lacked:?}"
        );
    }
}

#[test]
fn text_goes_out_as_rom_codes() {
    assert_eq!(
        Rom::Japanese.encode("¥→←°äµöΩü█\u{3}"),
        Ok(vec![
            0x5C, 0x7E, 0x7F, 0xDF, 0xE1, 0xE4, 0xEF, 0xF4, 0xF5, 0xFF, 3
        ])
    );
    assert_eq!(
        Rom::Japanese.encode("a\u{308}ｱアガ"),
        Ok(vec![0xE1, 0xB1, 0xB1, 0xB6, 0xDE])
    );
    assert_eq!(
        Rom::Cyrillic.encode("Привет"),
        Ok(vec![0xA8, b'p', 0xB8, 0xB3, b'e', 0xBF])
    );
    assert_eq!(
        Rom::Cyrillic
            .encode(&('А'..='я').chain(['Ё', 'ё']).collect::<String>())
            .map(|codes| codes.len()),
        Ok(66)
    );
    assert_eq!(Rom::European.encode("é°"), Ok(vec![0xE9, 0xB0]));
    assert!(
        Rom::Japanese
            .encode("Ж")
            .unwrap_err()
            .to_string()
            .contains("\"Ж\" (U+0416)")
    );
    assert!(
        Rom::European.encode("þ").is_err(),
        "its code is the command prefix"
    );
    assert!(Rom::Japanese.encode("a\\b").is_err());
    assert_eq!(Rom::European.encode("a\\b~").unwrap(), b"a\\b~");
}

#[test]
fn the_japanese_roms_umlauts_stand_on_the_baseline() {
    assert_eq!(
        Rom::Japanese.dots(0xEF).rows(),
        [10, 0, 14, 17, 17, 17, 14, 0]
    );
    assert_eq!(
        Rom::Japanese.dots(0xF5).rows(),
        [10, 0, 17, 17, 17, 19, 13, 0]
    );
}

#[test]
fn a_command_is_held_back_until_it_is_whole_and_guarded_even_if_it_never_is() {
    let mut splitter = Splitter::new(device("DevDevil-204"));
    assert_eq!(splitter.split(b"\xFE\xCB\xF5").count(), 0);
    let start = splitter.flush().unwrap();
    assert_eq!(
        (&start.bytes[..], start.meaning),
        (&b"\xFE\xCB\xF5"[..], Meaning::Unfinished)
    );
    let end: Vec<_> = splitter.split(b"\xA0\x40Hi").collect();
    assert_eq!(
        (&end[0].bytes[..], &end[1].bytes[..]),
        (&b"\xA0\x40"[..], &b"Hi"[..])
    );
    assert!(end[0].hazard.is_some());
    assert_eq!(splitter.split(b"\xFE\xCB\xF5\xA0").count(), 0);
    assert!(splitter.flush().unwrap().hazard.is_some());
}

#[test]
fn frames_hold_exactly_the_bytes_that_went_in() {
    for_all(
        200,
        (any_device(), any_stream(), 1..9_usize),
        |(device, bytes, cut)| {
            let mut splitter = Splitter::new(device);
            let mut frames = Vec::new();
            for chunk in bytes.chunks(cut) {
                frames.extend(splitter.split(chunk));
                frames.extend(splitter.flush());
            }
            assert_eq!(
                frames
                    .into_iter()
                    .flat_map(|frame| frame.bytes)
                    .collect::<Vec<_>>(),
                bytes
            );
        },
    );
}

#[test]
fn a_probe_is_read_and_its_crc_checked() {
    // The worked example of Maxim's application note 27.
    assert_eq!(
        onewire::crc(&[0x02, 0x1C, 0xB8, 0x01, 0x00, 0x00, 0x00]),
        0xA2
    );
    let reply = |low, high, damage: u8| {
        let data = [low, high, 0x4B, 0x46, 0x7F, 0xFF, 0x0C, 0x10];
        [
            &[0x23, 0x2A, 11, 0x31, 0][..],
            &data,
            &[onewire::crc(&data) ^ damage, 0],
        ]
        .concat()
    };
    let (fine, coarse) = (
        Probe([0x28, 1, 2, 3, 4, 5, 6, 7]),
        Probe([0x10, 1, 2, 3, 4, 5, 6, 7]),
    );
    assert_eq!(fine.celsius(&reply(0x5E, 0xFF, 0)), Ok(-10.125));
    assert_eq!(coarse.celsius(&reply(0xCE, 0xFF, 0)), Ok(-25.0));
    assert_eq!(
        fine.celsius(&reply(0x5E, 0xFF, 1)),
        Err(onewire::ReplyError::BadCrc)
    );
    assert_eq!(
        fine.read().encode(&device("DevDevil-204")).unwrap(),
        b"\xFE\xC8\x01\x03\x50\x48\x55\x28\x01\x02\x03\x04\x05\x06\x07\xBE"
    );
}
