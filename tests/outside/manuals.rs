//! Every command of each manual, through the binary into a pseudo-terminal.
//! The bytes are in decimal, as the manuals print them.

use crate::support::terminal::Terminal;
use crate::support::{run, script};

type Commands<'a> = &'a [(&'a str, &'a [u8])];

const IN_EVERY_MANUAL: Commands = &[
    ("LineWrap(true), LineWrap(false)", &[254, 67, 254, 68]),
    ("AutoScroll(true), AutoScroll(false)", &[254, 81, 254, 82]),
    (
        "MoveTo(column: 20, row: 2), Home",
        &[254, 71, 20, 2, 254, 72],
    ),
    ("Underline(true), Underline(false)", &[254, 74, 254, 75]),
    (
        "BlinkingBlock(true), BlinkingBlock(false)",
        &[254, 83, 254, 84],
    ),
    (
        "CursorLeft, CursorRight, Clear",
        &[254, 76, 254, 77, 254, 88],
    ),
    (
        "DefineGlyph(slot: 7, rows: [12, 18, 18, 12, 0, 0, 0, 0])",
        &[254, 78, 7, 12, 18, 18, 12, 0, 0, 0, 0],
    ),
    (r#"Text("A\u{7}")"#, &[65, 7]),
    (
        "InitWideBars, VerticalBar(column: 3, height: 16)",
        &[254, 118, 254, 61, 3, 16],
    ),
    (
        "InitHorizontalBars, HorizontalBar(column: 1, row: 2, direction: Right, length: 100)",
        &[254, 104, 254, 124, 1, 2, 0, 100],
    ),
    (
        "HorizontalBar(column: 20, row: 1, direction: Left, length: 7)",
        &[254, 124, 20, 1, 1, 7],
    ),
    (
        "BacklightOn(minutes: 2), BacklightOff",
        &[254, 66, 2, 254, 70],
    ),
    (
        "Contrast(140), Brightness(200)",
        &[254, 80, 140, 254, 153, 200],
    ),
    ("ReadModuleType", &[254, 55]),
];

const IN_ALL_BUT_THE_CLASSIC: Commands = &[
    (
        "InitMediumDigits, MediumDigit(row: 1, column: 2, digit: 3)",
        &[254, 109, 254, 111, 1, 2, 3],
    ),
    (
        "SaveStartupGlyph(slot: 1, rows: [8, 20, 8, 3, 4, 4, 3, 0])",
        &[254, 194, 1, 8, 20, 8, 3, 4, 4, 3, 0],
    ),
    (
        "SaveContrast(141), SaveBrightness(201)",
        &[254, 145, 141, 254, 152, 201],
    ),
    (
        "GpoOn(3), GpoOff(2), StartupGpo(number: 1, on: true)",
        &[254, 87, 3, 254, 86, 2, 254, 195, 1, 1],
    ),
    (
        "Remember(true), Remember(false)",
        &[254, 147, 1, 254, 147, 0],
    ),
    ("ReadVersion", &[254, 54]),
];

const NARROW_BARS: Commands = &[("InitNarrowBars", &[254, 115])];
const LARGE_DIGITS: Commands = &[(
    "InitLargeDigits, LargeDigit(column: 18, digit: 9)",
    &[254, 110, 254, 35, 18, 9],
)];

const FLOW_AND_SERIAL_NUMBER: Commands = &[
    (
        "FlowControlOn(full: 20, empty: 10), FlowControlOff",
        &[254, 58, 20, 10, 254, 59],
    ),
    (
        "SetSerialNumber(0x1234), ReadSerialNumber",
        &[254, 52, 0x12, 0x34, 254, 53],
    ),
];

const BANKS_AND_LOCKS: Commands = &[
    (
        "SaveBankGlyph(bank: 0, slot: 2, rows: [8, 20, 8, 3, 4, 4, 3, 0])",
        &[254, 193, 0, 2, 8, 20, 8, 3, 4, 4, 3, 0],
    ),
    ("LoadBank(4), I2cAddress(0x52)", &[254, 192, 4, 254, 51, 82]),
    (
        "DataLock([Settings, Commands, Text]), DataLock([])",
        &[254, 202, 245, 160, 208, 254, 202, 245, 160, 0],
    ),
    (
        "SaveDataLock([Settings]), SaveDataLock([])",
        &[254, 203, 245, 160, 16, 254, 203, 245, 160, 0],
    ),
];

#[track_caller]
fn sends(model: &str, groups: &[Commands]) -> String {
    let (steps, bytes): (Vec<_>, Vec<_>) = groups.concat().into_iter().unzip();
    let terminal = Terminal::display(model);
    // With no question before the first save, so that the bytes are the manual's alone.
    let answers = run(
        &format!("run - --yes --listen-only --port {}", terminal.name),
        script(model, &steps.join(",\n")),
    )
    .ok()
    .text();
    assert_eq!(terminal.received(), bytes.concat());
    answers
}

fn startup_bytes(columns: usize, length: usize) -> Vec<u8> {
    [
        &[254, 64],
        format!("{:length$}", format!("{:columns$}two", "one")).as_bytes(),
    ]
    .concat()
}

const STARTUP: &str = r#"StartupScreen(["one", "two"])"#;

#[test]
fn lcd2041() {
    let own: Commands = &[(
        "GpoOn(1), GpoOff(1), BacklightOn(minutes: 180)",
        // Later firmware would want the output's number, so 254 53 first asks which this is.
        &[254, 53, 254, 87, 254, 86, 254, 66, 180],
    )];
    assert_eq!(
        sends(
            "LCD2041",
            &[IN_EVERY_MANUAL, NARROW_BARS, LARGE_DIGITS, own]
        ),
        "Module type: 0x05 (LCD2041 or LCD2041-new)\n"
    );
}

#[test]
fn a_classic_with_later_firmware_never_loses_the_step_after_an_output() {
    let own: Commands = &[("GpoOn(1), Clear", &[254, 87, 1, 254, 88])];
    sends(
        "LCD2041-new",
        &[IN_EVERY_MANUAL, NARROW_BARS, LARGE_DIGITS, own],
    );
    let later = Terminal::display("LCD2041-new");
    run(
        &format!("run - --port {}", later.name),
        script("LCD2041", "GpoOn(1), Clear"),
    )
    .failed(1, "Choose the model LCD2041-new");
    assert_eq!(later.received(), [254, 53]);
}

#[test]
fn no_generation_gets_the_other_ones_identity_command() {
    refuses("VK162-12", "VK162-12-old", r#"WriteCustomerData("unit 7")"#);
    refuses("PK162-12", "PK162-12-new", "SetSerialNumber(7)");
    refuses("LK204-25-old", "LK204-25", "SetSerialNumber(7)");
}

#[track_caller]
fn refuses(chosen: &str, real: &str, steps: &str) {
    let terminal = Terminal::display(real);
    run(
        &format!("run - --yes --port {}", terminal.name),
        script(chosen, steps),
    )
    .failed(1, &format!("it answers as {real} "));
    assert_eq!(terminal.received(), [254, 55, 254, 53]);
}

#[test]
fn mos_al_202a() {
    let own: Commands = &[
        (STARTUP, &startup_bytes(20, 40)),
        (
            "MediumDigit(row: 0, column: 1, digit: 9)",
            &[254, 111, 0, 1, 9],
        ),
    ];
    let answers = sends(
        "MOS-AL-202A",
        &[
            IN_EVERY_MANUAL,
            IN_ALL_BUT_THE_CLASSIC,
            NARROW_BARS,
            FLOW_AND_SERIAL_NUMBER,
            own,
        ],
    );
    assert!(
        answers.contains("0x3F") && answers.ends_with("Version: 5.7\nSerial number: 4660\n"),
        "{answers}"
    );
}

#[test]
fn x_board_s_series() {
    let own: Commands = &[(STARTUP, &startup_bytes(20, 80))];
    sends(
        "XBoard-LCD-20x4",
        &[
            IN_EVERY_MANUAL,
            IN_ALL_BUT_THE_CLASSIC,
            NARROW_BARS,
            LARGE_DIGITS,
            FLOW_AND_SERIAL_NUMBER,
            own,
        ],
    );
    let vfd = "VfdBrightness(percent: 25), SaveVfdBrightness(percent: 100)";
    sends(
        "XBoard-SVFD-16x2",
        &[&[
            (vfd, &[254, 89, 0, 254, 145, 3]),
            (STARTUP, &startup_bytes(16, 32)),
        ]],
    );
}

#[test]
fn mos_moi_mou() {
    let own: Commands = &[(STARTUP, &startup_bytes(20, 80))];
    sends(
        "MOS-AL-204",
        &[
            IN_EVERY_MANUAL,
            IN_ALL_BUT_THE_CLASSIC,
            LARGE_DIGITS,
            BANKS_AND_LOCKS,
            own,
        ],
    );
    let vfd = "VfdBrightness(percent: 25), SaveVfdBrightness(percent: 100)";
    sends(
        "MOU-AV-162",
        &[&[
            (vfd, &[254, 89, 3, 254, 145, 0]),
            (STARTUP, &startup_bytes(16, 80)),
        ]],
    );
}

#[test]
fn devdevil() {
    let key_codes = [
        &[254, 213][..],
        b"0123456789ABCDEFGHIJKLMNO",
        b"abcdefghijklmnopqrstuvwxy",
    ]
    .concat();
    let own: Commands = &[
        (STARTUP, &startup_bytes(20, 80)),
        (
            r#"Text("\u{8}\n\u{c}\r"), GpoOn(6)"#,
            &[8, 10, 12, 13, 254, 87, 6],
        ),
        // Each change of rate is verified with 254 55.
        (
            "BaudRate(1200), BaudRate(2400), BaudRate(4800)",
            &[
                254, 57, 83, 254, 55, 254, 57, 41, 254, 55, 254, 57, 207, 254, 55,
            ],
        ),
        (
            "BaudRate(9600), BaudRate(28800), BaudRate(38400)",
            &[
                254, 57, 103, 254, 55, 254, 57, 34, 254, 55, 254, 57, 25, 254, 55,
            ],
        ),
        (
            "BaudRate(57600), BaudRate(19200)",
            &[254, 57, 16, 254, 55, 254, 57, 51, 254, 55],
        ),
        ("CustomBaudRate(31250)", &[254, 164, 63, 0, 254, 55]),
        // Our copy of the manual ends early, so these follow the LK204-25's.
        (
            r#"WriteCustomerData("unit 7"), ReadCustomerData"#,
            b"\xFE\x34unit 7          \xFE\x35",
        ),
        (
            "KeyAutoTransmit(false), PollKey, ClearKeyBuffer, KeyAutoTransmit(true)",
            &[254, 79, 254, 38, 254, 69, 254, 65],
        ),
        (
            "KeyDebounce(8), KeyRepeat(Typematic), KeyRepeat(DownUp), KeyRepeatOff",
            &[254, 85, 8, 254, 126, 0, 254, 126, 1, 254, 96],
        ),
        (
            r#"KeyCodes(down: "0123456789ABCDEFGHIJKLMNO", up: "abcdefghijklmnopqrstuvwxy")"#,
            &key_codes,
        ),
        ("OneWireSearch", &[254, 200, 2]),
        (
            "OneWire(reset: true, check_crc: false, append_crc: false, send: [0xCC, 0x44], receive: 0)",
            &[254, 200, 1, 1, 16, 0, 204, 68],
        ),
        (
            "ReplyProtocol(Serial), ReplyProtocol(I2c)",
            &[254, 160, 1, 254, 160, 0],
        ),
    ];
    let answers = sends(
        "DevDevil-204",
        &[
            IN_EVERY_MANUAL,
            IN_ALL_BUT_THE_CLASSIC,
            NARROW_BARS,
            LARGE_DIGITS,
            BANKS_AND_LOCKS,
            own,
        ],
    );
    assert!(
        answers.contains("Customer data: unit 7\nKey: none\n1-Wire devices: 28 "),
        "{answers}"
    );
}
