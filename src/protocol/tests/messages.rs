//! Commands and errors, in the words that a user reads.

use super::*;

#[test]
fn a_command_that_gives_no_bytes_says_why_and_what_to_do() {
    let rows =
        |rows: &[&str]| Command::StartupScreen(rows.iter().map(|&row| row.to_owned()).collect());
    let key_codes = Command::KeyCodes {
        down: "A".into(),
        up: "a".into(),
    };
    let long_transaction = Command::OneWire {
        reset: true,
        check_crc: false,
        append_crc: false,
        send: vec![0; 32],
        receive: 0,
    };
    let cases = [
        (
            Command::InitLargeDigits,
            "The DevDevil-202 has no \"Init large digits\": large digits take four rows. Remove the step, or choose another model.",
        ),
        (
            Command::Contrast(256),
            "Contrast: level 256 is out of range on the DevDevil-202. Use 0 to 255.",
        ),
        (
            Command::MediumDigit {
                row: 2,
                column: 1,
                digit: 0,
            },
            "Medium digit: row 2 is out of range on the DevDevil-202. Use 1.",
        ),
        (
            Command::I2cAddress(0x51),
            "I2C address: address 0x51 is out of range on the DevDevil-202. Use the even write address.",
        ),
        (
            Command::BaudRate(300),
            "Baud rate: rate 300 is out of range on the DevDevil-202. Use one of 1200, 2400, 4800, 9600, 19200, 28800, 38400, 57600.",
        ),
        (
            Command::CustomBaudRate(148_200),
            "Custom baud rate: The display can't come within 3 % of 148200 baud. The nearest it can do is 153846.",
        ),
        (
            Command::DataLock(vec![Lock::Speed].into()),
            "Data lock: the DevDevil-202 has no Speed lock. Take it off the list.",
        ),
        (
            Command::Text("€".into()),
            "Text: The Japanese ROM has no \"€\" (U+20AC). Draw it as a glyph, or use another character.",
        ),
        (
            Command::WriteCustomerData("x".repeat(17)),
            "Write customer data: text has 17 characters. Use at most 16.",
        ),
        (
            key_codes,
            "Key codes: down has 1 character. Use exactly 25.",
        ),
        (
            rows(&["", "", ""]),
            "Start-up screen: there are 3 rows, and the DevDevil-202 has 2. Remove the rest.",
        ),
        (
            rows(&["", &"x".repeat(21)]),
            "Start-up screen: row 2 takes 21 cells, and the DevDevil-202 has 20. Shorten it.",
        ),
        (
            rows(&["a\nb"]),
            "Start-up screen: row 1 holds a control character. Write each row as a string of its own.",
        ),
        (
            long_transaction,
            "1-Wire transaction: 32 bytes are too many to send. Use at most 31.",
        ),
    ];
    for (command, message) in cases {
        let error = command.encode(&device("DevDevil-202")).unwrap_err();
        assert_eq!(error.to_string(), message);
    }
}

#[test]
fn a_model_without_a_manual_is_not_taken_for_a_typo() {
    assert_eq!(
        Model::find("vk246-25"),
        Err(UnknownModel::Undriven("VK246-25"))
    );
}

#[test]
fn a_summary_names_each_value_once() {
    let summary = |command: Command| command.summary(&device("DevDevil-204"));
    assert_eq!(
        summary(Command::StartupGpo {
            number: 1,
            on: true
        }),
        "Start-up output 1, state on"
    );
    assert_eq!(
        summary(Command::SaveBankGlyph {
            bank: 1,
            slot: 2,
            rows: Glyph::BLANK
        }),
        "Save glyph to bank 1, slot 2"
    );
}
